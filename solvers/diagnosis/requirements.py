"""Hard rules taken apart into nurses and days, and put together again."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from solvers.measures import is_daily
from solvers.problem import Problem
from solvers.result import Requirement
from solvers.rules import Cover, Pair, Pattern, Rule, Run, Spread
from solvers.slices.days import pattern_starts, with_history


def hard_rules(problem: Problem) -> list[Requirement]:
    return [Requirement(index) for index, rule in enumerate(problem.rules) if rule.hard]


def by_nurse(problem: Problem, whole: Requirement) -> list[Requirement]:
    rule = problem.rules[whole.rule]
    if whole.nurse is not None or isinstance(rule, Cover | Pair | Spread):
        return [whole]
    return [whole._replace(nurse=nurse) for nurse in problem.nurses_of(rule)]


def by_day(problem: Problem, whole: Requirement, span: range) -> list[Requirement]:
    """Without the days that reach beyond the span, which holds the history if it starts at 0."""
    rule = problem.rules[whole.rule]
    if whole.day is not None:
        return [whole]
    if isinstance(rule, Pattern):
        days = pattern_starts(rule, span)
    elif isinstance(rule, Cover | Pair) or is_daily(rule):
        days = [day for day in problem.days_or_horizon(rule.days) if day in with_history(span)]
    else:
        return [whole]
    return [whole._replace(day=day) for day in sorted(set(days))]


def restricted(problem: Problem, requirements: Iterable[Requirement]) -> Problem:
    """The problem with these for its only rules."""
    days: dict[tuple[int, str | None], list[int | None]] = defaultdict(list)
    for index, nurse, day in requirements:
        days[index, nurse].append(day)
    nurses: dict[tuple[int, frozenset[int | None]], list[str | None]] = defaultdict(list)
    for (index, nurse), listed in days.items():
        nurses[index, frozenset(listed)].append(nurse)
    rules = (narrowed(problem.rules[index], who, when) for (index, when), who in nurses.items())
    return replace(problem, rules=tuple(rules), objectives=())


def narrowed(rule: Rule, nurses: Iterable[str | None], days: Iterable[int | None]) -> Rule:
    """None among the nurses or the days stands for all that the rule has."""
    if None not in nurses:
        rule = replace(rule, nurses=tuple(nurse for nurse in nurses if nurse is not None))
    if None not in days and not isinstance(rule, Run):
        rule = replace(rule, days=tuple(sorted(day for day in days if day is not None)))
    return rule
