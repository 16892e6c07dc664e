"""The changes to a ward that a remedy can make. A job stores them, and `applying` makes them."""

from dataclasses import dataclass
from typing import Annotated, Literal, TypeAlias

from pydantic import Field


@dataclass(frozen=True, kw_only=True)
class BookAgency:
    """For whatever the roster with gaps still leaves open on these days."""

    kind: Literal["agency"] = "agency"
    days: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class LowerMinimum:
    """On these days alone, by what `BookAgency` would book."""

    kind: Literal["minimum"] = "minimum"
    days: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class RaiseMaximum:
    """Add to every "at most" of one line of demand."""

    kind: Literal["maximum"] = "maximum"
    day_part: str
    skill: str | None
    """The key of the line's level or further skill."""
    by: int
    before: tuple[int | None, ...]
    """On each day of the period, agency staff included."""


@dataclass(frozen=True, kw_only=True)
class MoveLeave:
    kind: Literal["leave"] = "leave"
    nurse: str
    first: int
    last: int
    to: tuple[int, int] | None
    """The new first and last day. None takes the approval back."""


@dataclass(frozen=True, kw_only=True)
class SoftenPolicy:
    """From a must to a preference."""

    kind: Literal["policy"] = "policy"
    policy: int


Step: TypeAlias = Annotated[
    BookAgency | LowerMinimum | RaiseMaximum | MoveLeave | SoftenPolicy, Field(discriminator="kind")
]
