"""Sheets in which one thing looks like another: a name like a day, a grade like a shift."""

from datetime import date

import pytest

from tests.scheduler.sheets.making import as_csv, cells, lines, read, sheet

WEEK = "Name|4|5|6|7|8|9|10\n"
LIST = [(1, 4, "D"), (2, 4, "D"), (1, 5, "N"), (2, 5, "E"), (1, 6, "N"), (2, 6, "N")]


def down(heading, row):
    days = enumerate(["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"], 4)
    return "\n".join([heading, *(row.format(day=day, weekday=word) for day, word in days)])


@pytest.mark.parametrize(
    ("first", "second", "code"),
    [("N", "n", "N"), ("N>", "<N", "N"), ("N-", "-N", "N"), ("N", "N cont", "N"), ("●", "→", "●")],
)
def test_a_night_in_two_halves_is_one_night(first, second, code):
    night = f"{first}|{second}"
    picture = f"{WEEK}Nurse 01|{second}|{night}|D|{night}|{first}\nNurse 02|D|{night}"
    assert lines(read(picture)) == [
        f"Nurse 01: . {code} . D {code} . {code}",
        f"Nurse 02: D {code} . . . . .",
    ]


def test_nights_typed_in_either_case_are_each_a_night():
    assert lines(read(WEEK + "Nurse 01|N|n|N|n|N|n|n")) == ["Nurse 01: N N N N N N N"]


def test_a_wish_for_no_night_after_one_for_a_night_stays():
    assert lines(read(WEEK + "Nurse 01|-N|N|-N", "requests")) == ["Nurse 01: -N N -N . . . ."]


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("", "N0{0}|2027-01-0{1}|{2}"),
        ("Kuupäev|Töötaja|Vahetus\n", "2027-01-0{1}|N0{0}|{2}"),
        ("nurse_id|work_date|shift_type\n", "N0{0}|2027-01-0{1}|{2}"),
        ("Name|Type|Cost code|Date|Shift\n", "N0{0}|Permanent|C41|2027-01-0{1}|{2}"),
        ("Name|Day|Date|Shift\n", "N0{0}|1|2027-01-0{1}|{2}"),
        ("", "N0{0}|RN|2027-01-0{1}|{2}"),
        ("", "N0{0}|2026-12-01|2027-01-0{1}|{2}"),
        ("", "Cardiology|2027-01-0{1}|N0{0}|{2}"),
    ],
)
def test_a_list_is_read_from_the_right_columns(heading, row):
    picture = heading + "\n".join(row.format(*duty) for duty in LIST)
    assert lines(read(picture)) == ["N01: D N N . . . .", "N02: D E N . . . ."]


@pytest.mark.parametrize(
    "picture",
    [
        down("|Name|N01|N02", "{day} Jan|{weekday}|D|N"),
        down("Name|N01|N02|Day", "{day} Jan|D|N|1"),
        down("No|1|2\nStaff|N01|N02", "{day}th|D|N"),
        "||4|5|6|7|8|9|10\nN01|Ward Sister" + "|D" * 7 + "\nN02|Support Worker" + "|N" * 7,
        "|4th|5th|6th|7th|8th|9th|10th\nN01" + "|D" * 7 + "\nN02" + "|N" * 7,
        WEEK + "N01" + "|D" * 7 + "\nN02" + "|N" * 7 + "\nOK?" + "|Y" * 7,
        (WEEK + "N01" + "|D" * 7 + "\nN02" + "|N" * 7).replace("|", " ").encode(),
    ],
)
def test_short_names_are_told_from_weekdays_posts_and_checks(picture):
    assert lines(read(picture)) == ["N01: D D D D D D D", "N02: N N N N N N N"]


def test_the_first_nurse_may_be_called_day():
    picture = WEEK + "Day|D\nNurse 02|D|N"
    assert lines(read(picture)) == ["Day: D . . . . . .", "Nurse 02: D N . . . . ."]


def test_a_legend_does_not_turn_numbered_shifts_into_counts():
    picture = WEEK + "Nurse 01|1|2||3|1\n\nLegend\nD|07:00-15:00\nN|Night"
    assert lines(read(picture)) == ["Nurse 01: 1 2 . 3 1 . ."]


@pytest.mark.parametrize(
    "headings",
    [
        [[(day + 2) % 7 + 1 for day in range(1, 31)], range(1, 31)],
        [[f"R9.4.{day}" for day in range(1, 31)]],
        [[f"{day:02}042027" for day in range(1, 31)]],
        [[date(2027, day, 4) if day <= 12 else f"{day}/04/2027" for day in range(1, 31)]],
    ],
    ids=["numbered weekdays", "era", "digits alone", "day and month swapped"],
)
def test_odd_headings_give_the_days_of_april(headings):
    rows = [*(["", *heading] for heading in headings), ["Nurse 01", *"DEN" * 10]]
    start = date(2027, 4, 1)
    reading = read(as_csv(rows).encode(), start=start, days=30)
    assert lines(reading, start, 30) == ["Nurse 01:" + " D E N" * 10]


@pytest.mark.parametrize(
    ("name", "suffix", "encoding"), [("간호사 1", "일", "cp949"), ("Técnica 1", "º", "cp1252")]
)
def test_a_suffix_on_every_day_does_not_mislead_about_the_code_page(name, suffix, encoding):
    picture = "".join(f"|{day}{suffix}" for day in range(1, 32)) + f"\n{name}||||D"
    assert lines(read(as_csv(cells(picture)).encode(encoding))) == [f"{name}: D . . . . . ."]


def test_each_nurse_may_have_a_sheet_of_her_own():
    sheets = [
        sheet(down("Date|Shift", "{day} Jan|" + code), name)
        for name, code in [("Nurse 01", "D"), ("Nurse 02", "N")]
    ]
    assert lines(read(sheets)) == ["Nurse 01: D D D D D D D", "Nurse 02: N N N N N N N"]


def test_sheets_of_cover_and_of_last_month_give_way():
    sheets = [
        sheet(WEEK + "D|2|2|2\nN|1|1|1", "Cover"),
        sheet(WEEK + "Nurse 01|N|N", "Last month"),
        sheet(WEEK + "Nurse 01|D|N", "Ward 4"),
    ]
    reading = read(sheets)
    assert (lines(reading), reading.questions) == (["Nurse 01: D N . . . . ."], ())


def test_the_period_settles_the_date_order_of_a_short_roster():
    reading = read("Name|Date|Shift\nNurse 01|04/01/2027|D\nNurse 01|05/01/2027|N")
    assert (lines(reading), reading.questions) == (["Nurse 01: D N . . . . ."], ())


def test_a_second_team_from_the_4th_does_not_follow_on_from_the_31st():
    def team(name, code):
        return [f"|{name}", *(f"{day}|{code}" for day in range(4, 32)), ""]

    reading = read("\n".join(team("Nurse 01", "D") + team("Nurse 02", "N")), days=28)
    assert lines(reading, days=28) == ["Nurse 01:" + " D" * 28, "Nurse 02:" + " N" * 28]


def test_labels_of_totals_do_not_make_the_grades_pass_for_names():
    picture = "||4|5|6|7|8|9|10\nN01|RN|D|N\n|Day|1|0\n|Night|0|1"
    assert lines(read(picture)) == ["N01: D N . . . . ."]
