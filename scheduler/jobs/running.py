"""A worker's part: claim a job, search, and keep its row up to date."""

import contextlib
import logging
import math
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from django.db.models import F

from scheduler.diagnosis.case import KIND as DIAGNOSIS
from scheduler.diagnosis.case import question_after
from scheduler.diagnosis.clashes import summary
from scheduler.installation.database import patiently, shared_now
from scheduler.installation.job_kinds import GENERATE
from scheduler.jobs.answering import answer_question
from scheduler.jobs.ending import figures, finish
from scheduler.jobs.heartbeat import Heartbeat
from scheduler.jobs.pins import impossible_pin
from scheduler.models import Job
from scheduler.models.jobs import Failure
from solvers.errors import ProblemError
from solvers.evaluation import evaluate
from solvers.gaps import GapSearch
from solvers.methods import solve
from solvers.pins import with_pins
from solvers.result import Progress, Result
from solvers.roster import Roster
from wards.refusal import Refusal

OVERTIME_SHARE = 1 / 3
"""Of the time limit, what a roster with gaps gets even if the search for a full one took all."""
LEAST_SECONDS_FOR_GAPS = 5.0
INQUIRY_SECONDS = 60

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
        patiently(job, _search_for_ending(job, reporter))


def claim(job_id: int, worker: str) -> Job | None:
    now = shared_now()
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
        self._told_of_gaps: dict[str, Any] = {}

    def note(self, progress: Progress) -> None:
        best = progress.best
        if best and (not self._trace or best.cost < self._trace[-1][1]):
            self._trace.append((progress.seconds, best.cost))
            self.best_cells = best.roster
        self._latest = progress

    def note_verdict(self, verdict: Job.State, reason: str = "") -> None:
        self.job.verdict, self.job.reason = verdict, reason

    def note_roster_with_gaps(self, cells: Roster) -> None:
        self.best_cells = cells

    def should_stop(self) -> bool:
        settled = self.best_cells is not None and time.monotonic() > self._settle_at
        return settled or self.stop_wanted.is_set()

    def news(self) -> dict[str, Any]:
        return self._news_of_gaps() if self.job.verdict else self._news_of_progress()

    def _news_of_gaps(self) -> dict[str, Any]:
        job, told = self.job, self._told_of_gaps
        now = {"verdict": job.verdict, "reason": job.reason, "best_cells": self.best_cells}
        self._told_of_gaps = now
        return {name: value for name, value in now.items() if told.get(name) is not value}

    def _news_of_progress(self) -> dict[str, Any]:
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


def _search_for_ending(job: Job, reporter: Reporter) -> Callable[[], None]:
    """Search, and give the step that stores the outcome."""
    began = time.monotonic()
    try:
        result = None if job.verdict else _search(job, reporter)
        if result and result.solutions:
            best = result.solutions[0].roster
            return partial(finish, job, best, otherwise=Job.State.FAILED, bound=result.bound)
        if result:
            _give_verdict(job, result, reporter)
        if job.verdict:
            _search_with_gaps(job, reporter, job.time_limit - (time.monotonic() - began))
    except ProblemError as error:
        if clash := impossible_pin(job.snapshot.problem, job.pinned):
            return partial(finish, job, None, otherwise=Job.State.IMPOSSIBLE, reason=clash)
        return partial(_fail, job, None, str(error))
    except Exception:
        # Whatever went wrong in a solver, the rosters that it found before are still good.
        logger.exception("%s failed", job)
        return partial(_fail, job, reporter.best_cells)
    return partial(
        finish, job, reporter.best_cells, otherwise=Job.State.STOPPED, then=partial(_inquire, job)
    )


def _fail(job: Job, cells: Roster | None, reason: str = "") -> None:
    finish(job, cells, otherwise=Job.State.FAILED, reason=reason, cause=Failure.Cause.ERROR)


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


def _give_verdict(job: Job, result: Result, reporter: Reporter) -> None:
    if result.conflict:
        reason = summary(job.snapshot, job.pinned, [result.conflict])
        reporter.note_verdict(Job.State.IMPOSSIBLE, reason)
    elif not reporter.stop_wanted.is_set():
        reporter.note_verdict(Job.State.NOT_FOUND)


def _search_with_gaps(job: Job, reporter: Reporter, seconds_left: float) -> None:
    GapSearch(
        problem=with_pins(job.snapshot.problem, job.pinned),
        seconds=max(seconds_left, job.time_limit * OVERTIME_SHARE, LEAST_SECONDS_FOR_GAPS),
        solver=job.solver,
        seed=job.seed,
        on_roster=reporter.note_roster_with_gaps,
        should_stop=reporter.should_stop,
    ).run(job.best_cells or job.start_cells)


def _inquire(job: Job) -> None:
    """Part of finishing, so that no page sees the roster with gaps and no search for remedies."""
    # Late, since asking rings the workers, whose task is this module's.
    from scheduler.jobs.questions import ask

    mine = Job.objects.filter(pk=job.pk, attempt=job.attempt, outdated=False)
    ended = mine.exclude(verdict="").first()
    if ended is None:
        return
    # A proved clash has remedies, even if the time ran out before a roster with gaps was found.
    if not ended.version and (ended.state != Job.State.IMPOSSIBLE or ended.stop_requested):
        return
    # A ward at its limit of jobs still gets its roster.
    with contextlib.suppress(Refusal):
        ask(
            ended.period,
            ended.created_by,
            DIAGNOSIS,
            question_after(ended),
            snapshot=job.snapshot,
            cells=ended.version.cells if ended.version else {},
            time_limit=INQUIRY_SECONDS,
        )
