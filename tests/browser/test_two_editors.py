"""Two head nurses in two windows, neither of which polls until the test lets it."""

import re

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from scheduler.jobs.running import run_job
from scheduler.models import Job
from scheduler.rosters.drafts import draft_of
from tests.browser.conftest import assert_accessible
from tests.browser.grid import Grid
from tests.conftest import PASSWORD
from tests.wards.clock import clock, jan  # noqa: F401
from tests.wards.wishes.conftest import requests_of

POLLS = "**/grid/?seen=*"


@pytest.fixture
def windows(page_of, head, administrator, period):
    def opened(user):
        page = page_of(user)
        page.route(POLLS, lambda route: route.abort())
        page.goto(f"/periods/{period.pk}/")
        return Grid(page)

    return opened(head), opened(administrator)


@pytest.fixture
def stored(period, ward):
    """The first five days of Nurse 01."""
    return lambda: "".join(draft_of(period).cells[ward.nurses.first().key][:5])


def enter(grid, first, last, *keys):
    grid.cell(0, first).click()
    grid.press(*["Shift+ArrowRight"] * (last - first), *keys)


def save(grid, first, last, *keys):
    enter(grid, first, last, *keys)
    grid.wait_until_saved()


def press(grid, name):
    grid.page.get_by_role("button", name=name).click()


def questions(grid):
    return grid.page.locator("#grid-unsaved li bdi")


def hold_edits(grid):
    """Keeps edits on their way, until the function that it gives is called."""
    held = []
    grid.page.route("**/grid/", lambda route: held.append(route), times=1)
    return lambda: held[0].continue_()


@pytest.mark.parametrize(("choice", "cells"), [("Keep theirs", "NDNDN"), ("Use mine", "NNNNN")])
def test_a_range_is_saved_around_its_clashes_and_asks_about_each(windows, stored, choice, cells):
    mine, theirs = windows
    save(theirs, 1, 1, "d")
    save(theirs, 3, 3, "d")

    enter(mine, 0, 4, "n")

    expect(questions(mine)).to_have_text(
        [f"Nurse 01, {day} Jan was changed to “Day”. Yours: “Night”." for day in ("Tue 5", "Thu 7")]
    )
    expect(mine.saved).to_have_text("2 cells not saved")
    assert stored() == "NDNDN"
    assert_accessible(mine.page)
    press(mine, choice)
    mine.wait_until_saved()
    assert stored() == cells


def test_a_second_clash_joins_the_first_and_each_has_its_own_answer(windows, stored):
    mine, theirs = windows
    save(theirs, 0, 0, "d")
    enter(mine, 0, 0, "n")
    expect(questions(mine)).to_have_count(1)
    save(theirs, 2, 2, "d")
    enter(mine, 2, 2, "n")
    enter(mine, 4, 4, "n")
    expect(mine.saved).to_have_text("2 cells not saved")

    press(mine, "Mine: Nurse 01, Wed 6 Jan")

    expect(mine.saved).to_have_text("1 cell not saved")
    with mine.page.expect_event("dialog") as leaving:
        mine.page.close(run_before_unload=True)
    leaving.value.dismiss()
    press(mine, "Keep theirs")
    mine.wait_until_saved()
    assert stored() == "D-N-N"


def test_undo_takes_back_only_what_this_window_changed(windows, stored):
    mine, theirs = windows
    save(theirs, 0, 0, "d")
    save(theirs, 1, 1, "n")
    enter(mine, 0, 3, "n")
    press(mine, "Keep theirs")

    for keys, cells in (("Control+z", "DN---"), ("Control+y", "DNNN-")):
        mine.press(keys)
        mine.wait_until_saved()
        assert stored() == cells


def test_edits_made_on_top_of_a_clash_become_one_question_or_none(windows, stored):
    mine, theirs = windows
    save(theirs, 0, 1, "d")
    release = hold_edits(mine)
    enter(mine, 0, 1, "n")
    enter(mine, 1, 1, "Delete")

    release()

    expect(questions(mine)).to_have_text([re.compile("Mon 4 Jan")])
    assert stored() == "DD---"


def test_a_pin_and_a_change_of_the_same_cell_clash(windows, stored, period, nurse):
    mine, theirs = windows
    save(theirs, 0, 0, "*")
    save(theirs, 1, 1, "d")
    release = hold_edits(mine)
    enter(mine, 0, 0, "n")
    enter(mine, 1, 2, "*")

    release()

    expect(questions(mine)).to_have_text(
        [
            "Nurse 01, Mon 4 Jan was changed to “Off, pinned”. Yours: “Night”.",
            "Nurse 01, Tue 5 Jan was changed to “Day”. Yours: “Off, pinned”.",
        ]
    )
    press(mine, "Use mine")
    mine.wait_until_saved()
    assert (stored(), draft_of(period).pins) == ("N----", {nurse.key: [1, 2]})


