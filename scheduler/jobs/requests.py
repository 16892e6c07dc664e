"""What a head nurse asks for: to start generating, and to stop."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.diagnosis.case import KIND as DIAGNOSIS
from scheduler.diagnosis.clashes import plain_conflicts, summary
from scheduler.installation.database import shared_now
from scheduler.installation.job_kinds import GENERATE, SOLVES
from scheduler.jobs.ending import finish
from scheduler.jobs.limits import refusal
from scheduler.jobs.tasks import ring
from scheduler.models import Draft, Job
from scheduler.models.jobs import ACTIVE
from scheduler.rosters.drafts import fit, pinned_cells
from scheduler.rosters.locking import lock_draft, prepare_then_store
from solvers.checks import check_problem
from solvers.errors import ProblemError
from solvers.roster import Roster
from wards.audit.trail import record
from wards.models import Period, User
from wards.problems import MissingSetup, missing_setup, take_snapshot
from wards.refusal import Refusal
from wards.snapshot import Snapshot

DEFAULT_SECONDS = 30


def start_job(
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
    settings = {"time_limit": time_limit, "settle_after": settle_after, "solver": solver}

    def prepare(draft: Draft) -> Callable[[], Job]:
        snapshot = ready_snapshot(period)
        pins = pinned_cells(draft, snapshot.layout)
        reason = summary(snapshot, pins, plain_conflicts(snapshot, pins))
        return partial(store, draft, snapshot, reason)

    def store(draft: Draft, snapshot: Snapshot, reason: str) -> Job:
        if active := under_way.first():
            return active
        # Its answer is about the last roster, and this job would have to wait for it.
        period.jobs.filter(kind=DIAGNOSIS).delete()
        verdict = {"verdict": Job.State.IMPOSSIBLE, "reason": reason} if reason else {}
        job = queue_job(draft, user, GENERATE, snapshot, None, seed=seed, **settings, **verdict)
        record(period, user, _("Started generating"))
        return job

    return under_way.first() or prepare_then_store(period, prepare)


def ready_snapshot(period: Period) -> Snapshot:
    """Raises `Refusal` for a ward that no solver can work on yet."""
    if gaps := missing_setup(period.ward, period):
        raise Refusal.because_of(*gaps)
    try:
        snapshot = take_snapshot(period)
        check_problem(snapshot.problem)
    except ProblemError as error:
        raise Refusal.because_of(MissingSetup(str(error), "policies")) from error
    return snapshot


def queue_job(
    draft: Draft,
    user: User | None,
    kind: str,
    snapshot: Snapshot,
    cells: Roster | None,
    **fields: Any,
) -> Job:
    """Raises `Refusal` past a limit. A worker on an earlier job of this kind stops.

    The caller has locked the ward, whose jobs are counted here, and after that the draft.
    """
    now = shared_now()
    fields = {"time_limit": DEFAULT_SECONDS, "queue": SOLVES, **fields}
    if why := refusal(draft.period, kind, fields["queue"], fields["time_limit"]):
        raise Refusal.because_of(MissingSetup(why, "ward"))
    jobs, layout = draft.period.jobs, snapshot.layout
    # Generated rosters live on as versions.
    jobs.filter(kind=kind).delete()
    pins = pinned_cells(draft, layout) if cells is None else {}
    job = jobs.create(
        kind=kind,
        created_by=user,
        snapshot_data=snapshot.to_data(),
        start_cells=fit(draft.cells if cells is None else cells, layout),
        pins=[[*place, cell] for place, cell in pins.items()],
        draft_revision=draft.revision,
        created_at=now,
        heartbeat_at=now,
        **fields,
    )
    ring(job.pk, job.queue)
    return job


def stop_job(job: Job, user: User | None) -> None:
    """Have the job end with what it has so far: at once, where no worker holds it."""
    active = Job.objects.filter(pk=job.pk, state__in=ACTIVE)
    with transaction.atomic():
        lock_draft(job.period)
        if active.filter(stop_requested=False).update(stop_requested=True) and job.kind == GENERATE:
            record(job.period, user, _("Stopped generating"))
    for current in active:
        if current.state == Job.State.QUEUED or current.abandoned:
            finish(current, current.best_cells, otherwise=Job.State.STOPPED)
