"""A worker's search for a full roster or, failing that, for the one that comes closest."""

import math
import time
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

from scheduler.diagnosis.clashes import impossible_pin, summary
from scheduler.generate.job import GenerateAnswer, GenerateQuestion, Summary
from scheduler.jobs.reporter import Reporter
from scheduler.models import Job
from solvers.errors import ProblemError
from solvers.evaluation import evaluate
from solvers.findings import Evaluation
from solvers.gaps import GapSearch
from solvers.methods import solve
from solvers.pins import with_pins
from solvers.result import Progress
from solvers.roster import Roster

OVERTIME_SHARE = 1 / 3
"""Of the time limit, what a roster with gaps gets even if the search for a full one took all."""
LEAST_SECONDS_FOR_GAPS = 5.0


def search(
    job: Job, question: GenerateQuestion, reporter: Reporter[GenerateAnswer]
) -> GenerateAnswer:
    try:
        return _RosterSearch(job, question, reporter).run()
    except ProblemError:
        if clash := impossible_pin(job.snapshot.problem, job.pinned):
            return GenerateAnswer(summary=Summary(reason=clash))
        raise


class _RosterSearch:
    """It carries on from the answer so far, if an earlier worker has left one."""

    def __init__(
        self, job: Job, question: GenerateQuestion, reporter: Reporter[GenerateAnswer]
    ) -> None:
        self._job, self._question, self._reporter = job, question, reporter
        self._began = time.monotonic()
        self._problem = with_pins(job.snapshot.problem, job.pinned)
        earlier = GenerateAnswer.of(job) or GenerateAnswer()
        self._summary = earlier.summary
        self._cells: Roster | None = earlier.cells
        self._evaluation: Callable[[], Evaluation] | None = None
        self._trace: list[tuple[float, float]] = []

    def run(self) -> GenerateAnswer:
        if not self._summary.verdict:
            self._search_for_full_roster()
        if self._summary.verdict:
            self._report()
            self._search_with_gaps()
        return _answer(self._summary, self._cells, self._evaluation)

    def _search_for_full_roster(self) -> None:
        job = self._job
        result = solve(
            self._problem,
            self._question.solver,
            time_limit=job.time_limit,
            seed=self._question.seed,
            start=self._cells or job.start_cells,
            on_progress=self._note_progress,
            should_stop=self._should_stop,
        )
        if result.solutions:
            self._cells = result.solutions[0].roster
            if result.bound is not None:
                self._note_bound(result.bound)
        elif result.conflict:
            reason = summary(job.snapshot, job.pinned, [result.conflict])
            self._summary = replace(self._summary, verdict=Job.State.IMPOSSIBLE, reason=reason)
        elif not self._reporter.should_stop():
            self._summary = replace(self._summary, verdict=Job.State.NOT_FOUND)

    def _search_with_gaps(self) -> None:
        limit = self._job.time_limit
        left = limit - (time.monotonic() - self._began)
        GapSearch(
            problem=self._problem,
            seconds=max(left, limit * OVERTIME_SHARE, LEAST_SECONDS_FOR_GAPS),
            solver=self._question.solver,
            seed=self._question.seed,
            on_roster=self._note_roster_with_gaps,
            should_stop=self._should_stop,
        ).run(self._cells or self._job.start_cells)

    def _should_stop(self) -> bool:
        settle_at = self._began + (self._question.settle_after or math.inf)
        settled = self._cells is not None and time.monotonic() > settle_at
        return settled or self._reporter.should_stop()

    def _note_progress(self, progress: Progress) -> None:
        best = progress.best
        if best and (not self._trace or best.cost < self._trace[-1][1]):
            self._trace.append((progress.seconds, best.cost))
            self._summary = replace(self._summary, trace=tuple(self._trace))
            self._cells = best.roster
            self._evaluation = cache(partial(evaluate, self._job.snapshot.problem, best.roster))
        self._note_bound(progress.bound)
        self._report()

    def _note_bound(self, bound: float | None) -> None:
        """JSON has no infinity."""
        known = bound is not None and math.isfinite(bound)
        self._summary = replace(self._summary, bound=bound if known else None)

    def _note_roster_with_gaps(self, cells: Roster) -> None:
        self._cells = cells
        self._report()

    def _report(self) -> None:
        self._reporter.report_lazily(partial(_answer, self._summary, self._cells, self._evaluation))


def _answer(
    found: Summary, cells: Roster | None, evaluation: Callable[[], Evaluation] | None
) -> GenerateAnswer:
    return GenerateAnswer(
        summary=found.with_figures(evaluation()) if evaluation else found,
        cells=None if cells is None else {nurse: list(line) for nurse, line in cells.items()},
    )
