"""What a nurse is told about their leave. Its reason is never part of it."""

import datetime
from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from wards.events import AnyEvent, Event, Names, Text
from wards.notices.events import NoticeEvent
from wards.wording import date_range


class LeaveNotice(NoticeEvent):
    spans: tuple[tuple[datetime.date, datetime.date], ...]
    """The first and last day of each run of days."""
    reply: Text = ""
    note: AnyEvent | None = None
    """What becomes of the nurse's shifts."""

    def blanks(self, names: Names) -> dict[str, object]:
        return {"dates": ", ".join(date_range(*span) for span in self.spans)}

    def lines(self, names: Names) -> Sequence[str]:
        return [self.reply, self.note.words(names) if self.note else ""]


class ApprovedNotice(LeaveNotice, kind="leave.notice.approved"):
    sentence = _("Your leave is approved: %(dates)s")


class DeclinedNotice(LeaveNotice, kind="leave.notice.declined"):
    sentence = _("Your leave is declined: %(dates)s")


class NoLongerApprovedNotice(LeaveNotice, kind="leave.notice.no_longer_approved"):
    sentence = _("Your leave is no longer approved: %(dates)s")


class DeletedNotice(LeaveNotice, kind="leave.notice.deleted"):
    sentence = _("Your leave is deleted: %(dates)s")


class AbsentNotice(LeaveNotice, kind="leave.notice.absent"):
    sentence = _("You are marked absent: %(dates)s")


class ShortenedNotice(LeaveNotice, kind="leave.notice.shortened"):
    sentence = _("Your absence is shortened: %(dates)s")


class NoLongerAbsentNotice(LeaveNotice, kind="leave.notice.no_longer_absent"):
    sentence = _("You are no longer marked absent: %(dates)s")


class ExpectedBack(Event, kind="leave.note.expected_back"):
    day: datetime.date
    sentence = _("You are expected back from %(day)s.")
