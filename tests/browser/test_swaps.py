from playwright.sync_api import expect

from tests.browser.conftest import PHONE, assert_accessible
from tests.scheduler.swaps.conftest import clock, published, staff  # noqa: F401
from tests.scheduler.swaps.offers import lines


def test_two_nurses_swap_and_the_head_nurse_approves_on_a_phone(
    page_of,
    signed_in,
    ward,
    head,
    published,  # noqa: F811
    staff,  # noqa: F811
):
    page = page_of(staff[0].user, PHONE)

    def hand_to(user, path):
        session = signed_in(user).cookies["sessionid"].value
        page.context.add_cookies([cookie | {"value": session}])
        page.goto(f"/wards/{ward.pk}/{path}/")

    [cookie] = page.context.cookies()
    page.goto(f"/wards/{ward.pk}/my-swaps/offer/?date=2027-01-04")
    page.get_by_text("Tue 12 Jan").click()
    page.locator("details[open]").get_by_label("Nurse 03").check()
    page.get_by_label("Message").fill("My sister's wedding")
    assert_accessible(page)
    page.get_by_role("button", name="Ask them").click()
    expect(page.get_by_text("Waiting for the colleague")).to_be_visible()

    hand_to(staff[2].user, "my-swaps")
    expect(page.get_by_text("My sister's wedding")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Accept").click()
    expect(page.get_by_text("Waiting for the head nurse")).to_be_visible()

    hand_to(head, "swaps")
    assert_accessible(page)
    expect(page.get_by_role("row", name="Weekends")).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Approve").click()
    expect(page.get_by_role("status")).to_contain_text("The swap is published")
    assert lines(published)[0] == "-DDDDDD-D-----"
