"""How a worker runs its jobs. A message only wakes it: the queue's order says which is next."""

import logging
import threading
from functools import partial
from typing import Any

from django.db.models import F
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from scheduler.installation.database import patiently, shared_now
from scheduler.jobs.data import JobAnswer
from scheduler.jobs.ending import Ending
from scheduler.jobs.kinds import finish, kind_of
from scheduler.jobs.order import queued_in_order
from scheduler.jobs.reporter import Reporter
from scheduler.models import Job
from scheduler.models.jobs import OVERLOOKED_AFTER, Failure
from solvers.errors import ProblemError

shutting_down = threading.Event()
"""Set once this process is told to end."""
hung = threading.Event()
"""Set once a search has been given up. Only the end of this process frees its threads."""
_busy = threading.Lock()

logger = logging.getLogger(__name__)


def run_queued(queue: str, worker: str) -> None:
    with _busy:
        while not shutting_down.is_set() and (queued := queued_in_order(queue)):
            run_job(queued[0], worker)


def run_overlooked(queue: str, worker: str) -> None:
    """For a job whose message never came, so that the work goes on while the broker is down."""
    waiting = Job.objects.filter(queue=queue, state=Job.State.QUEUED)
    overlooked = waiting.filter(heartbeat_at__lt=shared_now() - OVERLOOKED_AFTER)
    if not _busy.locked() and overlooked.exists():
        logger.info("The %s worker takes a job that it had no message about", queue)
        run_queued(queue, worker)


def run_job(job_id: int, worker: str) -> None:
    """Does nothing unless the job is queued, so a message may safely come twice."""
    job = claim(job_id, worker)
    if job is None:
        return
    reporter: Reporter[Any] = Reporter(job)
    with reporter.heartbeat(on_hang=partial(_give_up, job)):
        ending, job.answer = _search(job, reporter)
        patiently(job, partial(finish, job, ending))


def claim(job_id: int, worker: str) -> Job | None:
    now = shared_now()
    claimed = Job.objects.filter(pk=job_id, state=Job.State.QUEUED).update(
        state=Job.State.RUNNING,
        attempt=F("attempt") + 1,
        worker=worker,
        started_at=now,
        heartbeat_at=now,
    )
    return Job.objects.filter(pk=job_id).first() if claimed else None


def answer_of(job: Job, reporter: Reporter[Any]) -> JobAnswer:
    kind = kind_of(job.kind)
    answer: JobAnswer = import_string(kind.search)(job, kind.question.of(job), reporter)
    return answer


def _search(job: Job, reporter: Reporter[Any]) -> tuple[Ending, Any]:
    """How it ended, and its answer in the stored form."""
    try:
        return Ending(Job.State.DONE), answer_of(job, reporter).to_data()
    except ProblemError as error:
        reason = str(error)
    except Exception:
        logger.exception("%s failed", job)
        reason = ""
    # Whatever went wrong in a solver, what it found before is still good.
    return Ending(Job.State.FAILED, reason, Failure.Cause.ERROR), reporter.last_reported()


def _give_up(job: Job) -> None:
    logger.error("%s does not stop, and ends with what it has stored", job)
    try:
        patiently(job, partial(_end_with_what_is_stored, job))
    finally:
        hung.set()


def _end_with_what_is_stored(job: Job) -> None:
    for stored in job.still_mine():
        state = Job.State.STOPPED if stored.stop_requested else Job.State.FAILED
        reason = _("The search ran past its time limit, and was cut off.")
        finish(stored, Ending(state, reason, Failure.Cause.HANG))
