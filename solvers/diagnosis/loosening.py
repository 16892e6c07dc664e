"""Loosens hard rules: by a price on breaking them, or by just as much as one roster needs."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar

from solvers.evaluation.amounts import Occurrence, occurrences
from solvers.evaluation.indexed import IndexedRoster
from solvers.problem import Objective, Problem, empty_roster
from solvers.roster import Roster
from solvers.rules import Cover, MeasuredRule, Pair, Pattern, Rule, Run, Spread, Total
from solvers.slices.days import pattern_starts, without_days

Limited = TypeVar("Limited", bound=Cover | Total | Run)

BREACHES = "giving way"
OPEN_SHIFT = 100
"""What one missing nurse costs. A second one on that shift, or an empty shift, costs 1 more."""
NAMED_GROUP = 2 * OPEN_SHIFT
OTHER_RULE = 10 * OPEN_SHIFT
MINUTE = 3
"""So that a shift's worth of hours weighs about as much as any other rule."""


def with_priced_breaches(problem: Problem, *, only_cover: bool) -> Problem:
    """The hard rules alone, with a price on breaking those that call for work.

    Those are the ones that a roster of days off breaks, which leave and rest rules never are.
    So without `only_cover`, that roster is legal.
    """
    idle, rules = IndexedRoster(problem, empty_roster(problem)), list[Rule]()
    for rule in (side for whole in problem.rules if whole.hard for side in _sides(whole)):
        if (only_cover and not isinstance(rule, Cover)) or not any(occurrences(idle, rule)):
            rules.append(rule)
        else:
            rules += _priced(rule)
    return replace(problem, rules=tuple(rules), objectives=(Objective(id=BREACHES, sense="min"),))


def _sides(rule: Rule) -> list[Rule]:
    if isinstance(rule, Cover | Total | Run) and rule.min and rule.max is not None:
        return [replace(rule, max=None), replace(rule, min=None)]
    return [rule]


def _priced(rule: Rule) -> Iterator[Rule]:
    if not isinstance(rule, Cover):
        by_the_minute = isinstance(rule, MeasuredRule) and rule.unit == "minutes"
        yield replace(rule, objective=BREACHES, weight=MINUTE if by_the_minute else OTHER_RULE)
        return
    weight = OPEN_SHIFT if rule.nurses is None else NAMED_GROUP
    yield replace(rule, objective=BREACHES, weight=weight)
    # Two shifts that are one short are safer than one that is two short, or has nobody.
    for least in sorted({1, (rule.min or 0) - 1} - {0, -1}):
        yield replace(rule, min=least, objective=BREACHES, weight=1)


def loosened_for(
    problem: Problem,
    roster: Roster,
    tolerated: Callable[[Rule, Occurrence], bool] = lambda rule, found: True,
) -> Problem:
    """The problem with its hard rules loosened where the roster breaks them, and no further."""
    indexed, rules = IndexedRoster(problem, roster), list[Rule]()
    for rule in problem.rules:
        found = (
            [one for one in occurrences(indexed, rule) if tolerated(rule, one)] if rule.hard else []
        )
        rules += _loosened(problem, rule, found) if found else [rule]
    return replace(problem, rules=tuple(rules))


def _loosened(problem: Problem, rule: Rule, found: list[Occurrence]) -> Iterator[Rule]:
    if isinstance(rule, Spread):
        yield replace(rule, max=found[0].value)
    elif isinstance(rule, Cover | Pair):
        yield without_days(problem, rule, {one.days[0] for one in found})
        if isinstance(rule, Cover):
            yield from (replace(_admitting(rule, [one]), days=(one.days[0],)) for one in found)
    else:
        by_nurse = defaultdict(list)
        for one in found:
            by_nurse[one.nurses[0]].append(one)
        yield replace(rule, nurses=tuple(n for n in problem.nurses_of(rule) if n not in by_nurse))
        for nurse, own in by_nurse.items():
            yield replace(_loosened_line(problem, rule, own), nurses=(nurse,))


def _loosened_line(problem: Problem, rule: Rule, found: list[Occurrence]) -> Rule:
    if isinstance(rule, Pattern):
        broken = {one.days[0] for one in found}
        starts = pattern_starts(rule, range(problem.days))
        return replace(rule, days=tuple(day for day in starts if day not in broken))
    assert isinstance(rule, Total | Run)
    return _admitting(rule, found)


def _admitting(rule: Limited, found: list[Occurrence]) -> Limited:
    values = [one.value for one in found]
    least = None if rule.min is None else min(rule.min, *values)
    return replace(rule, min=least, max=None if rule.max is None else max(rule.max, *values))
