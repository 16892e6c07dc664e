"""Telling the nurses what was published."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.publishing.duties import bookings_by_day, in_words
from scheduler.publishing.published import layout_of
from scheduler.publishing.review import DayChange, Review
from wards.models import Period
from wards.notices import notify
from wards.wording import day


def announce(period: Period, review: Review) -> None:
    """Everyone hears of a first publication; of a later one, only those it affects."""
    told_before = layout_of(review.previous.version).nurse if review.previous else {}
    changes = {nurse.key: days for nurse, days in review.affected}
    to_tell = period.ward.nurses.filter(pk__in=[nurse.pk for nurse in review.to_tell])
    for nurse in to_tell.select_related("user"):
        if nurse.key in told_before:
            subject, text = _("Your shifts for %(period)s have changed"), _list(changes[nurse.key])
        else:
            subject, text = _("The roster for %(period)s is published"), _summary(review, nurse.key)
        notify(nurse, subject % {"period": period}, text)


def _summary(review: Review, nurse: str) -> str:
    days = [each for each in bookings_by_day(review.snapshot.layout, review.cells, nurse) if each]
    if not days:
        return _("You have no shifts in it.")
    count = sum(map(len, days))
    text = ngettext(
        "You have %(count)d shift, on %(day)s: %(shift)s.",
        "You have %(count)d shifts. The first is on %(day)s: %(shift)s.",
        count,
    )
    return text % {"count": count, "day": day(days[0][0].date), "shift": in_words(days[0][:1])}


def _list(changes: list[DayChange]) -> str:
    line = _("%(day)s: was %(before)s, now %(after)s")
    return "\n".join(
        line % {"day": day(date), "before": before, "after": after}
        for date, before, after in changes
    )
