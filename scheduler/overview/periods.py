"""Starting and deleting periods."""

import datetime
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from scheduler.overview.events import PeriodDeleted, PeriodStarted
from scheduler.publishing.history import carry_over
from scheduler.rosters.locking import lock_draft
from scheduler.rosters.versions import current_publication
from solvers.checks import MAX_DAYS
from wards.audit.trail import record
from wards.fields import DateInput
from wards.models import Period, User, Ward

MOST_YEARS_AWAY = 10


class PeriodForm(forms.Form):
    first_day = forms.DateField(label=gettext_lazy("First day"), widget=DateInput)
    last_day = forms.DateField(label=gettext_lazy("Last day"), widget=DateInput)

    def __init__(self, ward: Ward, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.ward = ward

    def clean(self) -> None:
        if self.errors:
            return
        first, last = self.cleaned_data["first_day"], self.cleaned_data["last_day"]
        if abs(first.year - self.ward.today().year) > MOST_YEARS_AWAY:
            message = _("Choose a day within %(years)d years of today.")
            self.add_error("first_day", message % {"years": MOST_YEARS_AWAY})
        elif last < first:
            self.add_error("last_day", _("The last day comes before the first."))
        elif (days := (last - first).days + 1) > MAX_DAYS:
            message = _("That makes %(days)d days, and a period has at most %(most)d.")
            self.add_error("last_day", message % {"days": days, "most": MAX_DAYS})


@transaction.atomic
def start_period(
    ward: Ward, user: User | None, first_day: datetime.date, last_day: datetime.date
) -> Period:
    """Asking for the same dates twice, as with a double click, gives the same period."""
    ward.lock()
    other = ward.periods.filter(start__lte=last_day).last()
    if other and (other.start, other.end) == (first_day, last_day):
        return other
    if other and other.end >= first_day:
        raise ValidationError(
            _("These dates overlap %(period)s. A day can be in only one period."),
            params={"period": other},
        )
    period = ward.periods.create(start=first_day, days=(last_day - first_day).days + 1)
    carry_over(period)
    record(period, user, PeriodStarted())
    return period


@transaction.atomic
def delete_period(period: Period, user: User) -> bool:
    """Delete it with its wishes and drafts, unless it was ever published."""
    period.ward.lock()
    # In the order in which a finishing job takes its locks.
    lock_draft(period)
    if current_publication(period):
        return False
    # The audit trail shows each line's period beside it, and must still once that is gone.
    period.audit.update(deleted_period_start=period.start, deleted_period_end=period.end)
    if Period.objects.filter(pk=period.pk).delete()[0]:
        record(period.ward, user, PeriodDeleted(period.start, period.end))
    return True
