from playwright.sync_api import expect

from tests.browser.conftest import PHONE, assert_accessible
from tests.scheduler.swaps.conftest import clock, published, staff  # noqa: F401
from tests.scheduler.swaps.offers import lines


def test_two_nurses_swap_on_their_phones_and_the_head_nurse_approves(
    page_of,
    ward,
    head,
    published,  # noqa: F811
    staff,  # noqa: F811
):
    offerer, colleague = (page_of(staff[place].user, PHONE) for place in (0, 2))
    offerer.goto(f"/wards/{ward.pk}/my-shifts/")
    offerer.get_by_role("link", name="Swap Mon 4 Jan").click()
    offerer.get_by_text("Tue 12 Jan").click()
    offerer.locator("details[open]").get_by_label("Nurse 03").check()
    offerer.get_by_label("Message").fill("My sister's wedding")
    assert_accessible(offerer)
    offerer.get_by_role("button", name="Ask them").click()
    expect(offerer.get_by_text("Waiting for the colleague")).to_be_visible()

    colleague.goto(f"/wards/{ward.pk}/my-shifts/")
    colleague.get_by_role("link", name="1 swap waits for your answer").click()
    expect(colleague.get_by_text("My sister's wedding")).to_be_visible()
    assert_accessible(colleague)
    colleague.get_by_role("button", name="Accept").click()
    expect(colleague.get_by_text("Waiting for the head nurse")).to_be_visible()

    page = page_of(head)
    page.goto("/")
    expect(page.get_by_role("link", name="1 swap waits for you")).to_be_visible()
    page.goto(f"/wards/{ward.pk}/")
    page.get_by_role("link", name="1 swap waits for you").click()
    assert_accessible(page)
    page.get_by_role("button", name="Approve").click()
    expect(page.get_by_role("status")).to_contain_text("The swap is published")

    offerer.get_by_role("link", name="My shifts").click()
    expect(offerer.get_by_text("Your swap is approved")).to_be_visible()
    assert lines(published)[0] == "-DDDDDD-D-----"
