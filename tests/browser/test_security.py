from playwright.sync_api import expect

from tests.browser.conftest import assert_accessible
from tests.scheduler.publishing.rosters import release
from tests.servers import wait_for


def test_an_inline_script_is_blocked_and_would_fail_a_test(page_of, new_page, head):
    page = page_of(head)
    page.goto("/")
    page.evaluate(
        """() => document.body.append(
            Object.assign(document.createElement("script"), {text: "window.ran = true"}))"""
    )
    wait_for(lambda: page.title() and new_page.errors)
    assert page.evaluate("window.ran") is None
    assert "script-src" in new_page.errors.pop()


def test_an_administrator_exports_and_erases_a_nurse_who_has_left(
    page_of, administrator, period, nurse
):
    release(period)
    period.ward.nurses.filter(pk=nurse.pk).update(archived=True, last_day=period.end)
    page = page_of(administrator)
    page.goto(f"/wards/{period.ward_id}/staff/{nurse.pk}/")
    page.get_by_role("link", name="Export or erase").click()

    with page.expect_download() as download:
        page.get_by_role("button", name="Download their data").click()
    assert download.value.path().read_text().startswith("Personal data of Nurse 01 in Ward 4")
    assert_accessible(page)

    page.get_by_label("To confirm, type their name").fill("Nurse 01")
    page.get_by_role("button", name="Erase their personal data").click()
    expect(page.get_by_text("Their personal data is erased.")).to_be_visible()
    assert "Nurse 01" not in page.content()
