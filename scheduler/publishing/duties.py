"""A nurse's shifts, by the clock."""

import datetime
from collections.abc import Iterable
from dataclasses import dataclass
from zoneinfo import ZoneInfo

from django.utils import timezone

from scheduler.models.duties import StoredDuty, StoredShift
from solvers.roster import Roster, parse_cell
from wards.snapshot import Layout, ShiftInfo
from wards.wording import day as day_words


@dataclass(frozen=True)
class DatedShift:
    """One shift of one nurse."""

    date: datetime.date
    """The day of the roster, though a shift that starts at 24:00 is worked on the next."""
    shift: ShiftInfo
    level: str
    """The name of the level worked, where it is not the nurse's own."""
    time_zone: str

    @property
    def stored(self) -> StoredShift:
        return StoredShift(self.date, self.shift.name, self.level, self.shift.start, self.shift.end)

    @property
    def title(self) -> str:
        return self.stored.title

    @property
    def times(self) -> str:
        return self.stored.times

    @property
    def ends_next_day(self) -> bool:
        return datetime.timedelta(minutes=self.shift.end) > datetime.timedelta(1)

    @property
    def starts(self) -> datetime.datetime:
        return self._moment(self.shift.start)

    @property
    def ends(self) -> datetime.datetime:
        end = self._moment(self.shift.end)
        if end > self.starts:
            return end
        # A short shift that starts in the hour which the clocks skip would end before it began.
        return self.starts + datetime.timedelta(minutes=self.shift.end - self.shift.start)

    @property
    def has_begun(self) -> bool:
        return self.starts <= timezone.now()

    def _moment(self, minutes: int) -> datetime.datetime:
        """In UTC. Adding to a local time moves the wall clock, as shifts do over a clock change."""
        midnight = datetime.datetime.combine(self.date, datetime.time(), ZoneInfo(self.time_zone))
        return (midnight + datetime.timedelta(minutes=minutes)).astimezone(datetime.UTC)


def dated_shifts_by_day(layout: Layout, cells: Roster, nurse: str) -> list[list[DatedShift]]:
    """For each day of the period, in order of start. Someone not in the roster has none."""
    if nurse not in layout.nurse:
        return [[] for _day in range(layout.days)]
    return [dated_shifts_in(layout, nurse, day, cell) for day, cell in enumerate(cells[nurse])]


def dated_shifts_in(layout: Layout, nurse: str, day: int, cell: str) -> list[DatedShift]:
    def other(level: str | None) -> str:
        is_other = level in layout.level and level != layout.nurse[nurse].level
        return layout.level[level].name if level and is_other else ""

    dated_shifts = [
        DatedShift(layout.date(day), layout.shift[key], other(level), layout.time_zone)
        for key, level in parse_cell(cell)
        if key in layout.shift
    ]
    return sorted(dated_shifts, key=lambda dated_shift: dated_shift.shift.start)


def stored_duty(dated_shifts: Iterable[DatedShift], time_zone: str = "") -> StoredDuty:
    shifts = tuple(dated_shift.stored for dated_shift in dated_shifts)
    return StoredDuty(shifts, time_zone if shifts else "")


def in_words(dated_shifts: list[DatedShift]) -> str:
    """Such as "Night 19:00–07:00" or "Off"."""
    return str(stored_duty(dated_shifts))


def listed_words(dated_shifts: Iterable[DatedShift | StoredShift]) -> str:
    """Such as "Tue 12 Jan, Day; Wed 13 Jan, Night"."""
    return "; ".join(
        f"{day_words(dated_shift.date)}, {dated_shift.title}" for dated_shift in dated_shifts
    )
