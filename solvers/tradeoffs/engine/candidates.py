"""Legal rosters as the heuristics see them, and the ways to compare them."""

from collections.abc import Sequence
from dataclasses import dataclass

import moocore
import numpy as np

from solvers.compiled.arrays import Floats, Ints
from solvers.tradeoffs.engine.core.archive_arrays import CompactLines


@dataclass(frozen=True, eq=False)
class Candidate:
    lines: CompactLines
    point: Ints
    """Its objectives, all of them to be minimised."""
    aim: Floats
    """The share of each objective in the direction in which operators improve it."""

    def dominates(self, other: "Candidate") -> bool:
        return bool((self.point <= other.point).all() and (self.point < other.point).any())


def points_of(candidates: Sequence[Candidate]) -> Floats:
    return np.array([candidate.point for candidate in candidates], np.float64)


def ranks(points: Floats) -> Ints:
    """1 for the points that none dominates, 2 for those that only these do, and so on."""
    rank = np.asarray(moocore.pareto_rank(points), np.int64)
    return rank - int(rank.min()) + 1


def crowding(points: Floats) -> Floats:
    """Deb's crowding distance within one front. The ends of each objective have an infinite one."""
    distances = np.zeros(len(points))
    for values in points.T:
        order, span = np.argsort(values, kind="stable"), np.ptp(values)
        if span:
            distances[order[1:-1]] += (values[order[2:]] - values[order[:-2]]) / span
            distances[order[[0, -1]]] = np.inf
    return distances if distances.any() else np.full(len(points), np.inf)


def by_rank_and_crowding(candidates: Sequence[Candidate]) -> list[Candidate]:
    """Best first, as NSGA-II selects."""
    rank, distance = _ranks_and_crowding(candidates)
    return [candidates[number] for number in np.lexsort((-distance, rank))]


def by_fitness(candidates: Sequence[Candidate]) -> list[Candidate]:
    """Best first by the paper's C = rank / crowding distance, and where that ties by rank."""
    rank, distance = _ranks_and_crowding(candidates)
    with np.errstate(divide="ignore"):
        return [candidates[number] for number in np.lexsort((rank, rank / distance))]


def non_dominated(candidates: Sequence[Candidate]) -> list[Candidate]:
    kept = moocore.is_nondominated(points_of(candidates), keep_weakly=True)
    return [candidates[number] for number in np.flatnonzero(kept).tolist()]


def _ranks_and_crowding(candidates: Sequence[Candidate]) -> tuple[Ints, Floats]:
    points = points_of(candidates)
    rank, distance = ranks(points), np.zeros(len(points))
    for front in np.unique(rank):
        distance[rank == front] = crowding(points[rank == front])
    return rank, distance
