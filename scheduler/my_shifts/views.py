"""A nurse's own published shifts, on a page and in their calendar."""

import re
from urllib.parse import urljoin

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from scheduler.models import Feed, Swap
from scheduler.my_shifts import feeds
from scheduler.my_shifts.agenda import agenda_of, next_dated_shift
from scheduler.publishing.leave import standing_in_leave
from scheduler.publishing.published import published_periods, published_versions
from wards.access import own_post, user_of
from wards.accounts.handover import site_address
from wards.models import Nurse, Period
from wards.notices.reading import worded
from wards.staffing import nurses_of

_EARLIER_NOTICES = 10


def my_shifts(request: HttpRequest, ward_id: int) -> HttpResponse:
    nurse = own_post(request, ward_id)
    if request.method == "POST":
        return _change(request, nurse)
    ward = nurse.ward
    periods = published_periods(ward)
    dated_shift = next_dated_shift(nurse, periods)
    feed = feeds.feed_of(nurse)
    asking = ward.periods.filter(wishes_deadline__gte=timezone.now()).exclude(answers__nurse=nurse)
    context = {
        "ward": ward,
        "today": ward.today(),
        "unread": worded(nurse.notices.filter(read=False)),
        "earlier_notices": worded(nurse.notices.filter(read=True)[:_EARLIER_NOTICES]),
        "asking": [
            period for period in asking if period not in periods and nurse in nurses_of(period)
        ],
        "swaps_asked": Swap.objects.filter(colleague=nurse, status=Swap.Status.ASKED)
        .ahead()
        .count(),
        "next": dated_shift,
        "in_leave": standing_in_leave(nurse),
        "under_way": dated_shift is not None and dated_shift.has_begun,
        "feed_url": feed and urljoin(site_address(request), reverse("feed", args=[feed.token])),
        **_period_context(nurse, periods, request.GET.get("period")),
    }
    return render(request, "my_shifts/my_shifts.html", context)


def _period_context(nurse: Nurse, periods: list[Period], chosen: str | None) -> dict[str, object]:
    """The chosen period, else the one that runs, else the next, else the last."""
    if chosen is not None:
        period = next((period for period in periods if str(period.pk) == chosen), None)
        if period is None:
            raise Http404
    elif periods:
        today = nurse.ward.today()
        period = next((period for period in periods if period.end >= today), periods[-1])
    else:
        return {}
    place = periods.index(period)
    return {
        "shown": period,
        "agenda": agenda_of(nurse, published_versions().get(period=period)),
        "earlier": periods[place - 1] if place else None,
        "later": next(iter(periods[place + 1 :]), None),
    }


def _change(request: HttpRequest, nurse: Nurse) -> HttpResponse:
    user, page = user_of(request), reverse("my-shifts", args=[nurse.ward_id])
    match request.POST.get("feed"):
        case "create":
            feeds.open_feed(nurse, user, renew=False)
            return redirect(f"{page}#calendar")
        case "renew":
            feeds.open_feed(nurse, user, renew=True)
            messages.success(request, _("You have a new calendar link. The old one has stopped."))
        case "revoke":
            feeds.revoke_feed(nurse, user)
            messages.success(request, _("Your calendar link has stopped."))
    newest = request.POST.get("read", "")
    if re.fullmatch(r"[0-9]{1,18}", newest):
        # A notice that came after the page was opened stays unread.
        nurse.notices.filter(pk__lte=newest).update(read=True)
    return redirect(page)


@login_not_required
@require_safe
@never_cache
def feed(request: HttpRequest, token: str) -> HttpResponse:
    found = get_object_or_404(Feed.objects.select_related("nurse__ward", "user"), token=token)
    if not feeds.is_live(found):
        raise Http404
    return HttpResponse(feeds.calendar_of(found), content_type="text/calendar; charset=utf-8")
