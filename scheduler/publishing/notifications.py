"""Telling the nurses what was published."""

import datetime
from typing import NamedTuple

from django.utils import timezone

from scheduler.publishing.duties import dated_shifts_by_day, dated_shifts_in
from scheduler.publishing.events import PublishedNotice, ShiftsChangedNotice
from scheduler.publishing.published import layout_of
from scheduler.publishing.review import Review
from solvers.roster import Roster
from wards.models import Leave, Period
from wards.notices.events import NoticeEvent
from wards.notices.sending import NEAR, notify
from wards.snapshot import Layout


class _NearShift(NamedTuple):
    nurse: str
    date: datetime.date
    starts: datetime.datetime
    ends: datetime.datetime


def announce(period: Period, review: Review) -> None:
    """Everyone hears of a first publication; of a later one, only those it affects."""
    told_before = layout_of(review.previous.version).nurse if review.previous else {}
    changes = {nurse.key: days for nurse, days in review.affected}
    to_tell = period.ward.nurses.filter(pk__in=[nurse.pk for nurse in review.to_tell])
    near = _with_near_changes(period, review)
    for nurse in to_tell.select_related("user"):
        notice: NoticeEvent
        if nurse.key in told_before:
            notice = ShiftsChangedNotice(period.start, period.end, tuple(changes[nurse.key]))
        else:
            days = dated_shifts_by_day(review.layout, review.cells, nurse.key)
            shifts = [dated_shift.stored for day in days for dated_shift in day]
            notice = PublishedNotice(
                period.start, period.end, len(shifts), next(iter(shifts), None)
            )
        notify(nurse, notice, near=nurse.key in near)


def _with_near_changes(period: Period, review: Review) -> set[str]:
    """Those who gain or lose a shift that runs or starts soon. Whoever called in sick knows."""
    before: set[_NearShift] = set()
    if review.previous:
        version = review.previous.version
        before = _near_shifts(period, layout_of(version), version.cells)
    changed = before ^ _near_shifts(period, review.snapshot.layout, review.cells)
    if not changed:
        return set()
    calls = Leave.objects.filter(
        nurse__ward=period.ward_id, sudden=True, last_day__gte=min(each.date for each in changed)
    ).select_related("nurse")
    return {
        each.nurse
        for each in changed
        if not any(call.nurse.key == each.nurse and call.covers(each.date) for call in calls)
    }


def _near_shifts(period: Period, layout: Layout, cells: Roster) -> set[_NearShift]:
    now, today = timezone.now(), period.ward.today()
    days = [number for number, date in enumerate(period.dates) if abs(date - today) <= 2 * NEAR]
    return {
        _NearShift(nurse.key, dated_shift.date, dated_shift.starts, dated_shift.ends)
        for nurse in layout.nurses
        for number in days
        for dated_shift in dated_shifts_in(layout, nurse.key, number, cells[nurse.key][number])
        if dated_shift.ends > now and dated_shift.starts < now + NEAR
    }
