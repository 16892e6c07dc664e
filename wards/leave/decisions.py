"""Requesting leave and deciding on it. Its reason never enters the audit trail or a notice.

A `note` goes into the nurse's notice. It says what becomes of their published shifts.
"""

import datetime
from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from wards import wording
from wards.audit import trail
from wards.calendar import ONE_DAY
from wards.events import Event
from wards.leave import events, notices
from wards.leave.cover import ShortDays, shortages
from wards.models import Leave, Period, User
from wards.notices.sending import notify


class ShortOfCoverError(Exception):
    """The leave would make cover impossible, and the head nurse has yet to accept that."""

    def __init__(self, found: Sequence[ShortDays]) -> None:
        super().__init__(*found)
        self.shortages = found


def touched_by(leave: Leave, periods: Sequence[Period]) -> list[Period]:
    return [p for p in periods if p.start <= leave.last_day and leave.first_day <= p.end]


@transaction.atomic
def request_leave(leave: Leave, user: User) -> None:
    _admit(leave)
    leave.save()
    _record(leave, user, events.LeaveRequested)


@transaction.atomic
def withdraw_leave(leave: Leave, user: User, *, shifts_off: bool = False) -> None:
    """With `shifts_off` it is kept, for the head nurse to give those shifts back."""
    _expect(leave, Leave.Status.REQUESTED)
    _record(leave, user, events.LeaveWithdrawn)
    if shifts_off:
        leave.status, leave.withdrawn = Leave.Status.DECLINED, True
        leave.save()
    else:
        leave.delete()


@transaction.atomic
def enter_leave(
    leave: Leave, user: User, *, despite_cover: bool = False, note: Event | None = None
) -> None:
    """Add leave that is approved from the start."""
    _admit(leave)
    _grant(leave, user, despite_cover, note)


@transaction.atomic
def approve_leave(
    leave: Leave, user: User, reply: str, *, despite_cover: bool = False, note: Event | None = None
) -> None:
    _expect(leave, Leave.Status.REQUESTED)
    leave.reply = reply
    _grant(leave, user, despite_cover, note)


@transaction.atomic
def decline_leave(leave: Leave, user: User, reply: str, *, note: Event | None = None) -> None:
    _expect(leave, Leave.Status.REQUESTED)
    leave.reply = reply
    _settle(leave, Leave.Status.DECLINED, notices.DeclinedNotice, note)
    _record(leave, user, events.LeaveDeclined)


@transaction.atomic
def take_back_approval(leave: Leave, user: User, *, note: Event | None = None) -> None:
    """The leave waits for a decision again."""
    _expect(leave, Leave.Status.APPROVED)
    _refuse_sick_call(leave)
    leave.reply = ""
    _settle(leave, Leave.Status.REQUESTED, notices.NoLongerApprovedNotice, note)
    _record(leave, user, events.ApprovalTakenBack)


@transaction.atomic
def delete_leave(leave: Leave, user: User, *, note: Event | None = None) -> None:
    """For leave that should never have been entered."""
    _refuse_sick_call(leave)
    _delete(leave, user, notices.DeletedNotice, note)


@transaction.atomic
def enter_absence(leave: Leave, user: User) -> None:
    """Sickness waits for no cover, and may run into leave that was planned."""
    nurse = leave.nurse
    nurse.ward.lock()
    _check_employment(leave)
    spanning = nurse.leave.filter(first_day__lte=leave.first_day, last_day__gte=leave.last_day)
    if other := spanning.filter(status=Leave.Status.APPROVED).first():
        raise ValidationError(_("%(nurse)s is absent already, %(dates)s.") % describe(other))
    leave.sudden = True
    _settle(leave, Leave.Status.APPROVED, notices.AbsentNotice)
    _record(leave, user, events.MarkedAbsent)


