"""A file's legend may give the ward's letters other meanings, and the answers are remembered."""

import pytest

from scheduler.imports.vocabulary import WardCodes
from tests.scheduler.imports.steps import Preview, draft, everyone, sheet
from tests.scheduler.imports.test_requests import requests
from tests.scheduler.publishing.rosters import draw, words
from tests.wards.clock import jan
from wards.models import Leave, Shift

PLAIN = sheet(*everyone())
DUSK = f"{PLAIN}\n\nD = Dusk, N = Night"


@pytest.mark.parametrize(
    ("code", "legend", "agrees"),
    [
        ("E", "Early", True),
        ("E", "early shift (07:00-15:30)", True),
        ("E", "07:00-15:00", True),
        ("E", "Frühdienst 7-15", True),
        ("D", "Days", True),
        ("E", "Evening", False),
        ("E", "Early evening", False),
        ("E", "Early 14:00-22:00", False),
        ("E", "16:00-24:00", False),
        ("L", "Long day", False),
        ("L", "Leave", False),
        ("D", "Long day", False),
        ("D", "Day off", False),
        ("D", "Study day 09:00-17:00", False),
    ],
)
def test_a_legend_agrees_only_by_the_shifts_name_or_times(code, legend, agrees):
    shifts = [
        Shift(key=name[0], code=name[0], name=name, start=hour * 60, minutes=480)
        for name, hour in (("Early", 7), ("Late", 14), ("Day", 9))
    ]
    assert WardCodes(shifts, []).agrees(code, legend) is agrees


def test_a_letter_with_another_meaning_is_asked_about_once(client, period, ward):
    preview = Preview(client, "roster", period, DUSK)
    assert preview.asked == {"D": ""}
    preview.answer({"D": "N"}).finish()
    assert draft(period)[0] == "N N"

    again = Preview(client, "roster", period, DUSK)

    assert (again.asked, again.report.changes) == ({}, [])
    assert "D = Dusk" in words(client.get(f"/wards/{ward.pk}/import/remembered/"))


def test_the_answer_may_be_the_wards_own_shift(client, period):
    Preview(client, "roster", period, DUSK).answer({"D": "D"}).finish()
    assert Preview(client, "roster", period, DUSK).asked == {}
    assert Preview(client, "roster", period, PLAIN).asked == {}


def test_the_answer_does_not_take_over_other_files(client, period):
    Preview(client, "roster", period, DUSK).answer({"D": "N"}).finish()

    assert Preview(client, "roster", period, PLAIN).asked == {"D": "N"}
    assert Preview(client, "roster", period, f"{PLAIN}\n\nD = Dawn").asked == {"D": ""}
    Preview(client, "roster", period, f"{PLAIN}\n\nD = Day").finish()
    assert draft(period)[0] == "D D"


def test_a_corrected_letter_is_remembered_and_said_but_not_for_our_own_files(client, period):
    Preview(client, "roster", period, PLAIN).answer({"D": "N"}).finish()

    again = Preview(client, "roster", period, PLAIN)
    assert (again.asked, again.report.changes) == ({}, [])
    assert again.report.warnings == [
        "“D” is read as Night (N), as you chose before, and not as Day (D)."
    ]
    draw(period)
    own = Preview(client, "roster", period, client.get(f"/periods/{period.pk}/files/csv/").content)
    assert (own.asked, own.report.changes, own.report.warnings) == ({}, [], [])


def test_a_remembered_code_is_asked_about_when_a_legend_says_otherwise(client, period):
    text = sheet(*everyone("V"))
    Preview(client, "roster", period, text).answer({"V": "D"}).finish()

    assert Preview(client, "roster", period, f"{text}\n\nV = Day shift").asked == {}
    assert Preview(client, "roster", period, f"{text}\n\nV = Vacation").asked == {"V": "!leave"}


def test_an_x_that_the_legend_calls_leave_becomes_leave(client, period):
    preview = Preview(client, "roster", period, sheet(*everyone("X X")) + "\n\nX = Annual leave")
    assert preview.asked == {"X": "!leave"}
    preview.answer().finish()
    assert Leave.objects.values_list("first_day", "last_day").get() == (jan(4), jan(5))


def test_an_unknown_request_can_mean_not_this_shift(client, period):
    text = sheet(("Nurse 01", "N△ D"))
    Preview(client, "requests", period, text).answer({"N△": "!not N"}).finish()

    assert requests(period) == [(4, False, "N"), (5, True, "D")]
    assert Preview(client, "requests", period, text).asked == {}


def test_a_cell_that_was_taken_for_not_this_shift_can_be_corrected(client, period):
    preview = Preview(client, "requests", period, sheet(("Nurse 01", "!N N제외")))
    preview.answer({"!N": "N"}).finish()

    assert requests(period) == [(4, True, "N"), (5, False, "N")]


def test_x_can_be_corrected_to_leave_without_a_legend(client, period):
    crossed = sheet(*everyone("D X x"))
    preview = Preview(client, "roster", period, crossed)
    assert preview.asked == {}

    preview.answer({"X": "!leave"}).finish()

    assert list(Leave.objects.values_list("first_day", "last_day")) == [(jan(5), jan(6))]
    assert "“X” is read as Leave, as you chose before" in words(
        Preview(client, "roster", period, crossed).page
    )
