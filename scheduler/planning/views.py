"""A period's Planning tab: how many nurses it takes, and what if."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from scheduler.grid.state import judged_state
from scheduler.jobs.forms import refusal_on
from scheduler.jobs.limits import MOST_SECONDS
from scheduler.jobs.questions import ask, last_asked
from scheduler.models import Job
from scheduler.planning.candidates import StaffPool
from scheduler.planning.comparison import ScenarioComparison
from scheduler.planning.estimate import estimate
from scheduler.planning.forms import MOST_SCENARIOS, BatchForm, MinimumForm, ready_made
from scheduler.planning.job import (
    MinimumAnswer,
    MinimumQuestion,
    PlanningQuestion,
    ScenarioResult,
    WhatIfAnswer,
    WhatIfQuestion,
)
from scheduler.planning.team import SmallestTeam
from scheduler.planning.variables import variables_of
from wards.access import period_for, user_of
from wards.models import Period
from wards.priorities.concerns import ConcernWeights, alpha_of
from wards.problems import MissingSetup, ProblemInputs, missing_setup, snapshot_of


@require_http_methods(["GET", "POST"])
def minimum(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    if gaps := [gap for gap in missing_setup(period.ward, period) if gap.url_name != "staff"]:
        return _not_ready(request, period, gaps)
    inputs, job = ProblemInputs.of(period), last_asked(period, MinimumQuestion.kind)
    last = job and {
        "no_overtime": MinimumQuestion.of(job).no_overtime,
        "time_limit": int(job.time_limit),
    }
    form = MinimumForm(request.POST if request.method == "POST" else None, initial=last or {})
    if form.is_valid():
        question = MinimumQuestion(
            recipe=inputs.to_data(), no_overtime=form.cleaned_data["no_overtime"]
        )
        seconds, everyone = form.cleaned_data["time_limit"], StaffPool(inputs).everyone
        with refusal_on(form):
            ask(period, user_of(request), question, snapshot=everyone, time_limit=seconds)
            return redirect("planning", period.pk)
    context = {
        **_page(period, job, inputs),
        "estimate": estimate(inputs),
        "staff": len(inputs.facts.members),
        "form": form,
        "team": _team(job),
    }
    return render(request, "planning/minimum.html", context)


@never_cache
@require_safe
def team_so_far(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    job = last_asked(period, MinimumQuestion.kind)
    return render(request, "planning/team.html", {"period": period, "job": job, "team": _team(job)})


@require_safe
def team_roster(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    team = _team(last_asked(period, MinimumQuestion.kind))
    if team is None or not team.roster:
        messages.info(request, _("There is no roster of a smallest team yet."))
        return redirect("planning", period.pk)
    state = judged_state(team.snapshot, team.roster).to_data()
    context = {"ward": period.ward, "period": period, "state": state, "team": team}
    return render(request, "planning/roster.html", context)


@require_http_methods(["GET", "POST"])
def what_if(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    inputs, job = ProblemInputs.of(period), last_asked(period, WhatIfQuestion.kind)
    gaps = missing_setup(period.ward, period)
    if gaps := [gap for gap in gaps if gap.url_name != "staff" or not inputs.facts.members]:
        return _not_ready(request, period, gaps)
    alpha = alpha_of(ConcernWeights(period.ward).weights)
    variables = variables_of(inputs, alpha)
    batches = ready_made(variables, request.POST.get("seconds", ""))
    typed = batches.get(request.POST.get("batch", ""), request.POST)
    initial = WhatIfQuestion.of(job).typed if job else {}
    form = BatchForm(variables, typed if request.method == "POST" else None, initial=initial)
    if form.is_valid():
        question = WhatIfQuestion(
            recipe=inputs.to_data(),
            alpha=alpha,
            scenarios=[dict(scenario) for scenario in form.scenarios],
            seconds=form.cleaned_data["seconds"],
            typed=form.typed,
        )
        seconds, as_it_is = form.time_limit, snapshot_of(inputs)
        with refusal_on(form):
            ask(period, user_of(request), question, snapshot=as_it_is, time_limit=seconds)
            return redirect("what-if", period.pk)
    context = {
        **_page(period, job, inputs),
        "form": form,
        "batches": batches,
        "limits": {"scenarios": MOST_SCENARIOS, "seconds": MOST_SECONDS},
        "comparison": job and ScenarioComparison(job),
    }
    return render(request, "planning/what_if.html", context)


@never_cache
@require_safe
def results_so_far(request: HttpRequest, period_id: int) -> HttpResponse:
    """Nothing while the page has as many as there are, which leaves its focus and scroll alone."""
    period = period_for(request, period_id)
    job = last_asked(period, WhatIfQuestion.kind)
    if job is None or request.GET.get("shown") == str(len(_results(job))):
        return HttpResponse(status=204)
    context = {"period": period, "job": job, "comparison": ScenarioComparison(job)}
    return render(request, "planning/results.html", context)


@require_safe
def scenario_roster(
    request: HttpRequest, period_id: int, batch_id: int, scenario: int
) -> HttpResponse:
    period = period_for(request, period_id)
    job = get_object_or_404(period.jobs, kind=WhatIfQuestion.kind, pk=batch_id)
    results = _results(job)
    if scenario >= len(results) or not (roster := results[scenario].roster):
        raise Http404
    comparison = ScenarioComparison(job)
    snapshot = comparison.batch.snapshot(comparison.batch.scenarios[scenario])
    context = {
        "ward": period.ward,
        "period": period,
        "state": judged_state(snapshot, roster).to_data(),
        "row": comparison.rows[scenario],
        "settings": zip(comparison.headings, comparison.rows[scenario].settings, strict=True),
    }
    return render(request, "planning/roster.html", context)


def _team(job: Job | None) -> SmallestTeam | None:
    answer = MinimumAnswer.of(job)
    return SmallestTeam(MinimumQuestion.of(job), answer) if job and answer else None


def _results(job: Job) -> list[ScenarioResult]:
    answer = WhatIfAnswer.of(job)
    return answer.results if answer else []


def _page(period: Period, job: Job | None, inputs: ProblemInputs) -> dict[str, Any]:
    outdated = job is not None and PlanningQuestion.of(job).recipe != inputs.to_data()
    return {"ward": period.ward, "period": period, "job": job, "outdated": outdated}


def _not_ready(request: HttpRequest, period: Period, gaps: list[MissingSetup]) -> HttpResponse:
    context = {"ward": period.ward, "period": period, "gaps": gaps}
    return render(request, "planning/not_ready.html", context)
