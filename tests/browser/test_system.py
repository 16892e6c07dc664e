from playwright.sync_api import expect

from scheduler.generate.requests import start_generating
from scheduler.jobs import tasks
from tests.browser.conftest import PHONE, assert_accessible


def test_an_administrator_finds_a_waiting_job_and_stops_it(
    page_of, administrator, period, head, monkeypatch
):
    monkeypatch.setattr(tasks, "enqueue", lambda *_: None)
    start_generating(period, head)
    page = page_of(administrator, PHONE)
    page.goto("/system/")
    expect(page.get_by_text("No worker is alive for")).to_be_visible()
    assert_accessible(page)

    page.get_by_role("button", name="Stop").click()

    expect(page.get_by_text("Nothing is running or waiting.")).to_be_visible()
    assert period.jobs.get().state == "stopped"
