"""Asking a worker for the smallest change to a board, and telling whether its answer still fits."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from scheduler.jobs.answering import Answer
from scheduler.jobs.questions import ask
from scheduler.models import Job
from scheduler.proposals.board import Board
from scheduler.rosters.changes import Change
from solvers.checks import check_problem
from solvers.errors import ProblemError
from solvers.formats import problem_to_data
from wards.models import User
from wards.problems import MissingSetup
from wards.refusal import Refusal
from wards.snapshot import Snapshot

PATIENCE = 2.5
"""The seconds after which a change that does its job is offered, though not proved the smallest."""
TIME_LIMIT = 10.0
LONGER = 60.0


def ask_about(
    board: Board, user: User, kind: str, question: Mapping[str, Any], *, longer: bool = False
) -> Job:
    """The job's problem and cells run on into the next period, if that is published."""
    problem, cells = board.trials.problem, board.trials.roster
    try:
        check_problem(problem)
    except ProblemError as error:
        raise Refusal.because_of(MissingSetup(str(error), "policies")) from error
    about = {
        "fingerprint": _fingerprint(board),
        "pins": [list(place) for place in board.pins],
        "begun": [list(each) for each in board.begun.items()],
        "patience": LONGER if longer else PATIENCE,
    }
    return ask(
        board.period,
        user,
        kind,
        {**question, **about},
        snapshot=Snapshot(problem, board.layout),
        cells=cells,
        time_limit=LONGER if longer else TIME_LIMIT,
    )


def _fingerprint(board: Board) -> str:
    trials, published = board.trials, board.publication is not None
    facts = [problem_to_data(trials.problem), trials.roster, board.pins, published]
    return hashlib.sha256(json.dumps(facts, sort_keys=True).encode()).hexdigest()


def changes_in(answer: Answer) -> list[Change]:
    return [Change(*change) for change in answer.get("changes", ())]


def staleness(board: Board, job: Job) -> str:
    """Why the job's answer no longer holds, or ""."""
    if job.question["fingerprint"] != _fingerprint(board):
        return _("The roster or its rules have changed since this was worked out.")
    if any(map(board.touches_begun, changes_in(job.answer or {}))):
        return _("One of these shifts has begun since this was worked out.")
    return ""


def apply_answer(board: Board, job: Job | None, shown: str, user: User, what: str) -> list[Change]:
    """Make the changes of the job whose id the page has `shown`. Raises `Refusal`."""
    if job is None or str(job.pk) != shown or job.active or not changes_in(job.answer or {}):
        raise Refusal(_("That proposal has been dealt with, or another has taken its place."))
    if why := staleness(board, job):
        raise Refusal(_("Nothing was changed. %(why)s") % {"why": why})
    changes = changes_in(job.answer or {})
    board.make(changes, user, what)
    job.delete()
    return changes
