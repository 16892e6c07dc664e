"""The usual causes, found by counting alone. Each is a proof: there are no false alarms."""

from collections.abc import Iterator

from solvers.capacity import Capacity
from solvers.problem import Problem
from solvers.result import Conflict

MOST_CHOICES = 150_000
"""Beyond it, counting would no longer be instant, and nothing is checked."""


def instant_conflicts(problem: Problem) -> Iterator[Conflict]:
    if problem.choices <= MOST_CHOICES:
        yield from Capacity(problem).conflicts()
