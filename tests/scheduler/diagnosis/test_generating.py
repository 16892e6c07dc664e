"""Generate on a month that has no legal roster."""

import datetime

import pytest
from django.utils import timezone

from scheduler.generate.job import Summary
from scheduler.generate.requests import start_generating
from scheduler.generate.wording import verdict
from scheduler.jobs import running
from scheduler.jobs.questions import stop_job
from scheduler.jobs.recovery import check_in
from scheduler.models import Job
from scheduler.rosters.drafts import draft_of
from solvers.result import Result
from tests.scheduler.jobs.helpers import finish_with, outcome_of, store_so_far

SUNDAY = 6
SHORT = "Sun 10 Jan needs 2 nurses; 3 are on leave"


@pytest.fixture
def one_short(keys, shifts):
    """Nurse 04 works every day, and Nurse 01 every night but Sunday's."""
    cells = {key: ["-"] * 14 for key in keys}
    cells[keys[3]] = [shifts[0]] * 14
    cells[keys[0]] = ["-" if day == SUNDAY else shifts[1] for day in range(14)]
    return cells


def test_the_verdict_is_there_as_soon_as_generate_is_pressed(period, head, on_leave):
    on_leave([1, 2, 3], SUNDAY)
    job = start_generating(period, head)
    assert verdict(job, Summary.of(job)) == f"Proved impossible: {SHORT}."


def test_the_roster_with_the_fewest_gaps_becomes_a_version_and_the_draft(
    period, generate, on_leave, keys
):
    on_leave([1, 2, 3], SUNDAY)
    job = generate()
    assert outcome_of(job) == f"Proved impossible: {SHORT}. Version 1 leaves 1 shift open."
    assert (job.state, Summary.of(job).version.origin, Summary.of(job).version.broken_rules) == (
        "impossible",
        "generated",
        1,
    )
    assert draft_of(period).cells == Summary.of(job).version.cells
    assert [Summary.of(job).version.cells[key][SUNDAY] == "-" for key in keys] == [
        True,
        True,
        True,
        False,
    ]


def test_the_roster_with_gaps_grants_the_wishes_that_it_can(ward, period, generate, on_leave):
    on_leave([1, 2, 3], SUNDAY)
    ward.policies.create(kind="requests", must=False)
    for day, nurse in enumerate([*ward.nurses.all()] * 3):
        period.requests.create(nurse=nurse, date=period.dates[day], wants_work=day % 2 == 0)
    version = Summary.of(generate()).version
    assert (version.broken_rules, version.unmet_wishes) == (1, 0)


def test_rest_after_nights_is_named_and_does_not_give_way(ward, generate, on_leave):
    ward.policies.create(kind="day_off_after_night")
    on_leave([1, 2], SUNDAY - 1, SUNDAY)
    job = generate()
    assert (
        Summary.of(job).reason
        == "Sun 10 Jan needs 2 nurses; 2 are on leave and 1 must rest after nights"
    )
    assert (Summary.of(job).open_shifts, Summary.of(job).gave_way) == (1, 0)


def test_the_last_days_count(ward, period, head, on_leave):
    ward.policies.create(kind="day_off_after_night")
    night = ward.shifts.get(code="N").key
    period.carryovers.create(nurse=ward.nurses.last(), last_days=[night])
    on_leave([1, 2], 0)
    assert Summary.of(start_generating(period, head)).reason == (
        "Mon 4 Jan needs 2 nurses; 2 are on leave and 1 must rest after nights"
    )


def test_too_few_hours_are_counted(ward, period, head):
    ward.policies.create(kind="hours_in_period", values={"hours": [None, 72], "weeks": 2})
    assert Summary.of(start_generating(period, head)).reason == (
        "Mon 4 to Sun 17 Jan: the demand takes 336 h, and the nurses have 288 h"
    )


