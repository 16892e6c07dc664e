"""The workers' signs of life, and the jobs of those that have died."""

import datetime
import logging
import socket

from django.db import Error as DatabaseFailure
from django.db import OperationalError, connection, transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from scheduler.installation.database import shared_now
from scheduler.installation.queues import SOLVES
from scheduler.jobs.ending import Ending, note_failure, store_ending
from scheduler.jobs.kinds import finish, kind_of
from scheduler.jobs.tasks import wake_worker
from scheduler.models import Job, Worker
from scheduler.models.jobs import OVERLOOKED_AFTER, SILENCE, Failure
from scheduler.rosters.locking import lock_draft

MOST_CRASHES = 3
KEEP_ANSWERS = datetime.timedelta(days=30)
KEEP_DEAD_WORKERS = datetime.timedelta(hours=1)

logger = logging.getLogger(__name__)


def living_workers(queue: str) -> int:
    return Worker.objects.alive().filter(queue=queue).count()


def note_crashing(worker: str, queue: str) -> None:
    """By its supervisor, since it may die before it can say anything itself."""
    now = shared_now()
    unheard = {"queue": queue, "host": socket.gethostname(), "seen_at": now - SILENCE}
    sign = {"crashing_at": now}
    try:
        Worker.objects.update_or_create(name=worker, defaults=sign, create_defaults=unheard | sign)
    except DatabaseFailure as error:
        logger.warning("The %s worker keeps crashing, which cannot be stored: %s", queue, error)
    finally:
        connection.close()


def check_in(worker: str, born: datetime.datetime, queue: str = SOLVES) -> None:
    """Each worker does this every few seconds: give a sign of life, and recover lost jobs."""
    now = shared_now()
    was_cut_off = Worker.objects.filter(name=worker, seen_at__lt=now - SILENCE).exists()
    sign = {"queue": queue, "host": socket.gethostname(), "seen_at": now}
    Worker.objects.update_or_create(name=worker, defaults=sign)
    # A job claimed under this name before this process began is its dead predecessor's.
    orphaned = Q(worker=worker, started_at__lt=born)
    # After an outage of the database all are silent, and the living get a round to say so.
    if not was_cut_off:
        orphaned |= Q(heartbeat_at__lt=now - SILENCE)
    for job in Job.objects.filter(orphaned, state=Job.State.RUNNING):
        _recover(job)


def hand_back(worker: str) -> None:
    """Queue the job of a worker that is told to end, for whichever worker looks next."""
    held = Job.objects.filter(state=Job.State.RUNNING, worker=worker, stop_requested=False)
    held.update(state=Job.State.QUEUED, heartbeat_at=shared_now() - OVERLOOKED_AFTER)
    Worker.objects.filter(name=worker).delete()


def delete_old_rows() -> None:
    now = shared_now()
    old = Job.objects.filter(finished_at__lt=now - KEEP_ANSWERS)
    kinds = set(old.values_list("kind", flat=True))
    old.filter(kind__in=[kind for kind in kinds if kind_of(kind).expires]).delete()
    Failure.objects.filter(at__lt=now - KEEP_ANSWERS).delete()
    Worker.objects.filter(seen_at__lt=now - KEEP_DEAD_WORKERS).delete()


def _recover(job: Job) -> None:
    still_silent = job.still_mine().filter(heartbeat_at=job.heartbeat_at)
    if not still_silent.exists():
        return
    logger.warning("%s lost its worker in attempt %d", job, job.attempt)
    crashes = job.crashes + 1
    if job.stop_requested:
        _end(job, Job.State.STOPPED)
    elif crashes >= MOST_CRASHES:
        reason = _("It was interrupted %(count)d times, perhaps for lack of memory.")
        _end(job, Job.State.FAILED, reason % {"count": crashes})
    else:
        # As good as overlooked: its message may go to the dead worker's open connection.
        since = shared_now() - OVERLOOKED_AFTER
        with transaction.atomic():
            lock_draft(job.period)
            if still_silent.update(state=Job.State.QUEUED, crashes=crashes, heartbeat_at=since):
                note_failure(job, Failure.Cause.CRASH)
                wake_worker(job)


def _end(job: Job, state: Job.State, reason: str = "") -> None:
    try:
        finish(job, Ending(state, reason, Failure.Cause.CRASH))
    except OperationalError:
        # A full disk or a lock is no reason to drop the answer. The next round tries again.
        raise
    except Exception:
        # Acting on its answer may be the very thing that its workers failed at.
        logger.exception("%s cannot keep its answer", job)
        store_ending(job, Ending(Job.State.FAILED, cause=Failure.Cause.CRASH))
