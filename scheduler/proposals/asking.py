"""Asking a worker for the smallest change to a roster, and whether its answer still fits."""

import hashlib
import json
from dataclasses import replace

from django.utils.translation import gettext as _

from scheduler.jobs.questions import ask
from scheduler.models import Job
from scheduler.proposals.events import Repaired
from scheduler.proposals.job import ChangeQuestion, Proposal
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.changes import Change
from solvers.checks import check_problem
from solvers.errors import ProblemError
from solvers.formats import problem_to_data
from wards.models import User
from wards.problems import MissingSetup
from wards.refusal import Refusal
from wards.snapshot import Snapshot

PATIENCE = 2.5
TIME_LIMIT = 10.0
LONGER = 60.0


def ask_about(
    roster: EditableRoster, user: User, question: ChangeQuestion, *, longer: bool = False
) -> Job:
    """The job's problem and cells run on into the next period, if that is published."""
    problem, cells = roster.extended
    try:
        check_problem(problem)
    except ProblemError as error:
        raise Refusal.because_of(MissingSetup(str(error), "policies")) from error
    question = replace(
        question,
        fingerprint=_fingerprint(roster),
        pins=sorted(roster.pins),
        begun=list(roster.clock.begun.items()),
        patience=LONGER if longer else PATIENCE,
    )
    return ask(
        roster.period,
        user,
        question,
        snapshot=Snapshot(problem, roster.layout),
        cells=cells,
        time_limit=LONGER if longer else TIME_LIMIT,
    )


def _fingerprint(roster: EditableRoster) -> str:
    problem, cells = roster.extended
    facts = [problem_to_data(problem), cells, sorted(roster.pins), roster.publication is not None]
    return hashlib.sha256(json.dumps(facts, sort_keys=True).encode()).hexdigest()


def changes_in(job: Job) -> list[Change]:
    proposal = Proposal.of(job)
    return proposal.changes if proposal else []


def staleness(roster: EditableRoster, job: Job) -> str:
    """Why the job's answer no longer holds, or ""."""
    if ChangeQuestion.of(job).fingerprint != _fingerprint(roster):
        return _("The roster or its rules have changed since this was worked out.")
    if any(map(roster.clock.touches_begun, changes_in(job))):
        return _("One of these shifts has begun since this was worked out.")
    return ""


def apply_answer(roster: EditableRoster, job: Job | None, shown: str, user: User) -> list[Change]:
    """Make the changes of the job whose id the page has `shown`. Raises `Refusal`."""
    if job is None or str(job.pk) != shown or job.active or not changes_in(job):
        raise Refusal(_("That proposal has been dealt with, or another has taken its place."))
    if why := staleness(roster, job):
        raise Refusal(_("Nothing was changed. %(why)s") % {"why": why})
    changes = changes_in(job)
    roster.apply(changes, user, Repaired())
    job.delete()
    return changes
