"""The worker's answer to "What if": a roster for each scenario of a batch, one after another."""

import time
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from scheduler.jobs.reporter import Reporter
from scheduler.models import Job
from scheduler.planning.batch import Batch
from scheduler.planning.job import ScenarioResult, ScenarioState, WhatIfAnswer, WhatIfQuestion
from scheduler.planning.variables import Scenario
from solvers.diagnosis.words import causes
from solvers.errors import ProblemError
from solvers.evaluation import vet
from solvers.methods import solve
from solvers.problem import Problem
from solvers.result import Conflict, Solution
from solvers.roster import Roster
from solvers.search import TOLERANCE
from wards.capacity import first_shortfall
from wards.snapshot import Snapshot

MOST_CAUSES = 4
"""A longer conflict would not fit a row of the table."""


@dataclass
class _ScenarioRun:
    scenario: Scenario
    snapshot: Snapshot
    failure: ScenarioState = "not_found"
    """Its state while it has no roster."""
    reason: str = ""
    best: Solution | None = None
    bound: float | None = None
    figures: dict[str, float] = field(default_factory=dict)

    @property
    def state(self) -> ScenarioState:
        if self.best is None:
            return self.failure
        return (
            "best"
            if self.bound is not None and self.best.cost <= self.bound + TOLERANCE
            else "found"
        )

    def result(self) -> ScenarioResult:
        return ScenarioResult(
            state=self.state,
            reason=self.reason,
            cost=self.best.cost if self.best else None,
            bound=self.bound,
            figures=self.figures,
            roster=self.best.roster if self.best else None,
        )


def search(job: Job, question: WhatIfQuestion, reporter: Reporter[WhatIfAnswer]) -> WhatIfAnswer:
    deadline, batch = time.monotonic() + job.time_limit, Batch(question)
    trials: list[_ScenarioRun] = []
    for done, scenario in enumerate(batch.scenarios):
        if reporter.should_stop():
            break
        reporter.report(_progress(done, len(batch.scenarios) - 1), _answer(trials))
        trial = _ScenarioRun(scenario, batch.snapshot(scenario))
        seconds = (deadline - time.monotonic()) / (len(batch.scenarios) - done)
        _run(batch, trial, trials, min(seconds, question.seconds), reporter)
        if trial.state != "not_found" or not reporter.should_stop():
            trials.append(trial)
    return _answer(trials)


def _run(
    batch: Batch,
    trial: _ScenarioRun,
    earlier: list[_ScenarioRun],
    seconds: float,
    reporter: Reporter[WhatIfAnswer],
) -> None:
    """Scenarios that differ only in weights have the same legal rosters, and so share them."""
    ward = batch.without_weights(trial.scenario)
    alike = [other for other in earlier if batch.without_weights(other.scenario) == ward]
    for other in alike:
        _offer(batch, trial, other.best)
    start = next((each.best.roster for each in (trial, *earlier) if each.best), None)
    found = _solve(trial, start, seconds, reporter)
    for each in (trial, *alike):
        _offer(batch, each, found)


def _progress(number: int, count: int) -> str:
    if not number:
        return _("Rostering the ward as it is…")
    return _("Scenario %(number)d of %(count)d…") % {"number": number, "count": count}


def _answer(trials: list[_ScenarioRun]) -> WhatIfAnswer:
    return WhatIfAnswer([trial.result() for trial in trials])


def _solve(
    trial: _ScenarioRun, start: Roster | None, seconds: float, reporter: Reporter[WhatIfAnswer]
) -> Solution | None:
    problem = trial.snapshot.problem
    if short := first_shortfall(problem):
        trial.failure, trial.reason = "impossible", short
        return None
    try:
        result = solve(problem, time_limit=seconds, start=start, should_stop=reporter.should_stop)
    except ProblemError as error:
        trial.failure, trial.reason = "refused", str(error)
        return None
    trial.bound = result.bound
    if result.status == "infeasible":
        trial.failure, trial.reason = "impossible", _clash(problem, result.conflict)
    return next(iter(result.solutions), None)


def _clash(problem: Problem, conflict: Conflict | None) -> str:
    found = causes(problem, conflict.requirements) if conflict else []
    if not 0 < len(found) <= MOST_CAUSES:
        return ""
    return _("These cannot all hold: %s.") % "; ".join(cause.sentence for cause in found)


def _offer(batch: Batch, trial: _ScenarioRun, offered: Solution | None) -> None:
    found = vet(trial.snapshot.problem, offered.roster) if offered else None
    if found and (trial.best is None or found.cost < trial.best.cost):
        trial.best, trial.figures = found, batch.figures(trial.scenario, found.roster)
