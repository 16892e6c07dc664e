"""What the questions and answers of Repair and "Why?" share."""

from dataclasses import dataclass, field

from scheduler.installation.queues import QUICK
from scheduler.jobs.data import JobAnswer, Question
from scheduler.rosters.changes import Change
from solvers.roster import Place


@dataclass(frozen=True, kw_only=True)
class ChangeQuestion(Question):
    """Asks for the smallest change to a roster. `ask_about` fills in these fields."""

    queue = QUICK

    fingerprint: str = ""
    """Of the roster and its rules, to tell later whether the answer still fits."""
    pins: list[Place] = field(default_factory=list)
    begun: list[tuple[int, list[str]]] = field(default_factory=list)
    """Each day with its shifts that have begun."""
    patience: float = 0
    """The seconds after which a change that works is offered, though not proved the smallest."""


@dataclass(frozen=True, kw_only=True)
class Proposal(JobAnswer):
    changes: list[Change]
    proved: bool
    """That fewer changes will not do or, without any, that none will."""
