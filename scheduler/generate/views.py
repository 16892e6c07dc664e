"""The Generate button and the strip that shows its progress."""

import datetime
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeAlias

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from scheduler.diagnosis.clashes import plain_conflicts, summary
from scheduler.diagnosis.current import remaining_clash
from scheduler.diagnosis.job import DiagnosisQuestion
from scheduler.diagnosis.outcome import verdict_holds
from scheduler.diagnosis.report import DiagnosisReport
from scheduler.generate import wording
from scheduler.generate.job import Summary
from scheduler.generate.pins import draft_pins_at_risk
from scheduler.generate.plot import plot
from scheduler.generate.requests import start_generating
from scheduler.installation.database import shared_now
from scheduler.jobs.forms import SearchForm
from scheduler.jobs.outdated import ward_has_changed
from scheduler.jobs.questions import stop_job
from scheduler.jobs.wording import activity
from scheduler.models import Draft, Job
from scheduler.models.jobs import BULKY, GENERATE
from scheduler.rosters.cells import cell_words, place_words
from scheduler.rosters.changes import Change
from scheduler.rosters.drafts import draft_of, pinned_cells
from scheduler.rosters.pins import dropped_pins, pin_lines, pins_digest, pins_dropped_words
from wards.access import period_for, user_of
from wards.models import Period
from wards.problems import missing_setup, take_snapshot
from wards.refusal import Refusal

JUST_NOW = datetime.timedelta(seconds=10)
RECENTLY = datetime.timedelta(minutes=10)

Refusals: TypeAlias = Sequence[tuple[str, str]]
"""Sentences, each with the address of the page on which to fix it, if there is one."""


