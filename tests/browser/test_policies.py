import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.conftest import DESKTOP, PHONE, assert_accessible


@pytest.mark.parametrize("viewport", [DESKTOP, PHONE])
def test_a_head_nurse_fills_in_a_sentence_and_switches_it_off(page_of, head, ward, viewport):
    page = page_of(head, viewport)
    page.goto(reverse("policies", args=[ward.pk]))
    page.get_by_role("link", name="Choose a policy").click()
    assert_accessible(page)
    page.get_by_role("link", name="on at most 2 days in a row").click()
    page.get_by_role("checkbox", name="Night").check()
    page.get_by_label("At most", exact=True).fill("3")
    page.get_by_label("Prefer").check()
    page.get_by_label("Very high").check()
    page.get_by_label("Chosen nurses").check()
    page.get_by_label("Nurse 02").check()
    assert_accessible(page)
    page.get_by_role("button", name="Add the policy").click()

    row = page.get_by_role("listitem").filter(has_text="Work Night on at most 3 days in a row")
    expect(row).to_contain_text("Prefer: very high")
    expect(row).to_contain_text("Only for: Nurse 02")
    row.get_by_role("button", name="Switch off").click()
    expect(row).to_contain_text("Switched off")
    assert_accessible(page)
