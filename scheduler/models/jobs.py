import datetime
from functools import cached_property

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from scheduler.installation.database import shared_now
from scheduler.installation.queues import SOLVES
from solvers.roster import Place
from wards.snapshot import Snapshot

SILENCE = datetime.timedelta(seconds=45)
"""A job or a worker that has not been heard of for this long is taken for dead."""
STEADY_AFTER = datetime.timedelta(seconds=60)
"""A worker that kept crashing counts as well again once it has not for this long."""
OVERLOOKED_AFTER = datetime.timedelta(seconds=5)
"""An idle worker takes a job that has been queued for this long, message or none."""
ACTIVE = ("queued", "running")
BULKY = ("snapshot_data", "start_cells", "question", "answer")
"""The fields that a page which only shows progress leaves in the database."""
GENERATE = "generate"
"""The kind of job that the grid and the diagnosis look for, from below its feature."""


class Job(models.Model):
    """One request to the workers, with all that they need and all that they have found."""

    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        # The others end without a legal roster or a whole answer.
        STOPPED = "stopped"
        IMPOSSIBLE = "impossible"
        NOT_FOUND = "not_found"
        FAILED = "failed"

    period = models.ForeignKey("wards.Period", models.CASCADE, related_name="jobs")
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    created_at = models.DateTimeField(default=timezone.now)
    kind = models.CharField(max_length=20)
    """Its key in the setting `JOB_KINDS`. The kind gives `question` and `answer` their types."""
    queue = models.CharField(max_length=20, default=SOLVES)
    question = models.JSONField(default=dict)
    snapshot_data = models.JSONField()
    start_cells = models.JSONField()
    pins = models.JSONField(default=list)
    """A `[nurse, day, cell]` for each."""
    draft_revision = models.PositiveIntegerField()
    time_limit = models.FloatField()

    state = models.CharField(max_length=12, choices=State, default=State.QUEUED, db_index=True)
    attempt = models.PositiveSmallIntegerField(default=0)
    """Counts the claims. A worker writes only while it is the one that it claimed."""
    crashes = models.PositiveSmallIntegerField(default=0)
    """How many of them ended with the worker's death, rather than with the server's."""
    worker = models.CharField(max_length=100, blank=True)
    started_at = models.DateTimeField(null=True)
    heartbeat_at = models.DateTimeField(default=timezone.now)
    """While the job is queued, since when."""
    stop_requested = models.BooleanField(default=False)

    progress = models.TextField(blank=True)
    answer = models.JSONField(null=True)
    """Whole, or so far."""
    finished_at = models.DateTimeField(null=True)
    reason = models.TextField(blank=True)
    """What went wrong, where more is known than the state says."""

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["period", "kind"],
                condition=models.Q(state__in=ACTIVE),
                name="one_active_job",
            )
        ]

    def __str__(self) -> str:
        return f"Job {self.pk}"

    @property
    def active(self) -> bool:
        return self.state in ACTIVE

    @property
    def abandoned(self) -> bool:
        return self.state == self.State.RUNNING and self.heartbeat_at < shared_now() - SILENCE

    @property
    def seconds(self) -> float:
        """For how long it has been running."""
        if self.state != self.State.RUNNING or self.started_at is None:
            return 0
        return min((self.heartbeat_at - self.started_at).total_seconds(), self.time_limit)

    @property
    def pinned(self) -> dict[Place, str]:
        return {Place(nurse, day): cell for nurse, day, cell in self.pins}

    @cached_property
    def snapshot(self) -> Snapshot:
        return Snapshot.from_data(self.snapshot_data)

    def still_mine(self) -> "models.QuerySet[Job]":
        """This row, unless it has ended or changed hands since it was read."""
        return Job.objects.filter(pk=self.pk, state=self.state, attempt=self.attempt)


class WorkerQuerySet(models.QuerySet["Worker"]):
    def crashing(self) -> "WorkerQuerySet":
        return self.filter(crashing_at__gte=shared_now() - STEADY_AFTER)

    def alive(self) -> "WorkerQuerySet":
        """Not those that keep crashing, though they give a sign of life each time they start."""
        now = shared_now()
        return self.filter(seen_at__gte=now - SILENCE).exclude(crashing_at__gte=now - STEADY_AFTER)


class Worker(models.Model):
    """A process that takes jobs, and when it last gave a sign of life."""

    name = models.CharField(max_length=100, unique=True)
    queue = models.CharField(max_length=20, default=SOLVES)
    host = models.CharField(max_length=255, blank=True)
    seen_at = models.DateTimeField()
    crashing_at = models.DateTimeField(null=True)
    """When its supervisor last found it dead, if that was one of several times."""

    objects = WorkerQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name


class Failure(models.Model):
    """What went wrong in a job. It outlasts the job, which the next try replaces."""

    class Cause(models.TextChoices):
        ERROR = "error", _("The search ended with an error")
        CRASH = "crash", _("Its worker died or lost the database")
        HANG = "hang", _("The search would not stop, and was cut off")

    period = models.ForeignKey("wards.Period", models.CASCADE, related_name="+")
    job_number = models.PositiveBigIntegerField()
    kind = models.CharField(max_length=20)
    cause = models.CharField(max_length=12, choices=Cause)
    at = models.DateTimeField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Job {self.job_number}: {self.cause}"
