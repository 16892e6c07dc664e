"""Where leave and shifts fall on the same days."""

import datetime
from collections.abc import Iterable, Sequence

from django.utils import timezone
from django.utils.translation import gettext as _

from scheduler.publishing.duties import DatedShift, dated_shifts_in
from scheduler.publishing.published import layout_of, published_versions
from scheduler.rosters.changes import Change
from solvers.roster import DAY_OFF, parse_cell
from wards import wording
from wards.leave.decisions import describe
from wards.models import Leave, Nurse, Period, Ward
from wards.snapshot import Layout


class WaitingLeave:
    """The requests for leave in a period that are not decided. No rule knows of them."""

    def __init__(self, period: Period, layout: Layout) -> None:
        waiting = Leave.objects.filter(
            nurse__ward=period.ward_id,
            status=Leave.Status.REQUESTED,
            first_day__lte=period.end,
            last_day__gte=period.start,
        )
        self._layout, self._requests = layout, list(waiting.select_related("nurse"))

    def against(self, changes: Iterable[Change]) -> list[str]:
        """A sentence for each request on whose days the changes give its nurse a shift."""
        gained = sorted(
            (self._layout.date(day), nurse)
            for nurse, day, before, after in changes
            if _shifts(after) - _shifts(before)
        )
        text = _("%(nurse)s has asked for leave (%(dates)s), and would work on %(days)s.")
        sentences = []
        for leave in self._requests:
            dates = (date for date, nurse in gained if nurse == leave.nurse.key)
            if days := [wording.day(date) for date in dates if leave.covers(date)]:
                sentences.append(text % {**describe(leave), "days": ", ".join(days)})
        return sentences


def _shifts(cell: str) -> set[str]:
    return {shift for shift, _level in parse_cell(cell)}


def published_during(ward: Ward, spells: Sequence[Leave]) -> list[list[DatedShift]]:
    """For each leave, its nurse's published shifts on its days, past ones too."""
    found: list[list[DatedShift]] = [[] for _leave in spells]
    if not spells:
        return found
    first, last = min(each.first_day for each in spells), max(each.last_day for each in spells)
    periods = [period for period in ward.periods.filter(start__lte=last) if period.end >= first]
    for version in published_versions().filter(period__in=periods):
        dates = version.period.dates
        worked = [
            (dated_shifts, leave.nurse.key, day, cell)
            for leave, dated_shifts in zip(spells, found, strict=True)
            for day, cell in enumerate(version.cells.get(leave.nurse.key, ()))
            if cell != DAY_OFF and leave.covers(dates[day])
        ]
        if worked:
            layout = layout_of(version)
            for dated_shifts, nurse, day, cell in worked:
                dated_shifts += dated_shifts_in(layout, nurse, day, cell)
    return found


def standing_in_leave(nurse: Nurse) -> list[DatedShift]:
    """The nurse's published shifts that are not over, on days of approved leave."""
    since = nurse.ward.today() - datetime.timedelta(2)
    spells = list(nurse.leave.filter(status=Leave.Status.APPROVED, last_day__gte=since))
    held = (dated_shift for each in published_during(nurse.ward, spells) for dated_shift in each)
    return not_over(dict.fromkeys(held))


def not_over(dated_shifts: Iterable[DatedShift]) -> list[DatedShift]:
    now = timezone.now()
    return [dated_shift for dated_shift in dated_shifts if dated_shift.ends > now]
