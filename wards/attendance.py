"""Who could work what on a day. Wishes, leave and the roster's rules all go by this."""

import datetime
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from wards.calendar import ONE_DAY, WEEK, holidays_between
from wards.models import Leave, Nurse, Shift, ShiftRestriction, Ward
from wards.staffing import nurses_between


@dataclass
class Availability:
    """When a nurse cannot work, in days from an `Attendance`'s first."""

    away: frozenset[int]
    """Before joining and after leaving."""
    fixed_off: frozenset[int]
    leave: set[int] = field(default_factory=set)
    """Includes the day after the last."""
    unpaid_leave: set[int] = field(default_factory=set)
    barred: dict[int, set[int]] = field(default_factory=dict)
    """By the id of a shift in use."""


class Attendance:
    """A ward between two dates, after joining, leaving, fixed days off, leave and restrictions."""

    def __init__(self, ward: Ward, first: datetime.date, last: datetime.date) -> None:
        self.ward, self._first, self._last = ward, first, last
        self._days = range((last - first).days + 1)
        self._known: dict[int, Availability] = {}
        self._leave = defaultdict(list)
        for leave in Leave.objects.filter(
            nurse__ward=ward,
            status=Leave.Status.APPROVED,
            first_day__lte=last + ONE_DAY,
            last_day__gte=first,
        ):
            self._leave[leave.nurse_id].append(leave)
        self._restrictions = defaultdict(list)
        for restriction in ShiftRestriction.objects.filter(nurse__ward=ward, shift__archived=False):
            self._restrictions[restriction.nurse_id].append(restriction)

    @cached_property
    def nurses(self) -> list[Nurse]:
        return nurses_between(self.ward, self._first, self._last)

    @cached_property
    def holidays(self) -> dict[datetime.date, str]:
        return holidays_between(self.ward, self._first, self._last)

    @cached_property
    def shifts(self) -> list[Shift]:
        return list(self.ward.shifts.filter(archived=False))

    @cached_property
    def _every_shift(self) -> frozenset[int]:
        return frozenset(shift.pk for shift in self.shifts)

    @cached_property
    def _doubles(self) -> list[tuple[int, int]]:
        return list(self.ward.doubles.values_list("first", "second"))

    def cache_inputs(self) -> tuple[object, ...]:
        """A cache key: the rows that decide who can work, read without loading the nurses."""
        staff = self.ward.nurses.values_list(
            "pk", "first_day", "last_day", "archived", "fixed_days_off"
        )
        leave = [(x.nurse_id, x.first_day, x.last_day) for x in chain(*self._leave.values())]
        barred = [
            (x.nurse_id, x.shift_id, x.first_day, x.last_day)
            for x in chain(*self._restrictions.values())
        ]
        return self._first, self._last, list(staff), leave, barred, sorted(self._every_shift)

    def of(self, nurse: Nurse) -> Availability:
        if nurse.pk not in self._known:
            self._known[nurse.pk] = self._work_out(nurse)
        return self._known[nurse.pk]

    def _work_out(self, nurse: Nurse) -> Availability:
        days, weekday = self._days, self._first.weekday()
        own = Availability(
            away=frozenset(days).difference(self._spanned(nurse)),
            fixed_off=frozenset(d for d in days if (weekday + d) % WEEK in nurse.fixed_days_off),
        )
        for leave in self._leave[nurse.pk]:
            own.leave.update(self._spanned(leave, beyond=1))
            if not leave.paid:
                own.unpaid_leave.update(self._spanned(leave))
        for restriction in self._restrictions[nurse.pk]:
            if spanned := self._spanned(restriction):
                own.barred.setdefault(restriction.shift_id, set()).update(spanned)
        return own

    def _day(self, date: datetime.date) -> int:
        return (date - self._first).days

    def _spanned(self, row: Nurse | Leave | ShiftRestriction, beyond: int = 0) -> range:
        """The days between a row's two dates, either of which may be open."""
        end = len(self._days) + beyond
        start = max(0, self._day(row.first_day)) if row.first_day else 0
        return range(start, min(end, self._day(row.last_day) + 1) if row.last_day else end)

    def on_leave(self, nurse: Nurse, date: datetime.date) -> bool:
        return self._day(date) in self.of(nurse).leave

    def shifts_of(self, nurse: Nurse, date: datetime.date) -> frozenset[int]:
        """The ids of the shifts that the nurse could work."""
        own, day = self.of(nurse), self._day(date)
        if day in own.away or day in own.fixed_off or day in own.leave:
            return frozenset()
        barred = [shift for shift, days in own.barred.items() if day in days]
        return self._every_shift.difference(barred) if barred else self._every_shift

    def present(self, date: datetime.date) -> list[Nurse]:
        return [nurse for nurse in self.nurses if self.shifts_of(nurse, date)]

    def duties(self, shifts: frozenset[int]) -> list[tuple[int, ...]]:
        """The ways to work a day with these shifts: each alone, and the allowed doubles."""
        doubles = [pair for pair in self._doubles if shifts.issuperset(pair)]
        return [*((shift,) for shift in sorted(shifts)), *doubles]
