"""All that policies know of a period. Days count from its start; those before it are negative."""

import datetime
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations, groupby
from typing import NamedTuple, TypeVar

from solvers.rules import Days
from wards import wording
from wards.models import Ward
from wards.models.shifts import LONGEST_HANDOVER
from wards.snapshot import DemandLine, LevelInfo, ShiftInfo

Key = TypeVar("Key", bound=Hashable)


class PastCounts(NamedTuple):
    """The counts of `Carryover`."""

    contract_days: float = 0
    nights: int = 0
    weekends: int = 0
    holidays: int = 0
    wishes_asked: int = 0
    wishes_met: int = 0


class DayRequest(NamedTuple):
    day: int
    shift: str | None
    wants_work: bool


@dataclass(kw_only=True)
class PeriodNurse:
    """A nurse in one period."""

    key: str
    pk: int
    name: str
    levels: tuple[str, ...]
    """Those they may work at, their own first."""
    share: float
    """Of a full contract."""
    seniority: float
    wage: float | None
    away: frozenset[int]
    """Before joining and after leaving."""
    fixed_off: frozenset[int]
    leave: set[int] = field(default_factory=set)
    """Includes the day after the period."""
    excused: set[int] = field(default_factory=set)
    """The days on which no work is due, by which limits shrink."""
    barred: dict[str, set[int]] = field(default_factory=dict)
    history: tuple[str, ...] = ()
    past: PastCounts = field(default_factory=PastCounts)
    ranks: dict[tuple[str | None, Days], str] = field(default_factory=dict)
    """By shift and week, or by None and weekend."""
    requests: list[DayRequest] = field(default_factory=list)

    @cached_property
    def blocked(self) -> frozenset[int]:
        """The days on which they cannot work at all."""
        return self.away | self.fixed_off | self.leave

    def can_work(self, day: int, shift: str | None = None) -> bool:
        return day not in self.blocked and (not shift or day not in self.barred.get(shift, ()))

    def contract_days(self, days: Collection[int]) -> float:
        return self.share * (len(days) - len(self.excused.intersection(days)))


class DayDuty(NamedTuple):
    """A shift or an allowed double, as a term of a selector."""

    term: str
    shifts: tuple[ShiftInfo, ...]
    """In order of time."""

    @property
    def start(self) -> int:
        return self.shifts[0].start

    @property
    def end(self) -> int:
        return max(shift.end for shift in self.shifts)

    @property
    def paid_minutes(self) -> int:
        return sum(shift.paid_minutes for shift in self.shifts)


@dataclass(kw_only=True)
class PeriodFacts:
    ward: Ward
    start: datetime.date
    days: range
    weeks: tuple[Days, ...]
    weekends: tuple[Days, ...]
    holidays: Mapping[int, str]
    shifts: Mapping[str, ShiftInfo]
    """Those in use."""
    archived_shifts: tuple[ShiftInfo, ...]
    covers: Mapping[str, tuple[str, ...]]
    part_names: Mapping[str, str]
    doubles: tuple[tuple[str, ...], ...]
    levels: tuple[LevelInfo, ...]
    members: tuple[PeriodNurse, ...]
    demand: tuple[DemandLine, ...]
    lost_parts: tuple[str, ...] = ()
    """The names of the parts of the day whose demand is missing from `demand` by mistake."""

    def date(self, day: int) -> datetime.date:
        return self.start + datetime.timedelta(day)

    @cached_property
    def day_names(self) -> list[str]:
        return [wording.day(self.date(day)) for day in self.days]

    @cached_property
    def nights(self) -> tuple[str, ...]:
        return tuple(key for key, shift in self.shifts.items() if shift.night)

    @cached_property
    def duties(self) -> list[DayDuty]:
        """The single shifts, then the doubles."""
        return [
            DayDuty("+".join(keys), tuple(sorted(map(self.shifts.__getitem__, keys), key=_start)))
            for keys in (*((key,) for key in self.shifts), *self.doubles)
        ]

    @cached_property
    def shortest_shift(self) -> int:
        """In paid minutes."""
        return min((s.paid_minutes for s in self.shifts.values() if s.paid_minutes > 0), default=1)

    @cached_property
    def history_days(self) -> int:
        return max((len(member.history) for member in self.members), default=0)

    @cached_property
    def weekend_days(self) -> Days:
        return tuple(day for weekend in self.weekends for day in weekend)

    @cached_property
    def weekends_with_history(self) -> list[Days]:
        """A weekend that the period's start cuts in two is one here."""
        known = range(-self.history_days, len(self.days))
        runs = groupby(known, lambda day: self.date(day).weekday() in self.ward.weekend_days)
        return [tuple(days) for is_weekend, days in runs if is_weekend]

    @cached_property
    def staffing(self) -> Mapping[str, list[ShiftInfo]]:
        """For each part of the day that any shift staffs, those shifts."""
        shifts = defaultdict(list)
        for key, parts in self.covers.items():
            for part in parts:
                shifts[part].append(self.shifts[key])
        return dict(shifts)

    @cached_property
    def overlaps(self) -> Mapping[str, tuple[ShiftInfo, ShiftInfo]]:
        """The shifts that overlap on one day, but staff no part of the day in common.

        A rule about cover can name one of these keys as it would a part of the day.
        """
        return {
            f"{one.key}&{other.key}": (one, other)
            for one, other in combinations(self.shifts.values(), 2)
            if set(self.covers[one.key]).isdisjoint(self.covers[other.key])
            and min(one.end, other.end) - max(one.start, other.start) > LONGEST_HANDOVER
        }

    @cached_property
    def need(self) -> Mapping[str, list[int]]:
        """For each staffed part of the day, how many nurses it should have on each day."""
        return {part: self._need(part) for part in self.staffing}

    def _need(self, part: str) -> list[int]:
        lines = [line for line in self.demand if line.day_part == part]

        def on(day: int) -> int:
            wanted = [
                (line.level, max(line.minimum[day], line.preferred[day] or 0)) for line in lines
            ]
            by_level = sum(count for level, count in wanted if level)
            return max([by_level, *(count for level, count in wanted if not level)])

        return [on(day) for day in self.days]

    def part_minutes(self, part: str) -> float:
        """The paid time that it takes one nurse to staff a part of the day."""
        return min(s.paid_minutes / len(self.covers[s.key]) for s in self.staffing[part])

    @cached_property
    def needed_minutes(self) -> float:
        return sum(sum(need) * self.part_minutes(part) for part, need in self.need.items())

    def contract_minutes(self, member: PeriodNurse) -> int:
        return round(member.contract_days(self.days) * float(self.ward.full_time_hours) * 60 / 7)

    @cached_property
    def contracted_minutes(self) -> int:
        return sum(map(self.contract_minutes, self.members))


def _start(shift: ShiftInfo) -> int:
    return shift.start


def grouped(
    members: Iterable[PeriodNurse], by: Callable[[PeriodNurse], Key]
) -> dict[Key, tuple[str, ...]]:
    """The nurses' keys by what they have in common, so that one rule can serve them all."""
    groups = defaultdict(list)
    for member in members:
        groups[by(member)].append(member.key)
    return {common: tuple(keys) for common, keys in groups.items()}
