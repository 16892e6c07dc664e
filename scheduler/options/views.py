"""A period's options: look for them, compare two, adopt one."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from scheduler.diagnosis.clashes import plain_conflicts
from scheduler.grid.state import judged_state
from scheduler.jobs.forms import refusal_on
from scheduler.jobs.outdated import is_outdated
from scheduler.jobs.questions import last_asked, ready_snapshot
from scheduler.models import Job
from scheduler.options import wording
from scheduler.options.axes import TradeOffAxis, axes_of
from scheduler.options.figures import figures_of
from scheduler.options.forms import FEWEST_AXES, OptionsForm
from scheduler.options.job import OptionsQuestion
from scheduler.options.plot import plot_of
from scheduler.options.requests import (
    adopt_option,
    ask_for_options,
    options_of,
)
from scheduler.rosters.changes import differences
from scheduler.rosters.comparison import Figure
from scheduler.rosters.drafts import draft_of, pinned_cells
from scheduler.rosters.judged import JudgedRoster
from wards.access import period_for, user_of
from wards.refusal import Refusal
from wards.snapshot import Snapshot


@require_http_methods(["GET", "POST"])
def options(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    context: dict[str, Any] = {"ward": period.ward, "period": period}
    try:
        snapshot = ready_snapshot(period)
    except Refusal as refusal:
        return render(request, "options/options.html", {**context, "gaps": refusal.gaps})
    axes, job = axes_of(snapshot.problem), last_asked(period, OptionsQuestion.kind)
    if len(axes) >= FEWEST_AXES:
        form = context["form"] = _form(request, axes, job)
        if form.is_valid():
            traded = form.cleaned_data["axes"]
            with refusal_on(form):
                ask_for_options(period, user_of(request), snapshot, traded, **form.settings())
                return redirect("options", period.pk)
        context |= {"job": job, **(_findings(job, snapshot) if job else {})}
    return render(request, "options/options.html", context)


def _form(request: HttpRequest, axes: list[TradeOffAxis], job: Job | None) -> OptionsForm:
    if request.method == "POST":
        return OptionsForm(axes, request.POST)
    if job is None:
        return OptionsForm(axes)
    asked = OptionsQuestion.of(job)
    last = {"solver": asked.solver, "seed": asked.seed, "time_limit": f"{job.time_limit:g}"}
    return OptionsForm(axes, traded=asked.axes, **last)


def _findings(job: Job, now: Snapshot) -> dict[str, Any]:
    found = options_of(job)
    if found is None:
        return {}
    draft = draft_of(job.period)
    outdated = is_outdated(job, now) or pinned_cells(draft, now.layout) != job.pinned
    if not found.options:
        impossible = found.outcome == "impossible" and not outdated
        return {
            "outdated": outdated,
            "why_none": wording.why_none(job, found),
            "impossible": impossible,
            # Until a roster is generated, the page of clashes knows only what counting shows.
            "counted_clash": impossible and bool(plain_conflicts(now, job.pinned)),
        }
    rows = wording.rows_of(found, JudgedRoster(job.snapshot, draft.cells).cells)
    shared = {
        "outdated": outdated,
        "found": found,
        "rows": [row for row in rows if row.option.featured],
        "more_rows": [row for row in rows if not row.option.featured],
    }
    if len(rows) == 1:
        return {**shared, "only_one": wording.only_one(found)}
    return {
        **shared,
        "reasons": wording.why_recommended(found),
        "exchanges": wording.exchanges(found),
        "plot": plot_of(found.traded, [option for option in found.options if option.featured]),
    }


@require_safe
def compare(request: HttpRequest, period_id: int) -> HttpResponse:
    """Shows `?option=` of `?job=` against the draft, or against the option `?with=`."""
    period = period_for(request, period_id)
    job, letter = last_asked(period, OptionsQuestion.kind), request.GET.get("with", "")
    found = options_of(job) if job and request.GET.get("job") == str(job.pk) else None
    shown = found and found.named(request.GET.get("option", ""))
    other = found and found.named(letter)
    if not (job and found and shown) or (letter and not other):
        messages.warning(request, _("Those options have been replaced by a newer search."))
        return redirect("options", period.pk)
    rival = JudgedRoster(job.snapshot, (other or draft_of(period)).cells)
    theirs = figures_of(job.snapshot, found.axes, OptionsQuestion.of(job).wages, rival.cells)
    figures = list(wording.compared(found.axes, shown.figures, theirs))
    if not other and (broken := len(rival.evaluation.breaches)):
        figures.insert(0, Figure(_("Broken rules"), 0, broken))
    context = {
        "ward": period.ward,
        "period": period,
        "job": job,
        "found": found,
        "option": shown,
        "other": letter,
        "name": _("Option %s") % shown.letter,
        "other_name": _("Option %s") % letter if other else _("Draft"),
        "changes": len(differences(shown.cells, rival.cells)),
        "figures": figures,
        "state": judged_state(job.snapshot, shown.cells, compared_with=rival.cells).to_data(),
    }
    return render(request, "options/compare.html", context)


@require_POST
def adopt(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    job_id, letter = request.POST.get("job", ""), request.POST.get("option", "")
    try:
        messages.success(request, adopt_option(period, user_of(request), job_id, letter))
    except Refusal as refusal:
        messages.warning(request, str(refusal))
        return redirect("options", period.pk)
    return redirect("roster", period.pk)
