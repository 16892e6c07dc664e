"""Large-neighbourhood search: plan one area of the best roster anew, again and again."""

import random
import time
from collections.abc import Sequence

from solvers.auto.areas import AreaSelector
from solvers.auto.replanning import replan
from solvers.evaluation import evaluate
from solvers.findings import Finding
from solvers.problem import Problem
from solvers.roster import Roster
from solvers.search import TOLERANCE, Search
from solvers.slices.subproblems import SubproblemBuilder

FIRST_STEP_SECONDS, LONGEST_STEP_SECONDS = 0.15, 3.0
LONGER = 1.03
"""Each step without a gain gives the next one this much more time, and so a larger area."""
SHORTER = 0.9
AT_A_FINDING = 0.5
EVALUATOR_PAUSE = 15
"""After the evaluator has been through the whole roster, so many times as long goes to steps."""


class NeighbourhoodSearch:
    """Any thread may call it. A race between two can only distort its statistics."""

    def __init__(self, problem: Problem, search: Search) -> None:
        self._problem, self._search = problem, search
        self._random = random.Random(search.seed)
        self._builder = SubproblemBuilder(problem)
        self._selector = AreaSelector(problem, self._random)
        self._step_seconds = FIRST_STEP_SECONDS
        self._findings: Sequence[Finding] = ()
        self._findings_due = 0.0
        self._offer_seconds = 0.0

    def improve(self, seconds: float) -> None:
        """Does nothing until the search has a legal roster."""
        search, until = self._search, time.monotonic() + seconds
        while search.best and time.monotonic() < until and not search.should_stop():
            self._improve_until(
                min(until, time.monotonic() + EVALUATOR_PAUSE * self._offer_seconds)
            )

    def _improve_until(self, until: float) -> None:
        """At least one step from the best roster, and then one offer."""
        search, start = self._search, self._search.best
        assert start is not None
        roster, saved = self._step(start.roster)
        while time.monotonic() < until and not search.should_stop():
            roster, saving = self._step(roster)
            saved += saving
        if saved > TOLERANCE:
            began = time.monotonic()
            self._offer(start.roster, roster)
            self._offer_seconds = time.monotonic() - began

    def _offer(self, before: Roster, after: Roster) -> None:
        """If another thread has changed the best roster meanwhile, both changes may still fit."""
        best = self._search.best
        if best and best.roster is not before:
            merged = {
                nurse: [
                    theirs if ours == old else ours
                    for old, ours, theirs in zip(before[nurse], after[nurse], line, strict=True)
                ]
                for nurse, line in best.roster.items()
            }
            self._search.offer(merged)
        self._search.offer(after)

    def _step(self, roster: Roster) -> tuple[Roster, float]:
        search, began = self._search, time.monotonic()
        shape = self._selector.shape()
        area = self._selector.area(shape, roster, self._finding(roster))
        subproblem = self._builder.cut(roster, area)
        seconds = min(self._step_seconds, search.remaining)
        proved, saving, cells = replan(
            subproblem, seconds, self._random.getrandbits(31), search.should_stop
        )
        every_cell = len(roster) * self._problem.days
        shape.record(proved, saving, time.monotonic() - began, every_cell)
        longer = self._step_seconds * (SHORTER if cells else LONGER)
        self._step_seconds = min(max(longer, FIRST_STEP_SECONDS), LONGEST_STEP_SECONDS)
        return (subproblem.pasted(cells, roster), saving) if cells else (roster, 0.0)

    def _finding(self, roster: Roster) -> Finding | None:
        """Often one of the roster's recent findings, the costlier the likelier."""
        if self._random.random() > AT_A_FINDING:
            return None
        if (began := time.monotonic()) >= self._findings_due:
            self._findings = evaluate(self._problem, roster).findings
            self._findings_due = began + 2 * EVALUATOR_PAUSE * (time.monotonic() - began)
        findings = self._findings
        weights = {objective.id: objective.weight for objective in self._problem.objectives}
        costs = [
            each.amount * each.rule.weight * weights[each.rule.objective]
            if each.rule and each.rule.objective
            else 0.0
            for each in findings
        ]
        return self._random.choices(findings, costs)[0] if any(costs) else None
