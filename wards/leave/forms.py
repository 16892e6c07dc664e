import datetime
from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _

from wards import wording
from wards.fields import DateInput
from wards.models import Nurse, Ward

LONGEST_DAYS = 366
_YEAR = datetime.timedelta(366)
_TEXT_LENGTH = 200


class LeaveForm(forms.Form):
    """A nurse's own request."""

    looks_back = datetime.timedelta(0)

    first_day = forms.DateField(label=_("First day"), widget=DateInput)
    last_day = forms.DateField(
        label=_("Last day"),
        widget=DateInput,
        required=False,
        help_text=_("Empty for a single day. At most a year at a time."),
    )
    paid = forms.BooleanField(label=_("Paid leave"), required=False, initial=True)
    reason = forms.CharField(
        label=_("Reason (optional)"),
        max_length=_TEXT_LENGTH,
        required=False,
        help_text=_("Colleagues never see it."),
    )

    def __init__(self, ward: Ward, data: Any = None) -> None:
        super().__init__(data)
        self.ward = ward

    def clean_first_day(self) -> datetime.date:
        first: datetime.date = self.cleaned_data["first_day"]
        earliest, latest = self.ward.today() - self.looks_back, self.ward.today() + 3 * _YEAR
        if not earliest <= first <= latest:
            raise forms.ValidationError(
                _("Choose a day from %(range)s.") % {"range": wording.date_range(earliest, latest)}
            )
        return first

    def clean_last_day(self) -> datetime.date | None:
        first = self.cleaned_data.get("first_day")
        last: datetime.date | None = self.cleaned_data["last_day"] or first
        if first and last and last < first:
            raise forms.ValidationError(_("The last day is before the first."))
        if first and last and (last - first).days >= LONGEST_DAYS:
            raise forms.ValidationError(
                _("Leave can span at most %(days)d days. Enter longer leave in parts.")
                % {"days": LONGEST_DAYS}
            )
        return last


class EntryForm(LeaveForm):
    """Leave that a head nurse enters for anyone, after the event too."""

    looks_back = _YEAR

    nurse = forms.ModelChoiceField(Nurse.objects.none(), label=_("Nurse"), empty_label=_("Choose…"))

    def __init__(self, ward: Ward, data: Any = None) -> None:
        super().__init__(ward, data)
        nurse = cast("forms.ModelChoiceField[Nurse]", self.fields["nurse"])
        nurse.queryset = ward.nurses.filter(archived=False).order_by("name")
        self.fields["reason"].help_text = _("The nurse sees it; their colleagues never do.")

    def fingerprint(self) -> str:
        """Whose leave this is, and when."""
        return "{nurse.pk} {first_day} {last_day}".format(**self.cleaned_data)


class ReplyForm(forms.Form):
    reply = forms.CharField(max_length=_TEXT_LENGTH, required=False)
