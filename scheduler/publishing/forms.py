from django import forms
from django.utils.translation import gettext_lazy


class PublishForm(forms.Form):
    revision = forms.IntegerField()
    fingerprint = forms.CharField(required=False, empty_value=None)
    override_reason = forms.CharField(
        label=gettext_lazy("Why publish it all the same?"),
        help_text=gettext_lazy(
            "At most 500 characters. It is kept with the version and in the audit trail. "
            "Nurses do not see it."
        ),
        max_length=500,
        required=False,
        widget=forms.Textarea(attrs={"rows": 2}),
    )
