from playwright.sync_api import expect

from tests.browser.conftest import assert_accessible
from tests.scheduler.imports.steps import draft, everyone, sheet


def test_a_column_that_was_missed_is_corrected_in_the_preview(page_of, head, period):
    page = page_of(head)
    page.goto(f"/periods/{period.pk}/files/import-roster/")
    page.get_by_label("Or paste cells").fill(sheet(*everyone()).replace("2027-01-04", "First day"))
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("link", name="Column B has 2 cells that look like data").click()
    assert_accessible(page)

    page.get_by_role("columnheader", name="B", exact=True).click()
    expect(page.get_by_label("What it is")).to_be_focused()
    page.get_by_label("What it is").select_option(label="One day, on the date I give")
    expect(page.get_by_label("Date", exact=True)).to_have_value("2027-01-04")
    page.get_by_role("button", name="Read it again").click()
    expect(page.get_by_role("list", name="Your corrections")).to_contain_text("Column B: One day")
    page.get_by_role("button", name="Import", exact=True).click()

    page.wait_for_url("**/check/")
    assert draft(period) == ["D D", "N N", "- - D", "- - N"]
