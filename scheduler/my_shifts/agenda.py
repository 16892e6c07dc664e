"""A published period as one nurse sees it."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from django.utils import timezone

from scheduler.models import Version
from scheduler.publishing.duties import DatedShift, dated_shifts_by_day
from scheduler.publishing.leave import not_over
from scheduler.publishing.published import layout_of, published_versions, wishes_in
from scheduler.rosters.tallies import Tally, Wish, tally
from wards.models import Leave, Nurse, Period


@dataclass(frozen=True)
class AgendaDay:
    date: datetime.date
    dated_shifts: list[DatedShift]
    on_leave: bool
    holiday: str
    weekend: bool

    @property
    def stands_in_leave(self) -> bool:
        return self.on_leave and bool(not_over(self.dated_shifts))

    @property
    def can_be_offered(self) -> bool:
        return any(dated_shift.starts > timezone.now() for dated_shift in self.dated_shifts)


@dataclass(frozen=True)
class AgendaWeek:
    days: list[AgendaDay]
    over: bool

    @property
    def minutes(self) -> int:
        return sum(
            dated_shift.shift.paid_minutes for day in self.days for dated_shift in day.dated_shifts
        )


@dataclass(frozen=True)
class Agenda:
    weeks: list[AgendaWeek]
    tally: Tally
    contract_minutes: int
    wishes: list[Wish]

    @property
    def balance(self) -> int:
        return self.tally.minutes - self.contract_minutes

    @property
    def met(self) -> list[Wish]:
        return [wish for wish in self.wishes if wish.met]

    @property
    def unmet(self) -> list[Wish]:
        return [wish for wish in self.wishes if not wish.met]


def agenda_of(nurse: Nurse, version: Version) -> Agenda | None:
    """None for a nurse who is not in the roster."""
    layout = version.snapshot.layout
    if nurse.key not in layout.nurse:
        return None
    leave = list(nurse.leave.filter(status=Leave.Status.APPROVED, last_day__gte=layout.start))
    days = [
        AgendaDay(
            date=(date := layout.date(number)),
            dated_shifts=dated_shifts,
            on_leave=any(spell.covers(date) for spell in leave),
            holiday=layout.holidays.get(number, ""),
            weekend=date.weekday() in layout.weekend_days,
        )
        for number, dated_shifts in enumerate(dated_shifts_by_day(layout, version.cells, nurse.key))
    ]
    return Agenda(
        weeks=_weeks(days, layout.first_weekday, nurse.ward.today()),
        tally=tally(layout, version.cells[nurse.key]),
        contract_minutes=layout.nurse[nurse.key].contract_minutes,
        wishes=wishes_in(version.snapshot, version.cells, only=nurse.key)[nurse.key],
    )


def _weeks(days: list[AgendaDay], first_weekday: int, today: datetime.date) -> list[AgendaWeek]:
    """Weeks count as over only while the period runs, so that a past period shows in full."""

    def week_of(day: AgendaDay) -> datetime.date:
        return day.date - datetime.timedelta((day.date.weekday() - first_weekday) % 7)

    weeks = [list(week) for _start, week in groupby(days, week_of)]
    return [AgendaWeek(week, over=week[-1].date < today <= days[-1].date) for week in weeks]


def next_dated_shift(nurse: Nurse, periods: list[Period]) -> DatedShift | None:
    """The shift that is under way, or else the next one, in these published periods."""
    now = timezone.now()
    dated_shifts = (dated_shift for day in _recent_days(nurse, periods) for dated_shift in day)
    return next((dated_shift for dated_shift in dated_shifts if dated_shift.ends > now), None)


def days_ahead(nurse: Nurse) -> list[list[DatedShift]]:
    """The published shifts that have not begun, day by day."""
    now = timezone.now()
    days = _recent_days(nurse, list(nurse.ward.periods.all()))
    return [ahead for day in days if (ahead := [each for each in day if each.starts > now])]


def _recent_days(nurse: Nurse, periods: list[Period]) -> Iterator[list[DatedShift]]:
    # A shift of the day before yesterday can still run, if it started at 24:00.
    since = nurse.ward.today() - datetime.timedelta(2)
    open_periods = [period for period in periods if period.end >= since]
    for version in published_versions().filter(period__in=open_periods):
        yield from dated_shifts_by_day(layout_of(version), version.cells, nurse.key)
