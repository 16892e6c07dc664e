"""Opening a period for wishes, reminding, and closing it."""

import datetime

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from wards.audit import trail
from wards.calendar import ONE_DAY
from wards.models import Notice, Nurse, Period, User, Ward
from wards.notices.sending import notify
from wards.staffing import nurses_of
from wards.wishes import events, notices

_TIME_TO_PLAN = datetime.timedelta(14)
_TIME_TO_ANSWER = datetime.timedelta(7)
_BETWEEN_REMINDERS = datetime.timedelta(hours=1)


def moment_in(ward: Ward, moment: datetime.datetime) -> str:
    """Such as "Mon 21 Dec, 23:59", by the ward's clocks."""
    return date_format(moment.astimezone(ward.zone), "D j M, H:i")


def usual_deadline(period: Period) -> datetime.datetime:
    """Two weeks before the period; where that is soon or past, up to a week from today."""
    today = period.ward.today()
    soonest = max(today + ONE_DAY, min(today + _TIME_TO_ANSWER, period.start - 2 * ONE_DAY))
    date = max(period.start - _TIME_TO_PLAN, soonest)
    return datetime.datetime.combine(date, datetime.time(23, 59), period.ward.zone)


@transaction.atomic
def open_for_wishes(period: Period, deadline: datetime.datetime, user: User | None) -> None:
    """Open the period, or move its deadline, and tell its nurses. Raises `ValidationError`."""
    stored = Period.objects.select_for_update().get(pk=period.pk)
    if stored.published:
        raise ValidationError(too_late(period))
    period.wishes_deadline = deadline
    if stored.wishes_deadline == deadline:
        return
    period.save(update_fields=["wishes_deadline"])
    local = deadline.astimezone(period.ward.zone)
    change = events.DeadlineMoved if stored.takes_wishes else events.WishesOpened
    trail.record(period, user, change(local))
    notice = notices.NewDeadlineNotice if stored.takes_wishes else notices.WishesOpenNotice
    for nurse in nurses_of(period):
        if not nurse.archived:
            notify(nurse, notice(period.start, period.end, local))


@transaction.atomic
def close_wishes(period: Period, user: User) -> None:
    if period.takes_wishes:
        period.wishes_deadline = timezone.now()
        period.save(update_fields=["wishes_deadline"])
        trail.record(period, user, events.WishesClosed())


def mark_published(period: Period) -> None:
    """End its wishes for good. The caller holds the ward's lock, as saving a wish does."""
    now, row = timezone.now(), Period.objects.filter(pk=period.pk)
    row.update(published=True)
    row.filter(wishes_deadline__gt=now).update(wishes_deadline=now)
    period.refresh_from_db(fields=["published", "wishes_deadline"])


def too_late(period: Period) -> str:
    return _("The roster for %s is published, so it takes no more wishes.") % period


def yet_to_answer(period: Period) -> list[Nurse]:
    answered = set(period.answers.values_list("nurse", flat=True))
    return [nurse for nurse in nurses_of(period) if nurse.pk not in answered and not nurse.archived]


@transaction.atomic
def remind(period: Period, user: User) -> list[Nurse]:
    """Remind those who have not answered, unless that was done within the hour."""
    stored = Period.objects.select_for_update().get(pk=period.pk)
    if stored.wishes_deadline is None or not stored.takes_wishes:
        return []
    deadline = stored.wishes_deadline.astimezone(period.ward.zone)
    topic = f"wishes-reminder:{period.pk}"
    recent = Notice.objects.filter(
        nurse__ward=period.ward, topic=topic, at__gt=timezone.now() - _BETWEEN_REMINDERS
    )
    spared = set(recent.values_list("nurse", flat=True))
    nurses = [nurse for nurse in yet_to_answer(period) if nurse.pk not in spared]
    for nurse in nurses:
        notify(nurse, notices.ReminderNotice(period.start, period.end, deadline), topic=topic)
    if nurses:
        trail.record(period, user, events.ReminderSent())
    return nurses
