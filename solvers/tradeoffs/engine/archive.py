"""The Pareto archive: the legal rosters met so far that no other beats, thinned by crowding."""

from collections.abc import Iterable

import numpy as np

from solvers.compiled.arrays import Floats, Ints
from solvers.tradeoffs.engine.candidates import Candidate, crowding, non_dominated, points_of
from solvers.tradeoffs.engine.core.archive_arrays import new_archive_arrays
from solvers.tradeoffs.engine.core.goals import Goals

MOST_ROSTERS = 200
THINNED_AT, CAPACITY = 300, 500
"""Kernels add to the archive but cannot thin it, so it has room to spare."""


def prices(goals: Goals) -> Floats:
    """A point times these is the roster's cost."""
    return np.array([goal.weight for goal in goals.problem.objectives], np.float64) / goals.units


def least_crowded(points: Floats, costs: Floats, most: int) -> Ints:
    """The rows to keep, the cheapest among them.

    Neighbours crowd each other, so no two go in one round: that would leave a gap.
    """
    kept: Ints = np.lexsort(points.T[::-1])
    while len(kept) > most:
        crowded = np.lexsort((crowding(points[kept]), kept == costs.argmin()))[: len(kept) - most]
        going: set[int] = set()
        for place in crowded.tolist():
            if going.isdisjoint((place - 1, place + 1)):
                going.add(place)
        kept = np.delete(kept, list(going))
    return kept


class Archive:
    def __init__(self, goals: Goals) -> None:
        nurses, days, _, objectives = goals.cells.shape
        self.arrays = new_archive_arrays(CAPACITY, nurses, days, objectives)
        self._prices = prices(goals)

    def __len__(self) -> int:
        return int(self.arrays.header["size"][0])

    def __getitem__(self, row: int) -> Candidate:
        arrays, slot = self.arrays, self.arrays.slots[row]
        return Candidate(
            arrays.lines[slot].copy(), self.points[row].copy(), arrays.aims[slot].copy()
        )

    @property
    def points(self) -> Ints:
        return self.arrays.points[: len(self)]

    @property
    def cheapest(self) -> Ints:
        """The best point by the problem's own weights."""
        point: Ints = self.points[(self.points @ self._prices).argmin()].copy()
        return point

    def members(self) -> list[Candidate]:
        return [self[row] for row in range(len(self))]

    def replace(self, front: list[Candidate]) -> None:
        arrays = self.arrays
        arrays.header["size"] = len(front)
        for row, (slot, member) in enumerate(zip(arrays.slots, front, strict=False)):
            arrays.points[row] = member.point
            arrays.lines[slot], arrays.aims[slot] = member.lines, member.aim

    def make_room(self) -> bool:
        """Thin the archive if it is time to, and say whether it was."""
        if len(self) < THINNED_AT:
            return False
        arrays, points = self.arrays, self.points.astype(np.float64)
        kept = least_crowded(points, points @ self._prices, MOST_ROSTERS)
        order = np.concatenate([kept, np.setdiff1d(np.arange(CAPACITY), kept)])
        arrays.points[:], arrays.slots[:] = arrays.points[order], arrays.slots[order]
        arrays.header["size"] = len(kept)
        return True


def joint_front(goals: Goals, candidates: Iterable[Candidate]) -> list[Candidate]:
    """At most `MOST_ROSTERS` that none beats. Of those with one point, the first stays."""
    distinct: dict[bytes, Candidate] = {}
    for candidate in candidates:
        distinct.setdefault(candidate.point.tobytes(), candidate)
    if not distinct:
        return []
    front = non_dominated(list(distinct.values()))
    points = points_of(front)
    return [front[row] for row in least_crowded(points, points @ prices(goals), MOST_ROSTERS)]
