import csv
import random
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scheduler.sheets.codes import as_code
from scheduler.sheets.files.cells import make_sheet
from scheduler.sheets.opening import open_text
from scheduler.sheets.readings import FileKind, SheetError
from tests.scheduler.sheets.layouts import Maker
from tests.scheduler.sheets.making import as_csv, as_ods, as_xls, as_xlsx, read

seeds = st.integers(0, 10**6)
quick = {"deadline": None, "derandomize": True}


def assert_reads_back(made, source):
    reading = read(source, start=made.start, days=made.days)
    assert {(e.person.name, e.day, as_code(e.text)) for e in reading.entries} == made.expected
    assert len(reading.entries) == len(made.expected)
    assert (reading.questions, reading.faults, reading.other_period) == ((), (), None)
    assert reading.unread == ()


@settings(max_examples=250, **quick)
@given(seeds)
def test_any_layout_reads_back(seed):
    made = Maker(random.Random(seed)).made()
    assert_reads_back(made, [make_sheet("Sheet1", made.rows)])


@settings(max_examples=60, **quick)
@given(
    seeds,
    st.sampled_from(",;\t|"),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]),
    st.sampled_from(["{}", " {} ", "\u00a0{}\u200f"]),
)
def test_any_layout_reads_back_from_text(seed, separator, end, quoting, encoding, padding):
    made = Maker(random.Random(seed)).made()
    rows = [[padding.format(cell) for cell in row] for row in made.rows]
    text = as_csv(rows, separator, "\r\n", quoting).replace("\r\n", end)
    assert_reads_back(made, text.encode(encoding))


@pytest.mark.parametrize("save", [as_xlsx, as_ods, as_xls])
def test_a_layout_reads_back_from_a_workbook(save):
    made = Maker(random.Random(save.__name__)).made()
    assert_reads_back(made, save(made.rows))


ODD_CELLS = [
    *("", "", "Name", "Date", "From", "To", "Shift", "Legend", "Total", "Nurse 01", "D", "N", "→"),
    *("1", "2", "3", "31", "0", "²", "400", "Mon", "Tue", "4 Jan", "29.02.", "31/12/9999", "46391"),
    *("2027-01-04", "2027-01-05", "2027-01-06", "1-3 Jan", "May 2027", "#REF!", "80%", "not", "/"),
]


@settings(max_examples=200, **quick)
@given(seeds, st.sampled_from(list(FileKind)))
def test_a_scribbled_on_sheet_gives_a_reading_within_the_period_or_a_message(seed, kind):
    chance = random.Random(seed)
    made = Maker(chance).made()
    rows = [row[: chance.choice([4, 12])] for row in made.rows[:12]]
    for _ in range(chance.choice([3, 30, 200])):
        row = chance.choice(rows)
        row[chance.randrange(len(row))] = chance.choice(ODD_CELLS)
    with suppress(SheetError):
        reading = read(open_text(as_csv(rows)).sheets, kind, made.start, made.days)
        assert all(0 <= (entry.day - made.start).days < made.days for entry in reading.entries)
        assert {entry.person for entry in reading.entries} <= set(reading.people)
