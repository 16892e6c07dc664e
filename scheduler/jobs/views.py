"""The strip that shows a question's progress, on whichever page asked it."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from scheduler.jobs.questions import stop_job
from scheduler.models.jobs import ACTIVE, BULKY
from wards.access import period_for, user_of


@never_cache
@require_safe
def progress(request: HttpRequest, period_id: int, job_id: int) -> HttpResponse:
    """Has the page reloaded once the job has ended, or another has taken its place."""
    period = period_for(request, period_id)
    job = period.jobs.filter(pk=job_id, state__in=ACTIVE).defer(*BULKY).first()
    if job is None:
        return HttpResponseClientRefresh()
    return render(request, "jobs/question_progress.html", {"job": job})


@require_POST
def stop(request: HttpRequest, period_id: int, job_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    for job in period.jobs.filter(pk=job_id):
        stop_job(job, user_of(request))
    return HttpResponse(status=204)
