"""The fields that several set-up forms share."""

import datetime
from collections.abc import Iterable
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import Model
from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext as _

from wards.fields import DateInput
from wards.places import time_zones
from wards.setup.labels import LABELS
from wards.setup.names import folded, tidy
from wards.setup.times import read_time
from wards.wording import clock

_YEARS = (1950, 2100)


class NameField(forms.CharField):
    def to_python(self, value: Any) -> str:
        return tidy(super().to_python(value) or "")


class DayField(forms.DateField):
    def __init__(self, **options: Any) -> None:
        first, last = datetime.date(_YEARS[0], 1, 1), datetime.date(_YEARS[1], 12, 31)
        message = _("Enter a date in the years %(first)d to %(last)d.") % {
            "first": first.year,
            "last": last.year,
        }
        super().__init__(
            widget=DateInput({"min": first.isoformat(), "max": last.isoformat()}),
            validators=[MinValueValidator(first, message), MaxValueValidator(last, message)],
            **options,
        )


class CountField(forms.IntegerField):
    """A text box, so that the mouse wheel does not change it and a typo comes back as typed."""

    widget = forms.TextInput(attrs={"inputmode": "numeric", "class": "number"})


class ClockField(forms.Field):
    """Minutes after midnight."""

    widget = forms.TextInput(attrs={"class": "number", "autocomplete": "off"})

    def prepare_value(self, value: Any) -> Any:
        return clock(value) if isinstance(value, int) else value

    def to_python(self, value: Any) -> int | None:
        if not value:
            return None
        time = read_time(value[:30])
        if time is None:
            raise forms.ValidationError(_("Write a time such as 7, 7:30, 0730 or 7pm."))
        return time


class RowField(forms.ChoiceField):
    """One of some rows that are already loaded, so that a table of these costs no queries."""

    def __init__(self, rows: Iterable[Model], blank: str | None = None, **options: Any) -> None:
        self.rows = {str(row.pk): row for row in rows}
        choices = [(pk, str(row)) for pk, row in self.rows.items()]
        super().__init__(
            choices=choices if blank is None else [("", blank), *choices],
            error_messages={"invalid_choice": _("That is no longer on offer. Choose again.")},
            **options,
        )

    def clean(self, value: Any) -> Any:
        return self.rows.get(super().clean(value))


class WeekdaysField(forms.TypedMultipleChoiceField):
    widget = forms.CheckboxSelectMultiple

    def __init__(self, order: Iterable[int], **options: Any) -> None:
        choices = [(weekday, WEEKDAYS[weekday]) for weekday in order]
        super().__init__(choices=choices, coerce=int, required=False, **options)

    def clean(self, value: Any) -> list[int]:
        return sorted(set(super().clean(value)))


class LongSelect(forms.Select):
    """For hundreds of options with plain texts as their values."""

    template_name = "setup/long_select.html"


def time_zone_field() -> forms.ChoiceField:
    return forms.ChoiceField(
        label=LABELS["time_zone"], choices=time_zones(), initial="UTC", widget=LongSelect
    )


def is_taken(name: str, others: Iterable[str]) -> bool:
    return folded(name) in map(folded, others)


def check_order(form: forms.Form) -> None:
    first, last = form.cleaned_data.get("first_day"), form.cleaned_data.get("last_day")
    if first and last and last < first:
        form.add_error("last_day", _("The last day is before the first."))
