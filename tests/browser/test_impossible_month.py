from playwright.sync_api import expect

from scheduler.jobs.running import run_job
from scheduler.models import Job
from tests.browser.conftest import assert_accessible

SHORT = "Sun 10 Jan needs 2 nurses; 3 are on leave"


def test_an_impossible_month_is_explained_and_settled(page_of, head, period):
    sunday = period.dates[6]
    for nurse in period.ward.nurses.all()[:3]:
        nurse.leave.create(status="approved", first_day=sunday, last_day=sunday)
    page = page_of(head)
    page.goto(f"/periods/{period.pk}/")
    strip = page.locator("#job-panel")
    expect(strip).to_contain_text(f"No roster can keep every rule: {SHORT}.")

    page.get_by_role("button", name="Generate", exact=True).click()
    expect(strip).to_contain_text(f"Proved impossible: {SHORT}.")
    run_job(Job.objects.get().pk, "worker")
    expect(strip).to_contain_text("Version 1 leaves 1 shift open.")

    page.get_by_role("link", name="See why, and what would help").click()
    expect(page.get_by_role("heading", name=SHORT)).to_be_visible()
    run_job(Job.objects.get(kind="diagnosis").pk, "worker")
    agency = page.get_by_role("listitem").filter(has_text="Book 1 agency shift")
    expect(agency).to_contain_text("Settles the whole period")
    assert_accessible(page)
    agency.get_by_role("link", name="Review and apply").click()
    expect(page.locator("main")).to_contain_text("Agency staff fill Sun 10 Jan")
    assert_accessible(page)
    page.get_by_role("button", name="Make this change").click()
    expect(page.get_by_role("heading", name="The clash is gone")).to_be_visible()
    page.get_by_role("link", name="Go to the roster").click()
    expect(page.locator("#findings-count")).to_contain_text("No broken rules No unmet wishes")
    assert period.ward.agency_shifts.get().date == sunday
