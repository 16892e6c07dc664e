"""What a head nurse asks for: to start generating, and to stop."""

from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.jobs.ending import finish
from scheduler.jobs.tasks import ring
from scheduler.models import Job
from scheduler.models.jobs import ACTIVE
from scheduler.rosters.drafts import fit, lock_draft, pinned_cells
from solvers.checks import check_problem
from solvers.errors import ProblemError
from wards.audit import record
from wards.models import Period, User
from wards.problems import Gap, setup_gaps, take_snapshot

DEFAULT_SECONDS = 30


class NotReady(Exception):
    """What must be mended before a job can start."""

    def __init__(self, *gaps: Gap) -> None:
        super().__init__(" ".join(gap.text for gap in gaps))
        self.gaps = gaps


@transaction.atomic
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
    draft = lock_draft(period)
    if active := period.jobs.filter(state__in=ACTIVE).first():
        return active
    if gaps := setup_gaps(period.ward, period):
        raise NotReady(*gaps)
    try:
        snapshot = take_snapshot(period)
        check_problem(snapshot.problem)
    except ProblemError as error:
        raise NotReady(Gap(str(error), "policies")) from error
    # The results of earlier jobs live on as versions.
    period.jobs.all().delete()
    job = period.jobs.create(
        created_by=user,
        snapshot_data=snapshot.to_data(),
        start_cells=fit(draft.cells, snapshot.layout),
        pins=[[*place, cell] for place, cell in pinned_cells(draft, snapshot.layout).items()],
        draft_revision=draft.revision,
        solver=solver,
        time_limit=time_limit,
        settle_after=settle_after,
        seed=seed,
    )
    record(period, user, _("Started generating"))
    ring(job.pk)
    return job


@transaction.atomic
def stop_job(job: Job, user: User | None) -> None:
    """Have the job end with the best roster so far: at once, where no worker holds it."""
    lock_draft(job.period)
    active = Job.objects.filter(pk=job.pk, state__in=ACTIVE)
    if active.filter(stop_requested=False).update(stop_requested=True):
        record(job.period, user, _("Stopped generating"))
    for current in active:
        if current.state == Job.State.QUEUED or current.abandoned:
            finish(current, current.best_cells, otherwise=Job.State.STOPPED)
