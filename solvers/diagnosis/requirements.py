"""Hard rules taken apart into nurses and days, and put together again."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from solvers.measures import is_daily
from solvers.problem import Problem
from solvers.result import Requirement
from solvers.rules import Cover, MeasuredRule, Pair, Pattern, Rule, Run, Spread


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
        days = [day for day in problem.days_or_horizon(rule.days) if within(span, day)]
    else:
        return [whole]
    return [whole._replace(day=day) for day in sorted(set(days))]


def within(span: range, day: int) -> bool:
    return day in span or (day < 0 and span.start == 0)


def pattern_starts(rule: Pattern, span: range) -> list[int]:
    size = len(rule.sequence)
    possible = range(span.start or 1 - size, span.stop - size + 1)
    return list(possible) if rule.days is None else [day for day in rule.days if day in possible]


def days_read(problem: Problem, rule: Rule) -> Sequence[int]:
    """The days on which it depends whether the rule holds; any negative one for the history."""
    if isinstance(rule, Run) or (isinstance(rule, Pattern) and rule.days is None):
        return range(-1, problem.days)
    if isinstance(rule, Pattern):
        starts = pattern_starts(rule, range(problem.days))
        return [start + step for start in starts for step in range(len(rule.sequence))]
    if isinstance(rule, MeasuredRule) and rule.unit == "blocks":
        return [day for block in rule.blocks or () for day in block if day < problem.days]
    return problem.days_or_horizon(rule.days)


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
