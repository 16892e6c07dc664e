"""A sick call on a phone, Repair, and "Why?"."""

import pytest
from playwright.sync_api import expect

from scheduler.jobs.running import run_job
from scheduler.models import Job
from tests.browser.conftest import PHONE, assert_accessible
from tests.scheduler.absence.conftest import at, drafted, published, unhurried  # noqa: F401
from tests.scheduler.publishing.rosters import LEGAL, draw, release
from tests.wards.clock import jan

pytestmark = pytest.mark.django_db(transaction=True)


def answer(page):
    expect(page.get_by_role("button", name="Stop")).to_be_visible()
    run_job(Job.objects.get().pk, "worker")


def test_a_sick_call_is_covered_from_a_phone(period, head, page_of, at):  # noqa: F811
    period.ward.policies.create(kind="minimum_rest", must=True)
    release(period)
    at("2027-01-05T06:00Z")
    page = page_of(head, PHONE)
    page.goto("/")

    page.get_by_role("link", name="Sick call").click()
    page.get_by_label("Who is absent?").select_option(label="Nurse 01 (today: Day)")
    page.get_by_role("radio", name="2").check()
    page.get_by_role("button", name="Mark absent").click()
    page.get_by_text("Why 1 nurse cannot").first.click()
    expect(page.get_by_text("Nurse 02, Mon 4 to Tue 5 Jan: Night, then Day")).to_be_visible()
    assert_accessible(page)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    offer = page.get_by_role("listitem").filter(has_text="Nurse 04 Day on a day off")
    offer.get_by_role("button", name="Give and publish").click()
    expect(page.get_by_text("Taken by Nurse 04")).to_be_visible()

    page.get_by_role("button", name="Repair").click()
    answer(page)
    expect(page.get_by_text("This repair makes the roster legal again")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Publish the repair").click()

    expect(page.get_by_text("The repair changed 1 cell.")).to_be_visible()
    assert published(period)[0] == "D--DDDD-------"
    assert [line[1:3] for line in published(period)[2:]] in (["--", "DD"], ["-D", "D-"])


def test_an_unmet_wish_is_asked_about_by_keyboard_and_granted(period, head, nurse, page_of):
    period.ward.policies.create(kind="requests", must=False)
    period.requests.create(nurse=nurse, date=jan(5))
    period.requests.create(nurse=period.ward.nurses.last(), date=jan(5))
    draw(period)
    page = page_of(head)
    page.goto(f"/periods/{period.pk}/")

    page.get_by_role("button", name="Why? Nurse 01 asked for “Day off on Tue 5").press("Enter")
    answer(page)
    expect(page.get_by_text("Nobody loses a wish.")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Apply to the draft").click()

    expect(page.get_by_text("No unmet wishes")).to_be_visible()
    assert drafted(period) == ["D-DDDDD-------", LEGAL[1], "-D-----DDDDDDD", LEGAL[3]]
