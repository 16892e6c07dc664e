"""A problem in which cover gives way, so that a roster may leave shifts open."""

from collections.abc import Iterator
from dataclasses import replace

from solvers.problem import Objective, Problem
from solvers.rules import Cover, Rule
from solvers.wording import gettext as _

OPEN_SHIFTS = "open shifts"


def with_open_shifts(problem: Problem, weight: float = 1) -> Problem:
    """Each nurse missing from a hard minimum counts 1 in the new objective `OPEN_SHIFTS`.

    Every rule keeps its index. The maxima that were part of such rules follow them, still hard.
    """
    minima = [rule for rule in problem.rules if _is_minimum(rule)]
    rules = (_softened(rule) if _is_minimum(rule) else rule for rule in problem.rules)
    goal = Objective(id=OPEN_SHIFTS, sense="min", weight=weight, name=_("Open shifts"))
    return replace(
        problem, rules=(*rules, *_maxima(minima)), objectives=(*problem.objectives, goal)
    )


def _is_minimum(rule: Rule) -> bool:
    return isinstance(rule, Cover) and rule.hard and bool(rule.min)


def _softened(rule: Rule) -> Cover:
    assert isinstance(rule, Cover)
    return replace(rule, max=None, objective=OPEN_SHIFTS, weight=1)


def _maxima(rules: list[Rule]) -> Iterator[Cover]:
    for rule in rules:
        if isinstance(rule, Cover) and rule.max is not None:
            yield replace(rule, min=None)
