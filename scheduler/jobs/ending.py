"""Storing how a job ended."""

import logging
from typing import NamedTuple

from django.db import transaction

from scheduler.installation.database import shared_now
from scheduler.jobs.data import JobAnswer
from scheduler.models import Job
from scheduler.models.jobs import Failure

logger = logging.getLogger(__name__)


class Ending(NamedTuple):
    state: Job.State
    reason: str = ""
    """What went wrong, for the user."""
    cause: Failure.Cause | None = None
    """What went wrong, for the administrator's list."""


@transaction.atomic
def store_ending(job: Job, ending: Ending, answer: JobAnswer | None = None) -> None:
    """With this answer, or else `job.answer`.

    A job that has ended or changed hands since it was read is left alone, so none ends twice.
    """
    data = job.answer if answer is None else answer.to_data()
    fields = {"state": ending.state, "reason": ending.reason, "answer": data}
    if job.still_mine().update(finished_at=shared_now(), **fields):
        if ending.cause:
            note_failure(job, ending.cause)
        logger.info("%s ended: %s", job, ending.state)


def note_failure(job: Job, cause: Failure.Cause) -> None:
    Failure.objects.create(
        period_id=job.period_id, job_number=job.pk, kind=job.kind, cause=cause, at=shared_now()
    )
