"""The nurses' questions on what matters most, and the head nurse's page with the result."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from wards.access import own_post, user_of, ward_for
from wards.models import Ward
from wards.notices.sending import names_of, reporting
from wards.priorities.ahp import fitting_ratio, judge, worst_triple
from wards.priorities.concerns import CONCERNS, ConcernWeights, alpha_of
from wards.priorities.forms import QuestionsForm, SharesForm, nearest_answer, question_words
from wards.priorities.survey import (
    SurveyResult,
    answers_of,
    ask_nurses,
    ratios_of,
    save_answers,
    set_shares,
    survey_of,
)


def my_priorities(request: HttpRequest, ward_id: int) -> HttpResponse:
    nurse = own_post(request, ward_id)
    concerns, answers = list(ConcernWeights(nurse.ward).weights), answers_of(nurse)
    form = QuestionsForm(request.POST if request.method == "POST" else None, concerns, answers)
    if form.fields and form.is_valid():
        save_answers(nurse, {**answers, **form.cleaned_data})
        messages.success(request, _("Your answers are saved."))
        return redirect("my-priorities", ward_id)
    context = {"ward": nurse.ward, "form": form, **_own_result(concerns, answers)}
    return render(request, "priorities/mine.html", context)


def _own_result(concerns: Sequence[str], answers: Mapping[str, int]) -> dict[str, Any]:
    if not (ratios := ratios_of(answers, concerns)):
        return {}
    judgement = judge(concerns, ratios)
    if not judgement.consistent:
        triple = worst_triple(concerns, ratios)
        pair, ratio = fitting_ratio(triple, ratios)
        return {
            "at_odds": [CONCERNS[key].name for key in triple],
            "hint": {"question": question_words(pair), "answer": nearest_answer(pair, ratio)},
        }
    ranking = sorted(judgement.shares.items(), key=lambda item: -item[1])
    return {"ranking": [(CONCERNS[key].name, share) for key, share in ranking]}


def priorities(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_for(request, ward_id)
    scales, action = ConcernWeights(ward), request.POST.get("action")
    survey = survey_of(ward, list(scales.weights))
    now, asked = scales.shares, survey.shares
    form = SharesForm(request.POST if action == "set" else None, now)
    if action == "ask":
        _ask(request, ward, survey)
    elif action == "apply" or form.is_valid():
        _set(request, ward, asked if action == "apply" else form.shares())
    else:
        context = {
            "ward": ward,
            "survey": survey,
            "form": form,
            "rows": [(CONCERNS[key].name, now[key], asked.get(key)) for key in now],
            "alpha": [alpha_of(now), alpha_of(asked)] if scales.in_points else None,
        }
        return render(request, "priorities/ward.html", context)
    return redirect("priorities", ward.pk)


def _set(request: HttpRequest, ward: Ward, shares: Mapping[str, float]) -> None:
    if shares and set_shares(ward, shares, user_of(request)):
        messages.success(request, _("The weights are saved. Generate again to use them."))
    else:
        messages.error(request, _("Nothing was saved: the policies or answers have changed."))


def _ask(request: HttpRequest, ward: Ward, survey: SurveyResult) -> None:
    with reporting(request):
        asked = ask_nurses(ward, survey, user_of(request))
        if count := len(asked.nurses):
            text = ngettext("Asked %(count)d nurse.", "Asked %(count)d nurses.", count)
            messages.success(request, text % {"count": count})
        else:
            text = _(
                "Nobody was asked: each nurse who can sign in has answered, or was asked today."
            )
            messages.info(request, text)
    if asked.unable:
        text = _("Not asked, as they cannot sign in to answer: %(nurses)s.")
        messages.warning(request, text % {"nurses": names_of(asked.unable)})
