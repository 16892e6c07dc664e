"""A worker's part in a question: call its answerer, and store what that finds."""

import logging
from collections.abc import Callable
from typing import Any, TypeAlias

from django.db import transaction
from django.utils.module_loading import import_string

from scheduler.installation.database import patiently, shared_now
from scheduler.installation.job_kinds import QUESTIONS
from scheduler.jobs.ending import note_failure
from scheduler.jobs.heartbeat import Heartbeat
from scheduler.models import Job
from scheduler.models.jobs import Failure
from solvers.errors import ProblemError

Answer: TypeAlias = dict[str, Any]

logger = logging.getLogger(__name__)


class Desk(Heartbeat):
    """An answerer's line to the page. Any thread may call it."""

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self._latest: dict[str, Any] = {}
        self._told = self._latest

    def should_stop(self) -> bool:
        return self.stop_wanted.is_set()

    def report(self, progress: str, so_far: Answer | None = None) -> None:
        """Say how it is going. The last answer `so_far` stands if the worker dies for good."""
        answer = {} if so_far is None else {"answer": so_far}
        self._latest = {**self._latest, "progress": progress, **answer}

    def news(self) -> dict[str, Any]:
        told, self._told = self._told, self._latest
        return {name: value for name, value in self._told.items() if told.get(name) is not value}


Answerer: TypeAlias = Callable[[Job, Desk], Answer]
"""It reads the job's row alone, and returns what it has once the desk says to stop."""


def answer_question(job: Job) -> None:
    with Desk(job) as desk:
        try:
            answerer: Answerer = import_string(QUESTIONS[job.kind].answerer)
            outcome = {"state": Job.State.DONE, "answer": answerer(job, desk)}
        except ProblemError as error:
            outcome = {"state": Job.State.FAILED, "reason": str(error)}
        except Exception:
            logger.exception("%s failed", job)
            outcome = {"state": Job.State.FAILED}
        patiently(job, lambda: _store(job, outcome))
    logger.info("%s ended: %s", job, outcome["state"])


@transaction.atomic
def _store(job: Job, outcome: dict[str, Any]) -> None:
    stored = job.still_mine().update(finished_at=shared_now(), **outcome)
    if stored and outcome["state"] == Job.State.FAILED:
        note_failure(job, Failure.Cause.ERROR)
