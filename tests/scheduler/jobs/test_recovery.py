import datetime

import pytest
from django.utils import timezone

from scheduler.generate.job import Summary
from scheduler.generate.requests import start_generating
from scheduler.jobs import wording
from scheduler.jobs.questions import stop_job
from scheduler.jobs.recovery import check_in, delete_old_rows, hand_back
from scheduler.jobs.running import claim, run_overlooked
from scheduler.models import Job, Worker
from scheduler.models.jobs import Failure
from tests.scheduler.jobs.helpers import ask_any, finish_with, store_so_far

LONG_AGO = timezone.now() - datetime.timedelta(hours=1)


@pytest.fixture
def job(period, head, sent_ids):
    job = start_generating(period, head)
    sent_ids.clear()
    return job


def fall_silent(job, cells=None, **fields):
    store_so_far(cells)
    held = claim(job.pk, "dead")
    Job.objects.update(heartbeat_at=LONG_AGO, **fields)
    return held


def test_a_silent_job_is_queued_again_twice_and_then_fails(job, sent_ids):
    states = []
    for _ in range(3):
        fall_silent(job)
        check_in("other", LONG_AGO)
        states.append(Job.objects.get().state)
    assert (states, sent_ids) == (["queued", "queued", "failed"], [job.pk, job.pk])
    assert [failure.cause for failure in Failure.objects.all()] == ["crash"] * 3


def test_restarts_of_the_server_never_fail_a_job(job):
    for _ in range(5):
        claim(job.pk, "worker")
        hand_back("worker")
        check_in("worker", timezone.now())
    job.refresh_from_db()
    assert (job.state, job.crashes) == ("queued", 0)


def test_the_last_attempt_leaves_its_best_roster(job, legal):
    fall_silent(job, crashes=2, cells=legal)
    check_in("other", LONG_AGO)
    assert Summary.of(Job.objects.get()).version.cells == legal


def test_a_job_with_a_heartbeat_is_left_alone(job):
    claim(job.pk, "busy")
    check_in("other", timezone.now())
    check_in("busy", LONG_AGO)
    assert Job.objects.get().state == "running"


def test_a_restarted_worker_takes_up_its_job_without_waiting(job, sent_ids):
    claim(job.pk, "worker")
    check_in("worker", timezone.now())
    assert (Job.objects.get().state, sent_ids) == ("queued", [job.pk])


def test_a_worker_taken_for_dead_cannot_land_its_result(job, period, legal):
    first = fall_silent(job)
    check_in("other", LONG_AGO)
    claim(job.pk, "other")
    finish_with(first, legal)
    assert (Job.objects.get().state, period.versions.count()) == ("running", 0)


def test_a_job_whose_message_is_lost_is_taken_all_the_same(job):
    Job.objects.update(heartbeat_at=LONG_AGO)
    run_overlooked("solves", "worker")
    assert Job.objects.get().state == "done"


def test_a_worker_that_was_cut_off_too_gives_the_others_a_round_to_answer(job):
    fall_silent(job)
    Worker.objects.create(name="other", seen_at=LONG_AGO)
    states = []
    for _ in range(2):
        check_in("other", LONG_AGO)
        states.append(Job.objects.get().state)
    assert states == ["running", "queued"]


def test_a_job_whose_roster_cannot_be_kept_still_ends(job, legal):
    fall_silent(job, crashes=2, cells=legal, snapshot_data={})
    check_in("other", LONG_AGO)
    assert Job.objects.get().state == "failed"


def test_old_answers_are_cleared_out_and_nothing_else(job, period, head):
    old, fresh, waiting = (ask_any(period, head, kind, {}) for kind in ("why", "repair", "options"))
    for ended, days in ((job, 31), (old, 31), (fresh, 29)):
        at = timezone.now() - datetime.timedelta(days)
        Job.objects.filter(pk=ended.pk).update(state="done", finished_at=at)
    delete_old_rows()
    assert list(Job.objects.all()) == [job, fresh, waiting]


def test_stopping_needs_no_living_worker(job, head, legal):
    fall_silent(job, cells=legal)
    stop_job(job, head)
    assert Summary.of(Job.objects.get()).version.cells == legal


def test_a_waiting_job_says_whether_a_worker_is_alive(job):
    job.created_at = LONG_AGO
    assert wording.activity(job).startswith("Waiting: no worker is running.")
    check_in("worker", LONG_AGO)
    assert wording.activity(job) == "Starting…"
