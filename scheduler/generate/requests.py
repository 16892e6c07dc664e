"""What a head nurse asks for: to start generating, and to stop."""

from collections.abc import Callable
from functools import partial

from scheduler.diagnosis.clashes import plain_conflicts, summary
from scheduler.diagnosis.job import DiagnosisQuestion
from scheduler.generate.events import GeneratingStarted, GeneratingStopped
from scheduler.generate.job import GenerateAnswer, GenerateQuestion, Summary
from scheduler.jobs.limits import DEFAULT_SECONDS
from scheduler.jobs.questions import queue_job, ready_snapshot
from scheduler.models import Draft, Job
from scheduler.models.jobs import ACTIVE, GENERATE
from scheduler.rosters.drafts import pinned_cells
from scheduler.rosters.locking import prepare_then_store
from wards.audit.trail import record
from wards.models import Period, User
from wards.snapshot import Snapshot


def start_generating(
    period: Period,
    user: User | None,
    *,
    time_limit: float = DEFAULT_SECONDS,
    settle_after: float | None = None,
    solver: str = "auto",
    seed: int = 0,
) -> Job:
    """Queue a job, or return the one that the period already has under way."""
    under_way = period.jobs.filter(kind=GENERATE, state__in=ACTIVE)
    question = GenerateQuestion(solver=solver, seed=seed, settle_after=settle_after)

    def prepare(draft: Draft) -> Callable[[], Job]:
        snapshot = ready_snapshot(period)
        pins = pinned_cells(draft, snapshot.layout)
        reason = summary(snapshot, pins, plain_conflicts(snapshot, pins))
        counted = Summary(verdict=Job.State.IMPOSSIBLE if reason else None, reason=reason)
        return partial(store, draft, snapshot, GenerateAnswer(summary=counted))

    def store(draft: Draft, snapshot: Snapshot, so_far: GenerateAnswer) -> Job:
        if active := under_way.first():
            return active
        # Its answer is about the last roster, and this job would have to wait for it.
        period.jobs.filter(kind=DiagnosisQuestion.kind).delete()
        job = queue_job(draft, user, question, snapshot, time_limit, so_far=so_far)
        record(period, user, GeneratingStarted())
        return job

    return under_way.first() or prepare_then_store(period, prepare)


def record_stop(job: Job, user: User | None) -> None:
    record(job.period, user, GeneratingStopped())
