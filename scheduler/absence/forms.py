import datetime
from collections import defaultdict
from functools import cached_property
from typing import Any, cast

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from scheduler.publishing.duties import DatedShift, dated_shifts_in, listed_words
from scheduler.publishing.editable import EditableRoster
from scheduler.publishing.leave import not_over
from wards.calendar import ONE_DAY
from wards.leave.forms import EntryForm
from wards.models import Leave, Nurse

LENGTHS = (1, 2, 3, 5, 7)


class SickCallForm(EntryForm):
    field_order = ["nurse"]
    """The first day follows from the nurse's shifts where it is left empty."""

    days = forms.TypedChoiceField(
        label=_("For how many days?"),
        choices=[(days, str(days)) for days in LENGTHS],
        coerce=int,
        initial=1,
        widget=forms.RadioSelect,
    )
    missed = forms.BooleanField(label=_("They missed today's shift too"), required=False)

    def __init__(self, roster: EditableRoster, data: Any = None) -> None:
        period = roster.period
        super().__init__(period.ward, data)
        self._roster, self._today = roster, period.ward.today()
        if not period.start <= self._today <= period.end + ONE_DAY:
            self.initial["first_day"] = min(max(period.start, self._today), period.end)
        self.fields["first_day"].required = False
        self.fields["first_day"].help_text = _(
            "Empty means from now: a shift that is running comes off, and one that is over stays."
        )
        self.fields["last_day"].help_text = _("In place of the number of days.")
        nurse = cast("forms.ModelChoiceField[Nurse]", self.fields["nurse"])
        nurse.label = _("Who is absent?")
        nurse.label_from_instance = self._with_duty  # type: ignore[method-assign, assignment]

    @cached_property
    def _current(self) -> dict[str, list[DatedShift]]:
        """By nurse, today's shifts, and those of yesterday that are not over, in any period."""
        found: dict[str, list[DatedShift]] = defaultdict(list)
        roster, yesterday = self._roster, self._today - ONE_DAY
        for period in self.ward.periods.filter(start__lte=self._today):
            if period.end >= yesterday:
                own = roster if period == roster.period else EditableRoster.of(period)
                for date in (yesterday, self._today):
                    if period.start <= date <= period.end:
                        day = (date - period.start).days
                        for nurse, line in own.cells.items():
                            shifts = dated_shifts_in(own.layout, nurse, day, line[day])
                            found[nurse] += shifts if date == self._today else not_over(shifts)
        return found

    def _has_finished(self, nurse: Nurse) -> bool:
        shifts = self._current[nurse.key]
        return bool(shifts) and not not_over(shifts)

    def _with_duty(self, nurse: Nurse) -> str:
        shifts = self._current[nurse.key]
        if running := [each for each in not_over(shifts) if each.has_begun]:
            text, shifts = gettext("%(nurse)s (now: %(duty)s)"), running
        elif self._has_finished(nurse):
            text = gettext("%(nurse)s (today: %(duty)s, over)")
        else:
            text = gettext("%(nurse)s (today: %(duty)s)")
        duty = " + ".join(each.title for each in shifts)
        return text % {"nurse": nurse.name, "duty": duty} if shifts else nurse.name

    def clean_first_day(self) -> datetime.date:
        nurse, first = self.cleaned_data.get("nurse"), self.cleaned_data["first_day"]
        if first is None:
            return self._from_now(nurse) if nurse else self._today
        if nurse and first == self._today and self._has_finished(nurse) and not self["missed"].data:
            text = gettext(
                "That would take off a shift that is over: %s. If they worked it, leave the first "
                "day empty. If not, tick the box below."
            )
            raise forms.ValidationError(text % listed_words(self._current[nurse.key]), "over")
        return super().clean_first_day()

    def _from_now(self, nurse: Nurse) -> datetime.date:
        if self._has_finished(nurse):
            return self._today + ONE_DAY
        return min((each.date for each in self._current[nurse.key]), default=self._today)

    @property
    def asks_about_today(self) -> bool:
        return self.has_error("first_day", "over") or bool(self["missed"].data)

    def leave(self) -> Leave:
        values = dict(self.cleaned_data)
        days, _missed = values.pop("days"), values.pop("missed")
        if not self["last_day"].data:
            values["last_day"] = values["first_day"] + datetime.timedelta(days - 1)
        return Leave(**values)


class ShortenForm(forms.Form):
    back_on = forms.DateField()
