from datetime import date, timedelta

import pytest

from scheduler.sheets.dates.spans import read_spans
from scheduler.sheets.dates.stamps import read_stamp
from scheduler.sheets.readings import SheetError
from scheduler.sheets.span import Span
from tests.scheduler.sheets.making import MONDAY, lines, read, sheet

JANUARY, FEBRUARY, MARCH = date(2027, 1, 1), date(2027, 2, 1), date(2027, 3, 1)


def grid(first, length, code="D", name="Nurse 01", weekdays=False):
    days = [first + timedelta(n) for n in range(length)]
    rows = ["Name|" + "|".join(str(day.day) for day in days)]
    rows += ["|" + "|".join(f"{day:%a}" for day in days)] * weekdays
    return "\n".join([*rows, name + f"|{code}" * length]) + "\n"


def codes(reading):
    return "".join(entry.text for entry in sorted(reading.entries, key=lambda entry: entry.day))


@pytest.mark.parametrize(
    "text",
    [
        *("2027-01-04", "2027.1.4", "4.1.27", "04/01/2027", "4-Jan-27", "20270104", "46391"),
        *("Monday, 4th of January 2027", "Jan. 4, 2027", "Mo., 04.01.2027", "4 de enero de 2027"),
        *("lundi 4 janvier 2027", "4 января 2027 г.", "4 stycznia 2027", "4 Ocak 2027"),
        *("2027年1月4日(月)", "2027년 1월 4일", "٢٠٢٧/٠١/٠٤", "۱۴۰۵/۱۰/۱۴", "4/1/2570"),
        *("2027-01-04T00:00:00Z", "4/1/2027 12:00:00 AM", "04JAN2027", "46391.0"),
    ],
)
def test_a_date_is_read_in_any_spelling(text):
    assert read_stamp(text).in_year(0) == MONDAY


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("4-8 Jan", [(4, 8)]),
        ("Jan 4 – 8, 2027", [(4, 8)]),
        ("04.01.-08.01.2027", [(4, 8)]),
        ("vom 4. bis 8. Januar", [(4, 8)]),
        ("2027-01-04 - 2027-01-08", [(4, 8)]),
        ("04-01-2027 to 08-01-2027", [(4, 8)]),
        ("4/1-8/1", [(4, 8)]),
        ("1月4日～8日", [(4, 8)]),
        ("4, 6 and 9-11 January", [(4, 4), (6, 6), (9, 11)]),
        ("28 Dec - 2 Jan 2027", [(-3, 2)]),
        ("4, 5, 12", [(4, 4), (5, 5), (12, 12)]),
        ("4-8", [(4, 8)]),
        ("next week", []),
    ],
)
def test_a_cell_may_hold_several_days(text, days):
    found = read_spans(text, "dmy", Span(MONDAY, date(2027, 1, 31)))
    assert found == tuple(Span(*(JANUARY + timedelta(n - 1) for n in ends)) for ends in days)


@pytest.mark.parametrize(
    "title", ["March 2027", "Dienstplan März", "Ward 4 - 03/2027", "2027年3月", "Month:|Mar|2027"]
)
def test_a_title_for_another_month_is_noticed(title):
    reading = read(f"{title}\n" + grid(MARCH, 28, weekdays=True), start=FEBRUARY, days=28)
    assert (reading.entries, reading.days, reading.other_period.first_day) == ((), (), MARCH)


def test_weekdays_of_another_month_are_noticed():
    reading = read(grid(date(2027, 4, 1), 30, weekdays=True), start=MARCH, days=31)
    assert reading.other_period.text == (
        "The file seems to be for 1 Apr 2027 to 30 Apr 2027, not 1 Mar 2027 to 31 Mar 2027. "
        "Its weekdays do not fit the period."
    )


def test_a_title_left_over_from_last_month_is_only_a_warning():
    reading = read("January 2027\n" + grid(FEBRUARY, 28, weekdays=True), start=FEBRUARY, days=28)
    assert len(reading.entries) == 28
    assert [note.text for note in reading.warnings] == [
        "The days are read as 1 Feb 2027 to 28 Feb 2027, though it says “January 2027”."
    ]


def test_dates_of_printing_and_deadlines_claim_nothing():
    titles = "Printed|15 December 2026\nRequests for next month by 10 February\nManager: April\n"
    reading = read(titles + grid(MONDAY, 7))
    assert (len(reading.entries), reading.warnings) == (7, ())


