"""A job's state in a head nurse's words."""

import datetime
import math

from django.conf import settings
from django.utils.formats import number_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.installation.database import shared_now
from scheduler.jobs.kinds import kind_of
from scheduler.jobs.order import jobs_ahead
from scheduler.jobs.recovery import living_workers
from scheduler.models import Job
from solvers.search import TOLERANCE

_WORKER_START = datetime.timedelta(seconds=8)
CLOSE_PERCENT = 10


def kind_name(kind: str) -> str:
    return str(kind_of(kind).name) if kind in settings.JOB_KINDS else kind


def distance(cost: float | None, bound: float | None) -> str:
    """What is proved about a roster's quality, or "" where that is no praise."""
    percent = percent_above_best(cost, bound)
    if percent is None or percent > CLOSE_PERCENT:
        return ""
    if percent == 0:
        return _("the best possible")
    return _("within %(percent)s%% of the best possible") % {"percent": short_number(percent)}


def percent_above_best(cost: float | None, bound: float | None) -> float | None:
    """The most by which the cost can lie above the best one, as a percentage."""
    if cost is None or bound is None:
        return None
    if cost - bound <= TOLERANCE:
        return 0
    # A share of the best cost means nothing while that may be zero.
    if cost * bound <= 0:
        return None
    # Of the smaller figure and rounded up, so that it holds wherever the best cost lies.
    return max(math.ceil(round(1000 * (cost - bound) / min(abs(cost), abs(bound)), 6)), 1) / 10


def activity(job: Job) -> str:
    """For a job that has not ended."""
    if job.abandoned or job.state == Job.State.QUEUED:
        return _waiting(job)
    if job.stop_requested:
        return _("Stopping…")
    if worded := kind_of(job.kind).activity:
        return worded(job)
    return job.progress or _("Working on it…")


def _waiting(job: Job) -> str:
    workers = living_workers(job.queue)
    if not workers and shared_now() - job.created_at > _WORKER_START:
        return _("Waiting: no worker is running. Ask your administrator to start one.")
    if job.attempt:
        return _("Interrupted. It will carry on in a moment…")
    if (ahead := jobs_ahead(job)) >= max(workers, 1):
        return ngettext(
            "Waiting: %(count)d other search is ahead of yours…",
            "Waiting: %(count)d other searches are ahead of yours…",
            ahead,
        ) % {"count": ahead}
    return _("Starting…")


def short_number(value: float) -> str:
    return number_format(int(value) if value == int(value) else round(value, 1))
