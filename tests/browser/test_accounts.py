from playwright.sync_api import expect

from tests.browser.conftest import PHONE, assert_accessible
from tests.conftest import PASSWORD


def test_a_nurse_joins_on_a_phone_by_a_link_copied_over_plain_http(
    page_of, new_page, live_server, head, ward
):
    page = page_of(head)
    page.add_init_script("delete Navigator.prototype.clipboard")
    page.goto(f"/wards/{ward.pk}/invitations/")
    assert_accessible(page)
    page.get_by_role("button", name="Make links for all 4").click()
    page.get_by_role("button", name="Copy", exact=True).nth(1).click()
    expect(page.get_by_role("button", name="Copied")).to_be_focused()
    assert_accessible(page)
    link = page.get_by_label("Nurse 02").input_value()
    page.reload()
    expect(page.get_by_text("Invited until")).to_have_count(4)

    phone = new_page(live_server.url, PHONE)
    phone.goto(link)
    assert_accessible(phone)
    phone.get_by_label("User name").press("ControlOrMeta+v")
    expect(phone.get_by_label("User name")).to_have_value(link)
    phone.get_by_label("User name").fill("second")
    phone.get_by_label("Password", exact=True).fill(PASSWORD)
    phone.get_by_label("The same password again").fill(PASSWORD)
    phone.get_by_role("button", name="Create my account").click()
    expect(phone.get_by_text("You have joined Ward 4.")).to_be_visible()

    phone.locator(".account summary").click()
    phone.get_by_role("button", name="Sign out").click()
    expect(phone.get_by_role("heading", name="Sign in")).to_be_visible()
    assert_accessible(phone)


def test_an_administrator_creates_a_head_nurse(page_of, administrator, ward):
    page = page_of(administrator)
    page.goto("/accounts/")
    assert_accessible(page)
    page.get_by_role("link", name="New account").click()
    page.get_by_label("User name").fill("head")
    page.get_by_label("Ward 4").check()
    assert_accessible(page)
    page.get_by_role("button", name="Create the account").click()
    expect(page.get_by_role("heading", name="Password link")).to_be_visible()
    page.get_by_role("link", name="Account changes").click()
    expect(page.get_by_text("Made head a head nurse of Ward 4")).to_be_visible()
    assert_accessible(page)
