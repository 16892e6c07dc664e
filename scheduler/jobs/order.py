"""The order in which the workers take jobs. Wards take turns, so that none can starve the rest."""

import datetime
from collections import Counter

from django.db.models import Max

from scheduler.models import Job


def queued_in_order(queue: str) -> list[int]:
    """The ids of the queued jobs, the next one first. An interrupted job has kept its turn.

    A ward goes to the back of the queue whenever a worker has been busy for it.
    """
    jobs = Job.objects.filter(queue=queue)
    queued = jobs.filter(state=Job.State.QUEUED)
    waiting = list(queued.values_list("pk", "period__ward", "created_at", "attempt"))
    served = dict(
        jobs.filter(attempt__gt=0, period__ward__in=queued.values("period__ward"))
        .values_list("period__ward")
        .annotate(last=Max("heartbeat_at"))
    )
    turns: Counter[int] = Counter()
    ranks: dict[int, tuple[bool, int, datetime.datetime]] = {}
    for pk, ward, asked_at, attempt in waiting:
        ranks[pk] = (not attempt, turns[ward], max(asked_at, served.get(ward, asked_at)))
        turns[ward] += 1
    return sorted(ranks, key=ranks.__getitem__)


def jobs_ahead(job: Job) -> int:
    """Those that are running, and those that will start first."""
    queued = queued_in_order(job.queue)
    if job.pk not in queued:
        return 0
    return (
        queued.index(job.pk) + Job.objects.filter(queue=job.queue, state=Job.State.RUNNING).count()
    )