@transaction.atomic
def shorten_absence(leave: Leave, back_on: datetime.date, user: User) -> None:
    reread(leave)
    if not leave.first_day < back_on <= leave.last_day:
        text = _(
            "Nothing was changed: %(nurse)s is absent %(dates)s. "
            "Choose one of those days, other than the first."
        )
        raise ValidationError(text % describe(leave))
    leave.last_day = back_on - ONE_DAY
    note = notices.ExpectedBack(back_on)
    _settle(leave, Leave.Status.APPROVED, notices.ShortenedNotice, note)
    _record(leave, user, events.AbsenceShortened)


@transaction.atomic
def delete_absence(leave: Leave, user: User) -> None:
    _delete(leave, user, notices.NoLongerAbsentNotice)


def reread(leave: Leave) -> None:
    """Take the ward's lock, and bring the leave up to date."""
    leave.nurse.ward.lock()
    try:
        leave.refresh_from_db()
    except Leave.DoesNotExist:
        raise ValidationError(_("Nothing was changed: that leave has been deleted.")) from None


def _delete(
    leave: Leave, user: User, notice: type[notices.LeaveNotice], note: Event | None = None
) -> None:
    _expect(leave, leave.status)
    _record(leave, user, events.LeaveDeleted)
    if leave.status != Leave.Status.DECLINED:
        notify(leave.nurse, notice(((leave.first_day, leave.last_day),), note=note))
    leave.delete()


def _refuse_sick_call(leave: Leave) -> None:
    if leave.sudden:
        raise ValidationError(_("That is a sick call. Take it back, so that its shifts return."))


def _grant(leave: Leave, user: User, despite_cover: bool, note: Event | None) -> None:
    [found] = shortages(leave.nurse.ward, [leave])
    if found and not despite_cover:
        raise ShortOfCoverError(found)
    _settle(leave, Leave.Status.APPROVED, notices.ApprovedNotice, note)
    if found:
        _record(leave, user, events.LeaveApprovedDespiteCover)
    else:
        _record(leave, user, events.LeaveApproved)


def _expect(leave: Leave, status: str) -> None:
    leave.nurse.ward.lock()
    stored = Leave.objects.filter(pk=leave.pk).first()
    if stored is None or (stored.withdrawn and status != stored.status):
        raise ValidationError(_("That request has been withdrawn."))
    if stored.status != status:
        raise ValidationError(
            _("Nothing was changed: the leave of %(nurse)s, %(dates)s, is already %(status)s.")
            % {**describe(leave), "status": stored.get_status_display().lower()}
        )


def _check_employment(leave: Leave) -> None:
    nurse = leave.nurse
    joins_later = nurse.first_day and nurse.first_day > leave.last_day
    if joins_later or (nurse.last_day and nurse.last_day < leave.first_day):
        raise ValidationError(_("%(nurse)s is not on the staff on those days.") % {"nurse": nurse})


def _admit(leave: Leave) -> None:
    leave.nurse.ward.lock()
    _check_employment(leave)
    standing = leave.nurse.leave.exclude(status=Leave.Status.DECLINED)
    other = standing.filter(first_day__lte=leave.last_day, last_day__gte=leave.first_day).first()
    if other:
        raise ValidationError(
            _("This overlaps the leave of %(nurse)s, %(dates)s (%(status)s).")
            % {**describe(other), "status": other.get_status_display().lower()}
        )


def _settle(
    leave: Leave, status: str, notice: type[notices.LeaveNotice], note: Event | None = None
) -> None:
    leave.status = status
    leave.save()
    notify(leave.nurse, notice(((leave.first_day, leave.last_day),), leave.reply, note))


def _record(leave: Leave, user: User, event: type[events.LeaveEvent]) -> None:
    trail.record(leave.nurse.ward, user, event(leave.nurse_id, leave.first_day, leave.last_day))


def describe(leave: Leave) -> dict[str, str]:
    """The blanks of a sentence about leave."""
    return {"nurse": leave.nurse.name, "dates": wording.date_range(leave.first_day, leave.last_day)}
