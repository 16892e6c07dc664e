"""Published shifts that nobody will come to, since leave or employment changed afterwards."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from solvers.roster import DAY_OFF, Roster
from wards.models import Leave, Nurse, Period, Ward


class VacatedShift(NamedTuple):
    date: datetime.date
    name: str


def approved_leave(wards: Sequence[Ward]) -> defaultdict[int, list[Leave]]:
    """Approved leave by nurse, leaving out leave that has ended in every time zone."""
    today = min((ward.today() for ward in wards), default=datetime.date.max)
    spells = Leave.objects.filter(
        nurse__ward__in=wards, status=Leave.Status.APPROVED, last_day__gte=today
    )
    by_nurse = defaultdict(list)
    for spell in spells:
        by_nurse[spell.nurse_id].append(spell)
    return by_nurse


def first_absence(
    period: Period, cells: Roster, staff: Iterable[Nurse], leave: Mapping[int, list[Leave]]
) -> VacatedShift | None:
    """The earliest from today on."""
    today = period.ward.today()
    dates = [period.start + datetime.timedelta(day) for day in range(period.days)]
    absences = (
        VacatedShift(date, nurse.name)
        for nurse in staff
        if nurse.first_day or nurse.last_day or leave[nurse.pk]
        for date, cell in zip(dates, cells.get(nurse.key, ()), strict=False)
        if cell != DAY_OFF and date >= today and _is_away(nurse, leave[nurse.pk], date)
    )
    return min(absences, default=None)


def _is_away(nurse: Nurse, leave: list[Leave], date: datetime.date) -> bool:
    employed = (nurse.first_day or date) <= date <= (nurse.last_day or date)
    return not employed or any(spell.first_day <= date <= spell.last_day for spell in leave)
