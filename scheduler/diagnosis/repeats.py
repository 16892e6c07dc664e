"""Conflicts that differ only in their dates or nurses, as one."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import chain

from solvers.capacity import OutOfReach, Overfull, Shortage, Surplus
from solvers.pins import SOURCE as PIN_SOURCE
from solvers.problem import Problem
from solvers.result import Conflict, in_order
from solvers.rules import Cover

MOST_APART = 2
"""So many that each have leave of their own behind them are still shown one by one."""


@dataclass(frozen=True, kw_only=True)
class Repeated(Conflict):
    first: Conflict
    others: tuple[Conflict, ...]


def leading(conflict: Conflict) -> Conflict:
    return conflict.first if isinstance(conflict, Repeated) else conflict


def cover_days(problem: Problem, conflict: Conflict) -> set[int]:
    return {
        day
        for index, _nurse, day in conflict.requirements
        if day is not None and isinstance(problem.rules[index], Cover)
    }


def folded(problem: Problem, conflicts: Sequence[Conflict]) -> list[Conflict]:
    alike: dict[Hashable, list[Conflict]] = {}
    for conflict in conflicts:
        alike.setdefault(_likeness(problem, conflict), []).append(conflict)
    return [one for like in alike.values() for one in _as_one(problem, like)]


def _sources(problem: Problem, conflict: Conflict) -> frozenset[str | None]:
    return frozenset(problem.rules[one.rule].source for one in conflict.requirements)


def _likeness(problem: Problem, conflict: Conflict) -> Hashable:
    sources = _sources(problem, conflict)
    if PIN_SOURCE in sources:
        # Each pin has a remedy of its own.
        return conflict.requirements
    if isinstance(conflict, Shortage):
        return conflict.load.crew.qualified, bool(conflict.limits), conflict.lasting
    if isinstance(conflict, OutOfReach | Overfull | Surplus):
        return type(conflict).__name__, problem.rules[conflict.shortfall.rule].source
    return sources, bool(cover_days(problem, conflict))


def _as_one(problem: Problem, like: Sequence[Conflict]) -> Sequence[Conflict]:
    days = set().union(*(cover_days(problem, conflict) for conflict in like))
    adjoining = bool(days) and max(days) - min(days) < len(days)
    own_causes = any("leave" in _sources(problem, conflict) for conflict in like)
    if len(like) == 1 or (len(like) <= MOST_APART and own_causes and not adjoining):
        return like
    requirements = in_order(chain.from_iterable(conflict.requirements for conflict in like))
    return [Repeated(requirements=requirements, first=like[0], others=tuple(like[1:]))]
