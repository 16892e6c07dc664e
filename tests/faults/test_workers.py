import contextlib
import os
import subprocess
import sys
from pathlib import Path

import pytest

from scheduler.models import Job, Worker
from scheduler.models.jobs import Failure
from tests import servers
from tests.faults.conftest import on_postgresql
from tests.scheduler.publishing.rosters import draw
from tests.servers import wait_for


@contextlib.contextmanager
def rigged_worker(site, fault):
    """It ends, like any worker, when its standard input closes."""
    variables = {"WARDROSTER_DATA": str(site.folder / "worker"), **site.env}
    with subprocess.Popen(
        [sys.executable, "-m", "tests.faults.rigged", fault],
        stdin=subprocess.PIPE,
        cwd=Path(__file__).parents[2],
        env=servers.environment({"DJANGO_SETTINGS_MODULE": "scheduler.site.settings", **variables}),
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
    assert period.jobs.get().cost <= solving.cost
    assert "Its worker died" in site.get("system").text


def test_a_quick_question_is_answered_while_a_long_solve_runs(site, solving, period):
    ward, day = period.ward, period.start
    nurse = ward.nurses.first()
    ward.policies.create(kind="requests", must=False)
    period.requests.create(nurse=nurse, date=day)
    draw(period)

    site.post("why", period.pk, wish=f"{nurse.key}|Nurse 01 asked for “Day off on {day:%a %-d %b}”")

    answered = wait_for(period.jobs.exclude(finished_at=None).first)
    assert (answered.state, len(answered.answer["changes"])) == ("done", 2)
    assert "2 cells change" in site.get("why", period.pk).text
    assert solving.still_mine().exists()


@on_postgresql
def test_a_second_host_with_a_wrong_clock_takes_the_waiting_job_and_no_other(site, solving, period):
    assert "1 other search is ahead of yours" in site.post("generate", period.pk).text

    with rigged_worker(site, "fast-clock"):
        site.wait_for(period, "Version 1 is ready")

    assert "fast-clock" in period.jobs.get().worker
    assert (solving.still_mine().exists(), causes(solving)) == (True, [])


@on_postgresql
@pytest.mark.usefixtures("solving")
def test_a_solver_that_will_not_stop_is_cut_off_and_its_best_is_kept(site, period):
    site.post("generate", period.pk)
    with rigged_worker(site, "hang") as worker:
        job = wait_for(period.jobs.exclude(best_cells=None).first)
        site.post("job-stop", period.pk)
        assert worker.wait(180) == os.EX_SOFTWARE

    site.wait_for(period, "Version 1 is ready")
    assert (period.versions.get().broken_rules, causes(job)) == (0, ["hang"])


@on_postgresql
@pytest.mark.usefixtures("solving")
def test_a_solver_that_freezes_the_whole_process_ends_it(site, period):
    site.post("generate", period.pk)
    with rigged_worker(site, "freeze") as worker:
        assert worker.wait(180) == 1

    assert "freeze" in period.jobs.get().worker


@on_postgresql
def test_without_workers_the_pages_and_the_check_say_so_until_they_are_back(site, solving):
    period = solving.period
    assert site.check_workers().stdout == "ok\n"

    site.stop("workers")
    try:
        check = site.check_workers()
        site.wait_for(period, "no worker is running")
        page = site.get("system").text
    finally:
        site.start_workers()

    assert (check.returncode, "No worker is alive on this host" in check.stderr) == (1, True)
    assert "No worker is alive for: Long searches, Quick questions." in page
    wait_for(Job.objects.filter(pk=solving.pk, state="running", attempt=2, crashes=0).exists)
    site.post("system-stop", solving.pk)
    site.wait_for(period, "Version 1 is ready")
