"""The administrator's page on the workers, the queue and the mail."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from scheduler.installation.celery import broker_answers, uses_redis
from scheduler.installation.disk import data_has_no_room
from scheduler.jobs.questions import stop_job
from scheduler.models import Job
from scheduler.models.jobs import ACTIVE, Failure
from scheduler.system import queues
from wards.access import require_administrator
from wards.mail.failures import mail_status

FAILURES_SHOWN = 20


@never_cache
@require_safe
def system(request: HttpRequest) -> HttpResponse:
    require_administrator(request)
    jobs = queues.jobs_in_order()
    workers = queues.worker_rows([job for job, _place in jobs])
    context = {
        "jobs": jobs,
        "workers": workers,
        "unserved": queues.unserved(workers),
        "crashing": sorted({worker.work for worker in workers if worker.crashing}),
        "disk_full": data_has_no_room(),
        "failures": Failure.objects.select_related("period__ward")[:FAILURES_SHOWN],
        "redis": uses_redis(),
        "broker_answers": broker_answers(),
        "mail_enabled": settings.MAIL_ENABLED,
        "mail": mail_status(FAILURES_SHOWN),
    }
    return render(request, "system/system.html", context)


@require_POST
def stop(request: HttpRequest, job_id: int) -> HttpResponse:
    user = require_administrator(request)
    if job := Job.objects.filter(pk=job_id, state__in=ACTIVE).first():
        stop_job(job, user)
        text = _("The job of %(ward)s is told to stop. It keeps the best that it has found.")
        messages.success(request, text % {"ward": job.period.ward.name})
    else:
        messages.info(request, _("That job had already ended."))
    return redirect("system")
