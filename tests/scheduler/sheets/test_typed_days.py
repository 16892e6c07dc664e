"""Plain numbers among real dates, and workbooks that count their days from 1904."""

import io
from datetime import date, timedelta

import pytest
import xlsxwriter

from tests.scheduler.sheets.making import as_ods, dates, lines, read, turned

SHIFTS = "E L N D E L N"


@pytest.mark.parametrize("turn", [str, turned])
@pytest.mark.parametrize("start", [date(2027, 3, 1), date(2027, 3, 31), date(2026, 12, 26)])
@pytest.mark.parametrize("typed", [[0], [6], [3], [0, 1], [0, 6], [2, 3], [4, 5, 6], [0, 2, 4, 6]])
def test_a_day_typed_as_a_number_among_dates_is_read(typed, start, turn):
    days = [start + timedelta(at) for at in range(7)]
    heading = "|".join(str(day.day if at in typed else day) for at, day in enumerate(days))
    cells = SHIFTS.replace(" ", "|")
    reading = read(turn(f"Name|{heading}\nAda Alder|{cells}\nBen Birch|{cells}"), start=start)
    assert lines(reading, start) == [f"Ada Alder: {SHIFTS}", f"Ben Birch: {SHIFTS}"]


@pytest.mark.parametrize(
    "picture",
    [
        "Name|4th|5 Jan|6 Jan|7 Jan|8 Jan\nAda Alder|E|L|N",
        "Name|Mon 4|05/01/2027|06/01/2027|07/01/2027|08/01/2027\nAda Alder|E|L|N",
        "2027-01-08|2027-01-07|2027-01-06|2027-01-05|4|Name\n||N|L|E|Ada Alder",
        "Name|4||2027-01-05||2027-01-06||2027-01-07|\nAda Alder|E|8|L|8|N|10",
        "Name|Date|Shift\nAda Alder|4|E\nAda Alder|2027-01-05|L\nAda Alder|2027-01-06|N",
    ],
)
def test_it_is_read_in_other_layouts(picture):
    assert lines(read(picture)) == ["Ada Alder: E L N . . . ."]


def test_a_number_that_is_not_the_next_day_is_pointed_out():
    reading = read(f"Name|9|{dates(date(2027, 1, 5), 6)}\nAda Alder|D|L\nBen Birch|E|N")
    assert list(map(str, reading.unread)) == [
        "B2: Column B has 2 cells that look like data but are not read: “D”, “E”."
    ]


def workbook_from_1904(rows, number_format):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True, "date_1904": True}) as book:
        page, style = book.add_worksheet(), book.add_format({"num_format": number_format})
        for number, row in enumerate(rows):
            page.write_row(number, 0, row, style)
    return data.getvalue()


@pytest.mark.parametrize(
    ("first", "number_format"), [(4, "d"), (4, "ddd d"), (44929, "d mmm"), (44929, "General")]
)
def test_the_days_of_a_1904_workbook_are_dated_right(first, number_format):
    assert date(1904, 1, 1) + timedelta(44929) == date(2027, 1, 4)
    rows = [["Name", *range(first, first + 7)], ["Ada Alder", *SHIFTS.split()]]
    assert lines(read(workbook_from_1904(rows, number_format))) == [f"Ada Alder: {SHIFTS}"]


def test_a_1904_staff_list_has_its_first_days_and_keeps_its_staff_numbers():
    rows = [["Staff no", "Name", "Start"], [44930, "Ada Alder", 44929]]
    (member,) = read(workbook_from_1904(rows, "General"), "staff").members
    assert (member.person.number, member.first_day) == ("44930", date(2027, 1, 4))


def test_day_numbers_formatted_as_dates_in_an_ods_file_count_from_its_own_day_zero():
    days = [date(1899, 12, 30) + timedelta(number) for number in range(4, 11)]
    rows = [["Name", *days], ["Ada Alder", *SHIFTS.split()]]
    assert lines(read(as_ods(rows))) == [f"Ada Alder: {SHIFTS}"]
