"""Staff lists as people type them, or paste them from a document."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scheduler.sheets.opening import open_text
from scheduler.sheets.reading import read_book
from scheduler.sheets.readings import FileKind, Hints, SheetError
from tests.scheduler.sheets.making import MONDAY

NAMES = ["Nurse 01", "Family, Given", "پرستار علی\u200cزاده", "간호사 일", "小护士", "O Néill-Two"]
MARKS = [
    *("", "- ", "• ", "\uf0b7\t", "o\t", "* ", "1. ", "12) "),
    *("(3) ", "4\t", "۵. ", "\ufeff", "6 - "),
]


def typed(text, levels=("RN",), names=()):
    return read_book(open_text(text), FileKind.STAFF, MONDAY, 1, hints=Hints(names, (), levels))


def facts(reading):
    assert reading.faults == ()
    return [(m.person.name, m.level, m.percent, m.hours, m.email) for m in reading.members]


def names_and_levels(text, **hints):
    return [(name, level) for name, level, *_rest in facts(typed(text, **hints))]


@given(
    st.lists(
        st.tuples(
            st.sampled_from(MARKS),
            st.sampled_from(NAMES),
            st.sampled_from(["", " ", "\t\t", ",", ";", "\u00a0", "\u200f"]),
            st.sampled_from(["\n", "\r\n", "\r", "\r\n \r\n"]),
        ),
        min_size=1,
    )
)
def test_a_list_as_really_pasted_reads_the_same_as_a_clean_one(lines):
    text = "".join("".join(line) for line in lines)
    assert names_and_levels(text) == [(line[1], "") for line in lines]


@given(st.text() | st.text('ab1 \t\n%h,.-"@;()|:/E'))
def test_any_text_gives_storable_nurses_or_faults(text):
    try:
        reading = typed(text)
    except SheetError:
        return
    for member in () if reading.faults else reading.members:
        assert 0 < len(member.person.name) <= 100
        assert "\x00" not in member.person.name + member.level
        assert member.percent is None or 1 <= member.percent <= 150
        assert member.doubt is None or all(member.doubt)


def test_columns_are_known_by_their_look_in_any_order():
    reading = typed(
        'Name\tLevel\n"Family, Given"\t62,5 %\tRN\nB\tb@example.org\t30h\nC (80%)\nD\t0.5 FTE'
    )
    assert facts(reading) == [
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
        ("A B, 8E-01", ("A B", "", 80, None, "")),
        ("A B (RN, 80%)", ("A B", "RN", 80, None, "")),
        ("A B - RN - 80%", ("A B", "RN", 80, None, "")),
        ("| A B | RN | 80% |", ("A B", "RN", 80, None, "")),
        ("1,A B,RN,80", ("A B", "RN", 80, None, "")),
        ("A B، RN، ۸۰٪", ("A B", "RN", 80, None, "")),
        ('"B, A","RN","0,8"', ("B, A", "RN", 80, None, "")),
        ("Name,Level,Contract\nA B,,80%", ("A B", "", 80, None, "")),
        ("Name, Level\nA, Porter", ("A", "Porter", None, None, "")),
        ("Given Family, HCA, 80%", ("Given Family", "HCA", 80, None, "")),
        ("A B 37,5 h", ("A B", "", None, Decimal("37.5"), "")),
        ("B, 30 h/wk", ("B", "", None, 30, "")),
        ("A B, full time", ("A B", "", 100, None, "")),
        ("Nurse 1,80%", ("Nurse 1", "", 80, None, "")),
        ("Nurse, 80%", ("Nurse", "", 80, None, "")),
        ("A B, 80%, Porter", ("A B", "Porter", 80, None, "")),
        ("| Name | Level |\n|---|:--|\n| A B | RN |", ("A B", "RN", None, None, "")),
        ("A B,Porter,0.8", ("A B", "Porter", 80, None, "")),
        ("A B    Porter    80%", ("A B", "Porter", 80, None, "")),
        ("E104\tA B\tPorter", ("A B", "Porter", None, None, "")),
        ("a@example.org\tRN\tA B", ("A B", "RN", None, None, "a@example.org")),
    ],
)
def test_columns_typed_beside_the_name_do_not_become_part_of_it(line, read):
    assert facts(typed(line)) == [read]


@pytest.mark.parametrize(
    ("line", "level"),
    [
        ("Abby Adams, Assistant", "Assistant"),
        ("Abby Adams,assistant", "assistant"),
        ("Abby Adams - Healthcare assistant", "Healthcare assistant"),
        ("Abby Adams (Band 5)", "Band 5"),
        ("Abby Adams: Senior staff nurse", "Senior staff nurse"),
        ("Abby Adams; Porter", "Porter"),
        ("Assistant: Abby Adams", "Assistant"),
        ("Assistant, Abby Adams", "Assistant"),
        ("Name\nAbby Adams, Assistant", "Assistant"),
        ("Name\tFTE\nAbby Adams, Assistant\t1", "Assistant"),
    ],
)
def test_a_level_that_the_ward_lacks_is_still_a_level(line, level):
    assert names_and_levels(line) == [("Abby Adams", level)]


def test_each_line_is_cut_for_itself():
    text = "Adams, Abby\nBob Brown, Assistant\nCole, Cat, RN, 37,5 h\n\nDan  Dale"
    assert names_and_levels(text) == [
        ("Adams, Abby", ""),
        ("Bob Brown", "Assistant"),
        ("Cole, Cat", "RN"),
        ("Dan Dale", ""),
    ]
    assert [member.doubt for member in typed(text).members] == [None] * 4


@pytest.mark.parametrize(
    "name",
    [
        *("Nurse 12", "A B (2)", "A B (C)", "Nurse, Given", "Family, AB", "A - B", "Adams,Abby"),
        *("Abby Ward", "Wing Chan", "Ann Last", "Ad Jansen", "Max", "Head, Abby", "Staff 1"),
    ],
)
def test_what_only_looks_like_a_column_or_a_heading_stays_a_name(name):
    (member,) = typed(name).members
    assert (member.person.name, member.level, member.doubt) == (name, "", None)


def test_quotation_marks_within_a_name_do_not_part_it():
    assert names_and_levels('"A" B') == [('"A" B', "")]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("Abby Adams, Porter", ("Abby Adams", "Porter")),
        ("García López, María", ("García López", "María")),
        ("Abby Adams (Porter)", ("Abby Adams", "Porter")),
        ("Abby Adams RN", ("Abby Adams", "RN")),
        ("Sister Abby Adams", ("Abby Adams", "Sister")),
        ("Abby RN", ("Abby", "RN")),
        ("김하늘, 간호조무사", ("김하늘", "간호조무사")),
        ("王芳，护士", ("王芳", "护士")),
        ("Kim, Na", ("Kim", "Na")),
        ("Abby\tPorter", ("Abby", "Porter")),
        ("Abby, Porter\nBob, Porter", ("Abby", "Porter")),
        ("Abby, Porter\nBob, RN", ("Abby", "Porter")),
    ],
)
def test_what_may_be_a_level_or_a_name_is_left_in_doubt(text, doubt):
    first = typed(text).members[0]
    assert (first.level, first.doubt) == ("", doubt)


def test_the_name_of_one_of_the_wards_nurses_is_in_no_doubt():
    (member,) = typed("García López, María", names=("García López, María",)).members
    assert member.doubt is None


def test_given_names_and_surnames_may_have_a_column_each():
    text = "Abby\tAdams\tRN\nBob\tBrown\tAide"
    assert names_and_levels(text) == [("Abby Adams", "RN"), ("Bob Brown", "Aide")]


def test_a_line_with_a_level_alone_heads_the_names_below():
    text = "Ward 7 staff\nMay 2027\nAbby\nRNs\nBob\nAssistants:\nCat\nDan, RN\nTeam B\nEve"
    assert names_and_levels(text) == [
        ("Abby", ""),
        ("Bob", "RN"),
        ("Cat", "Assistant"),
        ("Dan", "RN"),
        ("Eve", ""),
    ]


def test_the_word_nurses_further_down_does_not_drop_the_names_above_it():
    assert names_and_levels("Abby\nNurses\nBob") == [("Abby", ""), ("Bob", "Nurse")]


@pytest.mark.parametrize("text", ["A\t100\nB\t40", "A\t1\nB\t0,4"])
def test_bare_numbers_are_read_by_their_company(text):
    assert [member.percent for member in typed(text).members] == [100, 40]


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        ("B\t40", "B3: 40 could be hours or a percentage. Write 40 h or 40%."),
        ("B\t0%", "B3: a contract is 1 to 150% or 1 to 100 hours a week."),
        ("B, C, D, E", "A3: “B, C, D, E” looks like several names. Put one on each line."),
        (
            "B, 30 h or so",
            "A3: “B, 30 h or so” holds more than a name. "
            "Write it like “Name, 80%” or “Name, 30 h”.",
        ),
        ("B, part time", "B3: “part time” is not a contract. Write 80%, 0.8 FTE or 30 h."),
        ("B\tb@", "B3: “b@” is not an email address."),
        ("???", "A3: “???” is not a name."),
        ("RN\t80%", "A3: The name is missing."),
    ],
)
def test_a_fault_names_its_cell(line, fault):
    assert list(map(str, typed(f"A\n\n{line}").faults)) == [fault]


def test_a_list_far_too_long_for_a_ward_is_refused():
    with pytest.raises(SheetError, match="at most 1,000 nurses"):
        typed("A\n" * 10_001)
