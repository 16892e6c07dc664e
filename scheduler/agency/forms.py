from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from wards import wording
from wards.models import Period, Shift, Skill
from wards.setup.skills import further_skills_of, levels_of


class AgencyForm(forms.Form):
    """Shifts and skills go by their keys, which is all that a snapshot knows of them."""

    date = forms.TypedChoiceField(label=gettext_lazy("Date"), coerce=forms.DateField().to_python)
    shift = forms.ModelChoiceField(
        Shift.objects.none(), label=gettext_lazy("Shift"), to_field_name="key", empty_label=None
    )
    level = forms.ModelChoiceField(
        Skill.objects.none(),
        label=gettext_lazy("Level"),
        to_field_name="key",
        required=False,
        empty_label=gettext_lazy("Any"),
    )
    skill = forms.ModelChoiceField(
        Skill.objects.none(),
        label=gettext_lazy("Further skill"),
        to_field_name="key",
        required=False,
        empty_label=gettext_lazy("None"),
    )
    agency = forms.CharField(label=gettext_lazy("Agency (optional)"), max_length=60, required=False)

    def __init__(self, period: Period, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        ward = period.ward
        fields: dict[str, Any] = self.fields
        fields["date"].choices = [(date.isoformat(), wording.day(date)) for date in period.dates]
        fields["date"].error_messages["invalid_choice"] = _("Choose a date in this period.")
        fields["shift"].queryset = ward.shifts.filter(archived=False)
        for name, skills in (("level", levels_of(ward)), ("skill", further_skills_of(ward))):
            fields[name].queryset = skills
            if not skills.exists():
                del fields[name]


class FillAllForm(forms.Form):
    fill = forms.CharField()
    """The fingerprint of the openings that were shown."""
    agency = forms.CharField(max_length=60, required=False)
