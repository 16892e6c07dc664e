"""How Generate ends: with a vetted roster as a new version, or with the reason why not."""

import contextlib
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from django.core.exceptions import ObjectDoesNotExist
from django.db import IntegrityError
from django.utils.translation import gettext as _

from scheduler.diagnosis.job import question_after
from scheduler.generate.events import Generated
from scheduler.generate.job import GenerateAnswer, Summary
from scheduler.generate.pins import drops_unforeseen_pins
from scheduler.jobs.ending import Ending, note_failure, store_ending
from scheduler.jobs.outdated import ward_has_changed
from scheduler.jobs.questions import ask
from scheduler.models import Draft, Job, Version
from scheduler.models.jobs import Failure
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.drafts import is_blank
from scheduler.rosters.judged import JudgedRoster
from scheduler.rosters.locking import prepare_then_store
from scheduler.rosters.open_shifts import is_open_shift, open_shifts
from scheduler.rosters.versions import store_version
from solvers.diagnosis.loosening import with_priced_breaches
from solvers.evaluation import evaluate
from solvers.pins import with_pins
from solvers.roster import Roster
from wards.audit.trail import record
from wards.models import Period
from wards.refusal import Refusal

DIAGNOSIS_SECONDS = 60


def end(job: Job, asked: Ending) -> None:
    """Keep the job's best roster, however its search ended. One with gaps needs a verdict.

    The roster is judged before the transaction.
    """
    period = Period.objects.filter(pk=job.period_id).select_related("ward").first()
    if period is None or not job.still_mine().exists():
        return
    answer = GenerateAnswer.of(job) or GenerateAnswer()
    summary, cells = answer.summary, answer.cells
    if cells is None or (summary.verdict and is_blank(cells)):
        ending, version = _without_roster(summary, asked), None
    else:
        ending, summary, version = _vet(job, period, summary, cells)

    def prepare(draft: Draft) -> Callable[[], None]:
        keep = _prepare_to_keep(job, summary, version, draft) if version else lambda: summary
        return partial(store, keep)

    def store(keep: Callable[[], Summary]) -> None:
        if not job.still_mine().select_for_update().values_list("pk"):
            return
        if asked.cause:
            note_failure(job, asked.cause)
        kept = keep()
        store_ending(job, ending, GenerateAnswer(summary=kept))
        if asked.state == Job.State.DONE and kept.verdict and not kept.outdated:
            _ask_for_remedies(job, version)

    with _unless_deleted(period):
        prepare_then_store(period, prepare)


def _without_roster(summary: Summary, asked: Ending) -> Ending:
    if asked.state == Job.State.FAILED:
        return Ending(asked.state, asked.reason)
    if summary.verdict or summary.reason:
        return Ending(summary.verdict or Job.State.IMPOSSIBLE)
    return Ending(Job.State.STOPPED, asked.reason)


def _vet(
    job: Job, period: Period, summary: Summary, cells: Roster
) -> tuple[Ending, Summary, Version | None]:
    """Gives no version if the roster breaks a rule."""
    snapshot = job.snapshot
    found = JudgedRoster(snapshot, cells)
    cells = found.cells
    problem = with_pins(snapshot.problem, job.pinned)
    vetted = evaluation = evaluate(problem, cells)
    if summary.verdict:
        vetted = evaluate(with_priced_breaches(problem, only_cover=False), cells)
    if not vetted.legal:
        text = _("The roster found breaks a rule, so it was not kept: %(finding)s.")
        reason = text % {"finding": vetted.breaches[0].sentence}
        return Ending(Job.State.FAILED, reason, Failure.Cause.ERROR), summary, None
    if evaluation.legal:
        summary = replace(summary, verdict=None, reason="")
    else:
        summary = replace(
            summary,
            open_shifts=sum(gap.missing for gap in open_shifts(snapshot, cells)),
            gave_way=sum(not is_open_shift(finding) for finding in evaluation.breaches),
        )
    version = found.as_version(period, Version.Origin.GENERATED, job.created_by)
    return Ending(summary.verdict or Job.State.DONE), summary.with_figures(evaluation), version


def _prepare_to_keep(
    job: Job, summary: Summary, version: Version, draft: Draft
) -> Callable[[], Summary]:
    """The step that stores the version, and says what became of it."""
    period, user = version.period, job.created_by
    unedited = draft.revision == job.draft_revision
    as_draft = unedited and not drops_unforeseen_pins(job, version.cells)
    roster = EditableRoster(period, draft, job.snapshot)
    store = (
        roster.prepare_to_replace(version, user) if as_draft else partial(store_version, version)
    )
    # Read anew, since the ward's own fields may be what changed.
    outdated = ward_has_changed(Period.objects.get(pk=period.pk), job)

    def keep() -> Summary:
        store()
        record(period, user, Generated(version.number))
        return replace(summary, version_id=version.pk, adopted=as_draft, outdated=outdated)

    return keep


def _ask_for_remedies(job: Job, version: Version | None) -> None:
    """In the same transaction, so that no page sees a roster with gaps and no such search."""
    ended = Job.objects.get(pk=job.pk)
    # A proved clash has remedies, even if the time ran out before a roster with gaps was found.
    if version is None and (ended.state != Job.State.IMPOSSIBLE or ended.stop_requested):
        return
    # A ward at its limit of jobs still gets its roster.
    with contextlib.suppress(Refusal):
        ask(
            ended.period,
            ended.created_by,
            question_after(ended),
            snapshot=job.snapshot,
            cells=version.cells if version else {},
            time_limit=DIAGNOSIS_SECONDS,
        )


@contextlib.contextmanager
def _unless_deleted(period: Period) -> Iterator[None]:
    """A period that is deleted meanwhile takes its job along, and leaves nothing to store."""
    try:
        yield
    except (IntegrityError, ObjectDoesNotExist):
        if Period.objects.filter(pk=period.pk).exists():
            raise
