import threading

import pytest
from django.db import connection, transaction

from scheduler.generate.job import Summary
from scheduler.generate.requests import start_generating
from scheduler.jobs.questions import stop_job
from scheduler.jobs.running import claim, run_job
from scheduler.models import Job
from scheduler.rosters.drafts import draft_of
from solvers.evaluation import vet
from solvers.result import Progress, Result, Solution
from tests.scheduler.jobs.helpers import (
    cells_so_far,
    finish_with,
    outcome_of,
    store_so_far,
    with_a_roster,
)
from tests.servers import wait_for


def run(job):
    run_job(job.pk, "worker")
    return Job.objects.get(pk=job.pk)


@pytest.fixture
def solver(monkeypatch):
    """`solver(function)` puts a function in the place of the engine."""
    return lambda function: monkeypatch.setattr("scheduler.generate.search.solve", function)


def test_a_job_becomes_a_version_and_the_draft(period, head):
    job = run(start_generating(period, head))
    version = period.versions.get()
    found = Summary.of(job)
    assert (job.state, found.version, found.adopted, found.outdated) == (
        "done",
        version,
        True,
        False,
    )
    assert (version.origin, version.broken_rules, version.created_by) == ("generated", 0, head)
    assert draft_of(period).cells == version.cells
    assert outcome_of(job) == "Version 1 is ready: the best possible."


def test_the_broker_hears_of_a_job_only_after_the_commit(period, head, sent_ids):
    with transaction.atomic():
        job = start_generating(period, head)
        assert sent_ids == []
    assert sent_ids == [job.pk]


def test_two_clicks_at_once_start_one_job(period, head, sent_ids):
    together = threading.Barrier(2)

    def click():
        together.wait()
        start_generating(period, head)
        connection.close()

    clicks = [threading.Thread(target=click) for _ in range(2)]
    for thread in clicks:
        thread.start()
    for thread in clicks:
        thread.join()
    assert sent_ids == [Job.objects.get().pk]


def test_a_message_delivered_twice_lands_one_version(period, head):
    job = start_generating(period, head)
    run(job)
    assert (run(job).attempt, period.versions.count()) == (1, 1)


def test_pins_hold_and_edits_are_kept_as_a_version(period, head, edit, keys, shifts):
    edit({keys[3]: [shifts[1], "-"] * 7}, {keys[3]: [0, 1, 2]})
    job = run(start_generating(period, head))
    draft = draft_of(period)
    assert draft.cells[keys[3]][:3] == [shifts[1], "-", shifts[1]]
    assert draft.pins == {keys[3]: [0, 1, 2]}
    assert [version.origin for version in period.versions.all()] == ["edited", "generated"]
    assert Summary.of(job).version.snapshot.problem == job.snapshot.problem
    assert outcome_of(job) == "Version 2 is ready: the best possible around your pins."


def test_a_result_never_replaces_newer_edits(period, head, edit, legal):
    job = start_generating(period, head)
    edit(legal)
    job = run(job)
    assert (job.state, Summary.of(job).adopted, period.versions.count()) == ("done", False, 1)
    assert draft_of(period).cells == legal


def test_a_ward_edited_meanwhile_is_mentioned(period, head):
    job = start_generating(period, head)
    period.ward.demands.update(minimum=2)
    assert outcome_of(run(job)).endswith("changed meanwhile: generate again.")


def test_other_words_for_the_same_rules_do_not_outdate_a_job(period, head):
    stored = start_generating(period, head).snapshot_data
    stored["problem"]["name"] = "Station 4, Januar"
    for rule in stored["problem"]["rules"]:
        rule["label"] = "Eine Regel"
    Job.objects.update(snapshot_data=stored)
    assert outcome_of(run(Job.objects.get())) == "Version 1 is ready: the best possible."


def test_an_interrupted_search_starts_from_its_best_roster(period, head, solver, legal):
    starts = []
    solver(lambda *_, start, **__: starts.append(start) or 1 / 0)
    job = start_generating(period, head)
    store_so_far(legal)
    assert (Summary.of(run(job)).version.cells, starts) == (legal, [legal])


def test_a_roster_that_the_evaluator_rejects_is_not_stored(period, head, solver, keys):
    blank = Solution(cost=0, objectives={}, roster={key: ["-"] * 14 for key in keys})
    solver(lambda *_, **__: Result(status="optimal", seconds=0, solutions=(blank,)))
    job = run(start_generating(period, head))
    assert (job.state, period.versions.count(), draft_of(period).revision) == ("failed", 0, 0)
    assert "breaks a rule, so it was not kept: Mon 4 Jan" in job.reason


def test_a_pin_on_a_shift_that_is_gone_is_named(period, head, edit, keys):
    edit({keys[0]: ["gone"] * 14}, {keys[0]: [0]})
    job = run(start_generating(period, head))
    assert (job.state, Summary.of(job).reason) == (
        "impossible",
        "Nurse 01, Mon 4 Jan: there is no shift “gone”",
    )


def test_progress_is_stored_and_stopping_keeps_the_best(period, head, solver, legal):
    def search_until_stopped(problem, *_, on_progress, should_stop, **__):
        best = vet(problem, legal)
        on_progress(Progress(seconds=0.25, best=best, bound=-5))
        stored = wait_for(lambda: with_a_roster(Job.objects))
        found = Summary.of(stored)
        assert (cells_so_far(stored), found.bound, found.trace) == (legal, -5, ((0.25, best.cost),))
        stop_job(stored, head)
        wait_for(should_stop)
        return Result(status="feasible", seconds=1, bound=-4, solutions=(best,))

    solver(search_until_stopped)
    job = run(start_generating(period, head))
    assert (job.state, Summary.of(job).bound, draft_of(period).cells) == ("done", -4, legal)


def test_a_samples_job_settles_only_once_it_has_a_roster(period, head, solver, legal):
    answers = []

    def search(problem, *_, on_progress, should_stop, **__):
        best = vet(problem, legal)
        answers.append(should_stop())
        on_progress(Progress(seconds=0, best=best, bound=None))
        answers.append(should_stop())
        return Result(status="feasible", seconds=0, solutions=(best,))

    solver(search)
    assert run(start_generating(period, head, settle_after=1e-9)).state == "done"
    assert answers == [False, True]


def test_a_solver_that_crashes_leaves_its_best(period, head, solver, legal):
    def crash(problem, *_, on_progress, **__):
        on_progress(Progress(seconds=0, best=vet(problem, legal), bound=None))
        raise MemoryError

    solver(crash)
    assert Summary.of(run(start_generating(period, head))).version.cells == legal


def test_a_job_stopped_in_the_queue_never_runs(period, head):
    job = start_generating(period, head)
    stop_job(job, head)
    assert (run(job).state, period.versions.count()) == ("stopped", 0)


def test_a_period_deleted_meanwhile_ends_its_job_quietly(period, head, legal):
    job = claim(start_generating(period, head).pk, "worker")
    period.delete()
    finish_with(job, legal)
    assert not Job.objects.exists()
