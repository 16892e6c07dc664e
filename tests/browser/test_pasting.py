"""Cells copied from the ward's own Excel file, as a spreadsheet puts them on the clipboard."""

import csv
import datetime
import io
import random

import pytest
from django.templatetags.static import static
from django.urls import reverse
from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

from scheduler.rosters.drafts import draft_of
from tests.browser.grid import Grid
from tests.scheduler.publishing.rosters import draw, follow, last_days

LINES = [
    ["D:RN", "N:HA", "D:RN+N:HA", *["-"] * 10, "N:RN"],
    ["-", "-", "N:RN", *["-"] * 11],
    ["N:RN"] * 14,
    ["-"] * 14,
]
NURSES, LEVEL, FIRST_DAY, TOTALS = slice(5, 9), 1, 2, 16


@pytest.fixture
def sheet(ward, period, head, signed_in):
    """The exported cells. Two nurses are namesakes, and one has leave on the first day."""
    ward.nurses.update(level=ward.skills.create(code="RN", name="Registered nurse"))
    ward.skills.create(code="HA", name="Assistant", position=1)
    first, second, third, fourth = ward.nurses.all()
    ward.nurses.filter(pk=first.pk).update(name='"Ann" Lee')
    ward.nurses.filter(pk__in=[third.pk, fourth.pk]).update(name="Zoe Kim")
    second.leave.create(first_day=period.start, last_day=period.start, status="approved")
    draw(period, LINES)
    file = signed_in(head).get(reverse("roster-xlsx", args=[period.pk]))
    draw(period, [["D:HA"] * 14] * 4)
    rows = (
        CalamineWorkbook.from_filelike(io.BytesIO(file.getvalue()))
        .get_sheet_by_index(0)
        .to_python()
    )
    return [[c.day if isinstance(c, datetime.date) else c for c in row] for row in rows]


@pytest.fixture
def grid(sheet, page_of, head, period):
    page = page_of(head)
    page.goto(f"/periods/{period.pk}/")
    return Grid(page)


def copied(rows, first=0, end=None):
    text = io.StringIO()
    csv.writer(text, "excel-tab").writerows(row[first:end] for row in rows)
    return text.getvalue()


def test_any_columns_of_the_nurses_rows_and_the_whole_sheet_paste_back(grid, sheet):
    blocks = [
        copied(sheet[NURSES], first, end)
        for first in (0, LEVEL, FIRST_DAY)
        for end in (TOTALS, TOTALS + 1, None)
    ]
    blocks += [copied(sheet), copied(sheet[3:9], FIRST_DAY), copied(sheet[NURSES][::-1])]
    for block in blocks:
        grid.cell(0, 0).focus()
        grid.press("Control+Home")

        grid.paste(block)

        expect(grid.cell(0, 0)).to_have_attribute("data-cell", "D:RN")
        assert [grid.row(row) for row in range(4)] == LINES, block
        assert "left out, since" not in grid.page.locator("#grid-hint").text_content()
        grid.press("Control+z")
    grid.wait_until_saved()


def test_what_is_left_out_or_not_booked_is_said(grid, period, nurse):
    grid.cell(3, 4).click()

    grid.paste('"""Ann"" Lee"\tRN\tLeave\t"n\n"\r\nNobody\tRN\tD\tD\r\nZoe Kim\tRN\tD\tD\r\n')

    expect(grid.page.get_by_role("alert")).to_have_text(
        "Each row went to the nurse it names. "
        "2 rows were left out, since their names are unknown here or not unique: Nobody; Zoe Kim. "
        "1 day marked as leave became a day off: pasting books no leave."
    )
    grid.wait_until_saved()
    assert draft_of(period).cells[nurse.key][3:7] == ["D:HA", "-", "N:RN", "D:HA"]


