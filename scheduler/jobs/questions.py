"""Putting a question about a period to the workers, and stopping its job."""

from collections.abc import Callable
from functools import partial

from django.db import transaction

from scheduler.installation.database import shared_now
from scheduler.jobs.data import JobAnswer, Question
from scheduler.jobs.ending import Ending
from scheduler.jobs.kinds import finish, kind_of
from scheduler.jobs.limits import DEFAULT_SECONDS, check_limits
from scheduler.jobs.tasks import wake_worker
from scheduler.models import Draft, Job
from scheduler.models.jobs import ACTIVE
from scheduler.rosters.drafts import fit, pinned_cells
from scheduler.rosters.locking import lock_draft, prepare_then_store
from solvers.checks import check_problem
from solvers.errors import ProblemError
from solvers.roster import Roster
from wards.models import Period, User
from wards.problems import missing_setup, take_snapshot
from wards.refusal import MissingSetup, Refusal
from wards.snapshot import Snapshot


def ask(
    period: Period,
    user: User | None,
    question: Question,
    *,
    snapshot: Snapshot | None = None,
    cells: Roster | None = None,
    time_limit: float = DEFAULT_SECONDS,
) -> Job:
    """Queue a question in place of the period's last one of its kind. Raises `Refusal`.

    It is about the ward and the draft as they are now, unless `snapshot` and `cells` say
    otherwise. The very same question, while still under way, is not asked again.
    """

    def prepare(draft: Draft) -> Callable[[], Job]:
        return partial(store, draft, snapshot or ready_snapshot(period))

    def store(draft: Draft, about: Snapshot) -> Job:
        last, now = (
            last_asked(period, question.kind),
            (question.to_data(), time_limit, draft.revision),
        )
        under_way = last and last.active and not last.stop_requested
        if last and under_way and (last.question, last.time_limit, last.draft_revision) == now:
            return last
        return queue_job(draft, user, question, about, time_limit, cells=cells)

    return prepare_then_store(period, prepare)


def last_asked(period: Period, kind: str) -> Job | None:
    return period.jobs.filter(kind=kind).last()


def ready_snapshot(period: Period) -> Snapshot:
    """Raises `Refusal` for a ward that no solver can work on yet."""
    if missing := missing_setup(period.ward, period):
        raise Refusal.because_of(*missing)
    try:
        snapshot = take_snapshot(period)
        check_problem(snapshot.problem)
    except ProblemError as error:
        raise Refusal.because_of(MissingSetup(str(error), "policies")) from error
    return snapshot


def queue_job(
    draft: Draft,
    user: User | None,
    question: Question,
    snapshot: Snapshot,
    time_limit: float,
    *,
    cells: Roster | None = None,
    so_far: JobAnswer | None = None,
) -> Job:
    """Raises `Refusal` past a limit. A worker on an earlier job of this kind stops.

    The caller has locked the ward, whose jobs are counted here, and after that the draft.
    """
    check_limits(draft.period, question, time_limit)
    jobs, layout, now = draft.period.jobs, snapshot.layout, shared_now()
    jobs.filter(kind=question.kind).delete()
    pins = pinned_cells(draft, layout) if cells is None else {}
    job = jobs.create(
        kind=question.kind,
        queue=question.queue,
        question=question.to_data(),
        answer=so_far and so_far.to_data(),
        created_by=user,
        snapshot_data=snapshot.to_data(),
        start_cells=fit(draft.cells if cells is None else cells, layout),
        pins=[[*place, cell] for place, cell in pins.items()],
        draft_revision=draft.revision,
        time_limit=time_limit,
        created_at=now,
        heartbeat_at=now,
    )
    wake_worker(job)
    return job


def stop_job(job: Job, user: User | None) -> None:
    """Have the job end with what it has so far: at once, where no worker holds it."""
    active = Job.objects.filter(pk=job.pk, state__in=ACTIVE)
    on_stop = kind_of(job.kind).on_stop
    with transaction.atomic():
        lock_draft(job.period)
        if active.filter(stop_requested=False).update(stop_requested=True) and on_stop:
            on_stop(job, user)
    for current in active:
        if current.state == Job.State.QUEUED or current.abandoned:
            finish(current, Ending(Job.State.STOPPED))
