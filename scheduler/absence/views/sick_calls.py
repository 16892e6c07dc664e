"""The sick call: who is absent, who takes their shifts, and Repair."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_http_methods, require_POST

from scheduler.absence import calls, undoing
from scheduler.absence.forms import ShortenForm, SickCallForm
from scheduler.absence.job import RepairQuestion
from scheduler.absence.planned import leave_entries
from scheduler.absence.repairing import apply_repair
from scheduler.absence.replacements import candidates, give_shift
from scheduler.absence.reports import lost_words, report_returned, warn_of_drafts
from scheduler.absence.vacancies import vacancies
from scheduler.absence.views.leave import posted_leave
from scheduler.jobs.questions import last_asked
from scheduler.models import LostShift
from scheduler.proposals.asking import ask_about
from scheduler.proposals.preview import answer_context, preview
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.versions import current_publication
from wards.access import period_for, user_of, ward_for
from wards.leave.decisions import describe
from wards.models import Leave, Period
from wards.notices.sending import reporting
from wards.refusal import Refusal

LISTS_AT_ONCE = 7
"""Of the open shifts, so many get their replacements unasked; the others when they are opened."""
MOST_SHIFTS = 40
_READ_OR_CHANGE = ["GET", "HEAD", "POST"]


@require_http_methods(_READ_OR_CHANGE)
def sick_call(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    action = request.POST.get("action")
    if action == "give":
        return _give(request, period)
    if action == "take-off":
        with reporting(request):
            taken = calls.take_off_shifts_while_away(period, user_of(request))
            messages.success(request, lost_words(taken.lost))
            warn_of_drafts(request, [taken])
        return redirect("sick-call", period.pk)
    roster = EditableRoster.of(period)
    form = SickCallForm(roster, request.POST if action == "mark" else None)
    if form.is_valid():
        try:
            return _mark(request, period, form.leave())
        except ValidationError as refusal:
            form.add_error(None, refusal)
    return render(request, "absence/sick_call.html", _page(request, roster) | {"form": form})


def _mark(request: HttpRequest, period: Period, leave: Leave) -> HttpResponse:
    with reporting(request):
        taken = calls.mark_absent(leave, user_of(request))
        lost = [row for each in taken for row in each.lost]
        text = _("%(nurse)s is marked absent, %(dates)s.") % describe(leave)
        messages.success(request, f"{text} {lost_words(lost)}")
        warn_of_drafts(request, taken)
    first = next((row for row in lost if row.needed), lost[0] if lost else None)
    return redirect("sick-call", first.period_id if first else period.pk)


def _give(request: HttpRequest, period: Period) -> HttpResponse:
    key, nurse, cell = (request.POST.get(name, "") for name in ("shift", "nurse", "cell"))
    try:
        with reporting(request):
            what = give_shift(period, user_of(request), key, nurse, cell)
            messages.success(request, f"{what}. {_where(period)}")
    except Refusal as refusal:
        messages.warning(request, str(refusal))
    return redirect("sick-call", period.pk)


def _where(period: Period) -> str:
    if current_publication(period):
        return _("It is published.")
    return _("It is in the draft.")


def _page(request: HttpRequest, roster: EditableRoster) -> dict[str, Any]:
    period, found, shifts_while_away = (
        roster.period,
        vacancies(roster),
        calls.shifts_while_away(roster),
    )
    short = sorted((each for each in found if each.open), key=lambda each: not each.lost)
    shown = sorted(short[:MOST_SHIFTS], key=lambda each: each.dated_shift.starts)
    asked = request.GET.get("shift") or (short[0].key if short else "")
    listed = {asked, *(each.key for each in short[:LISTS_AT_ONCE])}
    rows = [
        (each, candidates(each) if each.needs and each.key in listed else None)
        for each in (*shown, *(each for each in found if not each.open))
    ]
    absences = Leave.objects.filter(
        nurse__ward=period.ward, sudden=True, first_day__lte=period.end, last_day__gte=period.start
    )
    also = LostShift.objects.filter(leave__in=absences, needed=True).exclude(period=period)
    return {
        "ward": period.ward,
        "period": period,
        "roster": roster,
        "open": rows[: len(shown)],
        "more_open": len(short) - len(shown),
        "settled": rows[len(shown) :],
        "asked": asked,
        "shifts_while_away": shifts_while_away,
        "their_draft_warnings": roster.draft_warnings([each.change for each in shifts_while_away]),
        "pinned": calls.pinned_shifts(roster),
        "broken": [] if roster.blank else preview(roster, []).broken,
        "absences": leave_entries(period.ward, list(absences.select_related("nurse").reverse())),
        "other_periods": [
            other
            for other in Period.objects.filter(pk__in=also.values("period"))
            if other.end >= period.ward.today()
        ],
    }


@require_POST
def take_back_call(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_for(request, ward_id)
    try:
        leave = posted_leave(request, Leave.objects.filter(nurse__ward=ward, sudden=True))
    except ValidationError:
        messages.info(request, _("That absence has been taken back already."))
    else:
        try:
            with reporting(request):
                _end(request, leave)
        except ValidationError as refusal:
            messages.warning(request, refusal.messages[0])
    came_from = {str(pk): pk for pk in ward.periods.values_list("pk", flat=True)}
    if period_id := came_from.get(request.POST.get("period", "")):
        return redirect("sick-call", period_id)
    return redirect("leave", ward.pk)


def _end(request: HttpRequest, leave: Leave) -> None:
    action, form, user = request.POST.get("action"), ShortenForm(request.POST), user_of(request)
    if action == "delete":
        returned = undoing.delete(leave, user)
    elif action != "shorten":
        returned = undoing.take_back(leave, user)
    elif form.is_valid():
        returned = undoing.shorten(leave, form.cleaned_data["back_on"], user)
    else:
        raise ValidationError(_("Nothing was changed: give the day on which the nurse is back."))
    if leave.pk:
        text = _("%(nurse)s stays marked absent for %(dates)s only.")
    else:
        text = _("%(nurse)s is no longer marked absent, %(dates)s.")
    report_returned(request, text % describe(leave), returned)


@require_http_methods(_READ_OR_CHANGE)
def repair(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    if request.method == "POST":
        try:
            with reporting(request):
                return _ask_or_apply(request, period)
        except Refusal as refusal:
            messages.warning(request, str(refusal))
            return redirect("repair", period.pk)
    job = last_asked(period, RepairQuestion.kind)
    if job is None:
        return redirect("sick-call", period.pk)
    return render(request, "absence/repair.html", answer_context(job, EditableRoster.of))


@transaction.atomic
def _ask_or_apply(request: HttpRequest, period: Period) -> HttpResponse:
    roster, user = EditableRoster.of(period, lock=True), user_of(request)
    if "apply" in request.POST:
        count = len(apply_repair(roster, request.POST["apply"], user))
        text = ngettext("The repair changed %d cell.", "The repair changed %d cells.", count)
        messages.success(request, f"{text % count} {_where(period)}")
        return redirect("sick-call", period.pk)
    if roster.blank:
        raise Refusal(_("There is no roster to repair yet. Generate one first."))
    ask_about(roster, user, RepairQuestion(), longer="longer" in request.POST)
    return redirect("repair", period.pk)
