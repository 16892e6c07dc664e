"""Sheets that are easily misread. Each is read right, or the doubt is named."""

import pytest

from scheduler.sheets.readings import SheetError
from tests.scheduler.sheets.making import lines, read

DAYS, WEEKDAYS = "|4|5|6|7|8|9|10\n", "|Mon|Tue|Wed|Thu|Fri|Sat|Sun\n"
TEAM = f"Name|Grade{DAYS}Nurse 01|RN|D|N\n"
LIST = "Name|Date|Shift\nNurse 01|4 Jan|D\nNurse 01|5 Jan|N\n"
BOTH = ["Nurse 01: D N . . . . .", "Nurse 02: N D . . . . ."]


def told(notes):
    return [str(note) for note in notes if note.place]


@pytest.mark.parametrize(
    "picture",
    [
        f"{TEAM}Grade|Name{DAYS}RN|Nurse 02|N|D",
        f"{TEAM}\n|{DAYS}1|Nurse 02|N|D",
        f"{TEAM}First name|Surname{DAYS}Nurse|02|N|D",
        f"{TEAM}\n||Name{DAYS}||Nurse 02|N|D",
        f"{TEAM}Blue|{WEEKDAYS}Nurse 02|RN|N|D",
        f"{LIST}Key\nD|Day\nNurse 02|4 Jan|N\nNurse 02|5 Jan|D",
        f"{LIST}Staff|Day|Duty\nNurse 02|4 Jan|N\nNurse 02|5 Jan|D",
    ],
)
def test_a_second_team_is_read_by_its_own_heading(picture):
    reading = read(picture)
    assert (lines(reading), reading.faults) == (BOTH, ())


@pytest.mark.parametrize(
    ("picture", "fault"),
    [
        (f"{TEAM}Blue||Grade{WEEKDAYS}Nurse 02||RN|N|D", "D3: These weekdays are not in line"),
        (f"{LIST}Shift|Date|Name\nN|4 Jan|Nurse 02", "A4: Another list starts here."),
        ("Name|Date|Shift|Name|Date|Shift\nNurse 01|4 Jan|D|Nurse 02|4 Jan|N", "D1: Another list"),
    ],
)
def test_a_second_team_that_cannot_be_read_is_refused(picture, fault):
    (found,) = told(read(picture).faults)
    assert found.startswith(fault)


def test_a_place_to_sign_is_no_second_list():
    reading = read(f"{LIST}\n|Name|Date\nSigned")
    assert (lines(reading), reading.faults) == (BOTH[:1], ())


def test_a_later_week_need_not_head_the_staff_numbers_again():
    later = "".join(f"|{day}" for day in range(11, 18))
    reading = read(f"ID|Name{DAYS}71|Nurse 01|D\n|Name{later}\n71|Nurse 01|N", days=14)
    assert [person.number for person in reading.people] == ["71"]


def test_a_list_without_headings_says_which_column_it_took_for_the_shifts():
    reading = read(
        "Nurse 01|4 Jan|Oak|D\nNurse 01|5 Jan|Elm|N\nNurse 02|4 Jan|Elm|N\nNurse 02|5 Jan|Ash|D"
    )
    assert lines(reading) == BOTH
    (warning,) = told(reading.warnings)
    assert warning.startswith("D1: No heading says what each column holds.")


def test_a_list_without_headings_may_give_start_and_end_times():
    reading = read("Nurse 01|4 Jan|07:00|15:00\nNurse 01|5 Jan|07:00|19:00")
    assert lines(reading) == ["Nurse 01: 07:00-15:00 07:00-19:00 . . . . ."]


def test_the_ward_s_names_are_found_among_words_in_a_list_without_headings():
    reading = read("Oak wing|4 Jan|AB|D\nElm wing|5 Jan|AB|N", names=("AB",))
    assert lines(reading) == ["AB: D N . . . . ."]


def test_shifts_are_never_taken_for_the_nurses():
    picture = "Date|Shift\nNurse 01\n" + "\n".join(f"{day} Jan|D" for day in range(4, 11))
    with pytest.raises(SheetError, match="“D” stands where a name was expected"):
        read(picture)


def test_a_nurse_called_day_may_be_on_leave():
    reading = read(f"Name{DAYS}Nurse 01|D|N\nDay|AL\nNurse 02|N|D")
    assert lines(reading) == [BOTH[0], "Day: AL . . . . . .", BOTH[1]]


def test_shifts_in_a_row_that_is_passed_over_are_warned_of_unless_it_is_the_legend():
    grid = f"Name{DAYS}Nurse 01|D|N\nNurse 02|N|D\n\n"
    assert told(read(f"{grid}Day|D").warnings) == [
        "A5: “Day” is not read as a nurse, so the shifts beside it are left out."
    ]
    assert read(f"{grid}Key\nDay|D\nNight|N").warnings == ()


def test_a_nurse_of_the_ward_who_is_named_but_not_read_is_pointed_out():
    reading = read(f"Nurse 02|all nights\n{TEAM}", names=("Nurse 01", "Nurse 02", "Nurse 03"))
    assert told(reading.warnings) == [
        "A1: “Nurse 02” is one of the ward’s nurses, but nothing is read for this name."
    ]


def test_a_staff_list_keeps_nurses_called_day_and_max_but_not_a_total():
    reading = read("Name|Hours\nDay|30\nNurse 01|40\nMax|20\nTotal|90\n\nMin|20", "staff")
    assert [person.name for person in reading.people] == ["Day", "Nurse 01", "Max"]
