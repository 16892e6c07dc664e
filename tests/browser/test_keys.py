"""Where the keys move in the three grids."""

import re

from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.grid import Grid


def walk(page, *steps):
    """Each step is a key, and the start of the name of what has the focus after it."""
    for key, name in steps:
        page.keyboard.press(key)
        expect(page.locator(":focus")).to_have_accessible_name(re.compile(f"^{name}"))


def test_the_roster_moves_jumps_and_selects(page_of, head, period):
    page = page_of(head)
    page.goto(reverse("roster", args=[period.pk]))
    Grid(page).cell(0, 0).click()

    walk(
        page,
        ("ArrowUp", "Nurse 01, Mon 4 Jan"),
        ("End", "Nurse 01, Sun 17 Jan"),
        ("PageDown", "Nurse 04, Sun 17 Jan"),
        ("Control+ArrowLeft", "Nurse 04, Mon 4 Jan"),
        ("Control+Home", "Nurse 01, Mon 4 Jan"),
    )
    for key, cells, heads in (
        ("Shift+ArrowDown", 2, 3),
        ("Shift+ ", 28, 16),
        ("Control+a", 56, 18),
    ):
        page.keyboard.press(key)
        expect(page.locator("#grid [aria-selected]")).to_have_count(cells)
        expect(page.locator("#grid th.current")).to_have_count(heads)
    walk(page, ("Enter", "Off"), ("ArrowUp", "Night"), ("Tab", "Off"), ("Escape", "Nurse 01"))
    expect(page.locator('#grid [tabindex="0"]')).to_have_count(1)


def test_the_wishes_are_one_stop_for_tab_and_the_arrows_reach_the_names(page_of, head, period):
    page = page_of(head)
    page.goto(reverse("wishes", args=[period.pk]))
    stop = page.locator('.wish-grid [tabindex="0"]')
    stop.focus()

    walk(
        page,
        ("ArrowUp", "Nurse 01, Weekend off"),
        ("ArrowLeft", "Nurse 01$"),
        ("PageDown", "Nurse 04$"),
        ("End", "Nurse 04, Sun 17 Jan"),
        ("Control+ArrowUp", "Nurse 04, Sun 17 Jan"),
        ("Shift+ArrowUp", "Nurse 03, Sun 17 Jan"),
        ("Enter", "Day off"),
        ("Shift+Tab", "No request"),
        ("ArrowDown", "Day off"),
        ("Escape", "Nurse 03, Sun 17 Jan"),
    )
    expect(stop).to_be_focused()


def test_the_last_days_leave_home_and_tab_to_their_fields(page_of, head, period):
    page = page_of(head)
    page.goto(reverse("last-days", args=[period.pk]))
    page.get_by_label("Nurse 02, Sun 3 Jan").click()

    walk(
        page,
        ("ArrowRight", "Nurse 02, Sun 3 Jan"),
        ("Enter", "Nurse 03, Sun 3 Jan"),
        ("Shift+Enter", "Nurse 02, Sun 3 Jan"),
        ("ArrowDown", "Nurse 03, Sun 3 Jan"),
        ("Home", "Nurse 03, Sun 3 Jan"),
        ("Tab", "Nurse 04, Mon 21 Dec"),
        ("ArrowUp", "Nurse 03, Mon 21 Dec"),
        ("Tab", "Nurse 03, Tue 22 Dec"),
    )
