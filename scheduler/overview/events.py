"""Starting and deleting a period."""

import datetime

from django.utils.translation import gettext_lazy as _

from wards.events import Event, Names
from wards.wording import date_range


class PeriodStarted(Event, kind="period.started"):
    sentence = _("Started the period")


class PeriodDeleted(Event, kind="period.deleted"):
    start: datetime.date
    end: datetime.date
    sentence = _("Deleted the period %(period)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {"period": date_range(self.start, self.end)}
