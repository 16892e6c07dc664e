"""The pages that lead everywhere else: the user's wards, and a ward's periods."""

import datetime
from typing import NamedTuple

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from scheduler.models import Swap
from scheduler.overview.periods import PeriodForm, delete_period, start_period
from scheduler.overview.progress import PeriodProgress, progress_by_ward
from scheduler.rosters.versions import current_publication
from solvers.checks import MAX_DAYS
from wards.access import Role, period_for, require, user_of, ward_for, wards_of
from wards.calendar import next_span
from wards.models import Leave, Notice, Period, Ward
from wards.notices.untold import untold_counts
from wards.problems import missing_setup

_READ_OR_CHANGE = ["GET", "HEAD", "POST"]
_LATEST_PERIODS = 6


class WardCard(NamedTuple):
    ward: Ward
    periods: list[PeriodProgress]
    leave_waiting: int
    swaps_waiting: int
    untold: int

    @property
    def pressing(self) -> PeriodProgress | None:
        return _pressing(self.periods)

    @property
    def running(self) -> Period | None:
        return _running(self.periods)


def _running(periods: list[PeriodProgress]) -> Period | None:
    """The period whose roster is being worked today."""
    return next((s.period for s in periods if s.running and (s.published or s.has_draft)), None)


def _pressing(periods: list[PeriodProgress]) -> PeriodProgress | None:
    """The earliest period with work left, preferring those that are not over."""
    unfinished = [progress for progress in periods if not progress.done]
    current = [progress for progress in unfinished if not progress.over]
    return next(iter(current or [each for each in unfinished if each is periods[-1]]), None)


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    wards = list(wards_of(user))
    led = wards if user.is_superuser else list(wards_of(user).filter(heads=user))
    if len(wards) == 1 and not led:
        return redirect("my-shifts", wards[0].pk)
    periods = progress_by_ward(led, latest=1)
    waiting = Leave.objects.filter(Leave.WAITING, nurse__ward__in=led)
    counts = dict(waiting.values_list("nurse__ward").annotate(Count("pk")).order_by())
    to_approve = Swap.objects.filter(period__ward__in=led).for_the_head()
    swaps = dict(to_approve.values_list("period__ward").annotate(Count("pk")).order_by())
    untold = untold_counts(led)
    unread = Notice.objects.filter(nurse__user=user, read=False)
    notices = dict(unread.values_list("nurse__ward").annotate(Count("pk")).order_by())
    context = {
        "cards": [
            WardCard(
                each,
                periods[each.pk],
                counts.get(each.pk, 0),
                swaps.get(each.pk, 0),
                untold.get(each.pk, 0),
            )
            for each in led
        ],
        "worked_in": [(each, notices.get(each.pk, 0)) for each in wards if each not in led],
    }
    return render(request, "overview/home.html", context)


@require_http_methods(_READ_OR_CHANGE)
def ward(request: HttpRequest, ward_id: int) -> HttpResponse:
    posted = request.method == "POST"
    ward = ward_for(request, ward_id, Role.HEAD if posted else Role.NURSE)
    if require(request, ward, Role.NURSE) == Role.NURSE:
        return redirect("my-shifts", ward.pk)
    start, days = next_span(ward)
    offered = {"first_day": start, "last_day": start + datetime.timedelta(days - 1)}
    form = PeriodForm(ward, request.POST if posted else None, initial=offered)
    if form.is_valid():
        try:
            period = start_period(ward, user_of(request), **form.cleaned_data)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            return redirect("wishes", period.pk)
    periods = progress_by_ward([ward], latest=None if "all" in request.GET else _LATEST_PERIODS)[
        ward.pk
    ]
    waiting = Leave.objects.filter(Leave.WAITING, nurse__ward=ward)
    context = {
        "ward": ward,
        "periods": periods[::-1],
        "earlier": ward.periods.count() - len(periods),
        "pressing": _pressing(periods),
        "running": _running(periods),
        "gaps": missing_setup(ward),
        "leave_waiting": waiting.count(),
        "untold": untold_counts([ward]).get(ward.pk),
        "form": form,
        "offered": offered,
        "most_days": MAX_DAYS,
    }
    return render(request, "overview/ward.html", context)


@require_http_methods(_READ_OR_CHANGE)
def delete(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    if request.method == "POST" and delete_period(period, user_of(request)):
        messages.success(request, _("%(period)s is deleted.") % {"period": period})
        return redirect("ward", period.ward_id)
    if current_publication(period):
        text = _("%(period)s has been published, so it cannot be deleted.")
        messages.error(request, text % {"period": period})
        return redirect("ward", period.ward_id)
    return render(request, "overview/delete.html", {"ward": period.ward, "period": period})
