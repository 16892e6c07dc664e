"""What all tactics know: the problem's size, the clock, and the problem as arrays."""

import threading
from typing import TYPE_CHECKING

from solvers.auto.shared import SharedSearch
from solvers.problem import Problem

if TYPE_CHECKING:
    from solvers.compiled import Compiled

HUGE_CHOICES = 400_000
"""Beyond this, a CP-SAT model of the whole problem takes gigabytes and is a last resort."""
SHORTEST_TURN_SECONDS = 0.5
CELLS_PER_SECOND = 2500
"""A turn on a large roster needs this long before it gets anywhere."""
TURN_SHARE = 0.15
"""Of the time so far. Short turns give a good roster early, and long ones a better one later."""


class PortfolioState:
    def __init__(self, problem: Problem, search: SharedSearch, threads: int) -> None:
        self.problem, self.search, self.threads = problem, search, threads
        self.cells = len(problem.nurses) * problem.days
        self.choices = problem.choices
        self.huge = self.choices > HUGE_CHOICES
        self.shortest_turn = max(SHORTEST_TURN_SECONDS, self.cells / CELLS_PER_SECOND)
        self.dives_lead = False
        """Whether a dive has beaten all else, which marks a ward that suits column generation."""
        self._compiled: Compiled | None = None
        self._lock = threading.Lock()

    def turn(self, length: float = 1.0) -> float:
        """The seconds for a turn of so many usual lengths. A short remainder is added to it."""
        seconds = length * max(self.shortest_turn, TURN_SHARE * self.search.elapsed)
        remaining = self.search.remaining
        return seconds if seconds + self.shortest_turn < remaining else remaining

    def compiled(self) -> "Compiled | None":
        """None if the search stops meanwhile."""
        from solvers.compiled import compile_problem

        with self._lock:
            if self._compiled is None:
                self._compiled = compile_problem(self.problem, self.search.should_stop)
            return self._compiled
