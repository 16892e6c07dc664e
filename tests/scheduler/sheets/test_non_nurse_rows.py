"""Rows and sheets with marks under the days, that are no people."""

import pytest

from tests.scheduler.sheets.making import dates, lines, read, sheet, turned

HEAD = f"Name|{dates()}\n"
TEAM = "Ada Alder|E|E|L|L|N|N|\nBen Birch|L|N|N|||E|E\nCy Cedar|||E|E|L|L|N\n"
READ = ["Ada Alder: E E L L N N .", "Ben Birch: L N N . . E E", "Cy Cedar: . . E E L L N"]
ONE_DAY_EACH = [f"{'|' * day}|{day + 2}" for day in range(7)] * 2
LAYOUTS = [
    "{team}\n{rows}",
    "{team}{rows}",
    "{rows}\n\n{team}",
    f"{{team}}\nKind of day|{dates()}\n{{rows}}",
]
ASIDES = {
    "symbols": "Clinic closed|||●||●\nTheatre list||○",
    "symbols under capitals": "Clinic Closed|||✓\nTheatre List||✓||✓",
    "crosses": "Lift out of order|||x||x\nFire drill||x",
    "yes and no": "Pharmacy round|Y|N|N|Y|N|N|N",
    "words": "Outpatients clinic|open|open|closed|open\nTheatre list|AM||PM",
    "kinds of day": "Kind of day|W|W|W|W|W|H|H",
    "ones": "School holiday|1|1|1\nHalf-term cover||||1",
    "rules": "\n".join(f"rule{n}_lowEarly{cells}" for n, cells in enumerate(ONE_DAY_EACH)),
    "rules in words": "\n".join(f"Limit {n} Oak{cells}" for n, cells in enumerate(ONE_DAY_EACH)),
    "demand": "\n".join(f"Mindestens Bereich {n}|2|2|3|2|2|1|1" for n in "ABCDEFGHIJKL"),
    "our own codes": "Theatre list|E||L\nClinic open|E|E",
    "unfilled": "Unfilled|E||N\nOffene Dienste||L",
    "run together": "MinEarly|2|2|2|2|2|2|2\nMinNight|1|1|1|1|1|1|1",
    "zeros": "Beds closed|0|0|2|0|0|0|0\nAgency booked|0|1|0|0|0|0|0",
}


@pytest.mark.parametrize("turn", [str, turned])
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("kind", ASIDES)
def test_rows_beside_the_nurses_are_no_people(kind, layout, turn):
    assert lines(read(turn(HEAD + layout.format(team=TEAM, rows=ASIDES[kind])))) == READ


@pytest.mark.parametrize("turn", [str, turned])
@pytest.mark.parametrize(("name", "corner"), [("Sheet2", "Name"), ("Settings", "Kind of day")])
@pytest.mark.parametrize("kind", ASIDES)
def test_a_sheet_of_such_rows_is_not_read(kind, name, corner, turn):
    other = sheet(turn(f"{corner}|{dates()}\n{ASIDES[kind]}"), name)
    assert lines(read([other, sheet(HEAD + TEAM, "Sheet1")])) == READ


def test_a_calendar_row_between_two_teams_is_no_nurse():
    reading = read(f"{HEAD}{TEAM}\nClinic closed||●\n\nDee Elm|E")
    assert lines(reading) == [*READ, "Dee Elm: E . . . . . ."]


def test_a_calendar_beside_a_roster_of_numbers_is_not_read():
    roster = sheet(f"{HEAD}Ada Alder|1|1|2\nBen Birch|2|3|3", "Sheet1")
    reading = read([roster, sheet(f"|{dates()}\n{ASIDES['symbols']}", "Sheet2")])
    assert lines(reading) == ["Ada Alder: 1 1 2 . . . .", "Ben Birch: 2 3 3 . . . ."]


def test_what_is_taken_for_a_calendar_is_pointed_out():
    rows = ASIDES["symbols"]
    reading = read([sheet(f"{HEAD}{TEAM}\n{rows}", "Rota"), sheet(HEAD + rows, "More")])
    assert list(map(str, reading.unread)) == [
        "Rota!D6: Row 6 has 2 cells that look like data but are not read: “●”.",
        "Rota!C7: Row 7 has 1 cell that looks like data but is not read: “○”.",
        "More!D2: The sheet “More” has 3 cells that look like data but are not read: “●”, “○”.",
    ]


@pytest.mark.parametrize(
    ("row", "line"),
    [
        ("Dee Elm|TW", "Dee Elm: TW . . . . . ."),
        ("Dee Elm|AL|AL", "Dee Elm: AL AL . . . . ."),
        ("Dee Day|ADM|ADM|ADM|ADM|ADM", "Dee Day: ADM ADM ADM ADM ADM . ."),
        ("agency one|N|N", "agency one: N N . . . . ."),
        ("Dee Elm|X|X|-", "Dee Elm: . . . . . . ."),
    ],
)
def test_a_nurse_who_stands_apart_is_still_read(row, line):
    assert lines(read(f"{HEAD}{TEAM}\n{row}")) == [*READ, line]
    if line.count(".") < 7:
        assert lines(read([sheet(HEAD + TEAM, "RNs"), sheet(HEAD + row, "Bank")])) == [*READ, line]


def test_a_nurse_of_the_ward_is_read_whatever_her_marks():
    reading = read(f"{HEAD}{TEAM}\ndee elm|●", names=("Dee Elm",))
    assert lines(reading)[-1] == "dee elm: ● . . . . . ."


def test_a_roster_in_symbols_keeps_its_nurses():
    reading = read(f"{HEAD}Ada Alder|○|○|●|●\nBen Birch|●|●|○\n\nPharmacist|AB|AB\nPorter|AB")
    assert lines(reading)[:2] == ["Ada Alder: ○ ○ ● ● . . .", "Ben Birch: ● ● ○ . . . ."]


def test_a_calendars_column_of_noes_is_no_night_nurse():
    calendar = sheet(turned(f"Datum|{dates()}\nIsHoliday{'|N' * 7}"), "Sheet2")
    assert lines(read([sheet(HEAD + TEAM, "Sheet1"), calendar])) == READ
