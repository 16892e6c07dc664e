"""How a job ends: with a vetted roster as a new version, or with the reason why not."""

import logging
from collections import Counter
from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.agency.gaps import is_open_shift, open_shifts
from scheduler.jobs.database import shared_now
from scheduler.models import Job, Version
from scheduler.models.jobs import Failure
from scheduler.rosters.drafts import fit, is_blank, lock_draft
from scheduler.rosters.versions import adopt, keep_edits, keep_version
from solvers.diagnosis.easing import giving_way
from solvers.errors import ProblemError
from solvers.evaluation import evaluate
from solvers.findings import Evaluation
from solvers.pins import with_pins
from solvers.problem import Problem
from solvers.roster import Place, Roster
from wards.audit import record
from wards.models import Period
from wards.problems import take_snapshot
from wards.snapshot import Snapshot

logger = logging.getLogger(__name__)


@transaction.atomic
def finish(
    job: Job,
    cells: Roster | None,
    *,
    otherwise: Job.State,
    reason: str = "",
    bound: float | None = None,
    cause: Failure.Cause | None = None,
) -> None:
    """End the job with these cells, or without any in the state `otherwise`.

    Cells with gaps are kept only after a verdict, which is then the state.
    A job that has ended or changed hands since it was read is left alone, so none lands twice.
    """
    period = Period.objects.filter(pk=job.period_id).first()
    if period is None:
        return
    revision = lock_draft(period).revision
    if not job.still_mine().select_for_update().values_list("pk"):
        return
    outcome: dict[str, Any] = {"state": otherwise, "reason": reason}
    if job.verdict and otherwise != Job.State.FAILED:
        outcome = {"state": job.verdict, "verdict": job.verdict, "reason": job.reason}
    if cells is not None and not (job.verdict and is_blank(cells)):
        outcome = _vet_and_keep(job, period, cells, as_draft=revision == job.draft_revision)
    if cause:
        note_failure(job, cause)
    if bound is not None:
        outcome["bound"] = bound
    job.still_mine().update(finished_at=shared_now(), best_cells=None, **outcome)
    logger.info("%s ended: %s", job, outcome["state"])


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


def _vet_and_keep(job: Job, period: Period, cells: Roster, *, as_draft: bool) -> dict[str, Any]:
    snapshot, user = job.snapshot, job.created_by
    cells = fit(cells, snapshot.layout)
    problem = with_pins(snapshot.problem, job.pinned)
    evaluation = evaluate(problem, cells)
    vetted = evaluate(giving_way(problem, only_cover=False), cells) if job.verdict else evaluation
    if not vetted.legal:
        reason = _("The roster found breaks a rule, so it was not kept: %(finding)s.")
        finding = vetted.breaches[0].sentence
        note_failure(job, Failure.Cause.ERROR)
        return {"state": Job.State.FAILED, "reason": reason % {"finding": finding}}
    if as_draft:
        keep_edits(period, snapshot, user)
    version = keep_version(period, snapshot, cells, Version.Origin.GENERATED, user)
    if as_draft:
        adopt(version, user)
    record(period, user, _("Generated version %(number)d") % {"number": version.number})
    return {
        **_standing(job, cells, evaluation),
        "version": version,
        "adopted": as_draft,
        "outdated": ward_has_changed(period, job),
        **figures(snapshot.problem, evaluation),
    }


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