def test_a_minimum_out_of_reach_gives_way_and_a_restriction_does_not(ward, generate, keys):
    ward.policies.create(kind="hours_in_period", values={"hours": [36, None], "weeks": 2})
    ward.policies.create(kind="hours_in_day", values={"hours": 8}, for_everyone=False).nurses.add(
        ward.nurses.first()
    )
    job = generate()
    assert Summary.of(job).reason == "Nurse 01 must have 36 h, and can reach only 0 h"
    assert (
        Summary.of(job).open_shifts,
        Summary.of(job).gave_way,
        Summary.of(job).version.cells[keys[0]],
    ) == (0, 1, ["-"] * 14)


def test_a_pin_on_leave_gives_way_and_other_pins_hold(
    period, generate, on_leave, edit, keys, shifts
):
    on_leave([1], SUNDAY)
    edit({keys[0]: [shifts[1]] * 14}, {keys[0]: [0, SUNDAY]})
    assert outcome_of(generate()) == (
        "Proved impossible: Nurse 01, Sun 10 Jan: leave and your pins cannot hold together. "
        "Version 2 departs from 1 rule or pin."
    )
    draft = draft_of(period)
    assert (draft.cells[keys[0]][SUNDAY], draft.pins) == ("-", {keys[0]: [0]})


def test_not_found_in_time_is_another_message_with_a_roster_too(
    period, head, on_leave, monkeypatch
):
    on_leave([1, 2, 3], SUNDAY)
    monkeypatch.setattr(
        "scheduler.generate.search.solve", lambda *_, **__: Result(status="unknown", seconds=600)
    )
    job = start_generating(period, head, time_limit=600)
    store_so_far(verdict=None, reason="")
    running.run_job(job.pk, "worker")
    assert outcome_of(Job.objects.get(pk=job.pk)) == (
        "Not found in time: a full roster may exist, but none turned up in 600 s. "
        "Version 1 leaves 1 shift open."
    )


def test_a_full_roster_that_turns_up_late_is_a_success(generate, monkeypatch):
    monkeypatch.setattr(
        "scheduler.generate.search.solve", lambda *_, **__: Result(status="unknown", seconds=600)
    )
    assert outcome_of(generate()) == "Version 1 is ready and breaks no rule."
    assert Summary.of(Job.objects.get()).verdict is None


def test_stopping_in_the_queue_keeps_the_verdict(period, head, on_leave):
    on_leave([1, 2, 3], SUNDAY)
    stop_job(start_generating(period, head), head)
    assert outcome_of(Job.objects.get()) == (
        f"Proved impossible: {SHORT}. The roster has not changed."
    )


def test_a_roster_with_gaps_outlives_its_worker(period, head, on_leave, one_short):
    on_leave([1, 2, 3], SUNDAY)
    running.claim(start_generating(period, head).pk, "dead")
    long_ago = timezone.now() - datetime.timedelta(hours=1)
    Job.objects.update(heartbeat_at=long_ago, crashes=2)
    store_so_far(one_short)
    check_in("other", long_ago)
    job = Job.objects.get()
    assert (job.state, Summary.of(job).open_shifts, Summary.of(job).version.cells) == (
        "impossible",
        1,
        one_short,
    )


def test_a_roster_that_fills_a_gap_from_leave_is_not_kept(
    period, head, on_leave, one_short, keys, shifts
):
    on_leave([1, 2, 3], SUNDAY)
    job = running.claim(start_generating(period, head).pk, "worker")
    finish_with(job, {**one_short, keys[0]: [shifts[1]] * 14}, Job.State.STOPPED)
    assert (Job.objects.get().state, period.versions.count()) == ("failed", 0)


def test_generating_again_ends_the_search_for_remedies(period, head, generate, on_leave):
    on_leave([1, 2, 3], SUNDAY)
    generate()
    assert [job.kind for job in period.jobs.all()] == ["generate", "diagnosis"]
    start_generating(period, head)
    assert [job.kind for job in period.jobs.all()] == ["generate"]
