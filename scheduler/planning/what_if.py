"""The worker's answer to "What if": a roster for each scenario of a batch, one after another."""

import time
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from scheduler.jobs.answering import Answer, Desk
from scheduler.models import Job
from scheduler.planning.batch import Batch
from scheduler.planning.levers import Scenario
from scheduler.planning.reasons import Reasons
from solvers.errors import ProblemError
from solvers.evaluation import vet
from solvers.methods import solve
from solvers.result import Solution
from solvers.roster import Roster
from solvers.search import TOLERANCE
from solvers.staffing.counting import loads, worst_shortage
from wards.snapshot import Snapshot


@dataclass
class _Trial:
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
    trials: list[_Trial] = []
    for done, scenario in enumerate(batch.scenarios):
        if desk.should_stop():
            break
        desk.report(_progress(done, len(batch.scenarios) - 1), _answer(trials))
        trial = _Trial(scenario, batch.snapshot(scenario))
        # Scenarios that differ only in weights have the same legal rosters, and so share them.
        alike = [
            t
            for t in trials
            if batch.without_weights(t.scenario) == batch.without_weights(scenario)
        ]
        for other in alike:
            _offer(batch, trial, other.best)
        start = trial.best or next((t.best for t in trials if t.best), None)
        seconds = (deadline - time.monotonic()) / (len(batch.scenarios) - done)
        seconds = min(seconds, job.question["seconds"])
        found = _search(trial, start and start.roster, seconds, job.seed, desk)
        for each in (trial, *alike):
            _offer(batch, each, found)
        if trial.state != "not_found" or not desk.should_stop():
            trials.append(trial)
    return _answer(trials)


def _progress(number: int, count: int) -> str:
    if not number:
        return _("Rostering the ward as it is…")
    return _("Scenario %(number)d of %(count)d…") % {"number": number, "count": count}


def _answer(trials: list[_Trial]) -> Answer:
    return {"results": [trial.to_data() for trial in trials]}


def _search(
    trial: _Trial, start: Roster | None, seconds: float, seed: int, desk: Desk
) -> Solution | None:
    problem = trial.snapshot.problem
    staff = frozenset(nurse.id for nurse in problem.nurses)
    if short := worst_shortage(loads(problem), staff):
        trial.failure, trial.reason = "impossible", Reasons(trial.snapshot).shortage(short, staff)
        return None
    try:
        result = solve(
            problem, time_limit=seconds, seed=seed, start=start, should_stop=desk.should_stop
        )
    except ProblemError as error:
        trial.failure, trial.reason = "refused", str(error)
        return None
    trial.bound = result.bound
    if result.status == "infeasible":
        trial.failure = "impossible"
    return next(iter(result.solutions), None)


def _offer(batch: Batch, trial: _Trial, offered: Solution | None) -> None:
    found = vet(trial.snapshot.problem, offered.roster) if offered else None
    if found and (trial.best is None or found.cost < trial.best.cost):
        trial.best, trial.figures = found, batch.figures(trial.scenario, found.roster)
