"""Jobs whose worker died or whose message was lost."""

import datetime
import logging

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from scheduler.jobs.ending import finish
from scheduler.jobs.kinds import SOLVES
from scheduler.jobs.tasks import ring
from scheduler.models import Job, Worker
from scheduler.models.jobs import SILENCE

MOST_CRASHES = 3
RING_AGAIN_AFTER = datetime.timedelta(seconds=10)

logger = logging.getLogger(__name__)


def any_worker_alive(queue: str) -> bool:
    return Worker.objects.filter(queue=queue, seen_at__gte=timezone.now() - SILENCE).exists()


def make_rounds(worker: str, born: datetime.datetime, queue: str = SOLVES) -> None:
    """What each solving worker does every few seconds, beside its work."""
    now = timezone.now()
    Worker.objects.filter(seen_at__lt=now - SILENCE).delete()
    Worker.objects.update_or_create(name=worker, defaults={"queue": queue, "seen_at": now})
    running = Job.objects.filter(state=Job.State.RUNNING)
    # A job claimed under this name before this process began is its dead predecessor's.
    orphaned = Q(heartbeat_at__lt=now - SILENCE) | Q(worker=worker, started_at__lt=born)
    for job in running.filter(orphaned):
        _recover(job)
    if not running.filter(worker=worker).exists():
        _ring_longest_waiting(queue, now)


def hand_back(worker: str) -> None:
    """Queue the job of a worker that is told to end, for the next worker's first round."""
    held = Job.objects.filter(state=Job.State.RUNNING, worker=worker, stop_requested=False)
    held.update(state=Job.State.QUEUED, heartbeat_at=timezone.now() - RING_AGAIN_AFTER)


def _recover(job: Job) -> None:
    logger.warning("%s lost its worker in attempt %d", job, job.attempt)
    crashes = job.crashes + 1
    if job.stop_requested:
        finish(job, job.best_cells, otherwise=Job.State.STOPPED)
    elif crashes >= MOST_CRASHES:
        reason = _("It was interrupted %(count)d times, perhaps for lack of memory.")
        finish(job, job.best_cells, otherwise=Job.State.FAILED, reason=reason % {"count": crashes})
    elif job.still_mine().update(
        state=Job.State.QUEUED, crashes=crashes, heartbeat_at=timezone.now()
    ):
        ring(job.pk, job.queue)


def _ring_longest_waiting(queue: str, now: datetime.datetime) -> None:
    waiting = Job.objects.filter(state=Job.State.QUEUED, heartbeat_at__lt=now - RING_AGAIN_AFTER)
    for job_id in waiting.filter(queue=queue).values_list("pk", flat=True)[:1]:
        if waiting.filter(pk=job_id).update(heartbeat_at=now):
            ring(job_id, queue)
