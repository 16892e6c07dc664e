"""What every solver returns."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from solvers.roster import Roster

Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True, kw_only=True)
class Solution:
    """A legal roster with the evaluator's figures for it."""

    cost: float
    objectives: Mapping[str, float]
    roster: Roster
    efficiency: float | None = None
    """Among a set of trade-offs, from 0 to 1."""


@dataclass(frozen=True, kw_only=True)
class Progress:
    """The state of a running search, reported whenever the roster or the bound improves."""

    seconds: float
    best: Solution | None
    bound: float | None
    front: tuple[Solution, ...] = ()
    """The trade-offs so far, from the methods that look for them."""


class Requirement(NamedTuple):
    """A hard rule, or what it asks of one nurse or one day. A pattern's day is its first."""

    rule: int
    nurse: str | None = None
    day: int | None = None


def in_order(requirements: Iterable[Requirement]) -> tuple[Requirement, ...]:
    return tuple(sorted(set(requirements), key=lambda r: (r.rule, r.nurse or "", r.day or 0)))


class Shortfall(NamedTuple):
    """How much is needed and how much there is at most, and the rule that the count turns on."""

    rule: int
    needed: int
    available: int


@dataclass(frozen=True, kw_only=True)
class Conflict:
    """Requirements that no roster meets together."""

    requirements: tuple[Requirement, ...]
    irreducible: bool = False
    """Whether it is proved that without any one of them the others can be met."""
    shortfall: Shortfall | None = None


@dataclass(frozen=True, kw_only=True)
class Result:
    status: Status
    seconds: float
    bound: float | None = None
    trace: tuple[tuple[float, float], ...] = ()
    solutions: tuple[Solution, ...] = ()
    conflict: Conflict | None = None
    """There is one exactly when the status is `infeasible`."""
