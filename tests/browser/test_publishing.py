import datetime

from playwright.sync_api import expect

from tests.browser.conftest import PHONE, assert_accessible
from tests.scheduler.publishing.rosters import LEGAL, draw, last_days


def paste(cell, text):
    cell.evaluate(
        """(input, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
        }""",
        text,
    )


def test_last_days_are_typed_and_pasted(page_of, head, period):
    page = page_of(head)
    page.goto(f"/periods/{period.pk}/last-days/")
    page.get_by_label("Nurse 01, Sat 2 Jan").click()
    for key in ("n", "ArrowRight", "x", "Enter"):
        page.keyboard.press(key)
    paste(page.get_by_label("Nurse 02, Sat 2 Jan"), "D\t\r\n\tD+N\r\n")
    month = "\t".join("N" * 17 + LEGAL[0])
    paste(page.get_by_label("Nurse 01, Mon 21 Dec"), f"nurse 04\t{month}\nNobody\t{month}")
    expect(page.locator("#pasted")).to_contain_text("unknown here or not unique: Nobody.")
    page.get_by_role("button", name="Save the last days").click()

    expect(page.get_by_role("alert")).to_contain_text("Nurse 01, Sun 3 Jan: “x” is not a shift")
    expect(page.get_by_label("Nurse 01, Sun 3 Jan")).to_be_focused()
    assert_accessible(page)
    page.keyboard.press("n")
    page.get_by_role("button", name="Save the last days").click()
    expect(page.get_by_text("The last days are saved.")).to_be_visible()
    assert last_days(period) == [f"{'-' * 12}{end}" for end in ("NN", "D-", "-D+N")] + [LEGAL[0]]


def test_a_roster_is_published_and_read_on_a_phone(page_of, head, nurse, ward):
    draw(ward.periods.create(start=ward.today() + datetime.timedelta(3), days=14))
    page = page_of(head)
    page.goto("/")
    assert_accessible(page)
    page.get_by_role("link", name="Check and publish").click()
    assert_accessible(page)
    page.get_by_role("button", name="Publish").dblclick()
    page.get_by_role("link", name="Plan the next period").click()
    assert_accessible(page)
    page.get_by_role("button", name="Start the next period").click()
    page.get_by_role("link", name="Last days").click()
    expect(page.get_by_text("They come from the published roster")).to_be_visible()

    phone = page_of(nurse.user, PHONE)
    phone.goto("/")
    expect(phone.get_by_text("You have 7 shifts.")).to_have_count(1)
    expect(phone.get_by_role("region", name="Your next shift")).to_contain_text("Day 07:00–19:00")
    phone.get_by_role("button", name="Make a calendar link").click()
    phone.get_by_role("button", name="Copy the link").click()
    expect(phone.get_by_role("button", name="Copied")).to_be_visible()
    link = phone.get_by_label("Your calendar link").input_value()
    assert phone.request.get(link).text().count("BEGIN:VEVENT") == 7
    assert phone.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    assert_accessible(phone)
