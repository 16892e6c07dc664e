"""From a problem to a small conflict."""

import time
from collections.abc import Callable

from solvers.capacity import Shortage
from solvers.diagnosis.feasibility import FeasibilityChecker
from solvers.diagnosis.instant import instant_conflicts
from solvers.diagnosis.locating import Part, locate
from solvers.diagnosis.requirements import hard_rules, restricted
from solvers.diagnosis.shrinking import shrink
from solvers.problem import Problem
from solvers.result import Conflict
from solvers.search import default_workers
from solvers.slices.windows import span_of, window

LOCATING_SHARE = 0.6


def find_conflict(
    problem: Problem,
    *,
    seconds: float = 10.0,
    workers: int | None = None,
    should_stop: Callable[[], bool] | None = None,
    proved: bool = False,
) -> Conflict | None:
    """Hard rules that cannot hold together, or None if all can or the time was too short to tell.

    A caller who has `proved` that there is no roster always gets a conflict: at worst, every rule.
    """
    began = time.monotonic()
    checker = FeasibilityChecker(
        began + seconds, workers or default_workers(), should_stop or (lambda: False)
    )
    part = part_found_by_counting(problem)
    if part is None:
        sooner = FeasibilityChecker(
            began + seconds * LOCATING_SHARE, checker.workers, checker.cancelled
        )
        part = locate(problem, sooner)
    if part is None:
        part = Part(hard_rules(problem), range(problem.days))
        whole = restricted(problem, part.requirements)
        if not proved and not checker.decide(whole, seconds).impossible:
            return None
    return shrink(problem, part, checker)


def part_found_by_counting(problem: Problem) -> Part | None:
    """What the first of the instant checks to fail points at."""
    conflict = next(instant_conflicts(problem), None)
    if conflict is None:
        return None
    piece = restricted(problem, conflict.requirements)
    if isinstance(conflict, Shortage) and (days := conflict.load.measure.days):
        # A limit on days in a row reads every day, but the count may hold within its own.
        span = range(days[0], days[-1] + 1)
        if conflict.limits and any(instant_conflicts(window(piece, span))):
            return Part(list(conflict.requirements), span)
    return Part(list(conflict.requirements), span_of(piece))
