"""A period frozen in time: its problem, and all else needed to show a roster of it.

Versions store a snapshot, so that editing the ward never alters them. Every later release must
read the stored form: give a new field a default.
"""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from pydantic import TypeAdapter

from solvers.formats import problem_from_data, problem_to_data
from solvers.problem import Problem

WISH_SOURCE = "wish"
"""The `source` of a rule that stands for one wish of one nurse, which is either met or not."""
DEMAND_SOURCE = "demand"


@dataclass(frozen=True, kw_only=True)
class ShiftInfo:
    key: str
    code: str
    name: str
    start: int
    end: int
    """Like `start`, in minutes after the midnight that begins the roster day."""
    paid_minutes: int
    night: bool
    tone: int
    archived: bool = False
    """No longer in the problem, though old cells may hold it."""


@dataclass(frozen=True, kw_only=True)
class LevelInfo:
    key: str
    code: str
    name: str


@dataclass(frozen=True, kw_only=True)
class NurseInfo:
    key: str
    pk: int
    name: str
    level: str | None
    contract_minutes: int
    """Due in this period, after joining, leaving and paid leave."""
    contract_days: float
    """The days on which the nurse is available, times the share of a full contract."""


@dataclass(frozen=True, kw_only=True)
class CellMark:
    """Something to show in a cell besides its shift. The text never gives a reason for leave."""

    nurse: str
    day: int
    kind: Literal["leave", "unavailable", "restricted", "wants_off", "wants_work"]
    text: str


@dataclass(frozen=True, kw_only=True)
class AgencyDuty:
    """A shift that agency staff fill."""

    pk: int
    day: int
    shift: str
    label: str
    """Such as "Night, RN"."""
    agency: str = ""
    level: str | None = field(default=None, compare=False)
    """Its key. Earlier releases did not store it."""


@dataclass(frozen=True, kw_only=True)
class DemandLine:
    """What one part of the day needs, of one level or skill or of any, on each day.

    The figures are for the ward's own nurses: agency staff have been taken off them.
    """

    day_part: str
    label: str
    level: str | None = None
    holders: tuple[str, ...] | None = None
    """For a further skill, the nurses who have it."""
    minimum: tuple[int, ...]
    preferred: tuple[int | None, ...]
    maximum: tuple[int | None, ...]
    skill: str | None = None
    """The key of the further skill."""
    agency: tuple[AgencyDuty, ...] = ()

    @property
    def for_anyone(self) -> bool:
        return self.level is None and self.holders is None


@dataclass(frozen=True, kw_only=True)
class Layout:
    ward_name: str
    sample_note: str = ""
    time_zone: str
    start: datetime.date
    days: int
    first_weekday: int
    weekend_days: tuple[int, ...]
    weekends: tuple[tuple[int, ...], ...]
    """The days of each weekend that lie in the period."""
    holidays: Mapping[int, str] = field(default_factory=dict)
    shifts: tuple[ShiftInfo, ...]
    levels: tuple[LevelInfo, ...] = ()
    nurses: tuple[NurseInfo, ...]
    """In the order in which a roster lists them: by level, then as they were added."""
    marks: tuple[CellMark, ...] = ()
    demand: tuple[DemandLine, ...] = ()

    def date(self, day: int) -> datetime.date:
        return self.start + datetime.timedelta(day)

    def shows_as(self, other: "Layout") -> bool:
        """Equal, but for the keys of further skills, which earlier releases did not store."""

        def shown(layout: Layout) -> Layout:
            lines = tuple(replace(line, skill=None) for line in layout.demand)
            return replace(layout, demand=lines)

        return shown(self) == shown(other)

    @cached_property
    def shift(self) -> Mapping[str, ShiftInfo]:
        return {shift.key: shift for shift in self.shifts}

    @cached_property
    def level(self) -> Mapping[str, LevelInfo]:
        return {level.key: level for level in self.levels}

    @cached_property
    def nurse(self) -> Mapping[str, NurseInfo]:
        return {nurse.key: nurse for nurse in self.nurses}

    @cached_property
    def agency(self) -> tuple[AgencyDuty, ...]:
        """Each once, though it may count for several lines of demand."""
        duties = {duty for line in self.demand for duty in line.agency}
        return tuple(sorted(duties, key=lambda duty: (duty.day, duty.pk)))


_LAYOUT = TypeAdapter(Layout)


@dataclass(frozen=True)
class Snapshot:
    problem: Problem
    layout: Layout

    def to_data(self) -> dict[str, Any]:
        return {
            "problem": problem_to_data(self.problem),
            "layout": _LAYOUT.dump_python(self.layout, mode="json"),
        }

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> "Snapshot":
        return cls(problem_from_data(data["problem"]), _LAYOUT.validate_python(data["layout"]))
