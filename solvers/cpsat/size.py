"""Refuses a model that cannot fit in memory, before any of it is built."""

from solvers.memory import check_fits, memory_limit
from solvers.problem import Problem
from solvers.rules import Cover, MeasuredRule, Pair, Pattern, Rule, Run

BYTES_PER_VARIABLE = 3000
"""Mostly the solver's own copies and relaxation."""
BYTES_PER_TERM = 50


def check_model_fits(problem: Problem) -> None:
    check_fits(problem, estimated_bytes(problem), memory_limit())


def estimated_bytes(problem: Problem) -> int:
    terms = sum(
        len(problem.nurses if rule.nurses is None else rule.nurses) * _terms(problem, rule)
        for rule in problem.rules
    )
    return problem.choices * BYTES_PER_VARIABLE + terms * BYTES_PER_TERM


def _terms(problem: Problem, rule: Rule) -> int:
    """About how many terms a rule writes for each of its nurses."""
    if isinstance(rule, Run):
        shortest = min(rule.min or 0, problem.days)
        too_short = shortest if rule.hard else shortest**2 // 2
        return problem.days * (min(rule.max or 0, problem.days) + too_short)
    if isinstance(rule, MeasuredRule) and rule.blocks:
        return sum(map(len, rule.blocks))
    days = len(problem.days_or_horizon(rule.days))
    if isinstance(rule, Pattern):
        return days * len(rule.sequence)
    if isinstance(rule, Pair):
        return days * len(problem.shifts)
    return days if isinstance(rule, Cover) else days * len(rule.of)
