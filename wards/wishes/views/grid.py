"""The head nurse's pages about a period's wishes."""

import datetime
import json
from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from wards.access import period_for, user_of
from wards.audit import trail
from wards.models import Nurse, Period, Ward
from wards.notices.sending import can_sign_in, obstacle, reporting
from wards.staffing import nurses_of
from wards.wishes import layout, opening
from wards.wishes.events import WishSettingsChanged
from wards.wishes.forms import DeadlineForm, SettingsForm
from wards.wishes.questions import Questions
from wards.wishes.storage import save_answer, stored_wishes
from wards.wishes.views.form import nurse_in
from wards.wishes.weekend_interest import interest_by_weekend


def wishes(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    action = request.POST.get("action")
    form = DeadlineForm(period, request.POST if action == "open" else None)
    if form.is_valid():
        _open(request, period, form.cleaned_data["deadline"])
    elif action == "close":
        opening.close_wishes(period, user_of(request))
    elif action == "remind":
        _remind(request, period)
    else:
        return render(request, "wishes/grid.html", {"form": form, **_grid(period)})
    return redirect("wishes", period.pk)


def _open(request: HttpRequest, period: Period, deadline: datetime.datetime) -> None:
    try:
        with reporting(request):
            opening.open_for_wishes(period, deadline, user_of(request))
            messages.success(request, _("The deadline is set."))
    except ValidationError as refusal:
        messages.error(request, refusal.messages[0])
    else:
        _mention_those_without_account(request, nurses_of(period))


def _remind(request: HttpRequest, period: Period) -> None:
    with reporting(request):
        nurses = opening.remind(period, user_of(request))
        if not nurses:
            messages.info(request, _("Nobody is due a reminder. Each gets at most one an hour."))
        if reached := sum(not obstacle(nurse) for nurse in nurses):
            text = ngettext("Reminded %(count)d nurse.", "Reminded %(count)d nurses.", reached)
            messages.success(request, text % {"count": reached})
    _mention_those_without_account(request, nurses)


def _mention_those_without_account(request: HttpRequest, nurses: Iterable[Nurse]) -> None:
    if without := sum(not (can_sign_in(nurse) or nurse.archived) for nurse in nurses):
        text = ngettext(
            "%(count)d has no account to answer with: invite them, or enter their wishes below.",
            "%(count)d have no account to answer with: invite them, or enter their wishes below.",
            without,
        )
        messages.info(request, text % {"count": without})


def _grid(period: Period) -> dict[str, Any]:
    questions = Questions(period)
    nurses, stored = questions.attendance.nurses, stored_wishes(period)
    answered = set(period.answers.values_list("nurse", flat=True))
    deadline = period.wishes_deadline
    return {
        "ward": period.ward,
        "period": period,
        "deadline": deadline and opening.moment_in(period.ward, deadline),
        "questions": questions,
        "unheeded": layout.unheeded(period.ward),
        "shaded": layout.shaded_days(questions),
        "nurses": nurses,
        "answered": answered & {nurse.pk for nurse in nurses},
        "interests": interest_by_weekend(questions).values(),
        "other_columns": len(questions.weekly) + period.days,
        "vocabulary": layout.vocabulary(questions),
        "grid": {
            "columns": layout.grid_columns(questions),
            "rows": [layout.grid_row(questions, nurse, stored[nurse.pk]) for nurse in nurses],
        },
    }


def save_cell(request: HttpRequest, period_id: int, nurse_id: int) -> HttpResponse:
    return _save_cell(request, Questions(period_for(request, period_id)), nurse_id)


@require_POST
def _save_cell(request: HttpRequest, questions: Questions, nurse_id: int) -> HttpResponse:
    period, nurse = questions.period, nurse_in(questions, nurse_id)
    error = None
    try:
        key, shown, entered = _read_cell(request.body)
        save_answer(questions, nurse, user_of(request), key, shown=shown, entered=entered)
    except ValidationError as refusal:
        error = " ".join(refusal.messages)
    answer = {
        "error": error,
        "row": layout.grid_row(questions, nurse, stored_wishes(period, nurse)[nurse.pk]),
        "answered": period.answers.filter(nurse=nurse).exists(),
        "wanting": [interest.wanting for interest in interest_by_weekend(questions).values()],
    }
    return JsonResponse(answer, status=400 if error else 200)


def _read_cell(body: bytes) -> tuple[str, str, str]:
    try:
        data = json.loads(body)
    except (ValueError, RecursionError):
        data = None
    match data:
        case {"key": str(key), "shown": str(shown), "entered": str(entered)}:
            return key, shown, entered
    raise ValidationError(_("The change could not be read. Reload the page."))


def wish_settings(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    form = SettingsForm(period.ward, request.POST if request.method == "POST" else None)
    if not form.is_valid():
        context = {"ward": period.ward, "period": period, "form": form}
        return render(request, "wishes/settings.html", context)
    if form.has_changed():
        settings = tuple((name, form.cleaned_data[name]) for name in form.changed_data)
        with transaction.atomic():
            Ward.objects.filter(pk=period.ward_id).update(**form.cleaned_data)
            trail.record(period.ward, user_of(request), WishSettingsChanged(settings))
    messages.success(request, _("The wish settings are saved."))
    return redirect("wishes", period.pk)
