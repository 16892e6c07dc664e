import datetime

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from scheduler.jobs import tasks
from scheduler.jobs.running import run_job
from tests.browser.conftest import PHONE, assert_accessible
from tests.scheduler.planning.conftest import at_most_days


@pytest.fixture
def period(ward, monkeypatch):
    monkeypatch.setattr(tasks, "enqueue", lambda _task, _arguments: None)
    return ward.periods.create(start=datetime.date(2027, 1, 8), days=4)


def test_a_head_nurse_learns_how_many_to_add_and_sees_their_roster(page_of, ward, period, head):
    at_most_days(ward, 1)
    page = page_of(head)
    page.goto(reverse("planning", args=[period.pk]))
    expect(page.get_by_role("heading", name="At least 8 nurses")).to_be_visible()
    expect(page.get_by_text("Your staff of 4 is not enough.")).to_be_visible()
    what_if = reverse("what-if", args=[period.pk])
    expect(page.get_by_role("link", name="What if")).to_have_attribute("href", what_if)

    page.get_by_role("button", name="Find the minimum").click()
    expect(page.get_by_role("button", name="Stop")).to_be_visible()
    run_job(period.jobs.get().pk, "worker")

    expect(page.get_by_role("button", name="Search again")).to_be_visible()
    expect(
        page.get_by_role("heading", name="You need 8 nurses, 4 of them new Proved")
    ).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="See the roster").click()
    expect(page.get_by_role("grid")).to_contain_text("Added 4")


def test_scenarios_appear_as_they_come_and_end_in_charts(page_of, ward, period, head):
    at_most_days(ward, 2)
    ward.demands.update(maximum=1)
    page = page_of(head, PHONE)
    page.goto(reverse("what-if", args=[period.pk]))
    page.get_by_label("Nurses", exact=True).fill("3 to 5")
    page.get_by_label("Seconds for each scenario").fill("100")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Waiting", exact=True)).to_have_count(3)

    job = period.jobs.get()
    period.jobs.update(answer={"results": [{"state": "not_found", "figures": {}}]})
    expect(page.get_by_text("Waiting", exact=True)).to_have_count(2)
    run_job(job.pk, "worker")

    expect(page.get_by_role("button", name="Stop")).to_be_hidden()
    expect(page.get_by_role("img", name="Hours by scenario")).to_contain_text("✕ Impossible")
    expect(page.get_by_role("row").last).to_contain_text("19.2")
    assert_accessible(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.get_by_role("link", name="Best possible").last.click()
    expect(page.get_by_role("grid")).to_contain_text("Added 1")
