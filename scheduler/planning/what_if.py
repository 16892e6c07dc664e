"""The worker's answer to "What if": a roster for each scenario of a batch, one after another."""

import time
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from scheduler.jobs.answering import Answer, Desk
from scheduler.models import Job
from scheduler.planning.batch import Batch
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
    failure: str = "not_found"
    """Its state while it has no roster."""
    reason: str = ""
    best: Solution | None = None
    bound: float | None = None
    figures: dict[str, float] = field(default_factory=dict)

    @property
    def state(self) -> str:
        if self.best is None:
            return self.failure
        return (
            "best"
            if self.bound is not None and self.best.cost <= self.bound + TOLERANCE
            else "found"
        )

    def to_data(self) -> dict[str, Any]:
        return {
            "state": self.state,
            "reason": self.reason,
            "cost": self.best and self.best.cost,
            "bound": self.bound,
            "figures": self.figures,
            "roster": self.best and self.best.roster,
        }


def answer(job: Job, desk: Desk) -> Answer:
    deadline, batch = time.monotonic() + job.time_limit, Batch(job.question)
    trials: list[_ScenarioRun] = []
    for done, scenario in enumerate(batch.scenarios):
        if desk.should_stop():
            break
        desk.report(_progress(done, len(batch.scenarios) - 1), _answer(trials))
        trial = _ScenarioRun(scenario, batch.snapshot(scenario))
        seconds = (deadline - time.monotonic()) / (len(batch.scenarios) - done)
        _run(batch, trial, trials, min(seconds, job.question["seconds"]), desk)
        if trial.state != "not_found" or not desk.should_stop():
            trials.append(trial)
    return _answer(trials)


def _run(
    batch: Batch, trial: _ScenarioRun, earlier: list[_ScenarioRun], seconds: float, desk: Desk
) -> None:
    """Scenarios that differ only in weights have the same legal rosters, and so share them."""
    ward = batch.without_weights(trial.scenario)
    alike = [other for other in earlier if batch.without_weights(other.scenario) == ward]
    for other in alike:
        _offer(batch, trial, other.best)
    start = next((each.best.roster for each in (trial, *earlier) if each.best), None)
    found = _search(trial, start, seconds, desk)
    for each in (trial, *alike):
        _offer(batch, each, found)


def _progress(number: int, count: int) -> str:
    if not number:
        return _("Rostering the ward as it is…")
    return _("Scenario %(number)d of %(count)d…") % {"number": number, "count": count}


def _answer(trials: list[_ScenarioRun]) -> Answer:
    return {"results": [trial.to_data() for trial in trials]}


def _search(
    trial: _ScenarioRun, start: Roster | None, seconds: float, desk: Desk
) -> Solution | None:
    problem = trial.snapshot.problem
    if short := first_shortfall(problem):
        trial.failure, trial.reason = "impossible", short
        return None
    try:
        result = solve(problem, time_limit=seconds, start=start, should_stop=desk.should_stop)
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
