"""Leave and hours on a line of their own under each name."""

import pytest

from tests.scheduler.sheets.making import dates, lines, read, sheet, turned

HEAD = f"Name|{dates()}\n"
FIRST = ["Ada Alder|E|L|N|-|-|-|-", "Ben Birch|||E|L|N|E|L", "Cy Cedar|L|N|E|L|E|L|OFF"]
READ = ["Ada Alder: E L N V V V V", "Ben Birch: V . E L N E L", "Cy Cedar: L N E L E L ."]
SECOND = {
    "among zeros": ["|0|0|0|v|v|v|v", "|v|0|0|0|0|0|0", "|0|0|0|0|0|0|0"],
    "among hours": ["|8|8|10|v|v|v|v", "|v||8|8|10|8|8", "|8|10|8|8|8|8|"],
    "among decimals": ["|0.0|0.0|0.0|v|v|v|v", "|v|0.0|0.0|0.0|0.0|0.0|0.0", ""],
    "among dots": ["|.|.|.|v|v|v|v", "|v|.|.|.|.|.|.", "|.|.|.|.|.|.|."],
    "alone": ["||||v|v|v|v", "|v", ""],
    "only where needed": ["||||v|v|v|v", "|v", None],
    "labelled": ["Leave|0|0|0|v|v|v|v", "Leave|v|0|0|0|0|0|0", "Leave|0|0|0|0|0|0|0"],
    "labelled, without zeros": ["Absence||||v|v|v|v", "Absence|v", "Absence"],
    "under the grade": ["RN|0|0|0|v|v|v|v", "HCA|v|0|0|0|0|0|0", "RN|0|0|0|0|0|0|0"],
    "named again": ["Ada Alder|0|0|0|v|v|v|v", "Ben Birch|v|0|0|0", "Cy Cedar|0|0|0|0|0|0|0"],
    "on a third line": ["|8|8|10\n|0|0|0|v|v|v|v", "|||8|8|10|8|8\n|v|0|0", "|8|10|8\n|0|0|0"],
}


@pytest.mark.parametrize("turn", [str, turned])
@pytest.mark.parametrize("foot", ["", "\nTotal|2|2|3|2|2|2|0"])
@pytest.mark.parametrize("kind", SECOND)
def test_marks_on_a_second_line_are_the_nurses(kind, foot, turn):
    rows = [
        row for pair in zip(FIRST, SECOND[kind], strict=True) for row in pair if row is not None
    ]
    reading = read(turn(HEAD + "\n".join(rows) + foot))
    assert (lines(reading), reading.warnings, reading.unread) == (READ, (), ())


def test_one_mark_among_a_month_of_zeros_is_read_under_a_merged_name():
    picture = f"Name|{dates(days=28)}\nAda Alder|E|L|-\n|0|0|v{'|0' * 25}\nBen Birch|L|E"
    reading = read([sheet(picture, merges=[(1, 0, 2, 0)])], days=28)
    assert [(e.text, e.place.cell) for e in reading.entries][:3] == [
        ("E", "B2"),
        ("L", "C2"),
        ("v", "D3"),
    ]


def test_a_mark_under_a_shift_is_pointed_out_and_not_guessed_at():
    reading = read(f"{HEAD}Ada Alder|E|L|-|-\n|0|v|v|v\nBen Birch|L|E\n|0|0|0|0")
    assert lines(reading)[0] == "Ada Alder: E L V V . . ."
    assert list(map(str, reading.unread)) == [
        "C3: Row 3 has 1 cell that looks like data but is not read: “v”."
    ]


def test_remarks_under_the_last_nurse_are_not_her_shifts():
    reading = read(f"{HEAD}Ada Alder|E|L\nBen Birch|L|E\n|||Fire drill|QA")
    assert lines(reading)[1] == "Ben Birch: L E . . . . ."


def test_a_leave_chart_may_have_zeros_for_days_without_leave():
    reading = read(f"{HEAD}Ada Alder|0|v|v|0\nBen Birch|0|0|0|v", "leave")
    assert [(a.first_day.day, a.last_day.day) for a in reading.absences] == [(5, 6), (7, 7)]


def test_a_labelled_second_line_may_be_filled_for_one_nurse_only():
    reading = read(f"{HEAD}{FIRST[0]}\n休暇||||有\n{FIRST[1]}\n休暇\n{FIRST[2]}\n休暇")
    assert lines(reading) == ["Ada Alder: E L N 有 . . .", "Ben Birch: . . E L N E L", READ[2]]


@pytest.mark.parametrize("free", ["", "-"])
def test_a_number_under_a_free_day_is_pointed_out(free):
    reading = read(f"{HEAD}Ada Alder|E|L|{free}\nLeave|0|0|1\nBen Birch|L|E|E\nLeave|0|0|0")
    assert [note.place.cell for note in reading.unread] == ["D3"]
