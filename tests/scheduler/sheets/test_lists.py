from datetime import date
from decimal import Decimal

import pytest

from scheduler.sheets.readings import StaffEntry
from tests.scheduler.sheets.making import lines, read

LISTS = {
    "grouped by nurse": """
        Name|Date|Day|Shift
        Nurse 01|4 Jan|Mon|D
        |5 Jan|Tue|N
        Nurse 02|4 Jan|Mon|N
        Total|||3""",
    "grouped by day": """
        Datum|Dienst|Mitarbeiter
        04.01.2027|D|Nurse 01
        |N|Nurse 02
        05.01.2027|N|Nurse 01
        |D|""",
    "without headings": """
        Nurse 01|2027-01-04|D
        Nurse 01|2027-01-05|N
        Nurse 02|2027-01-04|N""",
    "headings in an unknown language": """
        Hver|Hvenær|Hvað
        Nurse 01|2027-01-04|D
        Nurse 01|2027-01-05|N
        Nurse 02|2027-01-04|N""",
    "a payroll export": """
        Employee ID|Employee name|Shift start|Shift end|Shift code|Hours
        17|Nurse 01|2027-01-04 07:00|2027-01-04 15:00|D|8
        17|Nurse 01|2027-01-05 22:00|2027-01-06 07:00|N|9
        18|Nurse 02|2027-01-04 22:00|2027-01-05 07:00|N|9""",
    "a column for each post": """
        Date|Shift|Nurse 1|Nurse 2
        4 Jan|D|Nurse 01|
        4 Jan|N||Nurse 02
        5 Jan|N|Nurse 01|""",
}


@pytest.mark.parametrize("layout", LISTS)
def test_each_list_gives_the_same_roster(layout):
    reading = read(LISTS[layout], days=2)
    assert lines(reading, days=2) == ["Nurse 01: D N", "Nurse 02: N ."]
    assert (reading.warnings, reading.faults, reading.questions) == ((), (), ())


def test_two_rows_for_one_day_are_a_double_and_a_repeat_is_not():
    reading = read("Name|Date|Shift\nNurse 01|4 Jan|M\nNurse 01|4 Jan|N\nNurse 01|4 Jan|m", days=1)
    assert [entry.codes for entry in reading.entries] == [("M", "N")]


def test_times_stand_for_a_missing_code():
    reading = read("Name|Date|Start|End\nNurse 01|4 Jan|07:00|19:00", days=1)
    assert lines(reading, days=1) == ["Nurse 01: 07:00-19:00"]


def test_a_request_is_for_any_of_its_codes_or_for_none():
    reading = read(
        "Name|4|5|6|7|8|9|10|11|12|13\nNurse 01|D/OFF|not D|off|x|A/L|no N or E|-|kein N|D, E|NO",
        "requests",
        days=10,
    )
    assert [(entry.day.day, entry.codes, entry.avoid) for entry in reading.entries] == [
        (4, ("D", "OFF"), False),
        (5, ("D",), True),
        (6, ("OFF",), False),
        (7, ("OFF",), False),
        (8, ("A/L",), False),
        (9, ("N", "E"), True),
        (11, ("N",), True),
        (12, ("D", "E"), False),
        (13, ("NO",), False),
    ]


def test_a_sparse_request_sheet_keeps_its_nurses():
    picture = "Name|4|5|6|7|8|9|10\nNurse 01\nNurse 02||Day off\n\nNurse 03|||not nights"
    assert lines(read(picture, "requests")) == [
        "Nurse 01: . . . . . . .",
        "Nurse 02: . DAY OFF . . . . .",
        "Nurse 03: . . NOT NIGHTS . . . .",
    ]


def test_a_list_of_requests_may_give_ranges_and_reasons():
    reading = read("Nurse|Dates|Request|Reason\nNurse 01|9-12 Jan|OFF|Wedding", "requests")
    assert [(e.day.day, e.note) for e in reading.entries] == [(9, "Wedding"), (10, "Wedding")]


def spells(reading):
    return [(a.person.name, a.first_day.day, a.last_day.day, a.text) for a in reading.absences]


@pytest.mark.parametrize(
    "picture",
    [
        "Name|From|To|Type|Days\nNurse 01|5 Jan 2027|7 Jan 2027|AL|3\nNurse 02|9 Jan 2027||SL|1",
        "Name|Art|Zeitraum\nNurse 01|AL|05.01.-07.01.2027\nNurse 02|SL|09.01.2027",
        "Nurse 01|2027-01-05|2027-01-07|AL\nNurse 02|2027-01-09|2027-01-09|SL",
        "Name|4|5|6|7|8|9|10\nNurse 01||AL|al|AL\nNurse 02||||||SL",
        "Name|4|5|6|7|8|9|10\nNurse 01|D|AL|AL|AL|N|X\nNurse 02|N|D||||SL",
        "Requested on|Employee|Leave type|Leave start date|Leave end date|Status\n"
        "2026-11-02|Nurse 01|AL|2027-01-05|2027-01-07|Approved\n"
        "2026-11-03|Nurse 01|AL|2027-01-08|2027-01-08|Declined\n"
        "2026-11-04|Nurse 02|SL|2027-01-09|2027-01-09|Approved\n"
        "2026-11-05|Nurse 02|AL|2027-06-01|2027-06-09|Approved",
    ],
)
def test_leave_is_read_from_lists_and_charts(picture):
    assert spells(read(picture, "leave")) == [("Nurse 01", 5, 7, "AL"), ("Nurse 02", 9, 9, "SL")]


