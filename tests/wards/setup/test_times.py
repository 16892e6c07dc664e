import pytest
from hypothesis import given
from hypothesis import strategies as st

from wards.setup.times import length, read_time
from wards.wording import clock


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        *((typed, "07:30") for typed in ("7:30", "0730", "730", "7.30", "7,30", "7h30", "7 30")),
        *((typed, "19:00") for typed in ("19", "7pm", "7 P.M.", "7p", "19:00:00", "1900 hrs")),
        ("7", "07:00"),
        ("۰۷:۳۰", "07:30"),
        ("12am", "00:00"),
        ("12:15pm", "12:15"),
        ("2400", "24:00"),
    ],
)
def test_a_time_is_read_as_people_type_it(typed, read):
    assert clock(read_time(typed)) == read


@pytest.mark.parametrize("typed", ["", "7.5", "25", "24:01", "7:60", "13pm", "0am", "-7", "7-19"])
def test_what_is_no_time_or_could_be_several_is_refused(typed):
    assert read_time(typed) is None


@given(st.integers(0, 1440))
def test_every_time_that_is_shown_reads_back(minutes):
    assert read_time(clock(minutes)) == minutes


@given(st.text() | st.text("0123456789:. apmh", max_size=8))
def test_any_text_is_a_time_of_the_day_or_refused(text):
    assert read_time(text) in (None, *range(1441))


def test_a_shift_ends_when_the_clock_next_shows_its_end():
    pairs = [(420, 1140), (1140, 420), (1440, 480), (960, 0), (960, 1440), (480, 480)]
    assert [length(*pair) for pair in pairs] == [720, 720, 480, 480, 480, 1440]
