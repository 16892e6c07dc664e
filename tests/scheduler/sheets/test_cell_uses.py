"""Every filled cell is accounted for, whatever the layout was taken to be."""

import random
from contextlib import suppress

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from scheduler.sheets.corrections import roles_offered
from scheduler.sheets.files.cells import make_sheet
from scheduler.sheets.readings import CellRef, Correction, FileKind, Scope, SheetError, Use
from tests.scheduler.sheets.layouts import Maker
from tests.scheduler.sheets.making import dates, read, sheet
from tests.scheduler.sheets.test_round_trips import ODD_CELLS, quick, seeds

LETTERS = dict(zip("nde-ihlo.!", Use, strict=True))


def uses(reading):
    """A letter for each cell's use, and a space for a blank."""
    (page,) = reading.cell_uses.sheets
    letter = {use: letter for letter, use in LETTERS.items()}
    return [
        "".join(
            letter[reading.cell_uses.use(CellRef(page.name, number, at))] if cell else " "
            for at, cell in enumerate(row)
        ).rstrip()
        for number, row in enumerate(page.rows)
    ]


def test_each_cell_of_a_grid_has_its_use():
    picture = """
        Ward 4
        ID|Name|3|4|5|6|Total
        ||Sun|Mon|Tue|Wed
        71|Ada Alder|D|N|→|OFF|1
        72|Ben Birch|N|-|D|#REF!|1
        |Total|2|1|1
        D = Day"""
    assert uses(read(picture, days=3)) == [
        ".",
        "hhddddh",
        "  hhhh",
        "inoee-.",
        "ino-e!.",
        " ....",
        "l",
    ]


def test_each_cell_of_a_list_has_its_use():
    picture = """
        Name|From|To|Type|Status|Team
        Ada Alder|4 Jan|5 Jan|AL|Approved|Blue
        Ben Birch|4 Jan|5 Jan|AL|Declined|Blue
        Cy Cedar|4 May|5 May|AL||Red"""
    assert uses(read(picture, "leave")) == ["hhhhhh", "nddei.", "......", "nddo ."]


@pytest.mark.parametrize(
    ("picture", "note"),
    [
        (
            "Name|Date|Shift|Later\nAda Alder|4 Jan|E|L\nAda Alder|5 Jan|L|E",
            "D2: Column D has 2 cells that look like data but are not read: “L”, “E”.",
        ),
        (
            f"Cy Cedar|E|L|E\nName|{dates()}\nAda Alder|E|L\nBen Birch|L|E",
            "B1: Row 1 has 3 cells that look like data but are not read: “E”, “L”.",
        ),
    ],
)
def test_skipped_cells_that_look_like_data_are_pointed_out(picture, note):
    assert list(map(str, read(picture).unread)) == [note]


def test_a_sheet_of_shifts_without_days_is_pointed_out():
    book = [sheet(f"Name|{dates()}\nAda Alder|E|L", "RNs"), sheet("Cy Cedar|E|L|E", "Bank")]
    assert [note.place for note in read(book).unread] == [CellRef("Bank", 0, 1)]


@settings(max_examples=150, **quick)
@given(seeds)
@example(2606)  # Shifts are numbers, and "1 required" stands under each team.
def test_the_cells_marked_as_read_are_just_those_that_gave_the_shifts(seed):
    made = Maker(random.Random(seed)).made()
    reading = read([make_sheet("", made.rows)], start=made.start, days=made.days)
    marked = {place for place, use in reading.cell_uses.uses.items() if use is Use.ENTRY}
    assert marked == {entry.place for entry in reading.entries}
    assert len(marked) == len(made.expected)


@settings(max_examples=150, **quick)
@given(seeds)
def test_no_shift_is_lost_in_silence_when_a_name_or_a_date_is_spoilt(seed):
    chance = random.Random(seed)
    made = Maker(chance).made()
    page = make_sheet("", made.rows)
    whole = read([page], start=made.start, days=made.days)
    labels = [p for p, use in whole.cell_uses.uses.items() if use in (Use.NAME, Use.DATE)]
    _name, row, column = chance.choice(labels)
    made.rows[row][column] = chance.choice(["", "?", "Total", "tbc"])
    with suppress(SheetError):
        reading = read([make_sheet("", made.rows)], start=made.start, days=made.days)
        lost = {e.place for e in whole.entries if not e.text.isdecimal()}
        lost -= {entry.place for entry in reading.entries}
        told = reading.unread or reading.warnings or reading.faults or reading.other_period
        assert told or not lost


@settings(max_examples=250, **quick)
@given(seeds, st.sampled_from(list(FileKind)))
def test_no_cell_is_unaccounted_for_whatever_is_scribbled_or_corrected(seed, kind):
    chance = random.Random(seed)
    made = Maker(chance).made()
    rows = [row[:14] for row in made.rows[:14]]
    for _ in range(chance.choice([0, 3, 30])):
        row = chance.choice(rows)
        row[chance.randrange(len(row))] = chance.choice(ODD_CELLS)
    corrections = tuple(
        Correction("", scope, chance.randrange(15), role, made.start)
        for scope in chance.choices([Scope.ROW, Scope.COLUMN], k=chance.choice([0, 1, 4]))
        for role in [chance.choice(list(roles_offered(kind, scope)))]
    )
    page = make_sheet("", rows)
    with suppress(SheetError):
        reading = read([page], kind, made.start, made.days, corrections=corrections)
        cell_uses = reading.cell_uses
        assert cell_uses.tally(page).total() == sum(bool(cell) for row in page.rows for cell in row)
        assert min(cell_uses.tally(page).values()) > 0
        for each in (*reading.entries, *reading.absences):
            assert cell_uses.use(each.place) is Use.ENTRY
        if cell_uses.tally(page)[Use.UNREAD]:
            assert reading.unread or reading.warnings or reading.faults
