"""A worker's part: claim a job, search, and keep its row up to date."""

import logging
import math
import time
from typing import Any

from django.db.models import F
from django.utils import timezone

from scheduler.jobs.answering import answer_question
from scheduler.jobs.ending import figures, finish
from scheduler.jobs.heartbeat import Heartbeat
from scheduler.jobs.kinds import GENERATE
from scheduler.jobs.pins import contradiction
from scheduler.models import Job
from solvers.errors import ProblemError
from solvers.evaluation import evaluate
from solvers.methods import solve
from solvers.pins import with_pins
from solvers.result import Progress, Result
from solvers.roster import Roster

logger = logging.getLogger(__name__)


def run_job(job_id: int, worker: str) -> None:
    """Does nothing unless the job is queued, so a message may safely come twice."""
    job = claim(job_id, worker)
    if job is None:
        return
    if job.kind != GENERATE:
        answer_question(job)
        return
    with Reporter(job) as reporter:
        _search_and_finish(job, reporter)


def claim(job_id: int, worker: str) -> Job | None:
    now = timezone.now()
    claimed = Job.objects.filter(pk=job_id, state=Job.State.QUEUED).update(
        state=Job.State.RUNNING,
        attempt=F("attempt") + 1,
        worker=worker,
        started_at=now,
        heartbeat_at=now,
    )
    return Job.objects.filter(pk=job_id).first() if claimed else None


class Reporter(Heartbeat):
    """Passes on the best roster so far."""

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self.best_cells: Roster | None = job.best_cells
        self._settle_at = time.monotonic() + (job.settle_after or math.inf)
        self._trace: list[tuple[float, float]] = []
        self._latest: Progress | None = None
        self._told: Progress | None = None

    def note(self, progress: Progress) -> None:
        best = progress.best
        if best and (not self._trace or best.cost < self._trace[-1][1]):
            self._trace.append((progress.seconds, best.cost))
            self.best_cells = best.roster
        self._latest = progress

    def should_stop(self) -> bool:
        settled = self.best_cells is not None and time.monotonic() > self._settle_at
        return settled or self.stop_wanted.is_set()

    def news(self) -> dict[str, Any]:
        told, progress = self._told, self._latest
        if progress is None or progress is told:
            return {}
        self._told = progress
        news: dict[str, Any] = {"bound": progress.bound}
        if progress.best and not (told and told.best is progress.best):
            problem, cells = self.job.snapshot.problem, progress.best.roster
            news |= figures(problem, evaluate(problem, cells))
            news |= {"best_cells": cells, "trace": list(self._trace)}
        return news


def _search_and_finish(job: Job, reporter: Reporter) -> None:
    try:
        result = _search(job, reporter)
    except ProblemError as error:
        clash = contradiction(job.snapshot.problem, job.pinned)
        state = Job.State.IMPOSSIBLE if clash else Job.State.FAILED
        finish(job, None, otherwise=state, reason=clash or str(error))
    except Exception:
        # Whatever went wrong in a solver, the rosters that it found before are still good.
        logger.exception("%s failed", job)
        finish(job, reporter.best_cells, otherwise=Job.State.FAILED)
    else:
        _finish_with(job, result, stopped=reporter.stop_wanted.is_set())


def _search(job: Job, reporter: Reporter) -> Result:
    return solve(
        with_pins(job.snapshot.problem, job.pinned),
        job.solver,
        time_limit=job.time_limit,
        seed=job.seed,
        start=job.best_cells or job.start_cells,
        on_progress=reporter.note,
        should_stop=reporter.should_stop,
    )


def _finish_with(job: Job, result: Result, *, stopped: bool) -> None:
    if result.solutions:
        finish(job, result.solutions[0].roster, otherwise=Job.State.FAILED, bound=result.bound)
    elif (
        clash := contradiction(job.snapshot.problem, job.pinned)
    ) or result.status == "infeasible":
        finish(job, None, otherwise=Job.State.IMPOSSIBLE, reason=clash)
    else:
        finish(job, None, otherwise=Job.State.STOPPED if stopped else Job.State.NOT_FOUND)
