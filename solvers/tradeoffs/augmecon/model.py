"""One CP-SAT model, built once and solved under many ceilings and objectives."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias

from ortools.sat.python import cp_model

from solvers.cpsat.constraints import add_rules
from solvers.cpsat.hints import set_hint
from solvers.cpsat.model import RosterModel
from solvers.cpsat.runner import run
from solvers.cpsat.tuning import tuned_solver
from solvers.problem import Problem
from solvers.roster import Roster
from solvers.tradeoffs.augmecon.scales import scale_of
from solvers.tradeoffs.front import FrontSearch, point_of

Steps: TypeAlias = tuple[int, ...]
"""A figure for each objective, on its `ObjectiveScale`."""


class FrontModel:
    def __init__(self, problem: Problem, search: FrontSearch) -> None:
        self._problem, self._search = problem, search
        # An objective that weighs nothing in the cost still counts on the front.
        goals = tuple(replace(goal, weight=1) for goal in problem.objectives)
        self._model = model = RosterModel(
            replace(problem, objectives=goals), {}, search.should_stop
        )
        add_rules(model)
        self.scales = [
            scale_of(model.objectives[goal.id], goal.sense, model.builder.ceilings)
            for goal in goals
        ]
        self.highest: Steps = tuple(scale.steps.high for scale in self.scales)
        self._values: dict[Steps, Sequence[int]] = {}
        self._solves = 0

    def front(self) -> dict[Steps, Roster]:
        return {
            self._steps(point_of(self._problem, solution)): solution.roster
            for solution in self._search.front
        }

    def minimise(
        self,
        weights: Sequence[int],
        ceilings: Steps,
        seconds: float,
        *,
        until_first_roster: bool = False,
    ) -> tuple[float, bool]:
        """Offer the search what is found under the ceilings.

        Returns a bound on the weighted sum, infinite where there is no roster, and whether the
        solve ran to its end. With `until_first_roster`, it runs on while the front is empty.
        """
        search, bounds = self._search, [-math.inf]
        model = self._variant(weights, ceilings)
        set_hint(model, self._hint(weights, ceilings))
        until = search.elapsed + seconds

        def should_stop() -> bool:
            late = search.elapsed >= until and not (until_first_roster and search.best is None)
            return late or search.should_stop()

        if search.should_stop():
            return -math.inf, False
        outcome = run(self._solver(search.workers), model, should_stop, self._offer, bounds.append)
        if outcome == "infeasible":
            return math.inf, True
        return max(bounds), outcome == "optimal"

    def _steps(self, point: Sequence[float]) -> Steps:
        return tuple(scale.steps_of(value) for scale, value in zip(self.scales, point, strict=True))

    def _solver(self, workers: int) -> cp_model.CpSolver:
        search = self._search
        self._solves += 1
        seed = search.seed + self._solves
        solver = tuned_solver(workers=workers, seed=seed, seconds=search.remaining)
        # The gap is judged in floats, which on a large sum would pass for closed too soon.
        solver.parameters.absolute_gap_limit = 0
        return solver

    def _variant(self, weights: Sequence[int], ceilings: Steps) -> cp_model.CpModel:
        model = self._model.builder.model.clone()
        costs: dict[int, int] = defaultdict(int)
        for scale, weight, ceiling in zip(self.scales, weights, ceilings, strict=True):
            for variable, times in scale.steps.terms:
                costs[variable] += weight * times
            if ceiling < scale.steps.high:
                row = model.proto.constraints.add().linear
                row.vars.extend([variable for variable, _ in scale.steps.terms])
                row.coeffs.extend([times for _, times in scale.steps.terms])
                row.domain.extend([cp_model.INT_MIN, ceiling])
        model.proto.objective.vars.extend([variable for variable in costs if costs[variable]])
        model.proto.objective.coeffs.extend([cost for cost in costs.values() if cost])
        return model

    def _offer(self, values: Sequence[int]) -> None:
        if self._search.offer(self._model.read(values)):
            front = self.front()
            self._values[tuple(scale.read(values) for scale in self.scales)] = values
            self._values = {point: held for point, held in self._values.items() if point in front}

    def _hint(self, weights: Sequence[int], ceilings: Steps) -> Mapping[int, int]:
        """The best roster known under the ceilings, or else the one that passes them least."""
        front = self.front()
        if not front:
            return self._model.values_for(self._search.start or {})

        def badness(point: Steps) -> tuple[float, int]:
            rows = zip(point, ceilings, self.scales, strict=True)
            excess = sum(max(0, value - most) / (scale.reach or 1) for value, most, scale in rows)
            return excess, sum(weight * value for weight, value in zip(weights, point, strict=True))

        point = min(front, key=badness)
        if point not in self._values:
            self._work_out(point, front[point])
        return dict(enumerate(self._values.get(point, ())))

    def _work_out(self, point: Steps, roster: Roster) -> None:
        """CP-SAT starts from a hint at once only if it gives every variable, not just the cells."""
        model = self._variant([1] * len(point), self.highest)
        set_hint(model, self._model.values_for(roster))
        solver = self._solver(workers=1)
        solver.parameters.fix_variables_to_their_hinted_value = True
        run(
            solver,
            model,
            self._search.should_stop,
            lambda found: self._values.update({point: found}),
        )
