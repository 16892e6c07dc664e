"""Importing and exporting, as a head nurse does it."""

from playwright.sync_api import expect

from scheduler.jobs.running import run_job
from scheduler.models import Job
from tests.browser.conftest import PHONE, assert_accessible
from tests.scheduler.imports.steps import draft, sheet
from tests.scheduler.publishing.rosters import draw


def test_a_hand_made_roster_is_mapped_imported_and_compared(page_of, head, period):
    page = page_of(head)
    page.goto(f"/periods/{period.pk}/files/")
    page.get_by_role("link", name="Import a roster").click()
    page.get_by_label("Or paste cells").fill(sheet(("NURSE 01", "T T"), ("Nurse 02", "N AL")))
    page.get_by_role("button", name="Preview").click()
    page.get_by_label("Code T").select_option(label="Day (D)")
    assert_accessible(page)
    page.get_by_role("button", name="Confirm these answers").click()
    page.get_by_role("button", name="Import", exact=True).dblclick()
    page.get_by_role("button", name="Generate one and compare").click()
    expect(page.locator("main")).to_contain_text("The comparison opens when the roster is ready.")
    assert draft(period) == ["D D", "N", "", ""]

    run_job(Job.objects.get().pk, "worker")

    page.wait_for_url("**/versions/2/?with=1")
    expect(page.get_by_role("region", name="Figures")).to_contain_text("Version 1")


def test_a_downloaded_workbook_imports_back_unchanged(page_of, head, period):
    draw(period)
    page = page_of(head)
    page.goto(f"/periods/{period.pk}/")
    page.get_by_label("Other downloads").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Excel workbook").click()
    page.goto(f"/periods/{period.pk}/files/import-roster/")
    page.get_by_label("A file").set_input_files(download.value.path())
    page.get_by_role("button", name="Preview").click()

    expect(page.locator("main")).to_contain_text("Nothing: the ward has all of this already.")


def test_a_staff_list_on_a_phone_after_a_file_that_is_too_large(page_of, head, ward, tmp_path):
    large = tmp_path / "large.csv"
    with large.open("wb") as file:
        file.truncate(21 * 1024 * 1024)
    page = page_of(head, PHONE)
    page.goto(f"/wards/{ward.pk}/staff/")
    page.get_by_role("link", name="Import a staff list").click()
    page.get_by_label("A file").set_input_files(large)
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("alert")).to_contain_text("at most 20 MB")

    page.get_by_label("A file").set_input_files([])
    page.get_by_label("Or paste cells").fill("Name\tContract\nNurse 05\t80%")
    page.get_by_role("button", name="Preview").click()
    expect(page.locator("main")).to_contain_text("New on the staff; Contract in %: 80")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.get_by_role("button", name="Import", exact=True).click()

    expect(page.get_by_role("link", name="Nurse 05")).to_be_visible()