def test_shifts_called_by_numbers_are_not_taken_for_totals_or_dates(page_of, head, ward, period):
    ward.shifts.filter(code="D").update(code="7")
    ward.shifts.filter(code="N").update(code="8")
    page = page_of(head)
    page.goto(f"/periods/{period.pk}/")
    grid = Grid(page)
    grid.cell(0, 0).click()

    grid.paste("7\t8\t96\t7\t1\r\n8\t7\t108\t8\t0\r\n")
    expect(grid.cell(0, 0)).to_have_text("7")
    grid.cell(2, 0).click()
    grid.paste("7\t8\r\n")

    expect(grid.cell(2, 1)).to_have_text("8")
    assert ["".join(grid.row(row)[:3]) for row in range(3)] == ["DN-", "ND-", "DN-"]
    grid.wait_until_saved()


def test_totals_and_counts_that_run_on_like_dates_cost_no_row(grid):
    grid.cell(0, 0).click()
    grid.paste("\t\t160\t3\t4\r\nN\t\t31\t1\t2\r\n\t\t31\t1\t2\r\n")
    expect(grid.cell(1, 0)).to_have_attribute("data-cell", "N:RN")
    assert [grid.row(row)[:2] for row in range(3)] == [["-", "-"], ["N:RN", "-"], ["-", "-"]]

    grid.paste("Nurse 02\tRN\tD\tD\r\nOpen shifts\t\t1\t2\r\n")

    expect(grid.cell(1, 1)).to_have_attribute("data-cell", "D:RN")
    grid.wait_until_saved()


def test_the_whole_sheet_gives_the_next_periods_last_days(sheet, page_of, head, period):
    following, page = follow(period), page_of(head)
    page.goto(reverse("last-days", args=[following.pk]))
    page.locator(".last-days input").first.click()

    Grid(page).paste(copied(sheet))

    expect(page.locator(".last-days input").first).to_have_value("D")
    page.get_by_role("button", name="Save the last days").click()
    expect(page.get_by_text("The last days are saved.")).to_be_visible()
    assert last_days(following) == [f"DND+N{'-' * 10}N", f"--N{'-' * 11}", "N" * 14]


def test_whatever_a_spreadsheet_quotes_is_read_as_it_was(page_of, head, period):
    chance, page = random.Random(0), page_of(head)
    page.goto(f"/periods/{period.pk}/")

    def text():
        return "".join(chance.choices('ab"\t\n +(', k=chance.randrange(5))).strip()

    sizes = [(chance.randint(1, 4), chance.randint(1, 4)) for _ in range(300)]
    blocks = [[[text() for _ in range(width)] for _ in range(height)] for height, width in sizes]

    read = page.evaluate(
        """async ([url, texts]) => {
            const { readBlock } = await import(url);
            const ward = { nurses: [], levels: [], days: 14, isShift: () => false };
            return texts.map((text) => readBlock(text, ward).lines.map((line) => line.texts));
        }""",
        [static("js/clipboard.js"), [copied(block) for block in blocks]],
    )

    assert read == blocks


def test_columns_go_under_their_dates_and_blank_ones_after_the_totals_are_left(grid, sheet):
    grid.cell(0, 0).click()

    grid.paste("Nurse\t16\t17*\r\nNurse 02\tN\t\r\n")

    expect(grid.page.get_by_role("alert")).to_contain_text("from Sat 16 Jan")
    assert grid.row(1) == [*["D:HA"] * 12, "N:RN", "-"]

    grid.paste(copied([[*row, "", ""] for row in sheet]))

    expect(grid.cell(0, 0)).to_have_attribute("data-cell", "D:RN")
    assert [grid.row(row) for row in range(4)] == LINES
    grid.wait_until_saved()


def test_a_month_that_ends_before_the_last_day_keeps_its_dates(page_of, head, period):
    """The table runs from 21 December to 3 January."""
    page = page_of(head)
    page.goto(reverse("last-days", args=[period.pk]))
    page.locator(".last-days input").first.click()
    december = [["Nurse", *range(1, 32)], ["Nurse 02", *"D" * 30, "N"], ["Nobody", *"D" * 31]]

    Grid(page).paste(copied(december))

    expect(page.locator("#pasted")).to_have_text(
        "The columns went under the dates in their heading. "
        "20 columns lie outside this table and were left out. "
        "1 row was left out, since its name is unknown here or not unique: Nobody."
    )
    fields = page.get_by_label("Nurse 02,").evaluate_all("all => all.map(each => each.value)")
    assert fields == [*"D" * 10, "N", "", "", ""]
