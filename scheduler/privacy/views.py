"""An administrator's page for one nurse's personal data."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from scheduler.privacy.erasing import erase, is_wholly_erased
from scheduler.privacy.events import DataExported
from scheduler.privacy.export import personal_data_text
from scheduler.privacy.person import Person, stand_in
from wards.access import Role, user_of, ward_for
from wards.audit.trail import record
from wards.models import Nurse
from wards.refusal import Refusal
from wards.setup.names import folded


class ConfirmationForm(forms.Form):
    name = forms.CharField(
        label=gettext_lazy("To confirm, type their name"),
        widget=forms.TextInput({"autocomplete": "off", "dir": "auto"}),
    )

    def __init__(self, nurse: Nurse, *args: Any) -> None:
        super().__init__(*args)
        self.nurse = nurse

    def clean_name(self) -> None:
        if folded(self.cleaned_data["name"]) != folded(self.nurse.name):
            raise forms.ValidationError(_("That is not their name. Nothing was erased."))


def _nurse_for(request: HttpRequest, ward_id: int, nurse_id: int) -> Nurse:
    return get_object_or_404(ward_for(request, ward_id, Role.ADMINISTRATOR).nurses, pk=nurse_id)


def personal_data(request: HttpRequest, ward_id: int, nurse_id: int) -> HttpResponse:
    nurse = _nurse_for(request, ward_id, nurse_id)
    if is_wholly_erased(nurse):
        return _erased(request, nurse)
    form = ConfirmationForm(nurse, request.POST or None)
    if form.is_valid():
        try:
            erase(nurse, user_of(request))
            return _erased(request, nurse)
        except Refusal as refusal:
            form.add_error(None, str(refusal))
    context = {
        "ward": nurse.ward,
        "nurse": nurse,
        "person": Person(nurse),
        "stand_in": stand_in(nurse),
        "form": form,
    }
    return render(request, "privacy/personal_data.html", context)


def _erased(request: HttpRequest, nurse: Nurse) -> HttpResponse:
    text = _("Their personal data is erased. Old rosters show them as %s.")
    messages.success(request, text % stand_in(nurse))
    return redirect("staff", nurse.ward_id)


@require_POST
@never_cache
def export(request: HttpRequest, ward_id: int, nurse_id: int) -> HttpResponse:
    nurse = _nurse_for(request, ward_id, nurse_id)
    response = HttpResponse(personal_data_text(nurse), content_type="text/plain; charset=utf-8")
    name = f"personal-data-{nurse.pk}.txt"
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    record(nurse.ward, user_of(request), DataExported(nurse.pk))
    return response
