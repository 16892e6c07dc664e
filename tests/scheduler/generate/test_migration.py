"""Jobs that were stored while Generate had columns of its own."""

import datetime

import pytest
from django.utils import timezone

from scheduler.backups import schema, upgrading
from scheduler.generate.job import GenerateAnswer, GenerateQuestion, Summary
from scheduler.generate.wording import merits
from scheduler.jobs.questions import stop_job
from scheduler.models import Job
from scheduler.options.job import OptionsQuestion
from tests.scheduler.backups.conftest import _own_databases, empty, postgresql  # noqa: F401
from tests.scheduler.backups.test_releases import RELEASES, load_database
from tests.scheduler.jobs.helpers import outcome_of

LONG_AGO = timezone.now() - datetime.timedelta(hours=1)
UNENDED = {"finished_at": None, "version": None, "adopted": False, "heartbeat_at": LONG_AGO}


@pytest.fixture(autouse=True)
def sent_ids(monkeypatch):
    """These tests have databases of their own."""
    monkeypatch.setattr("scheduler.jobs.tasks.enqueue", lambda *_: None)


def interrupt(jobs):
    """Of the release's jobs, one is running again, one waits, and one has failed."""
    running, failed, waiting = jobs.filter(kind="generate").order_by("pk")
    cells = running.version.cells
    so_far = {"best_cells": cells, "cost": 40, "bound": float("-inf"), "trace": [[0.5, 40]]}
    settings = {"seed": 7, "settle_after": 4, "attempt": 1, "worker": "gone"}
    jobs.filter(pk=running.pk).update(state="running", **UNENDED, **so_far, **settings)
    jobs.filter(pk=waiting.pk).update(state="queued", **UNENDED)
    jobs.filter(pk=failed.pk).update(state="failed", verdict="not_found", reason="Cut off.")
    jobs.filter(kind="options").update(state="queued", answer=None, seed=3, **UNENDED)
    return cells


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
@pytest.mark.parametrize("way", ["in place", "from a backup"])
def test_unfinished_jobs_carry_on_after_the_upgrade(database, way, empty, tmp_path):  # noqa: F811
    installation = load_database(RELEASES[0], empty(database))
    with installation.in_use():
        cells = interrupt(schema.tables()["scheduler_job"].objects)
        if way == "in place":
            upgrading.upgrade(print)
    if way == "from a backup":
        installation.run("backup", tmp_path / "old")
        installation = empty(database)
        installation.run("restore", tmp_path / "old")

    with installation.in_use():
        running, failed, waiting = Job.objects.filter(kind="generate")
        options = Job.objects.get(kind="options")
        found = Summary.of(running)
        assert GenerateQuestion.of(running) == GenerateQuestion(
            solver="cpsat", seed=7, settle_after=4
        )
        assert GenerateAnswer.of(running).cells == cells
        assert (found.cost, found.bound, found.trace) == (40, None, ((0.5, 40),))
        assert merits(found)[0].startswith("11 unmet wishes: 3 under “Uneven spare staff”, ")
        asked = OptionsQuestion.of(options)
        assert (asked.axes, asked.solver, asked.seed) == (["balance", "wishes"], "augmecon", 3)
        assert Job.objects.filter(answer__isnull=True).get() == options
        assert outcome_of(failed).startswith("Generating failed; nothing has changed. Cut off. Try")

        for job in (running, waiting):
            stop_job(job, None)
            job.refresh_from_db()
        assert (running.state, Summary.of(running).version.cells) == ("done", cells)
        assert outcome_of(waiting) == (
            "Proved impossible: Sat 5 to Fri 11 Dec: the demand takes 393.75 h, and the nurses "
            "have 273 h. The roster has not changed."
        )
