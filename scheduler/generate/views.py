"""The Generate button and the strip that shows its progress."""

import datetime
from collections.abc import Sequence
from typing import Any, TypeAlias

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from scheduler.diagnosis.case import KIND as DIAGNOSIS
from scheduler.diagnosis.clashes import plain_conflicts, summary
from scheduler.diagnosis.current import remaining_clash
from scheduler.diagnosis.report import DiagnosisReport
from scheduler.generate.plot import plot
from scheduler.installation.database import shared_now
from scheduler.installation.job_kinds import GENERATE
from scheduler.jobs import wording
from scheduler.jobs.ending import verdict_holds, ward_has_changed
from scheduler.jobs.forms import GenerateForm
from scheduler.jobs.pins import draft_pins_at_risk
from scheduler.jobs.requests import start_job, stop_job
from scheduler.models import Draft, Job
from scheduler.models.jobs import BULKY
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
    form = GenerateForm(request.POST)
    if not form.is_valid():
        return _answer(request, period, [(text, "") for text in form.complaints()])
    at_risk = draft_pins_at_risk(period)
    if at_risk and request.POST.get("pins") != pins_digest(at_risk):
        question = _pins_question(period, at_risk, form.options())
        return _answer(request, period, [(_("Check these pins first."), "")], at_risk=question)
    try:
        start_job(period, user_of(request), **form.options())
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
    if job and not (_still_news(job) and _still_true(job, period)):
        job = None
    clash = "" if job and job.verdict else _known_clash(period)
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


def _still_true(job: Job, period: Period) -> bool:
    """A changed draft is no longer called ready, nor a month impossible after a remedy."""
    if job.state == Job.State.DONE and job.adopted:
        return _draft_is_as_left(job) and (job.outdated or not ward_has_changed(period, job))
    if not job.verdict or job.outdated:
        return True
    snapshot = take_snapshot(period)
    return verdict_holds(job, snapshot, pinned_cells(draft_of(period), snapshot.layout))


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
    heavy = ("snapshot_data", "cells")
    jobs = period.jobs.filter(kind=GENERATE).select_related("version", "created_by")
    job = jobs.defer(*BULKY, *(f"version__{name}" for name in heavy)).last()
    if job and job.state == Job.State.NOT_FOUND and (clash := _proved_since(period)):
        job.verdict, job.reason = Job.State.IMPOSSIBLE, clash
    return job


def _proved_since(period: Period) -> str:
    """The search for remedies may prove what Generate had no time for."""
    answer = period.jobs.filter(kind=DIAGNOSIS).values_list("answer", flat=True).last()
    clashes = DiagnosisReport.from_data(answer).clashes if answer else []
    return clashes[0].headline if clashes else ""


def _still_news(job: Job) -> bool:
    """An outcome is shown for some minutes, and after that until the roster is next changed."""
    if job.finished_at is None or shared_now() - job.finished_at < RECENTLY:
        return True
    if job.version and not job.adopted:
        return not job.period.versions.filter(number__gt=job.version.number).exists()
    return _draft_is_as_left(job)


def _draft_is_as_left(job: Job) -> bool:
    revision = job.draft_revision + job.adopted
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
    if not job.active:
        outcome = {"job": job, "headline": wording.outcome(job), "merits": wording.merits(job)}
        return outcome | _pins_given_up(job)
    return {
        "job": job,
        "headline": wording.activity(job),
        "merits": wording.merits(job),
        "verdict": wording.verdict(job),
        "seconds": round(job.seconds),
        "plot": plot(job.trace, job.bound, job.seconds, job.time_limit),
    }


def _pins_given_up(job: Job) -> dict[str, Any]:
    """Those that its roster has dropped or, if it is not the draft, that restoring it would."""
    if job.version is None or (job.adopted and not job.gave_way):
        return {}
    layout = job.snapshot.layout
    pins = job.pinned if job.adopted else pinned_cells(draft_of(job.period), layout)
    dropped = dropped_pins(pins, layout, job.version.cells)
    if dropped and job.adopted:
        return {"pins_dropped": pins_dropped_words(layout, dropped)}
    return {"dropped_pins": pin_lines(layout, dropped)}