def test_leave_may_be_ticked_and_may_reach_past_the_period():
    assert spells(read("Name|4|5|6|7|8|9|10\nNurse 01|x|x", "leave")) == [("Nurse 01", 4, 5, "x")]
    (absence,) = read("Name|From|To\nNurse 01|20 Dec|14 Feb", "leave").absences
    assert (absence.first_day, absence.last_day) == (date(2026, 12, 20), date(2027, 2, 14))


def test_an_ambiguous_date_order_is_asked_about():
    picture = "Name|From|To\nNurse 01|01/02/2027|02/02/2027"
    (question,) = read(picture, "leave", days=60).questions
    assert question.text == "B2: Which date is “01/02/2027”?"
    assert question.options == (("dmy", "1 Feb 2027"), ("mdy", "2 Jan 2027"))
    answered = read(picture, "leave", days=60, date_order="mdy")
    assert (answered.absences[0].first_day, answered.questions) == (date(2027, 1, 2), ())


def test_one_clear_date_settles_the_order_of_all():
    reading = read("Name|From|To\nNurse 01|01/05/2027|01/06/2027\nNurse 02|01/13/2027|", "leave")
    assert (spells(reading), reading.questions) == ([("Nurse 01", 5, 6, "")], ())


def test_each_bad_line_of_a_list_is_named():
    picture = """
        Name|From|To
        Nurse 01|5 Jan 2027|7 Jan 2027
        Nurse 02|31 Feb 2027|7 Mar 2027
        Nurse 03|9 Jan 2027|7 Jan 2027
        Nurse 04|5 Jan 2027|soon"""
    assert list(map(str, read(picture, "leave").faults)) == [
        "B3: “31 Feb 2027” is not a date.",
        "B4: This runs from 9 Jan 2027 to 7 Jan 2027. Check the two dates.",
        "C5: “soon” is not a date.",
    ]


def test_a_staff_list_is_read_by_its_headings():
    reading = read(
        """
        Staff
        No|Surname|First name|Grade|Skills|ICU|FTE|E-mail|Start date|Hourly rate|Years|Phone
        1|Alder|Ash|RN|Wounds, Triage|x|0,8|ash@example.org|13/03/2019|€ 21,50|7|555
        Team B
        2|Birch|Box|HCA||no|100%|||||
        |Total|||||1.8""",
        "staff",
    )
    first, second = reading.members
    assert first == StaffEntry(
        *(reading.people[0], "RN", ("Wounds", "Triage", "ICU"), 80, None, "ash@example.org"),
        *(date(2019, 3, 13), None, Decimal("21.5"), 7),
    )
    assert (first.person.name, second.percent, reading.faults) == ("Ash Alder", 100, ())
    assert "L2: The column “Phone” is not used." in map(str, reading.skipped)


@pytest.mark.parametrize(
    ("heading", "cell", "contract"),
    [
        ("Hours per week", "37:30", (None, Decimal("37.5"))),
        ("Contracted hours", "30", (None, 30)),
        ("Contract (%)", "0.6", (60, None)),
        ("Contract", "30 h/week", (None, 30)),
        ("Contract", "Full time", (100, None)),
    ],
)
def test_a_heading_gives_a_contract_its_unit(heading, cell, contract):
    (member,) = read(f"Name|{heading}\nNurse 01|{cell}", "staff").members
    assert (member.percent, member.hours) == contract


def test_staff_without_headings_are_read_as_a_pasted_list_is():
    reading = read("1|Nurse 01|Nurse|80%\n2|Nurse 02|Aide|30 h", "staff")
    assert [(m.person.name, m.level, m.percent, m.hours) for m in reading.members] == [
        ("Nurse 01", "Nurse", 80, None),
        ("Nurse 02", "Aide", None, 30),
    ]


def test_each_bad_cell_of_a_staff_list_is_named():
    reading = read("Name|Contract|Email|Wage\nNurse 01|40|nobody|1.250", "staff")
    assert list(map(str, reading.faults)) == [
        "B2: 40 could be hours or a percentage. Write 40 h or 40%.",
        "C2: “nobody” is not an email address.",
        "D2: “1.250” could be thousands or decimals. Write it like 1250 or 12.50.",
    ]


def test_a_date_may_be_spread_over_three_columns():
    reading = read("Name|Year|Month|Day|Shift\nNurse 01|2027|1|4|D\nNurse 01|2027|2|5|N")
    assert lines(reading) == ["Nurse 01: D . . . . . ."]


def test_a_comma_within_a_name_does_not_make_two_nurses():
    reading = read("Date|Name|Shift\n4 Jan|Van Alder, Ash Box|D")
    assert [person.name for person in reading.people] == ["Van Alder, Ash Box"]


def test_one_forgotten_date_in_a_list_is_pointed_out():
    rows = "".join(f"Nurse {n}|4 Jan|D\n" for n in range(12))
    reading = read(f"Name|Date|Shift\n{rows}Nurse 13||N", days=1)
    assert [str(note.place) for note in reading.warnings] == ["B14"]


def test_a_heading_may_say_what_its_dates_are_for():
    reading = read("Name|Days off wanted|No nights\nNurse 01|4, 5|9 Jan", "requests")
    assert lines(reading) == ["Nurse 01: OFF OFF . . . NO NIGHTS ."]


def test_leave_may_come_in_pairs_of_columns_or_with_a_length():
    pairs = "Name|From|To|From|To\nNurse 01|4 Jan|5 Jan|8 Jan|9 Jan\nNurse 02|7 Jan|7 Jan"
    assert [spell[1:3] for spell in spells(read(pairs, "leave"))] == [(4, 5), (8, 9), (7, 7)]
    assert spells(read("Name|Start|Days\nNurse 01|4 Jan|3", "leave")) == [("Nurse 01", 4, 6, "")]
