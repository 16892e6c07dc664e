"""What every solver returns."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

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


@dataclass(frozen=True, kw_only=True)
class Result:
    status: Status
    seconds: float
    bound: float | None = None
    trace: tuple[tuple[float, float], ...] = ()
    solutions: tuple[Solution, ...] = ()
