from playwright.sync_api import expect

from scheduler.jobs import tasks
from scheduler.jobs.running import run_job
from scheduler.models import Job
from scheduler.options.requests import options_of
from scheduler.rosters.drafts import draft_of
from tests.browser.conftest import PHONE, assert_accessible
from tests.scheduler.options.wards import give_a_trade_off


def test_a_head_nurse_looks_at_the_options_compares_two_and_adopts_one(
    page_of, ward, head, monkeypatch
):
    monkeypatch.setattr(tasks, "enqueue", lambda *_: None)
    week, page = give_a_trade_off(ward), page_of(head)
    page.goto(f"/periods/{week.pk}/options/")
    expect(page.get_by_role("link", name="Options")).to_have_attribute("aria-current", "page")
    page.get_by_role("button", name="Show me the options").click()
    expect(page.get_by_role("button", name="Stop")).to_be_visible()
    run_job(Job.objects.get().pk, "worker")

    expect(page.get_by_role("row", name="Recommended")).to_contain_text("3 of 3")
    expect(page.get_by_role("img", name="Each letter is an option")).to_be_visible()
    assert_accessible(page)
    page.set_viewport_size(PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]

    page.get_by_role("link", name="Compare option B").click()
    expect(page.get_by_role("row", name="Option B")).to_contain_text("1,680")
    expect(page.locator("main")).to_contain_text("cells differ")
    page.get_by_role("button", name="Use option B").click()
    expect(page.locator("main")).to_contain_text("Option B is now the draft")
    page.wait_for_load_state("networkidle")
    assert draft_of(week).cells == options_of(Job.objects.get()).named("B").cells
