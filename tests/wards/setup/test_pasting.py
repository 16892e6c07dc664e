from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from wards.setup.pasting import read_list

NAMES = ["Nurse 01", "Family, Given", "پرستار علی\u200cزاده", "간호사", "护士", "O Néill-Two"]
MARKS = [
    "",
    "- ",
    "• ",
    "\uf0b7\t",
    "o\t",
    "* ",
    "1. ",
    "12) ",
    "(3) ",
    "4\t",
    "۵. ",
    "\ufeff",
    "6 - ",
]


@given(
    st.lists(
        st.tuples(
            st.sampled_from(MARKS),
            st.sampled_from(NAMES),
            st.sampled_from(["", " ", "\t\t", ",", ";", "\u00a0", "\u200f"]),
            st.sampled_from(["\n", "\r\n", "\r", "\r\n \r\n"]),
        )
    )
)
def test_a_list_as_really_pasted_reads_the_same_as_a_clean_one(lines):
    entries, faults = read_list("".join("".join(line) for line in lines))
    assert ([entry.name for entry in entries], faults) == ([line[1] for line in lines], [])


@given(st.text() | st.text('ab1 \t\n%h,.-"@;()'))
def test_any_text_gives_storable_nurses_or_faults(text):
    entries, faults = read_list(text)
    for entry in entries:
        assert 0 < len(entry.name) <= 100
        assert "\x00" not in entry.name + entry.level
        assert faults or entry.percent is None or 1 <= entry.percent <= 150


def test_columns_are_known_by_their_look_in_any_order():
    entries, faults = read_list(
        'Name\tLevel\n"Family, Given"\t62,5 %\tRN\nB\tb@example.org\t30h\nC (80%)\nD\t0.5 FTE'
    )
    assert faults == []
    assert [(e.name, e.level, e.percent, e.hours, e.email) for e in entries] == [
        ("Family, Given", "RN", Decimal("62.5"), None, ""),
        ("B", "", None, 30, "b@example.org"),
        ("C", "", 80, None, ""),
        ("D", "", 50, None, ""),
    ]


@pytest.mark.parametrize(
    ("line", "read"),
    [
        ("A B,RN,80%,a@example.org", ("A B", "RN", 80, None, "a@example.org")),
        ("B, A, 37,5 h, rn", ("B, A", "rn", None, Decimal("37.5"), "")),
        ("A B <a@example.org>", ("A B", "", None, None, "a@example.org")),
        ("A B (0.6 FTE)", ("A B", "", 60, None, "")),
        ("A B, 0.8", ("A B", "", 80, None, "")),
        ("A B (RN, 80%)", ("A B", "RN", 80, None, "")),
        ("A B - RN - 80%", ("A B", "RN", 80, None, "")),
        ("| A B | RN | 80% |", ("A B", "RN", 80, None, "")),
        ("1,A B,RN,80", ("A B", "RN", 80, None, "")),
        ("A B، RN، ۸۰٪", ("A B", "RN", 80, None, "")),
        ('"B, A","RN","0,8"', ("B, A", "RN", 80, None, "")),
        ("Name,Level,Contract\nA B,,80%", ("A B", "", 80, None, "")),
        ("Given Family, HCA, 80%", ("Given Family", "HCA", 80, None, "")),
        ("A B 37,5 h", ("A B", "", None, Decimal("37.5"), "")),
        ("Nurse 1,80%", ("Nurse 1", "", 80, None, "")),
        ("Nurse, 80%", ("Nurse", "", 80, None, "")),
    ],
)
def test_columns_typed_after_the_name_do_not_become_part_of_it(line, read):
    (entry,), faults = read_list(line, {"rn"})
    assert faults == []
    assert (entry.name, entry.level, entry.percent, entry.hours, entry.email) == read


@pytest.mark.parametrize(
    "name", ["Nurse 12", "A B (2)", "A B (C)", "Nurse, Given", "Family, AB", "A - B", '"A" B']
)
def test_what_only_looks_like_a_column_stays_in_the_name(name):
    (entry,), faults = read_list(name, {"rn"})
    assert (entry.name, entry.level, faults) == (name, "", [])


@pytest.mark.parametrize("text", ["A\t100\nB\t40", "A\t1\nB\t0,4"])
def test_bare_numbers_are_read_by_their_company(text):
    assert [entry.percent for entry in read_list(text)[0]] == [100, 40]


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        ("B\t40", "40 could be hours or a percentage. Write 40 h or 40%."),
        ("B\t0%", "a contract is 1 to 150% or 1 to 100 hours a week."),
        ("B, C, D, E", "“B, C, D, E” looks like several names. Put one on each line."),
        (
            "B, 30 h/wk",
            "“B, 30 h/wk” holds more than a name. Write it like “Name, 80%” or “Name, 30 h”.",
        ),
        ("B\tb@", "“b@” is not an email address."),
        ("???", "“???” is not a name. Each line starts with the name."),
    ],
)
def test_a_fault_names_its_line(line, fault):
    assert read_list(f"A\n\n{line}")[1] == [f"Line 3: {fault}"]
