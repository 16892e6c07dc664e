"""Whom the head nurse has to ring, and what to tell them."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from wards.access import user_of, ward_for
from wards.notices.sending import names_of
from wards.notices.untold import DAYS_LISTED, mark_told, untold_in

_LARGEST_ID = 2**63 - 1


class _ToldForm(forms.Form):
    up_to = forms.IntegerField(min_value=0, max_value=_LARGEST_ID)
    nurse = forms.IntegerField(min_value=1, max_value=_LARGEST_ID, required=False)


def not_told(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_for(request, ward_id)
    if request.method == "POST":
        form = _ToldForm(request.POST)
        if form.is_valid() and (nurses := mark_told(ward, user_of(request), **form.cleaned_data)):
            messages.success(request, _("Noted: you have told %s.") % names_of(nurses))
        return redirect("not-told", ward.pk)
    context = {"ward": ward, "untold": untold_in(ward), "days": DAYS_LISTED}
    return render(request, "notices/untold.html", context)
