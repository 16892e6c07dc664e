"""A period's open shifts, and the agency staff who fill them."""

import re
from collections import Counter

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from scheduler.agency.booking import add_agency_shift, remove_agency_shift
from scheduler.agency.forms import AgencyForm
from scheduler.agency.gaps import open_shifts as open_shifts_in
from scheduler.publishing import Refused
from scheduler.publishing.review import Review
from scheduler.rosters.changes import differences
from scheduler.rosters.drafts import draft_of, fit
from wards.access import period_for, user_of
from wards.models import Period


def open_shifts(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    if request.method != "POST":
        return _page(request, period, AgencyForm(period, initial={"date": period.ward.today()}))
    if "remove" in request.POST:
        _remove(request, period)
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
    except Refused as refusal:
        messages.error(request, str(refusal))
        return _page(request, period, form)
    messages.success(request, _("%(shift)s is filled by agency staff.") % {"shift": added})
    return _back(request, period)


def _number(text: str) -> int:
    return int(text) if re.fullmatch(r"[0-9]{1,18}", text) else 0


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
    """Both rosters are judged by today's demand, since that is what must be staffed."""
    review = Review.of(period, draft_of(period))
    snapshot = review.snapshot
    published = review.previous and fit(review.previous.version.cells, snapshot.layout)
    shows_draft = not review.blank and (not published or bool(differences(published, review.cells)))
    rows = period.ward.agency_shifts.filter(date__range=(period.start, period.end))
    booked = list(rows.select_related("shift", "level", "skill"))
    context = {
        "ward": period.ward,
        "period": period,
        "publication": review.previous,
        "in_published": open_shifts_in(snapshot, published) if published else [],
        "shows_draft": shows_draft,
        "in_draft": review.open_shifts if shows_draft else [],
        "booked": booked,
        "booked_by_date": Counter(row.date.isoformat() for row in booked).most_common(),
        "form": form,
    }
    return render(request, "agency/open_shifts.html", context)
