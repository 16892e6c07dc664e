"""What a job can be asked for.

Generating ends in a new version. Every other kind is a question, whose answer stays on the job's
row and changes nothing until someone acts on it.
"""

from typing import NamedTuple

GENERATE = "generate"

SOLVES = "solves"
QUICK = "quick"
"""The queue of jobs that take seconds, so that they never wait behind a long search."""


class Question(NamedTuple):
    answerer: str
    """The dotted path of an `answering.Answerer`. Only the worker imports it."""
    queue: str


QUESTIONS = {
    "options": Question("scheduler.options.work.answer", SOLVES),
    "minimum": Question("scheduler.planning.minimum.answer", SOLVES),
    "what-if": Question("scheduler.planning.what_if.answer", SOLVES),
    "diagnosis": Question("scheduler.diagnosis.work.answer", SOLVES),
    "repair": Question("scheduler.absence.work.answer", QUICK),
    "why": Question("scheduler.why.work.answer", QUICK),
}
