"""Ceilings on the rules' costs, so that the cost of any roster fits 64 bits."""

import math
from collections.abc import Iterable

from solvers.problem import Problem
from solvers.rules import BaseRule, Cover, MeasuredRule, Pair, Pattern, Run, Total

HIGHEST_COST = 10**12
"""Of one unit of a rule's amount."""
HIGHEST_SUM = 2**60
"""Of all rules together. It leaves room for the difference between two rosters."""


def largest_amount(problem: Problem, rule: BaseRule) -> int:
    """No roster has more of the rule's amount. It is quick rather than tight."""
    nurses = len(problem.nurses if rule.nurses is None else rule.nurses)
    listed = rule.days if isinstance(rule, (Cover, MeasuredRule, Pair, Pattern)) else None
    days = problem.days if listed is None else len(listed)
    least = (rule.min or 0) if isinstance(rule, (Cover, Run, Total)) else 0
    if isinstance(rule, Cover):
        return days * (least + nurses)
    if isinstance(rule, MeasuredRule):
        if rule.unit == "blocks":
            return nurses * (least + len(rule.blocks or ()))
        each_day = sum(shift.minutes if rule.unit == "minutes" else 1 for shift in problem.shifts)
        return nurses * (least + days * each_day)
    if isinstance(rule, Pair):
        return days * len(problem.shifts)
    return nurses * days * max(least, 1)


def most_for_one_rule(worst_costs: Iterable[float]) -> float:
    """What any one rule may cost in all. Only the costliest are capped, as little as can be."""
    ascending, left = sorted(worst_costs), float(HIGHEST_SUM)
    for place, cost in enumerate(ascending):
        share = left / (len(ascending) - place)
        if cost > share:
            return share
        left -= cost
    return math.inf
