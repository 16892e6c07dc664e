"""What nurses are told about sending their wishes."""

import datetime
from collections.abc import Sequence

from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from wards.events import Names
from wards.notices.events import NoticeEvent
from wards.wording import date_range


class WishesNotice(NoticeEvent):
    first_day: datetime.date
    last_day: datetime.date
    deadline: datetime.datetime
    """By the ward's clocks."""

    def blanks(self, names: Names) -> dict[str, object]:
        return {"period": date_range(self.first_day, self.last_day)}

    def lines(self, names: Names) -> Sequence[str]:
        text = _("You can send and change them under “My wishes” until %(deadline)s.")
        return [text % {"deadline": date_format(self.deadline, "D j M, H:i")}]


class WishesOpenNotice(WishesNotice, kind="wishes.notice.open"):
    sentence = _("Send your wishes for %(period)s")


class NewDeadlineNotice(WishesNotice, kind="wishes.notice.new_deadline"):
    sentence = _("A new deadline for your wishes for %(period)s")


class ReminderNotice(WishesNotice, kind="wishes.notice.reminder"):
    sentence = _("Reminder: send your wishes for %(period)s")
