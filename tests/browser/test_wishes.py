import datetime

from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.conftest import PHONE, assert_accessible
from tests.wards.clock import NOW, clock, jan  # noqa: F401
from tests.wards.wishes.conftest import ranks_of, requests_of


def test_a_nurse_sends_wishes_and_requests_leave_on_a_phone(ward, period, nurse, page_of):
    period.wishes_deadline = NOW + datetime.timedelta(7)
    period.save()
    earlier = ward.periods.create(start=datetime.date(2026, 12, 21), days=14)
    earlier.preferences.create(nurse=nurse, first_day=jan(2), last_day=jan(3), rank="high")
    page = page_of(nurse.user, PHONE)
    page.goto(reverse("my-wishes", args=[ward.pk]))

    page.get_by_role("button", name="Copy the choices").click()
    page.get_by_role("radiogroup", name="Night, every week").get_by_label("Low").check()
    for choice in ("Day off", "Work Day"):
        page.get_by_role("button", name="Tue 5 Jan").click()
        page.get_by_role("dialog").get_by_role("button", name=choice).click()
    assert_accessible(page)
    page.route("**/my-wishes/*", lambda route: route.abort(), times=1)
    for outcome in ("The server did not confirm the save.", "4 to 17 Jan 2027 are in."):
        page.get_by_role("button", name="Save wishes").click()
        expect(page.locator("#outcome")).to_contain_text(outcome)
    assert requests_of(nurse) == {(jan(5), "D", True)}
    page.get_by_role("button", name="Save and request leave").click()
    expect(page.get_by_label("First day")).to_be_visible()
    expect(page.get_by_text("Your wishes for 4 to 17 Jan 2027 are in.")).to_be_visible()
    page.get_by_label("First day").fill("2027-01-12")
    page.get_by_role("button", name="Send the request").click()
    expect(page.get_by_role("button", name="Withdraw")).to_be_visible()
    assert_accessible(page)

    earlier.delete()
    assert ranks_of(nurse) == {
        (jan(16), jan(17), None, "high"),
        (jan(4), jan(10), "N", "low"),
        (jan(11), jan(17), "N", "low"),
    }
    assert requests_of(nurse) == {(jan(5), "D", True)}


def test_the_head_nurse_fills_in_the_grid_by_key_and_click(ward, period, head, nurse, page_of):
    ward.most_high_weekends = 1
    ward.save()
    page = page_of(head)
    page.goto(reverse("wishes", args=[period.pk]))

    page.get_by_role("gridcell", name="Nurse 01, Weekend off, Sat 9 to Sun 10 Jan").click()
    page.keyboard.type("hhlmmm-n")
    page.keyboard.press("Shift+D")
    page.get_by_role("gridcell", name="Nurse 01, Fri 15 Jan").click()
    page.get_by_role("dialog").get_by_role("button", name="Work any shift").click()
    expect(page.locator("#saving")).to_have_text("1 change not saved")
    expect(page.get_by_role("alert")).to_contain_text("At most 1 weekend can be high, not 2.")
    expect(page.locator("#answered")).to_have_text("1")
    assert_accessible(page)

    assert ranks_of(nurse) == {(jan(9), jan(10), None, "high"), (jan(4), jan(10), "D", "low")}
    assert requests_of(nurse) == {
        (jan(4), None, False),
        (jan(5), "N", True),
        (jan(6), "D", False),
        (jan(15), None, True),
    }
