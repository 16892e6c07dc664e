from itertools import combinations

import pytest

from scheduler.imports.wishes import asks_for
from tests.scheduler.imports.steps import Preview, sheet
from tests.wards.clock import jan
from wards.models import Leave, Notice, Shift


def requests(period):
    rows = period.requests.values_list("date__day", "wants_work", "shift__code")
    return sorted(rows, key=str)


def test_each_kind_of_cell_becomes_its_requests(client, period):
    text = sheet(("Nurse 01", "OFF D D/OFF not_D D/N Leave"))
    Preview(client, "requests", period, text).finish()

    assert requests(period) == [
        (4, False, None),
        (5, True, "D"),
        (6, False, "N"),
        (7, False, "D"),
        (8, True, None),
    ]
    assert Leave.objects.values_list("first_day", "status").get() == (jan(9), "approved")
    assert period.answers.get().nurse.name == "Nurse 01"
    assert Preview(client, "requests", period, text).report.changes == []


@pytest.mark.parametrize("avoid", [False, True])
def test_the_requests_are_met_by_just_the_days_that_the_cell_allows(avoid):
    shifts = {key: Shift(pk=pk, key=key) for pk, key in enumerate("MEN", 1)}
    days = ["-", *shifts]

    def meets(day, ask):
        return (day == ask.shift.key if ask.shift else day != "-") == ask.wants_work

    for meant in (set(some) for size in (1, 2, 3) for some in combinations(days, size)):
        asks = asks_for(meant, shifts, avoid=avoid)
        allowed = {day for day in days if all(meets(day, ask) for ask in asks)}
        assert allowed == (set(days) - meant if avoid else meant)


def test_a_day_in_the_file_replaces_that_days_requests_only(client, period, nurse):
    for day in (4, 5):
        period.requests.create(nurse=nurse, date=jan(day))
    preview = Preview(client, "requests", period, sheet(("Nurse 01", "N")))
    assert preview.report.lines == [("Nurse 01", "Mon 4 Jan: Work Night (was Day off)")]

    preview.finish()

    assert requests(period) == [(4, True, "N"), (5, False, None)]


def test_a_request_that_cannot_be_met_is_left_out_and_said(client, period, nurse):
    nurse.restrictions.create(shift=period.ward.shifts.get(code="N"))
    preview = Preview(client, "requests", period, sheet(("Nurse 01", "N D")))
    assert "Nurse 01 cannot work as asked on Mon 4 Jan." in preview.report.warnings

    preview.finish()

    assert requests(period) == [(5, True, "D")]


LEAVE_LIST = (
    "Name\tFrom\tTo\tType\n"
    "Nurse 01\t2027-01-15\t2027-01-25\tAnnual\n"
    "Nurse 02\t2027-01-05\t2027-01-05\tUnpaid\n"
    "Nurse 03\t2027-03-01\t2027-03-02\tAnnual"
)


def test_a_list_of_leave_can_wait_for_a_decision_and_span_more_than_the_period(client, period):
    preview = Preview(client, "leave", period, LEAVE_LIST)
    assert preview.asked == {"Annual": "!leave", "Unpaid": "!unpaid"}
    waiting = {"The leave in this file is": "requested"}

    preview.answer(waiting, first_day="2027-01-01", last_day="2027-12-31").finish()

    assert [(each.days, each.paid, each.status) for each in Leave.objects.all()] == [
        (1, False, "requested"),
        (11, True, "requested"),
        (2, True, "requested"),
    ]
    assert (Notice.objects.count(), period.ward.periods.count()) == (0, 1)


def test_leave_that_waits_for_a_decision_is_not_decided_by_a_file(client, period, nurse):
    nurse.leave.create(first_day=jan(15), last_day=jan(25))
    preview = Preview(client, "leave", period, LEAVE_LIST).answer()
    preview.finish()

    assert "Nurse 01 has asked for 15 to 25 Jan 2027 already" in preview.report.warnings[-1]
    assert nurse.leave.get().status == "requested"
