from playwright.sync_api import expect

from tests.browser.conftest import assert_accessible
from tests.browser.grid import Grid
from tests.scheduler.publishing.rosters import draw


def test_a_gap_is_published_as_an_open_shift_and_filled_by_an_agency(page_of, period, head):
    draw(period)
    page = page_of(head)
    page.goto(f"/periods/{period.pk}/")
    grid = Grid(page)
    grid.cell(1, 2).click()
    grid.press("Delete")
    grid.wait_until_saved()
    expect(page.locator("tfoot .is-open")).to_have_text("1")
    expect(page.get_by_role("link", name="1 open shift")).to_be_visible()
    expect(grid.counts).to_contain_text("No broken rules 1 open shift")

    page.get_by_role("link", name="Publish", exact=True).click()
    page.get_by_role("button", name="Publish with open shifts").click()
    page.get_by_role("link", name="See the open shifts").click()
    assert_accessible(page)
    page.get_by_label("Agency for Wed 6 Jan, Night").fill("Relief")
    page.get_by_role("button", name="Filled by agency").click()
    expect(page.get_by_text("No shift is open")).to_be_visible()

    page.goto(f"/periods/{period.pk}/published/")
    expect(page.locator("tfoot .filled")).to_have_attribute("title", "Agency: Night, Relief")
    expect(page.locator("tfoot .open-shifts")).to_be_hidden()
    expect(grid.counts).to_contain_text("No broken rules")
