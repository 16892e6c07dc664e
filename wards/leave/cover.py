"""Whether the nurses who are there can meet a day's demand.

Each day is judged alone, without the policies that link days. So a day found short is short in
every roster, while a day that passes may still fail on rest or hours.
"""

import datetime
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from wards import wording
from wards.attendance import Attendance
from wards.calendar import dates_between
from wards.demand import holders_of, lines_for
from wards.leave.matching import Day, Matcher, Need, Options
from wards.models import Leave, Nurse, Shift, Ward
from wards.staffing import working_levels


class Gap(NamedTuple):
    label: str
    staffed: int
    needed: int

    def __str__(self) -> str:
        return _("“%(label)s” has %(staffed)d of %(needed)d") % self._asdict()


class Shortage(NamedTuple):
    """A day that some leave would leave short, and the gaps in the best way to staff it."""

    date: datetime.date
    nurses_left: int
    gaps: tuple[Gap, ...]

    def __str__(self) -> str:
        return ngettext(
            "%(day)s: with %(count)d nurse left, at best %(gaps)s.",
            "%(day)s: with %(count)d nurses left, at best %(gaps)s.",
            self.nurses_left,
        ) % {
            "day": wording.day(self.date),
            "count": self.nurses_left,
            "gaps": "; ".join(map(str, self.gaps)),
        }


class Staffing:
    """A ward's demand on some dates, against who is there."""

    def __init__(self, attendance: Attendance, dates: Sequence[datetime.date]) -> None:
        ward = attendance.ward
        self._attendance, self._match = attendance, Matcher().match
        self._index = {date: index for index, date in enumerate(dates)}
        holders = holders_of(ward, attendance.nurses)
        self._lines = lines_for(ward, dates, attendance.holidays, holders)
        levels = ward.skills.filter(is_level=True, archived=False)
        self._levels = list(levels.values_list("key", flat=True))
        self._parts = defaultdict(set)
        covers = Shift.covers.through.objects.filter(shift__ward=ward)
        for shift_id, part in covers.values_list("shift", "daypart__key"):
            self._parts[shift_id].add(part)
        self._known_options: dict[tuple[int, frozenset[int]], Options] = {}

    def fewest_nurses(self, date: datetime.date) -> int | None:
        """How many must work that day at the least; None if all together are too few."""
        match = self._match(self._day(date, self._attendance.present(date)))
        return None if match.least_missing else match.fewest_nurses

    def shortage_without(self, absent: Nurse, date: datetime.date) -> Shortage | None:
        """None unless the nurse's absence leaves more places unfilled than there are with them."""
        present = self._attendance.present(date)
        if absent not in present:
            return None
        others = [nurse for nurse in present if nurse != absent]
        day = self._day(date, others)
        match = self._match(day)
        if not match.least_missing:
            return None
        if match.least_missing <= self._match(self._day(date, present)).missing:
            return None
        gaps = tuple(
            Gap(line.label, staffed, need.minimum)
            for line, need, staffed in zip(self._lines, day.needs, match.staffed, strict=True)
            if staffed < need.minimum
        )
        return Shortage(date, len(others), gaps)

    def _day(self, date: datetime.date, nurses: Sequence[Nurse]) -> Day:
        index = self._index[date]
        needs = tuple(Need(line.minimum[index], line.maximum[index]) for line in self._lines)
        groups = Counter(self._options(nurse, date) for nurse in nurses)
        return Day(needs, frozenset(groups.items()))

    def _options(self, nurse: Nurse, date: datetime.date) -> Options:
        shifts = self._attendance.shifts_of(nurse, date)
        if (nurse.pk, shifts) not in self._known_options:
            levels = working_levels(nurse, self._levels) if self._levels else (None,)
            ways = {s: {self._counts_for(nurse, s, level) for level in levels} for s in shifts}
            self._known_options[nurse.pk, shifts] = frozenset(
                frozenset().union(*chosen)
                for duty in self._attendance.duties(shifts)
                for chosen in product(*(ways[shift] for shift in duty))
            )
        return self._known_options[nurse.pk, shifts]

    def _counts_for(self, nurse: Nurse, shift_id: int, level: str | None) -> frozenset[int]:
        return frozenset(
            index
            for index, line in enumerate(self._lines)
            if line.day_part in self._parts[shift_id]
            and line.level in (None, level)
            and (line.holders is None or nurse.key in line.holders)
        )


def shortages(ward: Ward, requests: Sequence[Leave]) -> list[list[Shortage]]:
    """For each request, the days it would leave short if it alone were approved now."""
    spans = [dates_between(leave.first_day, leave.last_day) for leave in requests]
    dates = sorted({date for span in spans for date in span})
    if not dates:
        return []
    staffing = Staffing(Attendance(ward, dates[0], dates[-1]), dates)
    return [
        [found for date in span if (found := staffing.shortage_without(leave.nurse, date))]
        for leave, span in zip(requests, spans, strict=True)
    ]
