"""The grid under mouse and keyboard, on a small ward whose draft starts out legal."""

import datetime
import io
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from scheduler.rosters.drafts import draft_of
from tests.browser.conftest import PHONE, assert_accessible
from tests.browser.grid import Grid
from wards.models import Nurse

BROKEN = re.compile(r"\bbroken\b")


@pytest.fixture
def draft(period, ward):
    """Nurse 01 works every day and Nurse 02 every night. Nurse 03 has leave on the third day."""
    first, second, third, _fourth = ward.nurses.all()
    day = datetime.date(2027, 1, 6)
    third.leave.create(first_day=day, last_day=day, status="approved")
    draft = draft_of(period)
    draft.cells = {first.key: ["D"] * 14, second.key: ["N"] * 14}
    draft.save()
    return draft


@pytest.fixture
def open_grid(page_of, head, draft):
    def opened():
        page = page_of(head)
        page.goto(f"/periods/{draft.period_id}/")
        return Grid(page)

    return opened


def stored(draft, row):
    draft.refresh_from_db()
    return draft.cells[draft.period.ward.nurses.all()[row].key]


def test_a_typed_shift_is_saved_flagged_explained_and_undone(open_grid, draft):
    grid = open_grid()
    grid.cell(0, 0).click()
    grid.press("ArrowDown", "ArrowDown", "ArrowRight", "ArrowRight", "n")

    expect(grid.cell(2, 2)).to_have_class(BROKEN)
    expect(grid.page.get_by_role("tooltip")).to_contain_text("Leave")
    assert stored(draft, 2)[2] == "N"
    assert_accessible(grid.page)

    grid.press("Control+z")
    expect(grid.cell(2, 2)).not_to_have_class(BROKEN)
    grid.press("Control+y")
    expect(grid.cell(2, 2)).to_have_class(BROKEN)


def test_a_finding_jumps_to_its_place(open_grid):
    grid = open_grid()
    grid.cell(1, 8).click()
    grid.press("Delete", "Control+Home")

    grid.page.get_by_role("button", name="Tue 12 Jan, Night").click()

    expect(grid.cell(0, 8)).to_be_focused()
    expect(grid.page.locator("tfoot .broken")).to_have_text("0/1")


def test_a_dragged_range_is_copied_and_pasted(open_grid, draft):
    grid = open_grid()
    grid.cell(0, 0).drag_to(grid.cell(1, 1))
    grid.press("Control+c")
    grid.cell(2, 4).click()
    grid.press("Control+v")

    grid.wait_until_saved()
    assert [stored(draft, row)[3:7] for row in (2, 3)] == [list("-DD-"), list("-NN-")]


def test_cells_from_a_spreadsheet_are_pasted_whole_or_not_at_all(open_grid, draft):
    grid = open_grid()
    grid.cell(3, 0).click()

    grid.paste("d\tQ\r\n")
    expect(grid.page.get_by_role("alert")).to_contain_text("“Q” for Nurse 04 on Tue 5 Jan")
    expect(grid.cell(3, 0)).to_have_text("")

    grid.paste(" d \t\tNight\tOFF\r\n")
    grid.wait_until_saved()
    assert stored(draft, 3)[:4] == ["D", "-", "N", "-"]


def test_a_double_and_its_levels_are_chosen_by_click_or_typed(open_grid, ward, draft):
    senior = ward.skills.create(code="RN", name="Registered nurse")
    ward.skills.create(code="HA", name="Assistant", position=1)
    ward.nurses.update(level=senior)
    ward.doubles.create(first=ward.shifts.first(), second=ward.shifts.last())
    grid = open_grid()

    grid.cell(3, 0).dblclick()
    editor = grid.page.get_by_role("dialog")
    editor.get_by_role("button", name="Day + Night").click()
    editor.get_by_role("group", name="Night as").get_by_role("button", name="HA").click()
    assert_accessible(grid.page)
    grid.press("Escape", "ArrowRight", "n", "+", "d")

    grid.wait_until_saved()
    assert stored(draft, 3)[:2] == ["D:RN+N:HA", "D:RN+N:RN"]


def test_a_code_of_several_letters_is_spelled(open_grid, ward, draft):
    ward.shifts.create(code="DL", name="Late day", start=600, minutes=480, position=2)
    grid = open_grid()
    grid.cell(3, 0).click()

    grid.page.keyboard.type("dl")
    grid.press("ArrowRight", "d")

    grid.wait_until_saved()
    assert stored(draft, 3)[:2] == ["DL", "D"]


def test_rows_and_days_are_pinned_by_their_headers(open_grid, ward, draft):
    grid = open_grid()
    grid.page.get_by_role("rowheader", name="Nurse 02").click()
    grid.page.get_by_role("button", name="Pin", exact=True).click()
    grid.page.get_by_role("columnheader", name="Wed 6 Jan").click()
    grid.press("*")

    grid.wait_until_saved()
    draft.refresh_from_db()
    assert [draft.pins[nurse.key] for nurse in ward.nurses.all()] == [[2], [*range(14)], [2], [2]]


