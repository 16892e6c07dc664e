"""The operations from which each heuristic is built."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from solvers.compiled.arrays import Floats, Ints
from solvers.compiled.penalties import set_weights
from solvers.compiled.rng import new_rng
from solvers.tradeoffs.engine.archive import Archive, prices
from solvers.tradeoffs.engine.candidates import Candidate
from solvers.tradeoffs.engine.core.archive_arrays import CompactLines
from solvers.tradeoffs.engine.core.assignments import Assignments, list_assignments
from solvers.tradeoffs.engine.core.construction import EXTRA_SHIFT_PRIORITY
from solvers.tradeoffs.engine.core.focus import Operator
from solvers.tradeoffs.engine.core.goals import Goals, typical_steps
from solvers.tradeoffs.engine.core.workspace import Workspace
from solvers.tradeoffs.engine.pass_settings import (
    MOVE_POOLS,
    REPAIR_POOL,
    THOROUGH,
    PassSelector,
    PassSettings,
)

Priorities = NDArray[np.float32]
"""`[nurse, day, assignment]`: the higher, the sooner the nurse gets that shift at that level."""

# Energy is counted in typical steps of the objectives, and work in exchanges tried.
LEAST_SHARE = 0.01
"""Of each objective in an aim, so that no roster is left worse in one than it need be."""
DRIFT = 0.7
LIGHTEST_WEIGHT = 3.0
CONSTRUCTION_WEIGHT = 1000.0
RISE, FALL = 1.025, 0.995
FOCUS, REPAIR_FOCUS = 0.4, 0.8
SHORTEST_PASS, LONGEST_PASS = 2_000, 100_000
MOST_PASSES = 40
"""In one use of an operator."""
REPAIR_SLICE = 20_000
SWEEPS_WITH_COSTS, REPAIR_SWEEPS = 30, 300
SHAKE_AREA, SHAKE_SLACK, SHAKE_TRIES = (6, 7), 3.0, 300
STARTING_WORK = 2_000_000
"""A first population is cut short after this much."""


@dataclass(frozen=True)
class EngineData:
    """All that the workers on one problem share. Nothing in it changes."""

    goals: Goals
    assignments: Assignments
    steps: Floats

    @classmethod
    def set_up(cls, goals: Goals) -> "EngineData":
        return cls(goals, list_assignments(goals), typical_steps(goals))


class Engine:
    """One worker's rosters, archive and random numbers. Every candidate that it returns is legal.

    It calls `checkpoint` every few milliseconds, which ends the heuristic by raising an error.
    """

    def __init__(
        self,
        data: EngineData,
        seeds: tuple[int, ...],
        checkpoint: Callable[["Engine"], None] = lambda engine: None,
        start: CompactLines | None = None,
    ) -> None:
        self._data, self._checkpoint, self._start = data, checkpoint, start
        goals, rng = data.goals, new_rng(*seeds)
        self.random = np.random.default_rng(rng)
        self.archive = Archive(goals)
        self.iterations = 0
        """How many constructions, rounds of repair and operators it has begun."""
        self.effort = THOROUGH
        self._work = 0
        self._workspace = Workspace(goals, data.assignments, self.archive.arrays, rng)
        self._whole = nurses, days = goals.cells.shape[:2]
        self._selector = PassSelector(nurses, days, self.random)
        self._sweep = nurses * days + len(goals.plan.tallies.rows)
        self._first_aim: Floats | None = self._shares(prices(goals) * data.steps)
        controls = self._workspace.controls
        controls["rise"], controls["fall"] = RISE, FALL
        controls["lightest"], controls["interval"] = LIGHTEST_WEIGHT, self._sweep // 4

    def new_aim(self) -> Floats:
        """The problem's own weights at first, and then any."""
        aim, self._first_aim = self._first_aim, None
        if aim is not None:
            return aim
        return self._shares(self.random.dirichlet(np.full(len(self._data.steps), 0.5)))

    def with_nearby_aim(self, candidate: Candidate) -> Candidate:
        """The same roster, with an aim near its own."""
        aim = candidate.aim * self.random.lognormal(0, DRIFT, len(candidate.aim))
        return replace(candidate, aim=self._shares(aim))

    def improvement(self, old: Candidate, new: Candidate) -> float:
        """How much better the new one is in the direction of its aim."""
        return float((old.point - new.point) @ self._weights(new.aim))

    def distances(self, point: Ints, points: Ints) -> Floats:
        """Euclidean, with each objective measured by its range in the archive."""
        distances: Floats = np.linalg.norm((points - point) / self._ranges(), axis=-1)
        return distances

    def any_archived(self) -> Candidate:
        return self.archive[int(self.random.integers(len(self.archive)))]

    def construct(self, alpha: float = 0.0) -> Candidate:
        """Staff each shift with the cheapest nurse, or up to an `alpha` of 1 any, and repair.

        The first is made from the search's start, if it has one. Where a roster cannot be
        repaired, one from the archive stands in, or else it tries again with more patience.
        """
        aim, patience = self.new_aim(), 1
        shape = (*self._whole, len(self._data.assignments.duty))
        while True:
            start, self._start = self._start, None
            if start is None:
                priorities = self.random.random(shape, np.float32) * np.float32(
                    EXTRA_SHIFT_PRIORITY
                )
                self._staff(priorities, aim, alpha)
            else:
                self._load(start, aim)
            if self._repair(patience if len(self.archive) else 4 * patience):
                return self._candidate(aim)
            if len(self.archive):
                return self.shake(replace(self.any_archived(), aim=aim))
            patience *= 2

    def populate(self, size: int) -> list[Candidate]:
        """So many new rosters, or fewer where they are slow to make."""
        population, enough = [self.construct()], self._work + STARTING_WORK
        while len(population) < size and self._work < enough:
            population.append(self.construct())
        return population

    def assignments(self, candidate: Candidate) -> Priorities:
        """The roster as a matrix: 1 where the nurse works the shift at the level, else 0."""
        return self._data.assignments.holds[candidate.lines].astype(np.float32)

    def rebuild(self, priorities: Priorities, aim: Floats) -> Candidate | None:
        """Staff each shift with the nurses of the highest priority who can take it, and repair."""
        self._staff(priorities, aim, alpha=1.0)
        return self._candidate(aim) if self._repair(1) else None

    def apply(self, operator: Operator, candidate: Candidate) -> Candidate:
        """A neighbour by the operator, which is no worse in the direction of the aim."""
        self._load(candidate.lines, candidate.aim)
        tries = int(min(SHORTEST_PASS + self.effort.growth * self._work, LONGEST_PASS))
        failures = 0
        for _ in range(MOST_PASSES):
            settings = self._selector.draw()
            neighbour = self._pass(operator, settings, tries, candidate.aim)
            gain = self.improvement(candidate, neighbour) if neighbour else -np.inf
            self._selector.record(settings, gain)
            if neighbour and gain >= 0:
                candidate = neighbour
            else:
                self._workspace.load(candidate.lines)
            failures += gain <= 0
            if failures == self.effort.patience:
                break
        return candidate

    def shake(self, candidate: Candidate) -> Candidate:
        """A neighbour by any operator, for better or worse."""
        self._load(candidate.lines, candidate.aim)
        operator = Operator(int(self.random.integers(len(Operator))))
        nurse_count, span = map(min, SHAKE_AREA, self._whole)
        settings = PassSettings((nurse_count, span), SHAKE_SLACK * self.random.exponential())
        return self._pass(operator, settings, SHAKE_TRIES, candidate.aim) or candidate

    def _pass(
        self, operator: Operator, settings: PassSettings, tries: int, aim: Floats
    ) -> Candidate | None:
        self._workspace.controls["operator"], self._workspace.controls["focus"] = operator, FOCUS
        self._run(MOVE_POOLS[operator], settings, tries, 2 * tries)
        return self._candidate(aim) if self._workspace.legal else None

    def _staff(self, priorities: Priorities, aim: Floats, alpha: float) -> None:
        self._load(self._workspace.blank, aim)
        set_weights(self._workspace.ledger, CONSTRUCTION_WEIGHT)
        for day in range(priorities.shape[1]):
            self._checkpoint(self)
            self._workspace.staff(day, np.ascontiguousarray(priorities[:, day]), alpha)
        self._work += 2 * priorities.size

    def _repair(self, patience: int) -> bool:
        """The papers' feasibility check. If it takes long, the objectives cease to count."""
        workspace = self._workspace
        set_weights(workspace.ledger, LIGHTEST_WEIGHT)
        workspace.controls["focus"] = REPAIR_FOCUS
        ignore_costs_at = self._work + SWEEPS_WITH_COSTS * self._sweep
        end = self._work + patience * REPAIR_SWEEPS * self._sweep
        while self._work < end:
            self._run(
                REPAIR_POOL, PassSettings(self._whole, 0.0), 0, min(REPAIR_SLICE, end - self._work)
            )
            if workspace.legal:
                break
            self.iterations += 1
            if self._work >= ignore_costs_at:
                workspace.scores.weights[:] = 0
        set_weights(workspace.ledger, LIGHTEST_WEIGHT)
        return workspace.legal

    def _run(self, move_pool: Ints, settings: PassSettings, tries: int, most_tries: int) -> None:
        self._checkpoint(self)
        self._work += self._workspace.make_pass(move_pool, *settings, tries, most_tries)
        if self.archive.make_room():
            # The archive may have been full when the pass reached its best roster.
            self._workspace.make_pass(move_pool, *settings, 0, 0)

    def _load(self, lines: CompactLines, aim: Floats) -> None:
        self._checkpoint(self)
        self.iterations += 1
        self._workspace.load(lines)
        self._workspace.scores.weights[:], self.archive.arrays.aim[:] = self._weights(aim), aim

    def _candidate(self, aim: Floats) -> Candidate:
        return Candidate(self._workspace.lines(), self._workspace.scores.point.copy(), aim)

    def _weights(self, aim: Floats) -> Floats:
        weights: Floats = aim / self._data.steps
        return weights

    def _ranges(self) -> Floats:
        ranges: Floats = np.maximum(np.ptp(self.archive.points, axis=0), self._data.steps)
        return ranges

    @staticmethod
    def _shares(weights: Floats) -> Floats:
        shares = np.maximum(weights / (weights.sum() or 1), LEAST_SHARE)
        return shares / float(shares.sum())
