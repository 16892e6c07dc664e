"""A ward's week, periods and holidays."""

from typing import Any

from django import forms
from django.contrib.humanize.templatetags.humanize import ordinal
from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from solvers.checks import MAX_DAYS
from wards.calendar import weekdays
from wards.events import Event
from wards.fields import NumberField
from wards.models import Ward
from wards.places import countries, regions
from wards.setup import events
from wards.setup.forms.fields import DayField, LongSelect, NameField, WeekdaysField, time_zone_field
from wards.setup.forms.merging import Data, MergingForm
from wards.setup.labels import LABELS
from wards.setup.staff import MOST_HOURS

_LAST_START_DAY = 31
_LONGEST_WEEKEND = 3


def _cycle_field() -> forms.ChoiceField:
    """One list, whose values are the kind of period, a colon and its number."""
    run = _("A month, %(first)s to %(last)s")
    months = [
        (f"month:{day}", run % {"first": ordinal(day), "last": ordinal(day - 1)})
        for day in range(2, _LAST_START_DAY + 1)
    ]
    weeks = [
        (f"weeks:{count}", ngettext("%d week", "%d weeks", count) % count)
        for count in range(1, MAX_DAYS // 7 + 1)
    ]
    return forms.ChoiceField(
        label=LABELS["cycle"],
        choices=[("month:1", _("A calendar month")), *weeks[:8], *months, *weeks[8:]],
        help_text=_("Periods that exist already keep their dates."),
        widget=LongSelect,
    )


def _cycle_of(ward: Ward) -> str:
    number = ward.cycle_weeks if ward.cycle == Ward.Cycle.WEEKS else ward.cycle_first_day
    return f"{ward.cycle}:{number}"


class CalendarForm(MergingForm):
    def __init__(self, ward: Ward, data: Data) -> None:
        super().__init__(data)
        self.ward = ward
        region = forms.ChoiceField(label=LABELS["holiday_region"], required=False)
        self.fields.update(
            time_zone=time_zone_field(),
            first_weekday=forms.TypedChoiceField(
                label=LABELS["first_weekday"], choices=list(WEEKDAYS.items()), coerce=int
            ),
            weekend_days=WeekdaysField(weekdays(ward), label=LABELS["weekend_days"]),
            full_time_hours=NumberField(
                label=LABELS["full_time_hours"],
                min_value=1,
                max_value=MOST_HOURS,
                decimal_places=2,
                help_text=_("What a 100% contract works."),
            ),
            paid_leave_lowers_limits=forms.BooleanField(
                label=LABELS["paid_leave_lowers_limits"],
                required=False,
                help_text=_(
                    "If ticked, 7 days of paid leave in 28 take a quarter off the hours due."
                ),
            ),
            holiday_country=forms.ChoiceField(
                label=LABELS["holiday_country"],
                choices=[("", _("No public holidays")), *countries()],
                required=False,
                widget=LongSelect,
            ),
            holiday_region=region,
        )
        self.columns = list(self.fields)
        self.fields["cycle"] = _cycle_field()
        self.merge(
            {name: getattr(ward, name) for name in self.columns} | {"cycle": _cycle_of(ward)}
        )
        self.regions = regions(self["holiday_country"].value())
        region.choices = [("", _("The whole country")), *self.regions]
        if self.is_bound and not region.valid_value(self.data["holiday_region"]):
            # It belongs to the country that was chosen before.
            self.data = {**self.data, "holiday_region": ""}

    def clean_weekend_days(self) -> list[int]:
        days: list[int] = self.cleaned_data["weekend_days"]
        if not 1 <= len(days) <= _LONGEST_WEEKEND:
            raise forms.ValidationError(_("Tick 1 to %d days.") % _LONGEST_WEEKEND)
        return days

    def previewed(self) -> Ward:
        """The ward with the chosen country and region, whether or not they are saved."""
        country, region = self["holiday_country"].value(), self["holiday_region"].value()
        known = country in dict(countries())
        return Ward(
            pk=self.ward.pk, holiday_country=country if known else "", holiday_region=region
        )

    def save(self) -> list[Event]:
        if not self.edited:
            return []
        ward = self.ward
        for name in self.columns:
            setattr(ward, name, self.cleaned_data[name])
        ward.cycle, number = self.cleaned_data["cycle"].split(":")
        length = "cycle_weeks" if ward.cycle == Ward.Cycle.WEEKS else "cycle_first_day"
        setattr(ward, length, int(number))
        ward.save(update_fields=[*self.columns, "cycle", length])
        return [events.CalendarChanged(tuple(self.edited))]


class HolidayForm(forms.Form):
    def __init__(self, ward: Ward, data: Data) -> None:
        super().__init__(data, auto_id="holiday-%s")
        self.ward = ward
        self.fields.update(
            date=DayField(label=_("Date")), name=NameField(label=_("Name"), max_length=100)
        )

    def clean(self) -> dict[str, Any]:
        date = self.cleaned_data.get("date")
        if date and (known := self.ward.holidays.filter(date=date).first()):
            self.add_error("date", _("That day is a holiday already: %s.") % known)
        return self.cleaned_data

    def save(self) -> list[Event]:
        holiday = self.ward.holidays.create(**self.cleaned_data)
        return [events.HolidayAdded(holiday.name, holiday.date)]
