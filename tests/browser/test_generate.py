from playwright.sync_api import expect

from scheduler.jobs.running import run_job
from scheduler.models import Job
from tests.browser.conftest import assert_accessible
from tests.conftest import PASSWORD


def test_polling_keeps_the_focus_and_the_end_reloads_the_grid(page_of, head, period):
    page = page_of(head)
    page.goto(f"/periods/{period.pk}/")
    page.evaluate("document.body.addEventListener('roster-changed', () => { window.told = true })")
    page.get_by_role("button", name="Generate", exact=True).dblclick()
    stop = page.get_by_role("button", name="Stop and keep the best")
    stop.focus()
    for _ in range(2):
        with page.expect_response("**/progress/?job=*"):
            pass
    expect(stop).to_be_focused()
    assert_accessible(page)

    run_job(Job.objects.get().pk, "worker")
    expect(page.locator("#job-panel")).to_contain_text("Version 1 is ready: the best possible.")
    expect(page.locator("#job-panel")).to_be_focused()
    assert page.evaluate("window.told") is True


def test_the_welcome_page_signs_the_first_administrator_in(live_server, transactional_db, new_page):
    page = new_page(live_server.url)
    page.goto("/")
    assert_accessible(page)
    page.get_by_label("User name").fill("first")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("The same password again").fill(PASSWORD)
    page.get_by_role("button", name="Create the administrator").click()
    expect(page.locator("main")).to_contain_text("Baqiyatallah")
