"""How a worker comes by its jobs. A message only wakes it: the line says which job is next."""

import logging
import threading

from scheduler.installation.database import shared_now
from scheduler.jobs.line import waiting_line
from scheduler.jobs.running import run_job
from scheduler.models import Job
from scheduler.models.jobs import OVERLOOKED_AFTER

leaving = threading.Event()
"""Set once this process is told to end."""
_busy = threading.Lock()

logger = logging.getLogger(__name__)


def work_off(queue: str, worker: str) -> None:
    with _busy:
        while not leaving.is_set() and (line := waiting_line(queue)):
            run_job(line[0], worker)


def take_overlooked(queue: str, worker: str) -> None:
    """For a job whose message never came, so that the work goes on while the broker is down."""
    waiting = Job.objects.filter(queue=queue, state=Job.State.QUEUED)
    overlooked = waiting.filter(heartbeat_at__lt=shared_now() - OVERLOOKED_AFTER)
    if not _busy.locked() and overlooked.exists():
        logger.info("The %s worker takes a job that it had no message about", queue)
        work_off(queue, worker)
