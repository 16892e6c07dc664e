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

from scheduler.absence import calls
from scheduler.absence.forms import SickCallForm
from scheduler.absence.replacements import candidates, give_shift
from scheduler.absence.undoing import take_back
from scheduler.absence.vacancies import vacancies
from scheduler.jobs.questions import last_asked
from scheduler.jobs.requests import NotReady
from scheduler.models import LostShift
from scheduler.proposals.asking import Stale, apply_answer, ask_about
from scheduler.proposals.board import Board, lock
from scheduler.proposals.preview import answer_context, preview
from scheduler.rosters.versions import current_publication
from wards.access import period_for, user_of, ward_for
from wards.leave.decisions import describe
from wards.models import Leave, Period
from wards.views.leave import posted_leave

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
        _report_lost(request, calls.take_off_stranded(period, user_of(request)))
        return redirect("sick-call", period.pk)
    board = Board.of(period)
    form = SickCallForm(board, request.POST if action == "mark" else None)
    if form.is_valid():
        try:
            return _mark(request, period, form.leave())
        except ValidationError as refusal:
            form.add_error(None, refusal)
    return render(request, "absence/sick_call.html", _page(request, board) | {"form": form})


def _mark(request: HttpRequest, period: Period, leave: Leave) -> HttpResponse:
    lost = calls.mark_absent(leave, user_of(request))
    text = _("%(nurse)s is marked absent, %(dates)s.") % describe(leave)
    _report_lost(request, lost, text)
    first = next((row for row in lost if row.needed), lost[0] if lost else None)
    return redirect("sick-call", first.period_id if first else period.pk)


def _report_lost(request: HttpRequest, lost: list[LostShift], opening: str = "") -> None:
    if count := sum(row.needed for row in lost):
        outcome = ngettext("%d shift fell open.", "%d shifts fell open.", count) % count
    elif lost:
        outcome = _("No replacement is needed.")
    else:
        outcome = _("No shift had to come off the roster.")
    messages.success(request, f"{opening} {outcome}".strip())


def _give(request: HttpRequest, period: Period) -> HttpResponse:
    key, nurse, cell = (request.POST.get(name, "") for name in ("shift", "nurse", "cell"))
    try:
        what = give_shift(period, user_of(request), key, nurse, cell)
    except Stale as refusal:
        messages.warning(request, str(refusal))
    else:
        messages.success(request, f"{what}. {_where(period)}")
    return redirect("sick-call", period.pk)


def _where(period: Period) -> str:
    if current_publication(period):
        return _("It is published, and those concerned are told.")
    return _("It is in the draft.")


def _page(request: HttpRequest, board: Board) -> dict[str, Any]:
    period, found = board.period, vacancies(board)
    short = sorted((each for each in found if each.open), key=lambda each: not each.lost)
    shown = sorted(short[:MOST_SHIFTS], key=lambda each: each.booking.starts)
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
        "board": board,
        "open": rows[: len(shown)],
        "more_open": len(short) - len(shown),
        "settled": rows[len(shown) :],
        "asked": asked,
        "stranded": calls.stranded(board),
        "broken": [] if board.blank else preview(board, []).broken,
        "absences": absences.select_related("nurse").reverse(),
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
        refused = take_back(leave, user_of(request))
    except ValidationError:
        messages.info(request, _("That absence has been taken back already."))
    else:
        text = _("%(nurse)s is no longer marked absent, %(dates)s.")
        messages.success(request, text % describe(leave))
        for sentence in refused:
            messages.warning(request, sentence)
    came_from = {str(pk): pk for pk in ward.periods.values_list("pk", flat=True)}
    if period_id := came_from.get(request.POST.get("period", "")):
        return redirect("sick-call", period_id)
    return redirect("leave", ward.pk)


@require_http_methods(_READ_OR_CHANGE)
def repair(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    if request.method == "POST":
        try:
            return _ask_or_apply(request, period)
        except (NotReady, Stale) as refusal:
            messages.warning(request, str(refusal))
            return redirect("repair", period.pk)
    job = last_asked(period, "repair")
    if job is None:
        return redirect("sick-call", period.pk)
    return render(request, "absence/repair.html", answer_context(job, Board.of))


@transaction.atomic
def _ask_or_apply(request: HttpRequest, period: Period) -> HttpResponse:
    lock(period)
    board, user = Board.of(period), user_of(request)
    if "apply" in request.POST:
        job = last_asked(period, "repair")
        count = len(apply_answer(board, job, request.POST["apply"], user, _("Repaired the roster")))
        text = ngettext("The repair changed %d cell.", "The repair changed %d cells.", count)
        messages.success(request, f"{text % count} {_where(period)}")
        return redirect("sick-call", period.pk)
    if board.blank:
        raise Stale(_("There is no roster to repair yet. Generate one first."))
    ask_about(board, user, "repair", {}, longer="longer" in request.POST)
    return redirect("repair", period.pk)
