"""Offers rosters to the search, within a share of the time, since vetting holds the GIL."""

import time
from collections.abc import Iterator

import numpy as np

from solvers.compiled.arrays import Floats
from solvers.evaluation import DECIMALS
from solvers.tradeoffs.engine.archive import MOST_ROSTERS, least_crowded, prices
from solvers.tradeoffs.engine.candidates import Candidate, points_of
from solvers.tradeoffs.engine.core.goals import Goals
from solvers.tradeoffs.front import FrontSearch

RUNNING_SHARE = 0.02
"""Of the time, for offers while the search runs."""
CLOSING_SHARE = 0.1
"""The most of the time limit that is kept back for the last front."""
SAFETY = 1.5
RANKING_SECONDS = 0.001
"""For each roster, when the search ranks its front."""
WINDING_UP_SECONDS = 0.2
"""For the workers to end their passes."""
CANCELLING_SECONDS = 0.5
"""For the last offers, once the search is cancelled."""


class FrontReporter:
    def __init__(self, goals: Goals, search: FrontSearch) -> None:
        self._goals, self._search = goals, search
        self._seconds = 0.0
        self._offered: list[Floats] = []

    def reserve(self, rosters: int) -> float:
        """The seconds that it takes to report a front of this size."""
        wanted = (rosters + 2) * (
            SAFETY * self._seconds_per_offer + RANKING_SECONDS
        ) + WINDING_UP_SECONDS
        return min(
            wanted, max(CLOSING_SHARE * self._search.time_limit, 2 * self._seconds_per_offer)
        )

    def report(self, front: list[Candidate]) -> None:
        """Offer the most important new rosters, while offers stay within their share of time."""
        for candidate in self._unreported(front) if self._within_share else ():
            self._offer(candidate)
            if not self._within_share or self._search.should_stop():
                break
        self._thin()

    def report_final(self, front: list[Candidate]) -> None:
        """Offer all that there is time for, and at least one."""
        search, end = self._search, self._search.deadline
        for candidate in self._unreported(front):
            if search.should_stop():
                end = min(end, time.monotonic() + CANCELLING_SECONDS)
            self._offer(candidate)
            if (
                time.monotonic() + self._seconds_per_offer + RANKING_SECONDS * len(search.front)
                > end
            ):
                break
        self._thin()

    @property
    def _seconds_per_offer(self) -> float:
        return self._seconds / max(1, len(self._offered))

    @property
    def _within_share(self) -> bool:
        return self._seconds <= RUNNING_SHARE * self._search.elapsed

    def _offer(self, candidate: Candidate) -> None:
        began = time.monotonic()
        self._search.offer(self._goals.table.decode(candidate.lines.astype(np.int64)))
        self._offered.append(points_of([candidate])[0])
        self._seconds += time.monotonic() - began

    def _unreported(self, front: list[Candidate]) -> Iterator[Candidate]:
        if not front:
            return
        points = points_of(front)
        if self._goals.exact:
            values, known = (
                (points / self._goals.units).round(DECIMALS),
                np.array(self._search.points),
            )
        else:
            values, known = points, np.array(self._offered)
        known = known.reshape(-1, 1, points.shape[1])
        covered = np.asarray((known <= values).all(axis=2).any(axis=0))
        for row in () if covered.all() else _by_importance(points, points @ prices(self._goals)):
            if not covered[row]:
                yield front[row]

    def _thin(self) -> None:
        points, front = self._search.points, self._search.front
        if len(points) > MOST_ROSTERS:
            costs = np.array([solution.cost for solution in front])
            kept = least_crowded(np.array(points), costs, MOST_ROSTERS)
            self._search.keep_only(points[row] for row in kept)


def _by_importance(points: Floats, costs: Floats) -> Iterator[int]:
    """The cheapest, the best in each objective, and then always the farthest from all before."""
    scaled = points / np.maximum(np.ptp(points, axis=0), 1)
    leaders = list(dict.fromkeys([costs.argmin(), *points.argmin(axis=0)]))
    gaps = np.full(len(points), np.inf)
    for turn in range(len(points)):
        row = int(leaders[turn] if turn < len(leaders) else gaps.argmax())
        gaps = np.minimum(gaps, np.linalg.norm(scaled - scaled[row], axis=1))
        yield row