def test_two_windows_that_meet_in_a_cell_do_not_overwrite_each_other(open_grid, draft):
    mine, theirs = open_grid(), open_grid()
    theirs.page.clock.install()
    theirs.page.reload()
    mine.page.route("**/grid/?seen=*", lambda route: route.abort())
    theirs.cell(3, 0).click()
    theirs.press("d")
    theirs.wait_until_saved()

    mine.cell(3, 0).click()
    mine.press("n")

    expect(mine.page.get_by_role("alert")).to_contain_text("Nurse 04, Mon 4 Jan was changed to")
    expect(mine.cell(3, 0)).to_have_text("D")
    assert stored(draft, 3)[0] == "D"
    mine.page.get_by_role("button", name="Use mine").click()
    mine.wait_until_saved()
    theirs.page.clock.fast_forward("05")
    expect(theirs.cell(3, 0)).to_have_text("N")


def test_an_edit_made_while_the_server_is_away_is_sent_when_it_is_back(open_grid, draft):
    grid = open_grid()
    grid.page.clock.install()
    grid.page.context.set_offline(True)
    grid.cell(3, 0).click()
    grid.press("d", "ArrowRight", "n")
    expect(grid.saved).to_contain_text("Not saved yet")

    grid.page.context.set_offline(False)
    grid.page.clock.fast_forward("05")

    grid.wait_until_saved()
    assert stored(draft, 3)[:2] == ["D", "N"]


def test_the_last_of_many_nurses_is_reached_by_key_and_lines_up_with_the_dates(open_grid, ward):
    ward.nurses.bulk_create(Nurse(ward=ward, name=f"Nurse {n}") for n in range(5, 151))
    day = datetime.date(2027, 1, 17)
    ward.nurses.get(name="Nurse 150").leave.create(first_day=day, last_day=day, status="approved")
    grid = open_grid()
    grid.cell(0, 0).click()

    grid.press("Control+End", "n")

    last = grid.page.get_by_role("gridcell", name="Nurse 150, Sun 17 Jan: Night")
    expect(last).to_be_focused()
    expect(last).to_be_in_viewport(ratio=0.9)
    date = grid.page.get_by_role("columnheader", name="Sun 17 Jan")
    cover = grid.page.locator('[data-line="0"][data-cover-day="13"]')
    assert len({round(each.bounding_box()["x"]) for each in (date, last, cover)}) == 1
    expect(grid.page.get_by_role("tooltip")).to_contain_text("Leave")
    grid.page.locator("#grid-scroll").evaluate("scroller => scroller.scrollTo(0, 0)")
    expect(grid.page.get_by_role("tooltip")).to_be_hidden()
    grid.wait_until_saved()


def test_a_name_holding_markup_stays_text(open_grid, ward):
    name = "</script><img src=x> & Co"
    ward.nurses.filter(name="Nurse 03").update(name=name)

    grid = open_grid()

    expect(grid.page.get_by_role("rowheader").nth(2)).to_have_text(name)


def test_paper_has_every_nurse_under_the_dates_and_no_controls(open_grid, ward):
    Nurse.objects.bulk_create(Nurse(ward=ward, name=f"Nurse {n:02}") for n in range(5, 41))
    page = open_grid().page
    expect(page.locator("#grid .unpainted")).to_have_count(0)

    sheets = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages

    texts = [" ".join(sheet.extract_text().split()) for sheet in sheets]
    assert [("40 nurses" in text, "Hours" in text) for text in texts] == [(True, True)] * 2
    printed = " ".join(texts)
    assert re.findall(r"Nurse (\d\d)", printed) == [f"{n:02}" for n in range(1, 41)]
    assert "Ward 4, draft" in printed
    assert "All changes saved" not in printed


def test_the_reason_leaves_a_phone_screen_with_its_cell(page_of, head, draft):
    page = page_of(head, PHONE | {"height": 300})
    page.goto(f"/periods/{draft.period_id}/")
    Grid(page).cell(2, 2).focus()
    expect(page.get_by_role("tooltip")).to_contain_text("Leave")

    page.evaluate("scrollTo(0, 0)")

    expect(page.get_by_role("tooltip")).to_be_hidden()


def test_the_reason_names_a_refused_request_once(open_grid, ward, period):
    ward.policies.create(kind="requests", must=False)
    period.requests.create(nurse=ward.nurses.first(), date=period.start)
    grid = open_grid()

    grid.cell(0, 0).focus()

    lines = grid.page.get_by_role("tooltip").locator("p").filter(has_text="Day off on Mon 4 Jan")
    expect(lines).to_have_text(["Nurse 01 asked for “Day off on Mon 4 Jan”"])
