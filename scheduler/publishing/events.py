"""Publishing, in the audit trail and in notices."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from scheduler.models import Publication
from scheduler.models.duties import StoredDuty, StoredShift
from wards.events import AnyEvent, Event, Names, Text
from wards.notices.events import NoticeEvent
from wards.wording import date_range, day


class Published(Event, kind="roster.published"):
    number: int
    broken: int
    open_shifts: int
    reason: Text

    def words(self, names: Names) -> str:
        count = self.broken or self.open_shifts
        if self.broken:
            text = ngettext(
                "Published version %(number)d with %(count)d broken rule: %(reason)s",
                "Published version %(number)d with %(count)d broken rules: %(reason)s",
                count,
            )
        elif count:
            text = ngettext(
                "Published version %(number)d with %(count)d open shift",
                "Published version %(number)d with %(count)d open shifts",
                count,
            )
        else:
            text = gettext("Published version %(number)d")
        return text % {**self.blanks(names), "count": count}


class Amended(Event, kind="roster.amended"):
    number: int
    what: AnyEvent
    reason: Text
    cause: Publication.Cause | None
    """Only a change that breaks a hard rule has a reason or a cause."""

    def words(self, names: Names) -> str:
        text = gettext("Published version %(number)d: %(what)s")
        if reason := self.cause.label if self.cause else self.reason:
            text = gettext(
                "Published version %(number)d: %(what)s. It breaks a hard rule: %(reason)s"
            )
        return text % {**self.blanks(names), "reason": reason}


class PublishedLastDaysTaken(Event, kind="last_days.taken"):
    sentence = _("Took the last days from the published roster")


class TypedLastDaysKept(Event, kind="last_days.kept"):
    sentence = _("Kept the typed last days")


@dataclass(frozen=True)
class DutyChange:
    date: datetime.date
    before: StoredDuty
    after: StoredDuty


class PeriodNotice(NoticeEvent):
    first_day: datetime.date
    last_day: datetime.date

    def blanks(self, names: Names) -> dict[str, object]:
        return {"period": date_range(self.first_day, self.last_day)}


class PublishedNotice(PeriodNotice, kind="roster.notice.published"):
    count: int
    first_shift: StoredShift | None
    sentence = _("The roster for %(period)s is published")

    def lines(self, names: Names) -> Sequence[str]:
        if (first := self.first_shift) is None:
            return [gettext("You have no shifts in it.")]
        text = ngettext(
            "You have %(count)d shift, on %(day)s: %(shift)s.",
            "You have %(count)d shifts. The first is on %(day)s: %(shift)s.",
            self.count,
        )
        return [text % {"count": self.count, "day": day(first.date), "shift": StoredDuty((first,))}]


class ShiftsChangedNotice(PeriodNotice, kind="roster.notice.changed"):
    changes: tuple[DutyChange, ...]
    sentence = _("Your shifts for %(period)s have changed")

    def lines(self, names: Names) -> Sequence[str]:
        line = gettext("%(day)s: was %(before)s, now %(after)s")
        return [
            line % {"day": day(each.date), "before": each.before, "after": each.after}
            for each in self.changes
        ]
