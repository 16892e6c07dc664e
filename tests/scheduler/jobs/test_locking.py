"""On SQLite a transaction holds up every other writer, so none may judge a roster."""

import datetime
import inspect
import sys

import pytest
from django.db import connection
from django.utils import timezone

from scheduler.generate import ending
from scheduler.generate.job import Summary
from scheduler.generate.requests import start_generating
from scheduler.jobs.questions import stop_job
from scheduler.jobs.recovery import check_in
from scheduler.jobs.running import claim, run_job
from scheduler.models import Job, Version
from scheduler.publishing import publish, release
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters import locking
from scheduler.rosters.drafts import draft_of
from scheduler.rosters.versions import store_version
from solvers.evaluation import evaluate
from solvers.formats import problem_from_data
from tests.scheduler.jobs.helpers import ask_any, finish_with, store_so_far
from tests.scheduler.publishing.rosters import draw
from tests.wards.trail import Note
from wards.audit.trail import record
from wards.problems import take_snapshot
from wards.refusal import Refusal

SLOW = {
    inspect.unwrap(function).__code__ for function in (evaluate, take_snapshot, problem_from_data)
}
LONG_AGO = timezone.now() - datetime.timedelta(hours=1)


def slow_calls(action):
    """The names of the slow functions that ran outside a transaction, and inside one."""
    names = {False: set(), True: set()}

    def note(frame, event, _argument):
        if event == "call" and frame.f_code in SLOW:
            names[connection.in_atomic_block].add(frame.f_code.co_name)

    sys.setprofile(note)
    try:
        action()
    finally:
        sys.setprofile(None)
    return names[False], names[True]


@pytest.fixture
def job(period, head, edit, keys):
    """Running, over a draft with an edit that no version holds."""
    edit({keys[0]: ["N", *["-"] * 13]})
    return claim(start_generating(period, head).pk, "worker")


@pytest.fixture
def meanwhile(monkeypatch):
    """Has something happen once, between the judging and the transaction."""

    def arrange(event):
        check, events = ending.ward_has_changed, [event]

        def check_then_happen(*arguments):
            changed = check(*arguments)
            if events:
                events.pop()()
            return changed

        monkeypatch.setattr(ending, "ward_has_changed", check_then_happen)

    return arrange


@pytest.mark.parametrize("way", ["finished", "stopped", "given up"])
def test_a_job_is_judged_before_its_transaction(job, period, head, legal, way):
    store_so_far(legal)
    Job.objects.update(heartbeat_at=LONG_AGO, crashes=2)
    end = {
        "finished": lambda: finish_with(job, legal),
        "stopped": lambda: stop_job(job, head),
        "given up": lambda: check_in("other", LONG_AGO),
    }[way]

    assert slow_calls(end) == ({"evaluate", "take_snapshot", "problem_from_data"}, set())
    assert [version.origin for version in period.versions.all()] == ["edited", "generated"]
    assert draft_of(period).cells == legal


def test_so_is_a_roster_with_gaps_whose_remedies_are_then_sought(period, head):
    period.ward.demands.update(minimum=3)
    job = start_generating(period, head, time_limit=1)

    assert slow_calls(lambda: run_job(job.pk, "worker"))[1] == set()
    assert list(period.jobs.values_list("state", flat=True)) == ["impossible", "queued"]


def test_starting_a_job_reads_the_ward_before_its_transaction(period, head):
    for start in (
        lambda: start_generating(period, head),
        lambda: ask_any(period, head, "options", {}),
    ):
        outside, inside = slow_calls(start)
        assert ("take_snapshot" in outside, inside) == (True, set())


def test_publishing_judges_before_its_transaction_and_only_compares_inside(period, head):
    revision = draw(period)
    outside, inside = slow_calls(lambda: publish(period, head, revision=revision))
    assert ("evaluate" in outside, "evaluate" in inside) == (True, False)


def test_a_rule_that_changes_during_the_judging_stops_publishing(period, head, monkeypatch):
    freeze = release._version_to_publish

    def freeze_then_need_more(*arguments):
        period.ward.demands.update(minimum=2)
        return freeze(*arguments)

    monkeypatch.setattr(release, "_version_to_publish", freeze_then_need_more)
    with pytest.raises(Refusal, match="the roster or its rules changed"):
        publish(period, head, revision=draw(period))
    assert not Version.objects.exists()


def test_an_edit_during_the_judging_stays_in_the_grid(job, period, legal, edit, keys, meanwhile):
    late = {keys[1]: ["D"] * 14}
    meanwhile(lambda: edit(late))
    finish_with(job, legal)
    assert (draft_of(period).cells, Summary.of(Job.objects.get()).adopted) == (late, False)
    assert period.versions.get().cells == legal


def test_edits_that_are_kept_during_the_judging_are_not_kept_twice(job, period, legal, meanwhile):
    meanwhile(lambda: store_version(EditableRoster.of_draft(period).unkept_edits(None)))
    finish_with(job, legal)
    assert [version.origin for version in period.versions.all()] == ["edited", "generated"]


def test_a_change_to_the_ward_during_the_judging_outdates_the_result(job, ward, legal, meanwhile):
    def need_more():
        ward.demands.update(minimum=2)
        record(ward, None, Note("Changed the demand"))

    meanwhile(need_more)
    finish_with(job, legal)
    assert Summary.of(Job.objects.get()).outdated


@pytest.mark.parametrize("event", ["period deleted", "job taken over"])
def test_a_job_that_is_lost_during_the_judging_stores_nothing(job, period, legal, meanwhile, event):
    meanwhile(period.delete if event == "period deleted" else lambda: Job.objects.update(attempt=2))
    finish_with(job, legal)
    assert not Version.objects.exists()


def test_endless_edits_cannot_put_a_change_off_for_ever(period, edit):
    locked = []

    def prepare(_draft):
        locked.append(connection.in_atomic_block)
        edit({})
        return lambda: "stored"

    assert locking.prepare_then_store(period, prepare) == "stored"
    assert locked == [False, False, False, True]
