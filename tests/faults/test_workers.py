import contextlib
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from scheduler.generate.job import Summary
from scheduler.models import Worker
from scheduler.models.jobs import Failure
from tests.faults.conftest import on_postgresql
from tests.scheduler.jobs.helpers import with_a_roster
from tests.scheduler.publishing.rosters import draw, wish_key
from tests.servers import wait_for
from wards.models import User


@contextlib.contextmanager
def rigged_worker(site, fault):
    """It ends, like any worker, when its standard input closes."""
    with subprocess.Popen(
        [sys.executable, "-m", "tests.faults.rigged", fault],
        stdin=subprocess.PIPE,
        cwd=Path(__file__).parents[2],
        env=site.compose.variables("worker")
        | {"DJANGO_SETTINGS_MODULE": "scheduler.site.settings"},
    ) as process:
        try:
            yield process
        finally:
            process.stdin.close()
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(20)
            process.kill()
            # Other tests would count it among the living for a while.
            Worker.objects.filter(name__contains=fault).delete()


def causes(job):
    return [failure.cause for failure in Failure.objects.filter(job_number=job.pk)]


def test_a_solve_outlasts_the_death_of_its_worker(site, solving):
    period = solving.period
    site.worker("solves").kill()
    wait_for(period.jobs.filter(attempt=2, state="running").exists)

    site.post("job-stop", period.pk)

    site.wait_for(period, "Version 1 is ready")
    assert (period.versions.get().broken_rules, causes(solving)) == (0, ["crash"])
    assert Summary.of(period.jobs.get()).cost <= Summary.of(solving).cost
    assert "Its worker died" in site.get("system").text


def test_a_quick_question_is_answered_while_a_long_solve_runs(site, solving, period):
    ward, day = period.ward, period.start
    nurse = ward.nurses.first()
    ward.policies.create(kind="requests", must=False)
    period.requests.create(nurse=nurse, date=day)
    draw(period)

    wish = wish_key(period, f"Nurse 01 asked for “Day off on {day:%a %-d %b}”")
    site.post("why", period.pk, wish=wish)

    answered = wait_for(period.jobs.exclude(finished_at=None).first)
    assert (answered.state, len(answered.answer["changes"])) == ("done", 2)
    assert "2 cells change" in site.get("why", period.pk).text
    assert solving.still_mine().exists()


def test_mail_goes_out_while_a_long_solve_runs(site, solving, period):
    letters = site.mailbox.letters
    period.ward.nurses.update(email="nurse@example.org")
    User.objects.filter(username="admin").update(email="admin@example.org")

    site.post("publish", period.pk, revision=draw(period))
    # A broker that failed in an earlier test is left alone a while.
    wait_for(lambda: "on its way" in site.post("forgot-password", who="admin").text)

    wait_for(lambda: len(letters) >= 5)
    assert sorted(letter["To"][:5] for letter in letters) == ["admin", *["nurse"] * 4]
    reset = next(letter for letter in letters if letter["To"] == "admin@example.org")
    token = re.search(r"/([\w-]{20,})/", reset.get_content())[1]
    assert (site.get("reset", token).status, solving.still_mine().exists()) == (200, True)


@on_postgresql
def test_a_second_host_takes_the_waiting_job_alone_and_cuts_off_a_search_that_will_not_stop(
    site, solving, period
):
    assert "1 other search is ahead of yours" in site.post("generate", period.pk).text

    with rigged_worker(site, "hang") as worker:
        job = wait_for(lambda: with_a_roster(period.jobs))
        site.post("job-stop", period.pk)
        assert worker.wait(180) == os.EX_SOFTWARE

    site.wait_for(period, "Version 1 is ready")
    assert (period.versions.get().broken_rules, causes(job)) == (0, ["hang"])
    assert (solving.still_mine().exists(), causes(solving)) == (True, [])


@on_postgresql
@pytest.mark.usefixtures("solving")
def test_a_solver_that_freezes_the_whole_process_ends_it(site, period):
    site.post("generate", period.pk)
    with rigged_worker(site, "freeze") as worker:
        assert worker.wait(180) == 1

    assert "freeze" in period.jobs.get().worker
