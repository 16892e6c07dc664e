"""The state of a search for trade-offs."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TypeAlias

from solvers.evaluation import vet
from solvers.problem import Problem
from solvers.result import Progress, Result, Solution, Status
from solvers.roster import Roster
from solvers.search import Search

Point: TypeAlias = tuple[float, ...]
"""A roster's objectives, in the problem's order and with the maximised ones negated."""


def point_of(problem: Problem, solution: Solution) -> Point:
    values = solution.objectives
    return tuple(
        values[goal.id] if goal.sense == "min" else -values[goal.id] for goal in problem.objectives
    )


def covers(one: Sequence[float], other: Sequence[float]) -> bool:
    """Whether one point is at least as good as the other in everything."""
    return all(mine <= theirs for mine, theirs in zip(one, other, strict=True))


class FrontSearch(Search):
    """Keeps one roster for each point that no other point found beats."""

    _front: dict[Point, Solution] = {}
    """Replaced and never changed, so that it can be read without the lock."""
    _complete = False

    @property
    def front(self) -> tuple[Solution, ...]:
        return tuple(self._front.values())

    @property
    def points(self) -> tuple[Point, ...]:
        """Those of `front`, in its order."""
        return tuple(self._front)

    @property
    def status(self) -> Status:
        if not self._front:
            return "infeasible" if self._infeasible else "unknown"
        return "optimal" if self._complete else "feasible"

    def offer(self, roster: Roster) -> bool:
        """Keep a copy of the roster if it is legal and no other is as good in everything."""
        solution = vet(self.problem, roster)
        if solution is None:
            return False
        point = point_of(self.problem, solution)
        with self._lock:
            if any(covers(other, point) for other in self._front):
                return False
            kept = {other: held for other, held in self._front.items() if not covers(point, other)}
            self._front = {**kept, point: solution}
            self._note_cost(solution)
            self._report()
        return True

    def keep_only(self, points: Iterable[Point]) -> None:
        """Forget the rosters of all other points, for a method that bounds its front."""
        with self._lock:
            self._front = {point: self._front[point] for point in points}

    def prove_complete(self) -> None:
        """Record a proof that the front holds every point that no legal roster beats."""
        self._complete = True

    def result(self) -> Result:
        from solvers.tradeoffs.dea import ranked  # HiGHS is slow to load

        return replace(super().result(), solutions=ranked(self.problem, self.front))

    def _progress(self) -> Progress:
        return replace(super()._progress(), front=self.front)