def test_a_short_month_may_leave_its_last_columns_empty_but_not_filled():
    heading = grid(MARCH, 31).split("\n")[0]
    assert len(read(f"{heading}\nNurse 01" + "|D" * 28, start=FEBRUARY, days=28).days) == 28
    assert read(grid(MARCH, 31), start=FEBRUARY, days=28).other_period


def test_a_row_of_months_places_the_days_across_a_year_end():
    picture = "|December||||January\n" + grid(date(2026, 12, 28), 7)
    assert [entry.day.day for entry in read(picture, start=JANUARY).entries] == [1, 2, 3]
    assert read(picture, start=date(2027, 3, 28)).other_period.first_day == date(2026, 12, 28)


def test_days_numbered_from_one_may_count_the_period():
    reading = read(grid(FEBRUARY, 28), days=28)
    assert (reading.days[0], len(reading.days)) == (MONDAY, 28)
    assert "counting the days" in reading.warnings[0].text


def test_a_part_of_the_period_is_read_with_a_warning():
    reading = read(grid(MONDAY, 7), days=14)
    assert [note.text for note in reading.warnings] == [
        "The file covers 7 of the period’s 14 days. The first missing is 11 Jan 2027."
    ]


def test_a_mistyped_day_is_told_by_its_neighbours():
    reading = read("Name|4|5|5|7|#REF!|9|10\nNurse 01|A|B|C|D|E|F|G")
    assert lines(reading) == ["Nurse 01: A B C D E F G"]
    assert [str(note.place) for note in reading.warnings] == ["D1", "F1"]


def test_weekends_may_be_left_out():
    reading = read("Name|4|5|6|7|8|11|12|13|14|15\nNurse 01" + "|D" * 10, days=14)
    assert [day.day for day in reading.days] == [4, 5, 6, 7, 8, 11, 12, 13, 14, 15]


def test_months_on_their_own_sheets_add_up():
    sheets = [sheet(grid(JANUARY, 31, "A"), "Jan"), sheet(grid(FEBRUARY, 28, "B"), "Feb")]
    reading = read([*sheets, sheet(grid(MARCH, 31), "Mar")], start=date(2027, 1, 29))
    assert (codes(reading), len(reading.people), reading.sheets) == ("AAABBBB", 1, ("Jan", "Feb"))


def test_a_month_is_taken_from_its_own_sheet_and_not_from_the_next():
    sheets = [sheet(grid(date(2027, 2, 25), 35, "B"), "March"), sheet(grid(FEBRUARY, 28), "Feb")]
    reading = read(sheets, start=FEBRUARY, days=28)
    assert (codes(reading), reading.questions) == ("D" * 28, ())


def test_weeks_and_teams_on_their_own_sheets_add_up():
    start = date(2027, 1, 25)
    weeks = [sheet(grid(start + timedelta(7 * n), 7, c), f"Week {n}") for n, c in enumerate("AB")]
    assert codes(read(weeks, start=start, days=14)) == "A" * 7 + "B" * 7
    teams = [sheet(grid(MONDAY, 7, name=f"Nurse {n}"), f"Team {n}") for n in (1, 2)]
    assert len(read(teams).entries) == 14


def test_rival_sheets_are_asked_about():
    sheets = [sheet(grid(MONDAY, 7, "A"), "Draft"), sheet(grid(MONDAY, 7, "B"), "Final")]
    (question,) = read(sheets).questions
    assert (question.topic, question.options) == ("sheet", (("Draft",) * 2, ("Final",) * 2))
    answered = read(sheets, sheet="final")
    assert (codes(answered), answered.questions) == ("B" * 7, ())
    with pytest.raises(SheetError, match="There are: Draft, Final"):
        read(sheets, sheet="Other")


def test_hidden_sheets_hours_and_sheets_of_another_kind_give_way():
    sheets = [
        sheet(grid(MONDAY, 7, "A"), "Old", hidden=True),
        sheet(grid(MONDAY, 7, "8"), "Worked"),
        sheet(grid(MONDAY, 7, "B"), "Requests"),
        sheet(grid(MONDAY, 7, "C"), "Plan"),
    ]
    assert [(codes(r), r.questions) for r in (read(sheets), read(sheets, "requests"))] == [
        ("C" * 7, ()),
        ("B" * 7, ()),
    ]


def test_a_sheet_named_as_an_old_copy_gives_way_with_a_warning():
    reading = read([sheet(grid(MONDAY, 7, "A"), "Old"), sheet(grid(MONDAY, 7, "B"), "Ward 4")])
    assert (codes(reading), reading.questions, len(reading.warnings)) == ("B" * 7, (), 1)
