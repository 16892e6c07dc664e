"""The user says what a sheet, a row or a column is."""

from datetime import date

import pytest

from scheduler.sheets.readings import Correction, Scope, SheetError, SheetRole
from tests.scheduler.sheets.making import MONDAY, dates, lines, read, sheet, turned

HEAD = f"Name|{dates()}\n"
TEAM = "Ada Alder|E|L|N\nBen Birch|L|N|E\n"
ADA, BEN = "Ada Alder: E L N . . . .", "Ben Birch: L N E . . . ."
ROW, COLUMN = Scope.ROW, Scope.COLUMN
GRIDS = {
    "a row left out": (HEAD + TEAM, (ROW, 1, SheetRole.SKIP), [BEN]),
    "a day left out": (
        HEAD + TEAM,
        (COLUMN, 2, SheetRole.SKIP),
        ["Ada Alder: E . N . . . .", "Ben Birch: L . E . . . ."],
    ),
    "a nurse": (
        f"{HEAD}{TEAM}\nTotal|2|2",
        (ROW, 4, SheetRole.NURSE),
        [ADA, BEN, "Total: 2 2 . . . . ."],
    ),
    "a second line": (
        f"{HEAD}{TEAM}Extra Duty|N|||D",
        (ROW, 3, SheetRole.SECOND_LINE),
        [ADA, "Ben Birch: L+N N E D . . ."],
    ),
    "the names": (
        f"Mentor||{dates()}\nDr Oak|AA|E\nDr Elm|BB|L",
        (COLUMN, 1, SheetRole.NAME),
        ["AA: E . . . . . .", "BB: L . . . . . ."],
    ),
    "one day": (
        f"Name|Monday|{dates(date(2027, 1, 5), 6)}\n{TEAM}",
        (COLUMN, 1, SheetRole.ONE_DAY),
        [ADA, BEN],
    ),
    "the days": (f"Name|one|two|three|four\n{TEAM}", (ROW, 0, SheetRole.DAYS), [ADA, BEN]),
    "misdated days": (
        f"Name|{dates(date(2026, 1, 4))}\n{TEAM}",
        (ROW, 0, SheetRole.DAYS),
        [ADA, BEN],
    ),
}


def corrected(source, *corrections, kind="roster", name=""):
    made = tuple(Correction(name, *correction, MONDAY) for correction in corrections)
    return read(source, kind, corrections=made)


@pytest.mark.parametrize("case", GRIDS)
def test_a_grid_is_corrected_either_way_round(case):
    picture, (scope, at, role), expected = GRIDS[case]
    other = ROW if scope is COLUMN else COLUMN
    for reading in (
        corrected(picture, (scope, at, role)),
        corrected(turned(picture), (other, at, role)),
    ):
        assert (lines(reading), reading.unread) == (expected, ())


def test_a_day_that_is_left_out_is_not_covered_as_a_day_off():
    reading = corrected(HEAD + TEAM, (COLUMN, 2, SheetRole.SKIP))
    assert [day.day for day in reading.days] == [4, 6, 7, 8, 9, 10]


def test_a_list_takes_its_shifts_and_dates_from_the_columns_named():
    listed = "Name|Date|Shift|Swapped to|On\nAda Alder|4 Jan|D|E|5 Jan\nAda Alder|6 Jan|D|L|7 Jan"
    reading = corrected(listed, (COLUMN, 3, SheetRole.CODE), (COLUMN, 4, SheetRole.FROM))
    assert lines(reading) == ["Ada Alder: . E . L . . ."]


def test_a_list_that_was_not_found_is_read_by_its_corrections():
    listed = "\n".join(f"{'a|' * 10}Ada Alder|{4 + n}|{code}" for n, code in enumerate("ELN"))
    roles = [
        (COLUMN, 10, SheetRole.NAME),
        (COLUMN, 11, SheetRole.FROM),
        (COLUMN, 12, SheetRole.CODE),
    ]
    assert lines(corrected(listed, *roles)) == [ADA]


def test_a_row_left_out_of_a_grouped_list_gives_no_shift_to_the_nurse_above():
    listed = "Name|Date|Shift\nAda Alder|4 Jan|E\nBen Birch|4 Jan|L\n|5 Jan|N"
    reading = corrected(listed, (ROW, 2, SheetRole.SKIP))
    assert lines(reading) == ["Ada Alder: E . . . . . .", "Ben Birch: . N . . . . ."]


def test_a_sheet_is_read_or_left_out():
    book = [sheet(HEAD + TEAM, "RNs"), sheet(f"{HEAD}Cy Cedar|●", "Bank")]
    assert lines(read(book)) == [ADA, BEN]
    reading = corrected(book, (Scope.SHEET, 0, SheetRole.READ), name="Bank")
    assert sorted(lines(reading)) == [ADA, BEN, "Cy Cedar: ● . . . . . ."]
    reading = corrected(book, (Scope.SHEET, 0, SheetRole.SKIP), name="RNs")
    assert (lines(reading), reading.unread) == (["Cy Cedar: ● . . . . . ."], ())


def test_leaving_everything_out_is_said():
    with pytest.raises(SheetError, match="Everything in the file is left out"):
        corrected(HEAD + TEAM, (Scope.SHEET, 0, SheetRole.SKIP))
