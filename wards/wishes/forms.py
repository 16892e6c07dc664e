import datetime
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from wards.models import Period, Ward
from wards.wishes.events import SETTING_LABELS
from wards.wishes.opening import usual_deadline

_MOST_POINTS = 100
_HIGHEST_CAP = 100


class DeadlineForm(forms.Form):
    """Reads and shows the deadline by the ward's clocks."""

    deadline = forms.DateTimeField(
        label=_("Deadline"), widget=forms.TextInput(attrs={"type": "datetime-local"})
    )

    def __init__(self, period: Period, data: Any = None) -> None:
        self.zone = period.ward.zone
        current = period.wishes_deadline if period.takes_wishes else None
        deadline = (current or usual_deadline(period)).astimezone(self.zone)
        super().__init__(data, initial={"deadline": f"{deadline:%Y-%m-%dT%H:%M}"})
        self.fields["deadline"].help_text = _("%(zone)s time.") % {"zone": self.zone}

    def full_clean(self) -> None:
        with timezone.override(self.zone):
            super().full_clean()

    def clean_deadline(self) -> datetime.datetime:
        deadline: datetime.datetime = self.cleaned_data["deadline"]
        now = timezone.now()
        if not now < deadline <= now + datetime.timedelta(366):
            raise forms.ValidationError(_("Choose a time between now and a year from now."))
        # A typed offset may be one that PostgreSQL does not take, such as +23:59.
        return deadline.astimezone(self.zone)


def _points(label: Any) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=0, max_value=_MOST_POINTS)


def _cap(label: Any, help_text: Any) -> forms.IntegerField:
    return forms.IntegerField(
        label=label, help_text=help_text, min_value=0, max_value=_HIGHEST_CAP, required=False
    )


class SettingsForm(forms.Form):
    high_points = _points(SETTING_LABELS["high_points"])
    medium_points = _points(SETTING_LABELS["medium_points"])
    low_points = _points(SETTING_LABELS["low_points"])
    most_high_weekends = _cap(
        SETTING_LABELS["most_high_weekends"],
        _("The most that one nurse may mark. Empty for no cap."),
    )
    most_high_shifts = _cap(
        SETTING_LABELS["most_high_shifts"], _("The most that one nurse may mark. Empty for no cap.")
    )
    favour_least_lucky = forms.BooleanField(
        label=SETTING_LABELS["favour_least_lucky"],
        help_text=_(
            "The fewer of a nurse's wishes were met before, the more they count: up to double."
        ),
        required=False,
    )
    favour_seniors = forms.BooleanField(
        label=SETTING_LABELS["favour_seniors"],
        help_text=_(
            "Wishes count more with each year of service: up to half as much again, at 20."
        ),
        required=False,
    )

    def __init__(self, ward: Ward, data: Any = None) -> None:
        super().__init__(data, initial={name: getattr(ward, name) for name in self.base_fields})

    def clean(self) -> None:
        points = [self.cleaned_data.get(f"{rank}_points", -1) for rank in ("high", "medium", "low")]
        high, medium, low = points
        if min(points) >= 0 and not (high >= medium >= low and high > low):
            raise forms.ValidationError(
                _("High must be worth more than low, and medium must lie between them.")
            )
