"""A published period as one nurse sees it."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from django.utils import timezone

from scheduler.models import Version
from scheduler.publishing.duties import Booking, bookings_by_day
from scheduler.publishing.leave import not_over
from scheduler.publishing.published import layout_of, published_versions, wishes_in
from scheduler.rosters.tallies import Tally, Wish, tally
from wards.models import Leave, Nurse, Period


@dataclass(frozen=True)
class AgendaDay:
    date: datetime.date
    bookings: list[Booking]
    on_leave: bool
    holiday: str
    weekend: bool

    @property
    def stands_in_leave(self) -> bool:
        return self.on_leave and bool(not_over(self.bookings))

    @property
    def can_be_offered(self) -> bool:
        return any(booking.starts > timezone.now() for booking in self.bookings)


@dataclass(frozen=True)
class AgendaWeek:
    days: list[AgendaDay]
    over: bool

    @property
    def minutes(self) -> int:
        return sum(booking.shift.paid_minutes for day in self.days for booking in day.bookings)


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
            bookings=bookings,
            on_leave=any(spell.covers(date) for spell in leave),
            holiday=layout.holidays.get(number, ""),
            weekend=date.weekday() in layout.weekend_days,
        )
        for number, bookings in enumerate(bookings_by_day(layout, version.cells, nurse.key))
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


def next_booking(nurse: Nurse, periods: list[Period]) -> Booking | None:
    """The shift that is under way, or else the next one, in these published periods."""
    now = timezone.now()
    bookings = (booking for day in _recent_days(nurse, periods) for booking in day)
    return next((booking for booking in bookings if booking.ends > now), None)


def days_ahead(nurse: Nurse) -> list[list[Booking]]:
    """The published shifts that have not begun, day by day."""
    now = timezone.now()
    days = _recent_days(nurse, list(nurse.ward.periods.all()))
    return [ahead for day in days if (ahead := [each for each in day if each.starts > now])]


def _recent_days(nurse: Nurse, periods: list[Period]) -> Iterator[list[Booking]]:
    # A shift of the day before yesterday can still run, if it started at 24:00.
    since = nurse.ward.today() - datetime.timedelta(2)
    open_periods = [period for period in periods if period.end >= since]
    for version in published_versions().filter(period__in=open_periods):
        yield from bookings_by_day(layout_of(version), version.cells, nurse.key)
