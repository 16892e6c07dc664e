"""Looks for a conflict while a search runs, until that search has a roster."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from solvers.diagnosis.conflicts import find_conflict, part_found_by_counting
from solvers.diagnosis.feasibility import FeasibilityChecker
from solvers.diagnosis.locating import Part, locate
from solvers.diagnosis.shrinking import shrink
from solvers.result import Conflict
from solvers.search import Search

HEAD_START_SECONDS = 2.0
"""Nearly every ward that has a roster gets its first one in this time."""
MOST_CELLS_MONITORED = 5000
"""A larger problem may well take longer, and has too many parts to try."""
LOOKING_SHARE = 0.5
LOOKING_SECONDS = 15.0
SHRINKING_SECONDS = 7.0
EXPLAINING_SECONDS = 20.0
"""For a conflict that the method proved, and that may lie anywhere."""
WINDING_UP_SECONDS = 0.2


def search_or_explain(search: Search, method: Callable[[], None], explain: bool) -> Conflict | None:
    """Run the method unless counting rules out a roster. Returns the conflict, if there is one."""
    problem = search.problem
    part = None if search.best else part_found_by_counting(problem)
    if part is None:
        part = _run_monitored(search, method)
    if part is not None:
        search.prove_infeasible()
    if search.status != "infeasible":
        return None
    left = search.remaining - WINDING_UP_SECONDS if explain else 0
    if part is not None:
        deadline = time.monotonic() + min(left, SHRINKING_SECONDS)
        return shrink(problem, part, FeasibilityChecker(deadline, search.workers, search.cancelled))
    return find_conflict(
        problem,
        seconds=min(left, EXPLAINING_SECONDS),
        workers=search.workers,
        should_stop=search.cancelled,
        proved=True,
    )


def _run_monitored(search: Search, method: Callable[[], None]) -> Part | None:
    """Some methods prove nothing, and the others are slow to see a local clash in a large ward."""
    if search.best or len(search.problem.nurses) * search.problem.days > MOST_CELLS_MONITORED:
        method()
        return None
    ended = threading.Event()

    def needless() -> bool:
        return ended.is_set() or search.best is not None

    def look() -> Part | None:
        if ended.wait(HEAD_START_SECONDS) or needless():
            return None
        deadline = time.monotonic() + min(search.remaining * LOOKING_SHARE, LOOKING_SECONDS)
        part = locate(search.problem, FeasibilityChecker(deadline, search.workers, needless))
        if part is not None:
            search.prove_infeasible()
        return part

    with ThreadPoolExecutor(1, "conflict monitor") as pool:
        looking = pool.submit(look)
        try:
            method()
        finally:
            ended.set()
    return looking.result()