@require_POST
def generate(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    form = SearchForm(request.POST)
    if not form.is_valid():
        return _answer(request, period, [(text, "") for text in form.complaints()])
    at_risk = draft_pins_at_risk(period)
    if at_risk and request.POST.get("pins") != pins_digest(at_risk):
        question = _pins_question(period, at_risk, form.options())
        return _answer(request, period, [(_("Check these pins first."), "")], at_risk=question)
    try:
        start_generating(period, user_of(request), **form.options())
    except Refusal as refusal:
        links = [(gap.text, reverse(gap.url_name, args=[period.ward_id])) for gap in refusal.gaps]
        return _answer(request, period, links)
    return _answer(request, period)


@require_POST
def stop(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    job = _latest_job(period)
    # A page left open on an earlier job must not stop someone else's.
    if job and request.POST.get("job", str(job.pk)) == str(job.pk):
        stop_job(job, user_of(request))
    if "HX-Request" not in request.headers:
        return redirect("roster", period.pk)
    return _update(request, period, request.POST.get("job", ""))


@never_cache
@require_safe
def panel(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    if "job" in request.GET:
        return _update(request, period, request.GET["job"])
    job = _latest_job(period)
    if job and job.active:
        return _strip(request, period, job)
    found = _summary_of(job) if job else Summary()
    if job and not (_still_news(job, found) and _still_true(job, found, period)):
        job = None
    clash = "" if job and found.verdict else _known_clash(period)
    at_risk = _pins_question(period, draft_pins_at_risk(period), {})
    return _strip(request, period, job, known_clash=clash, at_risk=at_risk)


def _pins_question(period: Period, pins: list[Change], options: dict[str, Any]) -> dict[str, Any]:
    if not pins:
        return {}
    layout = take_snapshot(period).layout
    lines = [
        f"{place_words(layout, nurse, day)}: {cell_words(layout, cell)}"
        for nurse, day, cell, _after in pins
    ]
    return {"lines": lines, "digest": pins_digest(pins), "options": options}


def _still_true(job: Job, found: Summary, period: Period) -> bool:
    """A changed draft is no longer called ready, nor a period impossible after a remedy."""
    if job.state == Job.State.DONE and found.adopted:
        return _draft_is_as_left(job, found) and (
            found.outdated or not ward_has_changed(period, job)
        )
    if not found.verdict or found.outdated:
        return True
    snapshot = take_snapshot(period)
    return verdict_holds(job, found, snapshot, pinned_cells(draft_of(period), snapshot.layout))


def _known_clash(period: Period) -> str:
    """What the instant checks find before Generate is pressed, or else what a search found."""
    if missing_setup(period.ward, period):
        return ""
    snapshot = take_snapshot(period)
    pins = pinned_cells(draft_of(period), snapshot.layout)
    if counted := summary(snapshot, pins, plain_conflicts(snapshot, pins)):
        return _("No roster can keep every rule: %s.") % counted
    return remaining_clash(period)


def _latest_job(period: Period) -> Job | None:
    return period.jobs.filter(kind=GENERATE).select_related("created_by").defer(*BULKY).last()


def _summary_of(job: Job) -> Summary:
    found = Summary.of(job)
    if job.state == Job.State.NOT_FOUND and (clash := _proved_since(job.period)):
        return replace(found, verdict=Job.State.IMPOSSIBLE, reason=clash)
    return found


def _proved_since(period: Period) -> str:
    """The search for remedies may prove what Generate had no time for."""
    answer = period.jobs.filter(kind=DiagnosisQuestion.kind).values_list("answer", flat=True).last()
    clashes = DiagnosisReport.from_data(answer).clashes if answer else []
    return clashes[0].headline if clashes else ""


def _still_news(job: Job, found: Summary) -> bool:
    """An outcome is shown for some minutes, and after that until the roster is next changed."""
    if job.finished_at is None or shared_now() - job.finished_at < RECENTLY:
        return True
    if found.version and not found.adopted:
        return not job.period.versions.filter(number__gt=found.version.number).exists()
    return _draft_is_as_left(job, found)


def _draft_is_as_left(job: Job, found: Summary) -> bool:
    revision = job.draft_revision + found.adopted
    return Draft.objects.filter(period=job.period_id, revision=revision).exists()


def _answer(
    request: HttpRequest, period: Period, refusals: Refusals = (), **more: object
) -> HttpResponse:
    if "HX-Request" not in request.headers:
        for text, _url in refusals:
            messages.error(request, text)
        return redirect("roster", period.pk)
    job = _latest_job(period)
    shown = job if job and (job.active or not refusals) else None
    return _strip(request, period, shown, refusals, **more)


def _update(request: HttpRequest, period: Period, shown: str) -> HttpResponse:
    """Only the figures while the shown job runs, so that its button stays where it is."""
    job = _latest_job(period)
    if job and job.active and str(job.pk) == shown:
        return render(request, "generate/progress.html", _describe(job))
    response = _strip(request, period, job)
    response["HX-Retarget"] = "#job-panel"
    response["HX-Trigger"] = "roster-changed"
    return response


def _strip(
    request: HttpRequest,
    period: Period,
    job: Job | None,
    refusals: Refusals = (),
    **more: object,
) -> HttpResponse:
    context = {"period": period, "refusals": refusals, **more}
    context |= _describe(job) if job else {}
    response = render(request, "generate/strip.html", context)
    # It may have ended between the loading of the grid and this request.
    if job and job.finished_at and shared_now() - job.finished_at < JUST_NOW:
        response["HX-Trigger"] = "roster-changed"
    return response


def _describe(job: Job) -> dict[str, Any]:
    found = _summary_of(job)
    shared = {"job": job, "found": found, "merits": wording.merits(found)}
    if not job.active:
        return {**shared, "headline": wording.outcome(job, found), **_pins_given_up(job, found)}
    return {
        **shared,
        "headline": activity(job),
        "verdict": wording.verdict(job, found),
        "seconds": round(job.seconds),
        "plot": plot(found.trace, found.bound, job.seconds, job.time_limit),
    }


def _pins_given_up(job: Job, found: Summary) -> dict[str, Any]:
    """Those that its roster has dropped or, if it is not the draft, that restoring it would."""
    if found.version is None or (found.adopted and not found.gave_way):
        return {}
    layout = job.snapshot.layout
    pins = job.pinned if found.adopted else pinned_cells(draft_of(job.period), layout)
    dropped = dropped_pins(pins, layout, found.version.cells)
    if dropped and found.adopted:
        return {"pins_dropped": pins_dropped_words(layout, dropped)}
    return {"dropped_pins": pin_lines(layout, dropped)}
