"""A period's open shifts, and the agency staff who fill them."""

import re
from collections import Counter

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.agency.booking import add_agency_shift, remove_agency_shift
from scheduler.agency.filling import fill_all, openings_of
from scheduler.agency.forms import AgencyForm, FillAllForm
from scheduler.rosters.versions import current_publication
from wards.access import period_for, user_of
from wards.models import Period
from wards.notices.sending import reporting
from wards.refusal import Refusal


def open_shifts(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    if request.method != "POST":
        return _page(request, period, AgencyForm(period, initial={"date": period.ward.today()}))
    # In a published period this publishes, which may be news to a nurse.
    with reporting(request):
        return _change(request, period)


def _change(request: HttpRequest, period: Period) -> HttpResponse:
    if "remove" in request.POST:
        _remove(request, period)
        return _back(request, period)
    if "fill" in request.POST:
        _fill_all(request, period)
        return _back(request, period)
    form = AgencyForm(period, request.POST)
    if not form.is_valid():
        messages.error(request, _("Nothing was added. Check the form below."))
        return _page(request, period, form)
    # The form for any date carries a count for each date that has agency staff.
    seen = request.POST.get(f"booked-{form.cleaned_data['date']}", "0")
    try:
        added = add_agency_shift(
            period, user_of(request), booked=_number(seen), **form.cleaned_data
        )
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return _page(request, period, form)
    messages.success(request, _("%(shift)s is filled by agency staff.") % {"shift": added})
    return _back(request, period)


def _number(text: str) -> int:
    return int(text) if re.fullmatch(r"[0-9]{1,18}", text) else 0


def _fill_all(request: HttpRequest, period: Period) -> None:
    form = FillAllForm(request.POST)
    if not form.is_valid():
        messages.error(request, _("Nothing was added: an agency's name has at most 60 characters."))
        return
    try:
        count = fill_all(period, user_of(request), **form.cleaned_data)
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        text = ngettext("%d agency shift is added.", "%d agency shifts are added.", count)
        messages.success(request, text % count)


def _remove(request: HttpRequest, period: Period) -> None:
    if gone := remove_agency_shift(period, user_of(request), _number(request.POST["remove"])):
        messages.success(
            request, _("%(shift)s is no longer filled by agency staff.") % {"shift": gone}
        )
    else:
        messages.info(request, _("That agency shift has been removed."))


def _back(request: HttpRequest, period: Period) -> HttpResponse:
    back = request.POST.get("next", "")
    if back.startswith("/") and url_has_allowed_host_and_scheme(back, allowed_hosts=None):
        return redirect(back)
    return redirect("open-shifts", period.pk)


def _page(request: HttpRequest, period: Period, form: AgencyForm) -> HttpResponse:
    in_published, in_draft = openings_of(period)
    rows = period.ward.agency_shifts.filter(date__range=(period.start, period.end))
    booked = list(rows.select_related("shift", "level", "skill"))
    context = {
        "ward": period.ward,
        "period": period,
        "publication": current_publication(period),
        "in_published": in_published,
        "in_draft": in_draft,
        "booked": booked,
        "booked_by_date": Counter(row.date.isoformat() for row in booked).most_common(),
        "form": form,
    }
    return render(request, "agency/open_shifts.html", context)
