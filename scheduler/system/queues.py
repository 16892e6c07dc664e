"""The workers and their queues, as an administrator sees them."""

import datetime
from dataclasses import dataclass

from django.conf import settings
from django.utils.translation import gettext as _

from scheduler.installation.celery import ERRANDS
from scheduler.installation.queues import QUICK, SOLVES
from scheduler.jobs.order import queued_in_order
from scheduler.models import Job, Worker
from scheduler.models.jobs import ACTIVE, BULKY


@dataclass(frozen=True)
class WorkerRow:
    host: str
    work: str
    seen_at: datetime.datetime
    alive: bool
    crashing: bool
    job: Job | None


def jobs_in_order() -> list[tuple[Job, int]]:
    """Each with its place in its queue, which is 0 while it runs."""
    places = {
        pk: place for queue in (QUICK, SOLVES) for place, pk in enumerate(queued_in_order(queue), 1)
    }
    jobs = Job.objects.filter(state__in=ACTIVE).select_related("period__ward", "created_by")
    rows = [(job, places.get(job.pk, 0)) for job in jobs.defer(*BULKY)]
    return sorted(rows, key=lambda row: (row[1] > 0, row[0].queue != QUICK, row[1]))


def worker_rows(jobs: list[Job]) -> list[WorkerRow]:
    held = {job.worker: job for job in jobs if job.state == Job.State.RUNNING}
    work, alive, crashing = _work(), set(Worker.objects.alive()), set(Worker.objects.crashing())
    return [
        WorkerRow(
            worker.host,
            work[worker.queue],
            worker.seen_at,
            worker in alive,
            worker in crashing,
            held.get(worker.name),
        )
        for worker in Worker.objects.filter(queue__in=work).order_by("host", "-queue", "pk")
    ]


def unserved(workers: list[WorkerRow]) -> list[str]:
    """The work for which no worker runs at all."""
    served = {worker.work for worker in workers if worker.alive or worker.crashing}
    return [work for work in _work().values() if work not in served]


def _work() -> dict[str, str]:
    mail = {ERRANDS: _("Mail")} if settings.MAIL_ENABLED else {}
    return {SOLVES: _("Long searches"), QUICK: _("Quick questions"), **mail}
