"""What every step of compiling needs to look up."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeVar

import numpy as np

from solvers.compiled.arrays import SCALE, Ints
from solvers.compiled.ceilings import HIGHEST_COST, largest_amount, most_for_one_rule
from solvers.compiled.duties import DutyTable
from solvers.problem import Problem
from solvers.roster import parse_cell
from solvers.rules import BaseRule, Days

R = TypeVar("R", bound=BaseRule)


class StoppedError(Exception):
    """Unwinds the compiler when the search is told to stop."""


class Context:
    def __init__(
        self, problem: Problem, weights: Mapping[str, float] | None, should_stop: Callable[[], bool]
    ) -> None:
        self.problem = problem
        self.table = DutyTable(problem)
        self.histories = [tuple(map(parse_cell, nurse.history)) for nurse in problem.nurses]
        self.exact = True
        self._should_stop = should_stop
        self._numbers = {nurse.id: number for number, nurse in enumerate(problem.nurses)}
        self._weights = {
            objective.id: (1 if objective.sense == "min" else -1)
            * (objective.weight if weights is None else weights.get(objective.id, 0))
            for objective in problem.objectives
        }
        self._most_for_one_rule = most_for_one_rule(
            min(abs(self._true_cost(rule)), HIGHEST_COST) * largest_amount(problem, rule)
            for rule in problem.rules
            if not rule.hard
        )

    def check_stop(self) -> None:
        if self._should_stop():
            raise StoppedError

    def rules(self, kind: type[R]) -> Iterator[R]:
        """The rules of one kind that are hard or cost something."""
        for rule in self.problem.rules:
            if isinstance(rule, kind) and (rule.hard or self.cost(rule)):
                self.check_stop()
                yield rule

    def cost(self, rule: BaseRule) -> int:
        """The cost of one unit of the rule's amount: 0 if it is hard, negative if maximised."""
        true_cost, ceiling = self._true_cost(rule), HIGHEST_COST
        if self._most_for_one_rule < math.inf:
            amount = max(largest_amount(self.problem, rule), 1)
            ceiling = min(ceiling, int(self._most_for_one_rule / amount))
        cost = max(-ceiling, min(round(true_cost), ceiling))
        self.exact = self.exact and math.isclose(cost, true_cost, rel_tol=1e-12)
        return cost

    def _true_cost(self, rule: BaseRule) -> float:
        return 0 if rule.objective is None else self._weights[rule.objective] * rule.weight * SCALE

    def nurses(self, rule: BaseRule) -> Sequence[int]:
        if rule.nurses is None:
            return range(len(self.problem.nurses))
        return [self._numbers[nurse] for nurse in rule.nurses]

    def horizon(self, days: Days | None) -> Sequence[int]:
        """Those of a rule's days that lie in the horizon."""
        if days is None:
            return range(self.problem.days)
        return [day for day in days if 0 <= day < self.problem.days]


def times_listed(indices: Sequence[int], size: int) -> Ints:
    """How often each index below `size` is listed."""
    return np.bincount(np.array(indices, np.int64), minlength=size).astype(np.int64, copy=False)
