"""Why a month is impossible, and what would settle it."""

from collections.abc import Mapping

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from scheduler.agency.gaps import open_shifts
from scheduler.diagnosis.case import KIND
from scheduler.diagnosis.clashes import Explainer, plain_conflicts
from scheduler.diagnosis.report import Report
from scheduler.jobs import wording
from scheduler.jobs.ending import verdict_holds
from scheduler.jobs.kinds import GENERATE
from scheduler.jobs.questions import last_asked
from scheduler.models import Job
from scheduler.rosters.cells import place_words
from scheduler.rosters.drafts import draft_of, fit, pinned_cells
from scheduler.rosters.edits import PinChange, edit_draft
from solvers.pins import with_pins
from solvers.roster import Place
from wards.access import period_for, user_of
from wards.models import Period
from wards.problems import take_snapshot
from wards.snapshot import Snapshot


@never_cache
@require_safe
def clashes(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    snapshot = take_snapshot(period)
    draft = draft_of(period)
    pins = pinned_cells(draft, snapshot.layout)
    generated, inquiry = last_asked(period, GENERATE), last_asked(period, KIND)
    if generated and not generated.verdict:
        generated = None
    stale = generated is not None and not verdict_holds(generated, snapshot, pins)
    if stale or generated is None:
        generated = inquiry = None
    if inquiry and inquiry.answer:
        report = Report.from_data(inquiry.answer)
    else:
        report = _plain_report(period, snapshot, generated.pinned if generated else pins)
    context = {
        "ward": period.ward,
        "period": period,
        "report": report,
        "stale": stale,
        "generated": generated,
        "proved": bool(report.clashes or (generated and generated.verdict == Job.State.IMPOSSIBLE)),
        "roster": wording.roster_with_gaps(generated) if generated else "",
        "job": generated if generated and generated.active else inquiry,
        "pinned": list(pins),
        "open_shifts": open_shifts(snapshot, fit(draft.cells, snapshot.layout)),
    }
    return render(request, "diagnosis/clashes.html", context)


def _plain_report(period: Period, snapshot: Snapshot, pins: Mapping[Place, str]) -> Report:
    problem = with_pins(snapshot.problem, pins)
    explainer = Explainer(problem, snapshot.layout, period.ward_id, period.pk)
    return explainer.report(plain_conflicts(snapshot, pins))


@require_POST
def unpin(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    layout = take_snapshot(period).layout
    asked = request.POST.get("nurse"), request.POST.get("day")
    pinned = pinned_cells(draft_of(period), layout)
    if place := next((at for at in pinned if (at.nurse, str(at.day)) == asked), None):
        edit_draft(period, layout, user_of(request), pins=[PinChange(*place, pinned=False)])
        text = _("%(place)s is unpinned. Generate again to use it.")
        messages.success(request, text % {"place": place_words(layout, *place)})
    else:
        messages.info(request, _("That cell is no longer pinned."))
    return redirect("roster", period.pk)
