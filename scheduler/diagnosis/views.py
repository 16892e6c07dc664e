"""Why a period is impossible, and what would settle it."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from scheduler.diagnosis.current import CurrentDiagnosis
from scheduler.diagnosis.outcome import Outcome, roster_with_gaps
from scheduler.models import Job
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.cells import place_words
from scheduler.rosters.edits import PinChange
from wards.access import period_for, user_of
from wards.models import Period
from wards.notices.sending import reporting
from wards.refusal import Refusal


@never_cache
@require_safe
def clashes(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    current = CurrentDiagnosis(period)
    report, stale = current.report, current.stale
    generated, job = (None, None) if stale else (current.generated, current.job)
    outcome = current.outcome if generated else Outcome()
    impossible = outcome.verdict == Job.State.IMPOSSIBLE
    context = {
        "ward": period.ward,
        "period": period,
        "report": report,
        "stale": stale,
        "settled": stale and not report.clashes and current.draft_is_legal,
        "generated": generated,
        "outcome": outcome,
        "proved": impossible or any(not clash.doubtful for clash in report.clashes),
        "roster": roster_with_gaps(outcome) if generated and not generated.active else "",
        "job": generated if generated and generated.active else job,
        "pinned": list(current.pins),
    }
    return render(request, "diagnosis/clashes.html", context)


@never_cache
def remedy(request: HttpRequest, period_id: int) -> HttpResponse:
    """Shows all that a remedy would change, and makes those changes."""
    period = period_for(request, period_id)
    key = request.GET.get("key", "")
    try:
        if request.method == "POST":
            with reporting(request):
                return _apply(request, period, key)
    except Refusal as refusal:
        messages.error(request, str(refusal))
    current = CurrentDiagnosis(period)
    try:
        found, pending = current.remedy(key)
    except Refusal as refusal:
        if request.method != "POST":
            messages.info(request, str(refusal))
        return redirect("clashes", period.pk)
    context = {
        "ward": period.ward,
        "period": period,
        "remedy": found,
        "pending": pending,
        "stale": current.stale,
    }
    return render(request, "diagnosis/preview.html", context)


def _apply(request: HttpRequest, period: Period, key: str) -> HttpResponse:
    with transaction.atomic():
        period.ward.lock()
        _remedy, pending = CurrentDiagnosis(period).remedy(key)
        pending.apply(user_of(request), seen=request.POST.get("seen", ""))
    text = ngettext("The change is made: %s.", "The changes are made: %s.", len(pending.lines))
    messages.success(request, text % pending.summary)
    return redirect("clashes", period.pk)


@require_POST
def unpin(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    roster = EditableRoster.of_draft(period)
    asked = request.POST.get("nurse"), request.POST.get("day")
    if place := next((at for at in roster.pins if (at.nurse, str(at.day)) == asked), None):
        roster.edit_all(user_of(request), pins=[PinChange(*place, pinned=False)])
        text = _("%(place)s is unpinned. Generate again to use it.")
        messages.success(request, text % {"place": place_words(roster.layout, *place)})
    else:
        messages.info(request, _("That cell is no longer pinned."))
    return redirect("roster", period.pk)
