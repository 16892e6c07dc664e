"""The search as the tactics see it."""

import threading
from collections.abc import Callable
from typing import ParamSpec, TypeVar

from solvers.result import Solution, Status
from solvers.roster import Roster
from solvers.search import Search

P = ParamSpec("P")
T = TypeVar("T")


class _Turn(threading.local):
    saving = 0.0
    is_over: Callable[[], bool] | None = None


class SharedSearch(Search):
    """Passes all on to the real search, and keeps account of each thread's present turn.

    A tactic has one thread, so this search has one worker.
    """

    def __init__(self, search: Search) -> None:
        super().__init__(search.problem, time_limit=search.time_limit, workers=1, seed=search.seed)
        self.start, self.deadline = search.start, search.deadline
        self.turn = _Turn()
        self.closed = False
        """Once set, a thread that is slow to stop can no longer reach the caller."""
        self.callers_error: Exception | None = None
        self._search = search

    @property
    def best(self) -> Solution | None:
        return self._search.best

    @property
    def bound(self) -> float | None:
        return self._search.bound

    @property
    def elapsed(self) -> float:
        return self._search.elapsed

    @property
    def status(self) -> Status:
        return self._search.status

    def should_stop(self) -> bool:
        is_over = self.turn.is_over
        return self.closed or self._call(self._search.should_stop) or bool(is_over and is_over())

    def offer(self, roster: Roster) -> bool:
        before = self.best
        if self.closed or not self._call(self._search.offer, roster):
            return False
        if before and self.best:
            self.turn.saving += before.cost - self.best.cost
        return True

    def raise_bound(self, value: float) -> None:
        if not self.closed:
            self._call(self._search.raise_bound, value)

    def prove_infeasible(self) -> None:
        self._search.prove_infeasible()

    def _call(self, method: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """These run the caller's callbacks. An error in one ends the search, not just a tactic."""
        try:
            return method(*args, **kwargs)
        except Exception as error:
            self.callers_error, self.closed = error, True
            raise
