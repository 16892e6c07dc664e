"""The days that a rule reads, and the rule on fewer days."""

from collections.abc import Container, Iterable, Iterator, Sequence, Set
from dataclasses import replace
from typing import TypeVar, cast

from solvers.checks import MAX_DAYS
from solvers.problem import Problem
from solvers.rules import Cover, Days, MeasuredRule, Pair, Pattern, Rule, Run

R = TypeVar("R", bound=Rule)

HISTORY = range(-MAX_DAYS, 0)
EVERY_DAY = range(-MAX_DAYS, 2 * MAX_DAYS)
"""All that a rule may name. A block may run past the horizon."""


def with_history(span: range) -> range:
    """A span that starts on day 0 knows the history too."""
    return span if span.start else range(HISTORY.start, span.stop)


def on_days(problem: Problem, rule: R, kept: Container[int], first: int = 0) -> R:
    """The rule on those of its days that are kept, renumbered so that `first` becomes day 0.

    Its limits stay as they are. So does a run, or a pattern that may start on any day.
    """

    def cut(days: Iterable[int]) -> Days:
        return tuple(day - first for day in days if day in kept)

    whole: Rule = rule
    if isinstance(whole, Run) or (isinstance(whole, Pattern) and whole.days is None):
        return rule
    if isinstance(whole, MeasuredRule) and whole.unit == "blocks":
        return cast(R, replace(whole, blocks=tuple(map(cut, whole.blocks or ()))))
    return cast(R, replace(whole, days=cut(problem.days_or_horizon(whole.days))))


def without_days(problem: Problem, rule: Cover | Pair, days: Set[int]) -> Cover | Pair:
    return on_days(problem, rule, set(problem.days_or_horizon(rule.days)) - days)


def pattern_starts(rule: Pattern, span: range) -> list[int]:
    """The days on which it may start, if it must end within the span."""
    size = len(rule.sequence)
    possible = range(span.start or 1 - size, span.stop - size + 1)
    return list(possible) if rule.days is None else [day for day in rule.days if day in possible]


def days_seen(rule: Rule) -> frozenset[int] | None:
    """The days whose cells can alter a rule's amount; None for all."""
    if isinstance(rule, MeasuredRule) and rule.unit == "blocks":
        return frozenset(day for block in rule.blocks or () for day in block)
    if isinstance(rule, Run) or rule.days is None:
        return None
    length = len(rule.sequence) if isinstance(rule, Pattern) else 1
    return frozenset(day + offset for day in rule.days for offset in range(length))


def days_read(problem: Problem, rule: Rule) -> Sequence[int]:
    """`days_seen` in order, as far as the problem has them. Any negative day is the history."""
    if isinstance(rule, Pattern) and rule.days is not None:
        rule = replace(rule, days=tuple(pattern_starts(rule, range(problem.days))))
    seen = days_seen(rule)
    if seen is None:
        return range(-1 if isinstance(rule, Run | Pattern) else 0, problem.days)
    return sorted(day for day in seen if day < problem.days)


def rules_reading(problem: Problem, rules: Iterable[Rule], days: Set[int]) -> Iterator[Rule]:
    """The rules that a change on these days can affect, narrowed to them where that is exact."""
    few = 2 * len(days) < problem.days
    for rule in rules:
        if isinstance(rule, Cover | Pair):
            yield on_days(problem, rule, days)
        elif isinstance(rule, Pattern) and rule.days is None and few:
            starts = {day - back for day in days for back in range(len(rule.sequence))}
            yield replace(rule, days=tuple(sorted(starts)))
        elif (seen := days_seen(rule)) is None or not seen.isdisjoint(days):
            yield rule
