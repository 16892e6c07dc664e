"""One nurse's wishes as a form, filled in by the nurse or by the head nurse."""

from collections.abc import Sequence
from typing import Any
from urllib.parse import parse_qsl, urlencode

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from wards import hooks
from wards.access import own_post, period_for, user_of
from wards.models import Answer, Nurse, Period
from wards.wishes import layout
from wards.wishes.copying import last_ranks
from wards.wishes.opening import moment_in, too_late
from wards.wishes.questions import Questions, Wishes
from wards.wishes.storage import save_wishes, wishes_of


def my_wishes(request: HttpRequest, ward_id: int) -> HttpResponse:
    nurse = own_post(request, ward_id)
    opened = [
        period
        for period in nurse.ward.periods.exclude(wishes_deadline=None)
        if (nurse.first_day or period.end) <= period.end
        and (nurse.last_day or period.start) >= period.start
    ]
    period = _chosen(request, opened, nurse)
    if period is None:
        return render(request, "wishes/none.html", {"ward": nurse.ward})
    questions = Questions(period)
    address = f"{request.path}?period={period.pk}"
    errors: list[str] = []
    if request.method == "POST":
        if request.get_preferred_type(["text/html", "application/json"]) == "application/json":
            return _save_in_place(request, questions, nurse)
        try:
            _save_own(request, questions, nurse)
        except ValidationError as refusal:
            errors = refusal.messages
        else:
            messages.success(request, _thanks(period))
            if "leave" in request.POST:
                return redirect(hooks.installed.own_leave_route, ward_id)
            return redirect(address)
    today = nurse.ward.today()
    current = [p for p in opened if p.takes_wishes or p.end >= today or p == period]
    answers = _answers(nurse, current)
    context = {
        **_form(request, questions, nurse, answers.get(period.pk), errors),
        "address": address,
        "own": True,
        "locked": not period.takes_wishes and not errors,
        "periods": current,
        "answered": answers.keys(),
    }
    return render(request, "wishes/mine.html", context)


def _save_in_place(request: HttpRequest, questions: Questions, nurse: Nurse) -> HttpResponse:
    """For the form's script, so that a nurse keeps their place, and their choices if it fails."""
    try:
        stored = _save_own(request, questions, nurse)
    except ValidationError as refusal:
        return JsonResponse({"errors": refusal.messages}, status=400)
    if stored != layout.read_form(request.POST, questions.offer(nurse)):
        messages.success(request, _thanks(questions.period))
        messages.info(request, _("Some were changed elsewhere meanwhile. This is how they stand."))
        return JsonResponse({"reload": True})
    saved_at = moment_in(questions.ward, timezone.now())
    return JsonResponse(
        {
            "shown": urlencode(stored),
            "thanks": _thanks(questions.period),
            "saved": _("Last saved on %(saved_at)s.") % {"saved_at": saved_at},
        }
    )


def _save_own(request: HttpRequest, questions: Questions, nurse: Nurse) -> Wishes:
    # On a shared computer a colleague may have signed in since the form was opened.
    if request.POST.get("nurse", nurse.key) != nurse.key:
        raise ValidationError(_("Someone else is signed in now. Sign in again in another tab."))
    if questions.period.published:
        raise ValidationError([too_late(questions.period), _("Offer a swap, or ask for leave.")])
    if not questions.period.takes_wishes:
        raise ValidationError(
            _(
                "The deadline has passed. Your choices are still on this page: give them to your "
                "head nurse, who can enter them or move the deadline."
            )
        )
    return _save(request, questions, nurse)


def _thanks(period: Period) -> str:
    return _("Your wishes for %(period)s are in.") % {"period": period}


def _answers(nurse: Nurse, periods: Sequence[Period]) -> dict[int, Answer]:
    """By the period's id."""
    found = nurse.answers.filter(period__in=[period.pk for period in periods])
    return {answer.period_id: answer for answer in found}


def _chosen(request: HttpRequest, opened: Sequence[Period], nurse: Nurse) -> Period | None:
    """The one asked for; else the first that awaits an answer, the first open one, or the last."""
    if "period" in request.GET:
        for period in opened:
            if str(period.pk) == request.GET["period"]:
                return period
        raise Http404
    taking = [period for period in opened if period.takes_wishes]
    answered = _answers(nurse, taking) if len(taking) > 1 else {}
    waiting = [period for period in taking if period.pk not in answered]
    return next(iter([*waiting, *taking, *opened[-1:]]), None)


def nurse_wishes(request: HttpRequest, period_id: int, nurse_id: int) -> HttpResponse:
    questions = Questions(period_for(request, period_id))
    nurse = nurse_in(questions, nurse_id)
    errors: list[str] = []
    if request.method == "POST":
        try:
            _save(request, questions, nurse)
        except ValidationError as refusal:
            errors = refusal.messages
        else:
            messages.success(request, _("The wishes of %(nurse)s are saved.") % {"nurse": nurse})
            return redirect("wishes", period_id)
    answer = nurse.answers.filter(period=period_id).first()
    context = {**_form(request, questions, nurse, answer, errors), "address": request.path}
    return render(request, "wishes/theirs.html", context)


def nurse_in(questions: Questions, nurse_id: int) -> Nurse:
    for nurse in questions.attendance.nurses:
        if nurse.pk == nurse_id:
            return nurse
    raise Http404


def _save(request: HttpRequest, questions: Questions, nurse: Nurse) -> Wishes:
    shown = dict(parse_qsl(request.POST.get("shown", "")))
    entered = layout.read_form(request.POST, questions.offer(nurse))
    return save_wishes(questions, nurse, user_of(request), shown=shown, entered=entered)


def _form(
    request: HttpRequest,
    questions: Questions,
    nurse: Nurse,
    answer: Answer | None,
    errors: list[str],
) -> dict[str, Any]:
    period, ward = questions.period, questions.ward
    if errors:
        wishes = layout.read_form(request.POST, questions.offer(nurse))
        shown = request.POST.get("shown", "")
    else:
        wishes = wishes_of(questions, nurse)
        shown = urlencode(wishes)
    return {
        "ward": ward,
        "period": period,
        "nurse": nurse,
        "deadline": period.wishes_deadline and moment_in(ward, period.wishes_deadline),
        "answer": answer,
        "saved_at": answer and moment_in(ward, answer.saved_at),
        "errors": errors,
        "shown": shown,
        "copy": last_ranks(questions, nurse),
        **layout.form_layout(questions, nurse, wishes),
    }
