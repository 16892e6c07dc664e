"""A roster that has just been imported: its findings, and generating one to compare it with."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods
from django_htmx.http import HttpResponseClientRedirect

from scheduler.generate.job import Summary
from scheduler.generate.pins import draft_pins_at_risk
from scheduler.generate.requests import start_generating
from scheduler.models import Version
from scheduler.models.jobs import ACTIVE, BULKY, GENERATE
from scheduler.rosters.judged import JudgedRoster
from scheduler.rosters.open_shifts import is_open_shift
from scheduler.rosters.unchecked import unchecked_demand
from wards.access import period_for, user_of
from wards.problems import MissingSetup
from wards.refusal import Refusal

_FINDINGS_SHOWN = 8


@never_cache
@require_http_methods(["GET", "POST"])
def imported(request: HttpRequest, period_id: int, number: int) -> HttpResponse:
    """A POST generates. With `?waiting` the page moves on to the comparison once it can."""
    period = period_for(request, period_id)
    version = get_object_or_404(period.versions, number=number)
    gaps: tuple[MissingSetup, ...] = ()
    if request.method == "POST":
        if draft_pins_at_risk(period):
            # The roster page names them, and asks.
            return redirect("roster", period.pk)
        try:
            start_generating(period, user_of(request))
            return redirect(f"{request.path}?waiting")
        except Refusal as refusal:
            gaps = refusal.gaps
    job = period.jobs.filter(kind=GENERATE).defer(*BULKY).last()
    state = job.state if job else ""
    polled = "HX-Request" in request.headers
    if polled and state in ACTIVE:
        return HttpResponse(status=204)
    if "waiting" in request.GET and state not in ACTIVE:
        made = Summary.of(job).version if job else None
        address = _comparison(version, made.number) if made else request.path
        return HttpResponseClientRedirect(address) if polled else redirect(address)
    rival = period.versions.filter(origin=Version.Origin.GENERATED).only("number", "period").last()
    review = JudgedRoster(version.snapshot, version.cells)
    breaches = sorted(review.evaluation.breaches, key=is_open_shift)
    context = {
        "ward": period.ward,
        "period": period,
        "version": version,
        "unchecked": unchecked_demand(period, version)[number],
        "review": review,
        "breaches": breaches[:_FINDINGS_SHOWN],
        "more": len(breaches) > _FINDINGS_SHOWN,
        "gaps": gaps,
        "generating": state in ACTIVE,
        "rival": rival,
        "comparison": rival and _comparison(version, rival.number),
    }
    return render(request, "imports/imported.html", context)


def _comparison(version: Version, rival: int) -> str:
    return f"{reverse('version', args=[version.period_id, rival])}?with={version.number}"
