from datetime import date, timedelta

import pytest

from scheduler.sheets.files.cells import make_sheet
from scheduler.sheets.readings import CellRef, SheetError
from tests.scheduler.sheets.making import MONDAY, as_csv, lines, read, sheet

WEEK = "Name|4|5|6|7|8|9|10\n"
USUAL = ["Nurse 01: D D N . . E E", "Nurse 02: N . . D E D AL"]
LAYOUTS = {
    "legend beside": """
        Name|4|5|6|7|8|9|10||Key|
        Nurse 01|D|D|N|||E|E||D|Day
        Nurse 02|N|||D|E|D|AL||E|Evening
        |||||||||N|Night""",
    "legend on the left": """
        Key|||Name|4|5|6|7|8|9|10
        D|Day||Nurse 01|D|D|N|||E|E
        E|Evening||Nurse 02|N|||D|E|D|AL
        N|Night""",
    "legend in a row, straight below": """
        Name|4|5|6|7|8|9|10
        Nurse 01|D|D|N|||E|E
        Nurse 02|N|||D|E|D|AL
        D|Day|E|Evening|N|Night
        D = day, E = evening""",
    "meanings before their codes": """
        Name|4|5|6|7|8|9|10
        Nurse 01|D|D|N|||E|E
        Nurse 02|N|||D|E|D|AL

        Day shift|D
        Annual leave|AL""",
    "groups, events and counts": """
        Name|4|5|6|7|8|9|10
        Events|Audit||||Fire drill
        Registered nurses
        Nurse 01|D|D|N|||E|E
        On duty|1/2|1/2|1/2|0/2|0/2|1/2|1/2
        Assistants:
        Nurse 02|N|||D|E|D|AL
        Vroege bezetting|1|1|0|1|0|1|0
        |Mon|Tue|Wed|Thu|Fri|Sat|Sun""",
    "columns around the name": """
        #|Payroll|Team|Employee name|Band|FTE|4|5|6|7|8|9|10|Hours
        1|90017|Red team|Nurse 01|Band 5|1.0|D|D|N|||E|E|40
        2|90018|Blue team|Nurse 02|Band 6|0.8|N|||D|E|D|AL|32""",
    "the heading under the days": """
        |Week 1
        |M|T|W|T|F|S|S
        |4th|5th|6th|7th|8th|9th|10th
        Name
        Nurse 01|D|D|N|||E|E
        Nurse 02|N|||D|E|D|AL""",
    "right to left": """
        ۱۰|۹|۸|۷|۶|۵|۴|نام
        E|E|||N|D|D|Nurse 01
        AL|D|E|D|||N|Nurse 02""",
    "the solar hijri calendar": """
        نام|1405/10/14|1405/10/15|1405/10/16|1405/10/17|1405/10/18|1405/10/19|1405/10/20
        Nurse 01|D|D|N|||E|E
        Nurse 02|N|||D|E|D|AL""",
    "full-width letters": """
        氏名|４（月）|５（火）|６（水）|７（木）|８（金）|９（土）|１０（日）
        Nurse 01|Ｄ|ｄ|Ｎ|－|×|Ｅ|Ｅ
        Nurse 02|Ｎ|||Ｄ|Ｅ|Ｄ|ＡＬ""",
    "a total in mid-week": """
        Name|4|5|6|7|8|Hrs|9|10|Hrs
        Nurse 01|D|D|N|||24|E|E|16
        Nurse 02|N|||D|E|24|D|AL|8""",
    "names again in another order": """
        Name|4|5|6|7|Name|8|9|10
        Nurse 01|D|D|N||Nurse 02|E|D|AL
        Nurse 02|N|||D|Nurse 01||E|E""",
    "teams side by side": """
        Name|4|5|6|7|8|9|10||Name|4|5|6|7|8|9|10
        Nurse 01|D|D|N|||E|E||Nurse 02|N|||D|E|D|AL""",
    "counted days": """
        Name|Day 1|Day 2|Day 3|Day 4|Day 5|Day 6|Day 7
        Nurse 01|D|D|N|||E|E
        Nurse 02|N|||D|E|D|AL""",
    "counted and dated days": """
        |1|2|3|4|5|6|7
        Name|4 Jan|5 Jan|6 Jan|7 Jan|8 Jan|9 Jan|10 Jan
        Nurse 01|D|D|N|||E|E
        Nurse 02|N|||D|E|D|AL""",
    "weekdays under a week's title": """
        Week commencing 4 January 2027
        Name|Monday|Tuesday|Wednesday|Thursday|Friday|Saturday|Sunday
        Nurse 01|D|D|N|||E|E
        Nurse 02|N|||D|E|D|AL""",
    "code and hours for each day": """
        Name|4||5||6||7||8||9||10|
        |Shift|h|Shift|h|Shift|h|Shift|h|Shift|h|Shift|h|Shift|h
        Nurse 01|D|8|D|8|N|10|||||E|8|E|8
        Nurse 02|N|10|||||D|8|E|8|D|8|AL|""",
    "hours on a line under each nurse": """
        Name|4|5|6|7|8|9|10
        Nurse 01|D|D|N|||E|E
        |8|8|10|||8|8
        Nurse 02|N|||D|E|D|AL
        |10|||8|8|8|""",
    "a second grid of hours": """
        Name|4|5|6|7|8|9|10
        Nurse 01|D|D|N|||E|E
        Nurse 02|N|||D|E|D|AL

        Name|4|5|6|7|8|9|10
        Nurse 01|8|8|10|||8|8
        Nurse 02|10|||8|8|8|""",
    "nurses across": """
        January 2027
        Day||Nurse 01|Nurse 02|On duty|Notes
        4|Mo|D|N|2|Audit
        5|Tu|D||1
        6|We|N||1
        7|Th||D|1
        8|Fr||E|1|Fire drill
        9|Sa|E|D|2
        10|Su|E|AL|1
        Hours||40|32""",
    "shifts as rows": """
        Shift|4|5|6|7|8|9|10
        D (07:00-15:00)|Nurse 01|Nurse 01||Nurse 02||Nurse 02|
        E|||||Nurse 02|Nurse 01|Nurse 01
        N|Nurse 02||Nurse 01
        AL|||||||Nurse 02""",
    "shifts as columns": """
        Date|D|E|N|AL
        4 Jan|Nurse 01||Nurse 02
        5 Jan|Nurse 01
        6 Jan|||Nurse 01
        7 Jan|Nurse 02
        8 Jan||Nurse 02
        9 Jan|Nurse 02|Nurse 01
        10 Jan||Nurse 01||Nurse 02""",
    "arrows and ditto marks": """
        Name|4|5|6|7|8|9|10
        Nurse 01|D|〃|N|→||E|>
        Nurse 02|N|/||D|E|D|AL""",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_roster(layout):
    reading = read(LAYOUTS[layout])
    assert lines(reading) == USUAL
    assert (reading.warnings, reading.questions, reading.other_period) == ((), (), None)


def test_an_entry_keeps_its_text_and_place():
    entry = read([sheet("Ward 4\n" + WEEK + "Nurse 01|| m+n ", "Jan")]).entries[0]
    assert (entry.text, entry.codes, entry.day) == ("m+n", ("M", "N"), date(2027, 1, 5))
    assert (str(entry.place), entry.person.place) == ("Jan!C3", CellRef("Jan", 2, 0))


@pytest.mark.parametrize(
    ("heading", "cells", "name"),
    [
        ("Surname|First name", "Alder|Ash", "Ash Alder"),
        ("Name|Vorname", "Alder|Ash", "Ash Alder"),
        ("Name|Surname", "Ash|Alder", "Ash Alder"),
        ("Name|", "Ash|Alder", "Ash Alder"),
        ("姓|名", "看護|一号", "看護 一号"),
    ],
)
def test_a_name_in_two_columns_is_joined(heading, cells, name):
    reading = read(f"{heading}|4|5|6|7|8|9|10\n{cells}|D\nBirch|Box|N")
    assert reading.people[0].name == name


def test_namesakes_stay_apart():
    reading = read(WEEK + "Nurse 01|D\nNURSE 01|N")
    assert lines(reading) == ["Nurse 01: D . . . . . .", "NURSE 01: N . . . . . ."]
    assert list(map(str, reading.warnings)) == ["A3: “NURSE 01” is at A2 too."]


def test_nurses_may_be_known_by_a_letter_or_a_number():
    letters = read(WEEK + "A|D|N\nD|E|D\nE|N|E\nN|D")
    assert [person.name for person in letters.people] == ["A", "D", "E", "N"]
    assert lines(read(WEEK + "101|D|N\n102|N|D")) == ["101: D N . . . . .", "102: N D . . . . ."]


def test_a_merged_night_is_one_night_and_merged_leave_is_every_day():
    picture = WEEK + "Nurse 01|N||N||AL||\nNurse 02|Maternity leave"
    merges = [(1, 1, 1, 2), (1, 3, 1, 4), (1, 5, 1, 7), (2, 1, 2, 2)]
    assert lines(read([sheet(picture, merges=merges)])) == [
        "Nurse 01: N . N . AL AL AL",
        "Nurse 02: MATERNITY LEAVE MATERNITY LEAVE . . . . .",
    ]


def test_times_in_two_cells_make_one_shift():
    split_night = read(WEEK + "Nurse 01|22:00-|-07:00|7-19")
    assert lines(split_night) == ["Nurse 01: 22:00-07:00 . 7-19 . . . ."]
    in_and_out = read("Name|4 Jan||5 Jan||6 Jan|\n|In|Out|In|Out|In|Out\nNurse 01|7:00|15:00|OFF")
    assert lines(in_and_out) == ["Nurse 01: 7:00-15:00 . . . . . ."]


def test_ticks_under_shifts_are_those_shifts():
    reading = read("Name|4 Jan||5 Jan||6 Jan|\n|M|N|M|N|M|N\nNurse 01|x|||x|x|x")
    assert lines(reading) == ["Nurse 01: M N M+N . . . ."]


def test_a_slash_parts_a_double_only_between_codes():
    reading = read(WEEK + "Nurse 01|D/N|A/L|D|N|M:RN|D¶N|TR/2")
    assert [entry.codes for entry in reading.entries] == [
        *(("D", "N"), ("A/L",), ("D",), ("N",), ("M:RN",), ("D", "N"), ("TR/2",))
    ]


def test_several_names_in_a_cell_each_get_the_shift():
    reading = read("|4|5|6|7|8|9|10\nEarly|AB, CD|CD¶EF\n|EF\nLate||AB|AB / CD")
    assert lines(reading) == [
        "AB: EARLY LATE LATE . . . .",
        "CD: EARLY EARLY LATE . . . .",
        "EF: EARLY EARLY . . . . .",
    ]


def test_a_ward_that_has_a_shift_called_x_keeps_it():
    assert lines(read(WEEK + "Nurse 01|X|off", codes=("X",))) == ["Nurse 01: X . . . . . ."]


def test_a_known_name_is_a_nurse_whatever_it_looks_like():
    picture = WEEK + "Nurse 01|D\nTotal|1"
    assert len(read(picture).people) == 1
    assert len(read(picture, names=("total",)).people) == 2


def test_what_is_left_out_is_reported():
    reading = read(WEEK + "Nurse 01|D|#REF!|N\n|D|N\nNurse 02|N|D\nTotal|2|1|1")
    assert list(map(str, reading.warnings)) == [
        "A3: There are codes here but no name, so they are left out.",
        "C2: The formula error #REF! is left out. Check this day.",
    ]
    assert list(map(str, reading.skipped)) == ["A5: “Total” is read as a count."]


def test_the_legend_is_found():
    reading = read(WEEK + "Nurse 01|D|E|N\n\nLegend\nD|Day|07:00-15:00\nE = Evening, N = Night")
    assert reading.legend == (("D", "Day 07:00-15:00"), ("E", "Evening"), ("N", "Night"))


def test_guarded_cells_of_an_export_read_back_as_they_were():
    days = [MONDAY + timedelta(n) for n in range(7)]
    rows = [["Name", *days, "Hours"], ["'=1+1", "M:RN", "'+", *[""] * 5, 8], ["'t Hooft", "M+N"]]
    assert lines(read(as_csv(rows).encode("utf-8-sig"))) == [
        "=1+1: M:RN + . . . . .",
        "'t Hooft: M+N . . . . . .",
    ]


def test_a_year_of_600_nurses_is_read():
    days = [date(2028, 1, 1) + timedelta(n) for n in range(366)]
    rows = [["Name", *(str(day.day) for day in days)]]
    rows += [[f"Nurse {n}", *(["D", "", "", "N", "", ""] * 61)] for n in range(600)]
    reading = read([make_sheet("", rows)], start=days[0], days=366)
    assert (len(reading.people), len(reading.entries), reading.days) == (600, 73_200, tuple(days))


@pytest.mark.parametrize(
    "picture",
    [
        "Minutes of the meeting",
        "No|Name|Level\n" + "".join(f"{n}|Nurse {n}|RN\n" for n in range(1, 12)),
    ],
)
def test_a_sheet_without_days_is_refused(picture):
    with pytest.raises(SheetError, match="No nurses with dates were found"):
        read(picture)


def test_days_without_names_are_refused_with_their_place():
    with pytest.raises(SheetError, match="B1: The days start here"):
        read(WEEK + "|D|N\n|N|D")


def test_nurses_with_short_names_or_common_words_for_names_are_kept():
    names = ["Alder", "Day", "Key", "Min", "Birch"]
    picture = WEEK + "".join(f"{name}|D|N\n" for name in names) + "Li|Study day\nOn call|Dr A|Dr B"
    assert [person.name for person in read(picture).people] == [*names, "Li"]


def test_days_may_carry_remarks_and_codes_a_full_stop():
    reading = read("Name|4 (Fair)|5|6¶Epiphany|7|8*|9|10 PH\nNurse 01|A|B|C|al.|off.|F|G")
    assert [entry.codes[0] for entry in reading.entries] == ["A", "B", "C", "AL", "F", "G"]


def test_numbered_nurses_across_are_not_taken_for_days():
    picture = "|1|2|3|4|5|6|7\nDate|" + "|".join(f"Nurse {letter}" for letter in "ABCDEFG")
    reading = read(picture + "".join(f"\n{day}|D|N|E|D||D|N" for day in range(4, 11)))
    assert lines(reading)[:2] == ["Nurse A: D D D D D D D", "Nurse B: N N N N N N N"]
