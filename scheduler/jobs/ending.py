"""How a job ends: with a vetted roster as a new version, or with the reason why not."""

import contextlib
import logging
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.db import IntegrityError
from django.utils.translation import gettext as _

from scheduler.installation.database import shared_now
from scheduler.jobs.pins import drops_unforeseen_pins
from scheduler.models import Draft, Job, Version
from scheduler.models.jobs import Failure
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.drafts import is_blank
from scheduler.rosters.judged import JudgedRoster
from scheduler.rosters.locking import prepare_then_store
from scheduler.rosters.open_shifts import is_open_shift, open_shifts
from scheduler.rosters.versions import store_version
from solvers.diagnosis.loosening import with_priced_breaches
from solvers.errors import ProblemError
from solvers.evaluation import evaluate
from solvers.findings import Evaluation
from solvers.pins import with_pins
from solvers.problem import Problem
from solvers.roster import Place, Roster
from wards.audit.trail import record
from wards.models import Period
from wards.problems import take_snapshot
from wards.snapshot import Snapshot

logger = logging.getLogger(__name__)


def finish(
    job: Job,
    cells: Roster | None,
    *,
    otherwise: Job.State,
    reason: str = "",
    bound: float | None = None,
    cause: Failure.Cause | None = None,
    then: Callable[[], None] | None = None,
) -> None:
    """End the job with these cells, or without any in the state `otherwise`.

    Cells with gaps are kept only after a verdict, which is then the state.
    A job that has ended or changed hands since it was read is left alone, so none lands twice.
    The roster is judged before the transaction, and `then` is its last step.
    """
    period = Period.objects.filter(pk=job.period_id).select_related("ward").first()
    if period is None or not job.still_mine().exists():
        return
    outcome, version = _outcome(job, otherwise, reason), None
    causes = [cause] if cause else []
    if cells is not None and not (job.verdict and is_blank(cells)):
        outcome, version = _vet(job, period, cells)
        causes += [] if version else [Failure.Cause.ERROR]
    if bound is not None:
        outcome["bound"] = bound

    def store(keep: Callable[[], dict[str, Any]]) -> None:
        if not job.still_mine().select_for_update().values_list("pk"):
            return
        for each in causes:
            note_failure(job, each)
        job.still_mine().update(finished_at=shared_now(), best_cells=None, **outcome, **keep())
        logger.info("%s ended: %s", job, outcome["state"])
        if then:
            then()

    def prepare(draft: Draft) -> Callable[[], None]:
        return partial(store, _prepare_to_keep(job, version, draft) if version else dict)

    with _unless_deleted(period):
        prepare_then_store(period, prepare)


def _outcome(job: Job, otherwise: Job.State, reason: str) -> dict[str, Any]:
    """The fields of a job that ends without a roster."""
    if job.verdict and otherwise != Job.State.FAILED:
        return {"state": job.verdict, "verdict": job.verdict, "reason": job.reason}
    return {"state": otherwise, "reason": reason}


@contextlib.contextmanager
def _unless_deleted(period: Period) -> Iterator[None]:
    """A period that is deleted meanwhile takes its job along, and leaves nothing to store."""
    try:
        yield
    except (IntegrityError, ObjectDoesNotExist):
        if Period.objects.filter(pk=period.pk).exists():
            raise


def note_failure(job: Job, cause: Failure.Cause) -> None:
    Failure.objects.create(
        period_id=job.period_id, job_number=job.pk, kind=job.kind, cause=cause, at=shared_now()
    )


def figures(problem: Problem, evaluation: Evaluation) -> dict[str, Any]:
    """The fields of a job that describe a legal roster."""
    names = {goal.id: goal.name or goal.id for goal in problem.objectives}
    rules = (finding.rule for finding in evaluation.findings)
    unmet = Counter(names[rule.objective] for rule in rules if rule and rule.objective)
    return {"cost": evaluation.cost, "unmet_wishes": unmet.most_common()}


def _vet(job: Job, period: Period, cells: Roster) -> tuple[dict[str, Any], Version | None]:
    """The job's fields, and the version to store unless the roster breaks a rule."""
    snapshot = job.snapshot
    found = JudgedRoster(snapshot, cells)
    cells = found.cells
    problem = with_pins(snapshot.problem, job.pinned)
    evaluation = evaluate(problem, cells)
    vetted = (
        evaluate(with_priced_breaches(problem, only_cover=False), cells)
        if job.verdict
        else evaluation
    )
    if not vetted.legal:
        reason = _("The roster found breaks a rule, so it was not kept: %(finding)s.")
        finding = vetted.breaches[0].sentence
        return {"state": Job.State.FAILED, "reason": reason % {"finding": finding}}, None
    outcome = {**_standing(job, cells, evaluation), **figures(snapshot.problem, evaluation)}
    return outcome, found.as_version(period, Version.Origin.GENERATED, job.created_by)


def _prepare_to_keep(job: Job, version: Version, draft: Draft) -> Callable[[], dict[str, Any]]:
    """The step that stores the version, and gives the job's fields that say what became of it."""
    period, user = version.period, job.created_by
    as_draft = draft.revision == job.draft_revision and not drops_unforeseen_pins(
        job, version.cells
    )
    roster = EditableRoster(period, draft, job.snapshot)
    store = (
        roster.prepare_to_replace(version, user) if as_draft else partial(store_version, version)
    )
    # Read anew, since the ward's own fields may be what changed.
    outdated = ward_has_changed(Period.objects.get(pk=period.pk), job)

    def keep() -> dict[str, Any]:
        store()
        record(period, user, _("Generated version %(number)d") % {"number": version.number})
        return {"version": version, "adopted": as_draft, "outdated": outdated}

    return keep


def _standing(job: Job, cells: Roster, evaluation: Evaluation) -> dict[str, Any]:
    if evaluation.legal:
        return {"state": Job.State.DONE, "verdict": "", "reason": ""}
    return {
        "state": job.verdict,
        "verdict": job.verdict,
        "reason": job.reason,
        "open_shifts": sum(gap.missing for gap in open_shifts(job.snapshot, cells)),
        "gave_way": sum(not is_open_shift(finding) for finding in evaluation.breaches),
    }


def verdict_holds(job: Job, snapshot: Snapshot, pins: Mapping[Place, str]) -> bool:
    """The pins that gave way to its roster are gone from the draft, and that is no change."""
    kept, version = job.pinned, job.version
    if version and job.adopted:
        kept = {at: cell for at, cell in kept.items() if version.cells[at.nurse][at.day] == cell}
    return pins == kept and _is_about(job, snapshot)


def _is_about(job: Job, snapshot: Snapshot) -> bool:
    """Whether the job was given the same rules, staff and wishes."""
    # Through the stored form, as the job's has come.
    return Snapshot.from_data(snapshot.to_data()).problem == job.snapshot.problem


def ward_has_changed(period: Period, job: Job) -> bool:
    try:
        return not _is_about(job, take_snapshot(period))
    except ProblemError:
        return True
