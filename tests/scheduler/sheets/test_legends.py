"""A legend overrules what a code usually means."""

import pytest

from tests.scheduler.sheets.making import dates, lines, read, sheet, turned

GRID = f"Name|{dates()}\nAda Alder|E|E|L|L|-|-|N\nBen Birch|X|x|X|-|OFF|E|L\nCy Cedar|N|N|-|-|E|L|L"
LEGENDS = [
    "Key: E = Early, L = Late, X = Annual leave",
    "E=Early L=Late X=Annual leave",
    "E: Early; X: Annual leave",
    "X - Annual leave",
    "Note: X is Annual leave",
    "X (Annual leave), E (Early)",
    "X = Annual leave / E = Early",
    "X means Annual leave",
    "Ward 4 (X = Annual leave)",
    "“X” = Annual leave",
    "X＝Annual leave",
    "Key: E Early, L Late, X Annual leave",
    "Early (E), Late (L), Annual leave (X)",
    "Early = E, Annual leave = X",
    "Legend\nE|Early\nX|Annual leave",
    "E|Early\nL|Late\nX|Annual leave",
    "X|=|Annual leave",
    "X:|Annual leave",
    "Key|E|Early|X|Annual leave",
    "Key|Early|E|Annual leave|X",
    "Early|E\nLate|L\nAnnual leave|X",
    "Code|Meaning\nE|Early\nX|Annual leave",
    "|||X = Annual leave",
    "E|L|N|X\nEarly|Late|Night|Annual leave",
    "Early|Late|Night|Annual leave\nE|L|N|X",
    "Key|E|L|N|X\n|Early|Late|Night|Annual leave",
    "Code|E|L|X\nMeaning|Early|Late|Annual leave",
    "Early (E) Late (L) Annual leave (X)",
    "E Early L Late X Annual leave",
    "E=Early/L=Late/X=Annual leave",
    "X-Annual leave, E-Early",
    "※X…Annual leave",
]


@pytest.mark.parametrize("where", ["below", "above", "below a turned grid", "on another sheet"])
@pytest.mark.parametrize("legend", LEGENDS)
def test_x_is_no_day_off_where_the_legend_says_so(legend, where):
    sheets = {
        "below": [sheet(f"{GRID}\n\n{legend}")],
        "above": [sheet(f"{legend}\n\n{GRID}")],
        "below a turned grid": [sheet(f"{turned(GRID)}\n\n{legend}")],
        "on another sheet": [sheet(GRID, "Rota"), sheet(legend, "Sheet2")],
    }
    reading = read(sheets[where])
    assert lines(reading)[1:] == ["Ben Birch: X X X . . E L", "Cy Cedar: N N . . E L L"]
    assert dict(reading.legend)["X"] == "Annual leave"
    assert dict(reading.legend).get("E", "Early") == "Early"
    assert reading.unread == ()


@pytest.mark.parametrize(
    ("legend", "line"),
    [
        ("X = Extra shift", "X X X . . E L"),
        ("X = Off sick", "X X X . . E L"),
        ("X = Fortbildung", "X X X . . E L"),
        ("OFF = Office day", ". . . . OFF E L"),
        ("- = Study leave", ". . . - . E L"),
        ("Days marked X are annual leave", "X X X . . E L"),
        ("Please mark your leave with X", "X X X . . E L"),
        ("범례: X(연차), E(이브닝)", "X X X . . E L"),
        ("X = off (not annual leave)", ". . . . . E L"),
        ("X-ray study day on Friday", ". . . . . E L"),
        ("X = Day off", ". . . . . E L"),
        ("X = requested day off, OFF = rest day", ". . . . . E L"),
        ("X = not working", ". . . . . E L"),
        ("X = frei, OFF = wolny dzień", ". . . . . E L"),
        ("-|Leave must be asked for by the 5th", ". . . . . E L"),
        ("Bank holiday|x", ". . . . . E L"),
    ],
)
def test_only_another_meaning_overrules_a_day_off(legend, line):
    assert lines(read(f"{GRID}\n\n{legend}"))[1] == f"Ben Birch: {line}"


def test_it_holds_for_a_list_and_for_requests():
    listed = "Name|Date|Shift\nAda Alder|4 Jan|X\nAda Alder|5 Jan|E\n\nX = Annual leave"
    assert lines(read(listed)) == ["Ada Alder: X E . . . . ."]
    assert [entry.codes for entry in read(listed, "requests").entries] == [("X",), ("E",)]


def test_the_legend_says_what_is_leave_on_a_roster():
    reading = read(f"{GRID}\n\nX = Annual leave", "leave")
    assert [(a.person.name, a.first_day.day, a.last_day.day) for a in reading.absences] == [
        ("Ben Birch", 4, 6)
    ]


def test_a_wide_table_of_codes_is_a_legend():
    table = "Code|Name|Start|End|Break|Hours|Paid\nE|Early|7:00|15:00|30|7.5|y\nX|Annual leave"
    assert lines(read([sheet(GRID, "Rota"), sheet(table, "Sheet2")]))[1].endswith("X X X . . E L")


def test_a_nurse_with_times_under_her_shifts_is_no_legend():
    reading = read(f"{GRID}\nDi Dale|E|L|N\n|07:00-15:00|14:00-22:00|22:00-07:00")
    assert (lines(reading)[3], reading.legend) == ("Di Dale: E L N . . . .", ())


def test_a_remark_on_x_that_is_not_understood_is_pointed_out():
    assert [str(note) for note in read(f"{GRID}\n\nMerkki X tarkoittaa lomaa").warnings] == [
        "A6: “X” is usually a day off. Check that against “Merkki X tarkoittaa lomaa”."
    ]
