"""Who could work what on a day."""

import datetime
from collections import defaultdict

from wards.models import Leave, Nurse, ShiftRestriction, Ward
from wards.staffing import nurses_between


def dates_between(first: datetime.date, last: datetime.date) -> list[datetime.date]:
    return [first + datetime.timedelta(day) for day in range((last - first).days + 1)]


def _spans(row: Nurse | Leave | ShiftRestriction, date: datetime.date) -> bool:
    return (row.first_day or date) <= date <= (row.last_day or date)


class Attendance:
    """A ward between two dates, after joining, leaving, fixed days off, leave and restrictions."""

    def __init__(self, ward: Ward, first: datetime.date, last: datetime.date) -> None:
        self.ward = ward
        self.nurses = nurses_between(ward, first, last)
        self.shifts = list(ward.shifts.filter(archived=False))
        self._every_shift = frozenset(shift.pk for shift in self.shifts)
        self._doubles = list(ward.doubles.values_list("first", "second"))
        self._leave = defaultdict(list)
        for leave in Leave.objects.filter(
            nurse__ward=ward, status=Leave.Status.APPROVED, first_day__lte=last, last_day__gte=first
        ):
            self._leave[leave.nurse_id].append(leave)
        self._restrictions = defaultdict(list)
        for restriction in ShiftRestriction.objects.filter(nurse__ward=ward):
            self._restrictions[restriction.nurse_id].append(restriction)

    def on_leave(self, nurse: Nurse, date: datetime.date) -> bool:
        return any(_spans(leave, date) for leave in self._leave[nurse.pk])

    def shifts_of(self, nurse: Nurse, date: datetime.date) -> frozenset[int]:
        """The ids of the shifts that the nurse could work."""
        away = not _spans(nurse, date) or date.weekday() in nurse.fixed_days_off
        if away or self.on_leave(nurse, date):
            return frozenset()
        barred = [each.shift_id for each in self._restrictions[nurse.pk] if _spans(each, date)]
        return self._every_shift.difference(barred) if barred else self._every_shift

    def present(self, date: datetime.date) -> list[Nurse]:
        return [nurse for nurse in self.nurses if self.shifts_of(nurse, date)]

    def duties(self, shifts: frozenset[int]) -> list[tuple[int, ...]]:
        """The ways to work a day with these shifts: each alone, and the allowed doubles."""
        doubles = [pair for pair in self._doubles if shifts.issuperset(pair)]
        return [*((shift,) for shift in sorted(shifts)), *doubles]
