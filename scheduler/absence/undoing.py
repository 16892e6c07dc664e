"""Ending an absence early, or deleting it. Each step takes the ward's lock, and looks again."""

import datetime
from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from scheduler.absence.returning import Returned, give_back
from scheduler.models import LostShift
from scheduler.publishing.duties import DatedShift
from scheduler.publishing.editable import EditableRoster
from scheduler.publishing.leave import not_over
from solvers.roster import parse_cell
from wards.calendar import ONE_DAY
from wards.leave import decisions
from wards.models import Leave, User

_SLIP = datetime.timedelta(hours=1)
"""A call that is taken back before so much of its first shift is missed was a mistake."""


@transaction.atomic
def take_back(leave: Leave, user: User) -> Returned:
    """End the absence as of now. It is deleted only if none of it has passed."""
    decisions.reread(leave)
    back_on = _first_day_ahead(leave)
    if back_on > leave.last_day:
        text = _(
            "Nothing was changed: no day of that absence is still to come. "
            "If it was entered by mistake, delete it."
        )
        raise ValidationError(text)
    return shorten(leave, back_on, user) if back_on > leave.first_day else delete(leave, user)


@transaction.atomic
def shorten(leave: Leave, back_on: datetime.date, user: User) -> Returned:
    """The nurse has the shifts from that day on again."""
    decisions.reread(leave)
    last_day, rows = leave.last_day, [row for row in _rows(leave) if row.date >= back_on]
    decisions.shorten_absence(leave, back_on, user)
    return release(leave, rows, (back_on, last_day), user)


@transaction.atomic
def delete(leave: Leave, user: User) -> Returned:
    """For an absence that never was: its past shifts count as worked again."""
    decisions.reread(leave)
    rows = _rows(leave)
    decisions.delete_absence(leave, user)
    return release(leave, rows, (leave.first_day, leave.last_day), user)


def rows_to_come(leave: Leave) -> list[LostShift]:
    """Of the shifts that the leave took off, those that are not over."""
    return [row for row, dated_shift in _dated_shifts(leave) if not_over([dated_shift])]


def release(
    leave: Leave, rows: Sequence[LostShift], span: tuple[datetime.date, datetime.date], user: User
) -> Returned:
    """Give back these shifts of days on which the leave no longer holds."""
    nurse, report = leave.nurse, Returned()
    LostShift.objects.filter(pk__in=[row.pk for row in rows]).delete()
    for period in nurse.ward.periods.filter(start__lte=span[1]):
        if period.end >= span[0]:
            roster = EditableRoster.of(period, lock=True)
            if nurse.key in roster.cells:
                own = [row for row in rows if row.period_id == period.pk]
                give_back(roster, nurse.key, own, user, report)
    _hand_over(leave, rows)
    return report


def _hand_over(leave: Leave, rows: Sequence[LostShift]) -> None:
    """A day that other leave holds too gets its shift back when that leave ends."""
    others = list(leave.nurse.leave.filter(status=Leave.Status.APPROVED))
    for row in rows:
        if other := next((each for each in others if each.covers(row.date)), None):
            row.pk, row.leave = None, other
            row.save()


def _rows(leave: Leave) -> list[LostShift]:
    return list(leave.lost_shifts.select_related("period__ward"))


def _dated_shifts(leave: Leave) -> list[tuple[LostShift, DatedShift]]:
    rows = _rows(leave)
    rosters = {period: EditableRoster.of(period) for period in {row.period for row in rows}}
    return [
        (row, rosters[row.period].clock.dated_shift(row.day, shift))
        for row in rows
        for shift, _level in parse_cell(row.cell)
        if shift in rosters[row.period].layout.shift
    ]


def _first_day_ahead(leave: Leave) -> datetime.date:
    """A shift that has begun stays missed, unless the absence has only just begun with it."""
    begun = [
        (row, dated_shift) for row, dated_shift in _dated_shifts(leave) if dated_shift.has_begun
    ]
    if begun and all(row.date == leave.first_day and _just_missed(row, b) for row, b in begun):
        return leave.first_day
    after_begun = (row.date + ONE_DAY for row, _dated_shift in begun)
    return max(leave.first_day, leave.nurse.ward.today(), *after_begun)


def _just_missed(row: LostShift, dated_shift: DatedShift) -> bool:
    since = max(dated_shift.starts, row.taken_at or dated_shift.starts)
    return timezone.now() < min(since + _SLIP, dated_shift.ends)
