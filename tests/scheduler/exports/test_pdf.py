import io
import re

import pytest
from hypothesis import given
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st
from pypdf import PdfReader

from scheduler.exports.file_names import file_name
from scheduler.exports.fonts import unprintable
from scheduler.exports.parts import spans
from scheduler.exports.pdf import render_pdf
from scheduler.exports.printout import Status
from tests.scheduler.exports.printouts import numbered, pages_of, printout_of
from wards.snapshot import CellMark, LevelInfo


def printed(*args, paper="a4", **kwargs):
    return pages_of(render_pdf(printout_of(*args, **kwargs), paper))


@pytest.mark.parametrize(
    ("paper", "points"), [("a4", (842, 595)), ("a3", (1191, 842)), ("letter", (792, 612))]
)
def test_twenty_nurses_and_six_weeks_fill_one_landscape_page(paper, points):
    printout = printout_of(numbered(20), 42, ["M:RN+E:AS"])
    (page,) = PdfReader(io.BytesIO(render_pdf(printout, paper))).pages
    assert (round(page.mediabox.width), round(page.mediabox.height)) == points


def test_a_page_holds_the_heading_the_lines_the_sums_and_the_legend():
    (page,) = printed(days=7, holidays={0: "New Year"}, sample_note="All made up.")
    assert page == (
        "Ward 4 1 to 7 Jan 2027 Version 3, published Mon 21 Dec 2026, 01:30 "
        "January Nurse Hours Nights Weekends Fri 1* Sat 2 Sun 3 Mon 4 Tue 5 Wed 6 Thu 7 "
        "Registered nurses Nurse 01 M E N M E N 45 2 1 Nurse 02 E N M E N 37.5 2 1 "
        "Staffed / required Morning 1/1 0/1 0/1 1/1 1/1 0/1 0/1 "
        "Evening 1/1 1/1 0/1 0/1 1/1 1/1 0/1 Night 0/1 1/1 1/1 0/1 0/1 1/1 1/1 "
        "Open shifts 1 1 2 2 1 1 2 "
        "M Morning 06:00–14:00 E Evening 14:00–22:00 N Night 22:00–06:00 Off "
        "Weekend or holiday 1/2 Too few staff * Fri 1 Jan New Year "
        "Sample ward. All made up. Page 1 of 1"
    )


def test_every_page_of_a_large_draft_stands_alone():
    pages = printed(numbered(60), status=Status.DRAFT)
    assert re.findall(r"Nurse \d\d", " ".join(pages)) == numbered(60)
    assert len(pages) == 2
    for number, page in enumerate(pages, 1):
        for part in ("Draft", "Sun 31", "Registered nurses", "06:00–14:00", f"Page {number} of 2"):
            assert part in page


def test_a_long_period_is_split_by_weeks():
    first, second = printed(days=56)
    assert "January 2027" in first
    assert "1 to 25 Feb 2027" in second


@given(st.integers(1, 400), st.integers(0, 6))
def test_the_parts_of_a_period_hold_each_day_once_and_break_between_weeks(days, first_weekday):
    layout = printout_of(days=days, first_weekday=first_weekday).snapshot.layout
    parts = spans(layout)
    assert [day for part in parts for day in part] == list(range(days))
    assert all(0 < len(part) <= 42 for part in parts)
    assert all(layout.date(part.start).weekday() == first_weekday for part in parts[1:])


def test_doubles_and_work_below_level_are_shown():
    (page,) = printed(days=7, first_line=["M:RN+E:RN", "N:AS"])
    assert re.search(r"Nurse 01 M ?\+ ?E N ?AS N", page)
    assert "Two shifts in a day" in page
    assert "AS Level worked: Assistants" in page


def test_a_long_short_name_of_a_level_becomes_a_sign():
    levels = (
        LevelInfo(key="RN", code="RN", name="RN"),
        LevelInfo(key="AS", code="AIDES", name="A"),
    )
    (page,) = printed(days=7, first_line=["M:AS"], levels=levels)
    assert ("† Level worked: A" in page, "AIDES" in page) == (True, False)


def test_leave_is_marked_and_wishes_are_not():
    kinds = ["leave", "leave", "wants_off", "unavailable"]
    marks = tuple(
        CellMark(nurse="n0", day=day, kind=k, text="Private") for day, k in enumerate(kinds)
    )
    (page,) = printed(days=7, first_line="----", marks=marks)
    assert ("Nurse 01 Leave M E N" in page, "Private" in page) == (True, False)


@pytest.mark.parametrize(
    "name",
    [
        "김민준",
        "王秀英",
        "Zoë Nguyễn Łęcka",
        '#panic("x") *b* $y$ <l> @r // \\u{41} ]',
        "W" * 100,
        "Fernández de Córdoba " * 4,
    ],
    ids=range(6),
)
def test_a_name_is_printed_whole_and_as_typed(name):
    (page,) = printed([name], 7, ward_name=name)
    assert page.replace(" ", "").count(name.replace(" ", "")) == 2


def test_a_persian_name_is_set_from_the_right_in_an_arabic_font():
    runs = []

    def note(text, matrix, text_matrix, font, size):
        runs.append((matrix[4] + text_matrix[4], text.strip(), font and font["/BaseFont"]))

    pdf = render_pdf(printout_of(["سارا XYZ"], 7), "a4")
    PdfReader(io.BytesIO(pdf)).pages[0].extract_text(visitor_text=note)
    (latin,) = [left for left, text, _font in runs if text == "XYZ"]
    persian = [left for left, text, font in runs if text and "NotoSansArabic" in font]
    assert latin < min(persian)


def test_a_character_that_no_font_has_is_pointed_out():
    assert unprintable("Aé김王ژ\u200cཀ\ue000") == ["ཀ", "\ue000"]
    (page,) = printed(["Nurse ཀ"], 7)
    assert "Nurse \ufffd" in page
    assert "\ufffd stands for a character that the fonts cannot print (U+0F40)." in page


@hypothesis_settings(max_examples=15)
@given(st.text(max_size=40))
def test_any_text_prints_on_one_page(text):
    assert len(printed([text], 7, ward_name=text, holidays={1: text}, sample_note=text)) == 1


def test_a_ward_with_nothing_in_it_still_prints():
    (page,) = printed([], 7, shifts=(), demand=())
    assert page.startswith("Ward 4 1 to 7 Jan 2027")


@pytest.mark.parametrize(
    ("ward", "stem"), [('../"A"\r\nB; c', "a-b-c"), ("***", "roster"), ("병동 3", "병동-3")]
)
def test_the_file_name_is_safe(ward, stem):
    printout = printout_of(ward_name=ward, status=Status.DRAFT)
    assert file_name(printout) == f"{stem}-2027-01-01-v3-draft.pdf"
