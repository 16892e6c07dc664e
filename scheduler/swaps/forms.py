from django import forms
from django.utils.translation import gettext_lazy as _


class NoteForm(forms.Form):
    note = forms.CharField(
        label=_("Message (optional)"),
        help_text=_("Those you ask and your head nurse can read it."),
        max_length=200,
        required=False,
    )


class DecisionForm(forms.Form):
    reply = forms.CharField(max_length=200, required=False)
    vouched = forms.BooleanField(required=False)


class OfferForm(forms.Form):
    date = forms.DateField()
    shifts = forms.CharField(required=False)