def test_a_retry_after_a_lost_answer_asks_before_it_undoes_a_colleague(windows, stored):
    mine, theirs = windows
    held = []
    mine.page.route("**/grid/", lambda route: held.append(route), times=1)
    enter(mine, 0, 1, "d")
    expect(mine.saved).to_have_text("Saving…")
    held[0].fetch()
    theirs.page.reload()
    save(theirs, 0, 0, "Delete")

    held[0].abort()

    expect(questions(mine)).to_have_text([re.compile("Mon 4 Jan was changed to “Off”")])
    assert stored() == "-D---"


def test_a_nurse_who_left_meanwhile_costs_only_her_own_cells(windows, stored, ward):
    mine, _theirs = windows
    ward.nurses.last().delete()

    mine.page.get_by_role("columnheader", name="Mon 4 Jan").click()
    mine.press("d")

    expect(mine.saved).to_have_text("1 cell not saved")
    press(mine, "Close")
    mine.wait_until_saved()
    assert stored() == "D----"


def test_an_edit_waits_while_the_user_signs_in_again(windows, stored, head):
    mine, _theirs = windows
    mine.page.context.clear_cookies(name="sessionid")
    enter(mine, 0, 0, "d")
    expect(mine.saved).to_contain_text("you are signed out")

    other = mine.page.context.new_page()
    other.goto(reverse("login"))
    other.locator("[name=username]").fill(head.username)
    other.locator("[name=password]").fill(PASSWORD)
    other.keyboard.press("Enter")

    mine.wait_until_saved()
    assert stored() == "D----"


def test_a_colleagues_solve_shows_and_its_roster_arrives(windows):
    mine, theirs = windows
    theirs.page.get_by_role("button", name="Generate", exact=True).click()

    mine.page.unroute(POLLS)

    panel = mine.page.locator("#job-panel")
    expect(panel).to_contain_text("is generating.")
    expect(theirs.page.locator(".job-colleague")).to_have_count(0)
    run_job(Job.objects.get().pk, "worker")
    expect(panel).to_contain_text("Version 1 is ready")
    expect(mine.page.locator("#grid-blank")).to_be_hidden()


def test_the_question_about_a_pin_goes_when_a_colleague_unpins_it(windows, period, nurse):
    mine, theirs = windows
    nurse.leave.create(first_day=period.start, last_day=period.start, status="approved")
    save(theirs, 0, 0, "d", "*")
    mine.page.unroute(POLLS)
    expect(mine.cell(0, 0)).to_have_text("D")
    mine.page.get_by_role("button", name="Generate", exact=True).click()
    expect(mine.page.locator(".dropped-pins li")).to_have_text(["Nurse 01, Mon 4 Jan: Day"])

    theirs.press("*")

    expect(mine.page.locator("#job-panel")).to_have_text("")


def test_every_wish_that_clashes_is_kept_until_it_is_answered(page_of, head, period, nurse):
    mine, theirs = page_of(head), page_of(head)
    for page in (mine, theirs):
        page.goto(reverse("wishes", args=[period.pk]))
        page.get_by_role("gridcell", name="Nurse 01, Mon 4 Jan").click()
    theirs.keyboard.type("-----")
    expect(theirs.locator("#saving")).to_have_text("Saved")
    hold = []
    mine.route("**/wishes/**", lambda route: hold.append(route), times=1)

    mine.keyboard.type("++++++")
    hold[0].continue_()

    expect(mine.locator("#saving")).to_have_text("5 changes not saved")
    mine.keyboard.press("Escape")
    mine.get_by_role("button", name="Use mine").first.click()
    expect(mine.locator("#saving")).to_have_text("4 changes not saved")
    assert requests_of(nurse) == {(jan(day), None, day in (4, 9)) for day in range(4, 10)}


def test_the_selection_stays_with_its_nurse_when_a_colleague_removes_another(windows, ward, period):
    mine, theirs = windows
    mine.cell(2, 0).click()
    ward.nurses.first().delete()
    theirs.page.reload()
    save(theirs, 5, 5, "n")
    mine.page.unroute(POLLS)
    expect(mine.cell(3, 0)).not_to_be_attached()

    mine.press("d")

    mine.wait_until_saved()
    cells = draft_of(period).cells
    assert [nurse.name for nurse in ward.nurses.all() if cells[nurse.key][0] == "D"] == ["Nurse 03"]
