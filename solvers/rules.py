"""The seven kinds of rule from which every ward policy is composed.

The fields are those of the problem file; `docs/problem-format.md` gives their meaning.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

OFF = "off"
WORK = "work"

Selector: TypeAlias = tuple[str, ...]
Days: TypeAlias = tuple[int, ...]
Unit: TypeAlias = Literal["days", "shifts", "minutes", "blocks"]


@dataclass(frozen=True, kw_only=True)
class BaseRule:
    label: str | None = None
    nurses: tuple[str, ...] | None = None
    objective: str | None = None
    weight: float = 1
    source: str | None = None
    """Where the rule came from, such as `policy:12`. The engine only passes it along."""

    @property
    def hard(self) -> bool:
        return self.objective is None


@dataclass(frozen=True, kw_only=True)
class MeasuredRule(BaseRule):
    """A rule about a count taken along one nurse's line."""

    unit: Unit = "days"
    of: Selector = (WORK,)
    days: Days | None = None
    skill: str | None = None
    blocks: tuple[Days, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class Cover(BaseRule):
    kind: Literal["cover"] = "cover"
    period: str
    skill: str | None = None
    days: Days | None = None
    min: int | None = None
    max: int | None = None


@dataclass(frozen=True, kw_only=True)
class Total(MeasuredRule):
    kind: Literal["total"] = "total"
    min: int | None = None
    max: int | None = None


@dataclass(frozen=True, kw_only=True)
class Score(MeasuredRule):
    kind: Literal["score"] = "score"
    wish: Literal["for", "against"] | None = None
    """Makes the score a wish that can go unmet, without changing its cost.

    A wish `for` is unmet where the measure is 0, and one `against` wherever it counts
    something. A plain score, such as a wage, gives no finding.
    """


@dataclass(frozen=True, kw_only=True)
class Run(BaseRule):
    kind: Literal["run"] = "run"
    of: Selector = (WORK,)
    min: int | None = None
    max: int | None = None


@dataclass(frozen=True, kw_only=True)
class Pattern(BaseRule):
    kind: Literal["pattern"] = "pattern"
    sequence: tuple[Selector, ...]
    days: Days | None = None


@dataclass(frozen=True, kw_only=True)
class Spread(MeasuredRule):
    kind: Literal["spread"] = "spread"
    max: int = 0


@dataclass(frozen=True, kw_only=True)
class Pair(BaseRule):
    kind: Literal["pair"] = "pair"
    mode: Literal["apart", "together"]
    of: Selector = (WORK,)
    days: Days | None = None
    skill: str | None = None


Rule: TypeAlias = Cover | Total | Score | Run | Pattern | Spread | Pair
