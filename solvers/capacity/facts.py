"""What counting finds. Each conflict's requirements are all that its arithmetic rests on."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from solvers.result import Conflict, Shortfall
from solvers.rules import Days, Selector, Unit


class Measure(NamedTuple):
    """As in a `total` rule, with two more units.

    `places` counts each place that a duty fills, so a long shift may count twice. `rest` counts
    working days, and twice those that `of` matches, which a day off must follow.
    """

    unit: Unit | Literal["places", "rest"]
    of: Selector
    days: Days
    blocks: tuple[Days, ...] = ()


class Crew(NamedTuple):
    """Those who can meet some part of the demand."""

    qualified: frozenset[str]
    """Who has the level or skill."""
    nurses: frozenset[str]
    """Who of them may do the work on some day."""
    skills: tuple[str, ...] = ()
    """The levels, if the crew is that of some levels."""
    named_by: tuple[int, ...] = ()
    """The cover rules that list its nurses, or that limit all the others."""


@dataclass(frozen=True)
class Load:
    """In every legal roster, the `most` of the nurses who work adds up to `need` or more."""

    crew: Crew
    measure: Measure
    need: int
    most: Mapping[str, int]
    """For each nurse of the crew."""

    @property
    def most_of_any(self) -> int:
        return max(self.most.values(), default=0)

    @property
    def fewest(self) -> int:
        """How many nurses it takes; 0 where nobody can do it, and so no number would."""
        return -(-self.need // self.most_of_any) if self.most_of_any else 0

    def supply(self, team: Collection[str]) -> int:
        return sum(self.most.get(nurse, 0) for nurse in team)

    def lacking(self, team: Collection[str]) -> int:
        """How many must join the team, if each can do as much as its best."""
        short = max(0, self.need - self.supply(team))
        return -(-short // self.most_of_any) if self.most_of_any else 0


@dataclass(frozen=True, kw_only=True)
class Counted(Conflict):
    shortfall: Shortfall


@dataclass(frozen=True, kw_only=True)
class Shortage(Counted):
    """The demand of some days takes more than the nurses can give."""

    load: Load
    daily_need: tuple[int, ...]
    limits: tuple[int, ...] = ()
    """The rules that keep nurses from working on every day that is open to them."""
    lasting: bool = False
    """Whether it would be short even if nobody were away for a part of the time."""


@dataclass(frozen=True, kw_only=True)
class Surplus(Counted):
    """The nurses must work more than the maxima of cover leave room for."""

    measure: Measure
    least: Mapping[str, int]
    """For each nurse who is counted."""
    maxima: tuple[int, ...]
    """The cover rules."""
    daily_places: tuple[int, ...]
    unlimited: int
    """How much of what is available lies in shifts that these maxima do not count."""
    rounded: bool = False
    """Whether it shows only once each nurse's minimum is rounded up to whole shifts."""


@dataclass(frozen=True, kw_only=True)
class Overfull(Counted):
    """A part of a day needs more nurses than its maxima let work."""

    day_part: str
    day: int
    minima: tuple[int, ...]
    maxima: tuple[int, ...]
    unlimited: int
    """How many of the places can go to nurses whom these maxima do not count."""


@dataclass(frozen=True, kw_only=True)
class OutOfReach(Counted):
    """A nurse cannot reach the minimum of a `total` rule."""

    nurse: str


def is_about_the_staff(conflict: Conflict) -> bool:
    """Whether the staff is of the wrong size for the demand, whoever is away and when."""
    if isinstance(conflict, Shortage):
        return conflict.lasting and bool(conflict.limits)
    return isinstance(conflict, Surplus)
