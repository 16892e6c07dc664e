"""The state of one search, shared by every method and thread that works on it."""

import math
import os
import threading
import time
from collections.abc import Callable
from typing import TypeAlias

from solvers.evaluation import DECIMALS, vet
from solvers.problem import Problem
from solvers.result import Progress, Result, Solution, Status
from solvers.roster import Roster

TOLERANCE = 10**-DECIMALS / 2
POLL_SECONDS = 0.05
"""The caller's `should_stop` may query a database, so it is asked no more often than this."""
MOST_DEFAULT_WORKERS = 8


class Search:
    """The budget of a search, and the best roster and bound that it has found.

    The clock starts when it is made. Any thread may call it, and the two callbacks run on the
    thread that did. `start` may be illegal, or lack nurses and days: then it is only a hint.
    """

    def __init__(
        self,
        problem: Problem,
        *,
        time_limit: float = 60.0,
        workers: int | None = None,
        seed: int = 0,
        iterations: int | None = None,
        start: Roster | None = None,
        on_progress: Callable[[Progress], None] | None = None,
        should_stop: Callable[[], bool] | None = None,
    ) -> None:
        self.problem = problem
        self.time_limit = time_limit
        self.workers = workers or default_workers()
        self.seed = seed
        self.iterations = iterations
        self.start = start
        self._began = time.monotonic()
        self.deadline = self._began + time_limit
        """On the clock of `time.monotonic`."""
        self._on_progress = on_progress
        self._cancel_requested = should_stop
        self._next_poll = self._began
        self._cancelled = False
        self._infeasible = False
        self._best: Solution | None = None
        self._bound: float | None = None
        self._trace: list[tuple[float, float]] = []
        self._lock = threading.RLock()
        if start and all(len(start.get(nurse.id, ())) == problem.days for nurse in problem.nurses):
            self.offer(start)

    @property
    def best(self) -> Solution | None:
        return self._best

    @property
    def bound(self) -> float | None:
        """No roster costs less than this."""
        best, bound = self._best, self._bound
        return bound if best is None or bound is None else min(bound, best.cost)

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._began

    @property
    def remaining(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    @property
    def status(self) -> Status:
        best, bound = self._best, self._bound
        if best is None:
            return "infeasible" if self._infeasible else "unknown"
        return "optimal" if bound is not None and bound >= best.cost - TOLERANCE else "feasible"

    def should_stop(self) -> bool:
        """Whether time is up, the caller has cancelled, or nothing is left to prove. Cheap."""
        over = self.cancelled() or time.monotonic() >= self.deadline
        return over or self.status in ("optimal", "infeasible")

    def cancelled(self) -> bool:
        now = time.monotonic()
        if self._cancel_requested and not self._cancelled and now >= self._next_poll:
            self._next_poll = now + POLL_SECONDS
            if self._cancel_requested():
                self._cancelled = True
        return self._cancelled

    def offer(self, roster: Roster) -> bool:
        """Keep a copy of the roster if the evaluator finds it legal and the best so far."""
        solution = vet(self.problem, roster)
        with self._lock:
            if solution is None or not self._note_cost(solution):
                return False
            self._report()
        return True

    def raise_bound(self, value: float) -> None:
        """Record a proof that no roster of the whole problem costs less than `value`."""
        value = round(value, DECIMALS) + 0.0
        with self._lock:
            if math.isfinite(value) and (self._bound is None or value > self._bound):
                self._bound = value
                self._report()

    def prove_infeasible(self) -> None:
        """Record a proof that the whole problem has no legal roster."""
        self._infeasible = True

    def result(self) -> Result:
        with self._lock:
            return Result(
                status=self.status,
                seconds=round(self.elapsed, 3),
                bound=None if self.status == "infeasible" else self.bound,
                trace=tuple(self._trace),
                solutions=(self._best,) if self._best else (),
            )

    def _note_cost(self, solution: Solution) -> bool:
        if self._best and solution.cost >= self._best.cost:
            return False
        self._best = solution
        self._trace.append((round(self.elapsed, 3), solution.cost))
        return True

    def _progress(self) -> Progress:
        return Progress(seconds=round(self.elapsed, 3), best=self._best, bound=self.bound)

    def _report(self) -> None:
        # Called under the lock, so that reports arrive in the order of the improvements.
        if self._on_progress:
            self._on_progress(self._progress())


Method: TypeAlias = Callable[[Problem, Search], None]


def default_workers() -> int:
    """The cores that this process may use, up to the number that still pays."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MOST_DEFAULT_WORKERS)
