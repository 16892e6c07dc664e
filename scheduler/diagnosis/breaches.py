"""Which of a roster's broken rules belong to which conflict."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import TypeAlias

from solvers.evaluation.amounts import Occurrence, occurrences
from solvers.evaluation.indexed import IndexedRoster
from solvers.pins import SOURCE as PIN_SOURCE
from solvers.problem import Problem
from solvers.result import Conflict
from solvers.roster import Roster
from solvers.rules import Cover, Pair, Rule, Run
from solvers.slices.days import without_days

Spot: TypeAlias = tuple[str | None, str | None, int | None]
"""A source, a nurse and a day. Unlike a rule's index, it outlasts a change to the ward."""


def _spot(rule: Rule, nurse: str | None, day: int | None) -> Spot:
    if isinstance(rule, Cover):
        # One nurse too few on a date can be left out of any of its shifts.
        return None, None, day
    if rule.source == PIN_SOURCE and not isinstance(rule, Run) and rule.days:
        return rule.source, nurse, rule.days[0]
    return rule.source, None if isinstance(rule, Pair) else nurse, None


def spot_of(rule: Rule, found: Occurrence) -> Spot:
    return _spot(rule, next(iter(found.nurses), None), next(iter(found.days), None))


def spots_of(problem: Problem, conflict: Conflict) -> set[Spot]:
    return {_spot(problem.rules[index], nurse, day) for index, nurse, day in conflict.requirements}


def breaches(problem: Problem, roster: Roster) -> Iterator[tuple[int, Rule, Occurrence]]:
    indexed = IndexedRoster(problem, roster)
    for index, rule in enumerate(problem.rules):
        for found in occurrences(indexed, rule) if rule.hard else ():
            yield index, rule, found


def excusing(problem: Problem, roster: Roster, spots: Collection[Spot]) -> Problem:
    """The problem without what the roster breaks at these spots. Each rule keeps its index."""
    rules = list(problem.rules)
    for index, rule, found in breaches(problem, roster):
        if spot_of(rule, found) not in spots:
            continue
        if isinstance(left := rules[index], Cover | Pair):
            rules[index] = without_days(problem, left, {found.days[0]})
        else:
            nurses = (nurse for nurse in problem.nurses_of(left) if nurse != found.nurses[0])
            rules[index] = replace(left, nurses=tuple(nurses))
    return replace(problem, rules=tuple(rules))
