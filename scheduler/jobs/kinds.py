"""What a feature tells the queue about its kind of job."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.conf import settings
from django.utils.module_loading import import_string

from scheduler.jobs.data import Question
from scheduler.jobs.ending import Ending, store_ending
from scheduler.models import Job
from wards.models import User

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Kind:
    name: "StrOrPromise"
    question: type[Question]
    search: str
    """The dotted path of `search(job, question, reporter) -> answer`.

    It reads the job's row alone, and returns what it has once the reporter says to stop. Only
    workers import it, which keeps the solvers' libraries out of the web server.
    """
    end: Callable[[Job, Ending], None] = store_ending
    """For a kind that acts on its answer, however the job ends. It may be called again."""
    activity: Callable[[Job], str] | None = None
    """What a running job is doing, for a kind that words this from its answer so far."""
    on_stop: Callable[[Job, User | None], None] | None = None
    """Called in the transaction in which a user first asks the job to stop."""
    expires: bool = True
    """Otherwise a job stays until the period's next one of its kind."""


def kind_of(key: str) -> Kind:
    kind: Kind = import_string(settings.JOB_KINDS[key])
    return kind


def finish(job: Job, ending: Ending) -> None:
    """End the job with the answer that `job` holds, in the way of its kind."""
    kind_of(job.kind).end(job, ending)
