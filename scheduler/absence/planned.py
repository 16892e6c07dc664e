"""Leave that is decided after the roster was published, and what becomes of its shifts."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.absence import calls, events, undoing
from scheduler.absence.returning import Returned
from scheduler.models import LostShift
from scheduler.publishing.duties import DatedShift, stored_duty
from scheduler.publishing.leave import not_over, published_during
from scheduler.publishing.published import layout_of, published_periods, published_versions
from scheduler.rosters.changes import Change
from scheduler.rosters.drafts import draft_of, draft_warnings
from solvers.roster import DAY_OFF
from wards.leave import decisions
from wards.models import Leave, User, Ward


class LeaveEntry(NamedTuple):
    """Leave in a list, with how it stands to the published rosters."""

    leave: Leave
    standing: list[DatedShift]
    """The nurse's published shifts on its days that are not over."""
    taken_off: list[LostShift]
    """Those that it took off, from today on, and that the nurse does not have again."""
    draft_warnings: Sequence[str] = ()
    """What taking `standing` off would do to pins and unpublished edits. Not for nurses."""


def leave_entries(ward: Ward, spells: Sequence[Leave]) -> list[LeaveEntry]:
    rows = defaultdict(list)
    for row in LostShift.objects.filter(leave__in=spells).select_related("period"):
        if row.date >= ward.today():
            rows[row.leave_id].append(row)
    return [
        LeaveEntry(leave, not_over(held), [row for row in rows[leave.pk] if not _held(row, held)])
        for leave, held in zip(spells, published_during(ward, spells), strict=True)
    ]


def with_draft_warnings(ward: Ward, entries: Sequence[LeaveEntry]) -> list[LeaveEntry]:
    found: dict[int, list[str]] = {entry.leave.pk: [] for entry in entries}
    dates = {dated_shift.date for entry in entries for dated_shift in entry.standing}
    periods = [period for period in ward.periods.all() if dates.intersection(period.dates)]
    for version in published_versions().filter(period__in=periods):
        layout, draft, start = layout_of(version), draft_of(version.period), version.period.start
        for leave, standing, *_rest in entries:
            nurse, line = leave.nurse.key, version.cells.get(leave.nurse.key, ())
            days = sorted({(dated_shift.date - start).days for dated_shift in standing})
            if changes := [Change(nurse, d, line[d], DAY_OFF) for d in days if 0 <= d < len(line)]:
                found[leave.pk] += draft_warnings(draft, layout, changes)
    return [entry._replace(draft_warnings=found[entry.leave.pk]) for entry in entries]


def _held(row: LostShift, dated_shifts: Sequence[DatedShift]) -> bool:
    return any(dated_shift.date == row.date for dated_shift in dated_shifts)


@transaction.atomic
def grant(
    leave: Leave, user: User, reply: str = "", *, despite_cover: bool, take_off: bool
) -> list[calls.TakenOff]:
    """Approve a request, or enter new leave. The nurse is told what becomes of their shifts."""
    ward = leave.nurse.ward
    ward.lock()
    standing = not_over(published_during(ward, [leave])[0])
    fate = events.ShiftsComeOff if take_off else events.ShiftsStand
    note = fate(stored_duty(standing).shifts) if standing else None
    if leave.pk:
        decisions.approve_leave(leave, user, reply, despite_cover=despite_cover, note=note)
    else:
        decisions.enter_leave(leave, user, despite_cover=despite_cover, note=note)
    return take_shifts_off(leave, user) if standing and take_off else []


@transaction.atomic
def take_shifts_off(leave: Leave, user: User) -> list[calls.TakenOff]:
    """The published ones that are not over. Leave that is not approved takes none."""
    periods = decisions.touched_by(leave, published_periods(leave.nurse.ward))
    return [calls.take_off_shifts_while_away(period, user, leave) for period in periods]


@transaction.atomic
def take_back_approval(leave: Leave, user: User) -> None:
    decisions.take_back_approval(leave, user, note=_stay_off(leave))


@transaction.atomic
def decline(leave: Leave, user: User, reply: str) -> None:
    decisions.decline_leave(leave, user, reply, note=_stay_off(leave))


@transaction.atomic
def withdraw(leave: Leave, user: User) -> bool:
    """Whether shifts are off for it. Only the head nurse can give them back."""
    leave.nurse.ward.lock()
    shifts_off = bool(leave_entries(leave.nurse.ward, [leave])[0].taken_off)
    decisions.withdraw_leave(leave, user, shifts_off=shifts_off)
    return shifts_off


@transaction.atomic
def return_shifts(leave: Leave, user: User) -> Returned:
    """For leave that is no longer approved. Shifts that are over stay off."""
    decisions.reread(leave)
    if leave.status == Leave.Status.APPROVED:
        raise ValidationError(_("Nothing was changed: that leave is approved."))
    rows = undoing.rows_to_come(leave)
    leave.lost_shifts.all().delete()
    if leave.withdrawn:
        leave.delete()
    return undoing.release(leave, rows, (leave.first_day, leave.last_day), user)


@transaction.atomic
def delete(leave: Leave, user: User, *, give_back: bool) -> Returned:
    decisions.reread(leave)
    rows = undoing.rows_to_come(leave) if give_back else []
    decisions.delete_leave(leave, user, note=None if give_back else _stay_off(leave))
    if not rows:
        return Returned()
    return undoing.release(leave, rows, (leave.first_day, leave.last_day), user)


def _stay_off(leave: Leave) -> events.ShiftsStayOff | None:
    return events.ShiftsStayOff() if leave_entries(leave.nurse.ward, [leave])[0].taken_off else None
