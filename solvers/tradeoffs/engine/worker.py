"""The steps that the heuristics are written in."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from solvers.compiled.arrays import Floats, Ints
from solvers.compiled.chance import new_chance
from solvers.tradeoffs.engine.archive import Archive, prices
from solvers.tradeoffs.engine.candidates import Candidate
from solvers.tradeoffs.engine.core.bench import Bench
from solvers.tradeoffs.engine.core.construction import CLAIM
from solvers.tradeoffs.engine.core.focus import Operator
from solvers.tradeoffs.engine.core.goals import Goals, typical_steps
from solvers.tradeoffs.engine.core.pieces import Pieces, cut_pieces
from solvers.tradeoffs.engine.core.shelf import Lines
from solvers.tradeoffs.engine.tactics import DECKS, REPAIR_DECK, THOROUGH, Tactic, Tactics

Priorities = NDArray[np.float32]
"""`[nurse, day, piece]`: how strong a nurse's claim is to a shift at a level."""

# Energy is counted in typical steps of the objectives, and work in exchanges tried.
LEAST_SHARE = 0.01
"""Of each objective in an aim, so that no roster is left worse in one than it need be."""
DRIFT = 0.7
LIGHTEST_RULE = 3.0
BUILDING_RULE = 1000.0
RISE, FALL = 1.025, 0.995
FOCUS, REPAIR_FOCUS = 0.4, 0.8
SHORTEST_PASS, LONGEST_PASS = 2_000, 100_000
MOST_PASSES = 40
"""In one use of an operator."""
REPAIR_SLICE = 20_000
HEEDFUL_SWEEPS, REPAIR_SWEEPS = 30, 300
SHAKE_AREA, SHAKE_SLACK, SHAKE_TRIES = (6, 7), 3.0, 300
STARTING_WORK = 2_000_000
"""A first population is cut short after this much."""


@dataclass(frozen=True)
class Workshop:
    """All that the workers on one problem share. Nothing in it changes."""

    goals: Goals
    pieces: Pieces
    steps: Floats

    @classmethod
    def set_up(cls, goals: Goals) -> "Workshop":
        return cls(goals, cut_pieces(goals), typical_steps(goals))


class Engine:
    """One worker's rosters, archive and random numbers. Every candidate that it returns is legal.

    It calls `checkpoint` every few milliseconds, which ends the heuristic by raising an error.
    """

    def __init__(
        self,
        workshop: Workshop,
        seeds: tuple[int, ...],
        checkpoint: Callable[["Engine"], None] = lambda engine: None,
        start: Lines | None = None,
    ) -> None:
        self._workshop, self._checkpoint, self._start = workshop, checkpoint, start
        goals, chance = workshop.goals, new_chance(*seeds)
        self.random = np.random.default_rng(chance)
        self.archive = Archive(goals)
        self.iterations = 0
        """How many constructions, rounds of repair and operators it has begun."""
        self.effort = THOROUGH
        self._work = 0
        self._bench = Bench(goals, workshop.pieces, self.archive.shelf, chance)
        self._whole = nurses, days = goals.cells.shape[:2]
        self._tactics = Tactics(nurses, days, self.random)
        self._sweep = nurses * days + len(goals.plan.tallies.rows)
        self._first_aim: Floats | None = self._shares(prices(goals) * workshop.steps)
        dials = self._bench.dials
        dials["rise"], dials["fall"] = RISE, FALL
        dials["lightest"], dials["interval"] = LIGHTEST_RULE, self._sweep // 4

    def new_aim(self) -> Floats:
        """The problem's own weights at first, and then any."""
        aim, self._first_aim = self._first_aim, None
        if aim is not None:
            return aim
        return self._shares(self.random.dirichlet(np.full(len(self._workshop.steps), 0.5)))

    def turned(self, candidate: Candidate) -> Candidate:
        """The same roster, with an aim near its own."""
        aim = candidate.aim * self.random.lognormal(0, DRIFT, len(candidate.aim))
        return replace(candidate, aim=self._shares(aim))

    def drop(self, old: Candidate, new: Candidate) -> float:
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
        shape = (*self._whole, len(self._workshop.pieces.duty))
        while True:
            start, self._start = self._start, None
            if start is None:
                priorities = self.random.random(shape, np.float32) * np.float32(CLAIM)
                self._staff(priorities, aim, alpha)
            else:
                self._take_up(start, aim)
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
        return self._workshop.pieces.holds[candidate.lines].astype(np.float32)

    def rebuild(self, priorities: Priorities, aim: Floats) -> Candidate | None:
        """Staff each shift with the nurses of the highest priority who can take it, and repair."""
        self._staff(priorities, aim, alpha=1.0)
        return self._candidate(aim) if self._repair(1) else None

    def apply(self, operator: Operator, candidate: Candidate) -> Candidate:
        """A neighbour by the operator, which is no worse in the direction of the aim."""
        self._take_up(candidate.lines, candidate.aim)
        tries = int(min(SHORTEST_PASS + self.effort.deepening * self._work, LONGEST_PASS))
        failures = 0
        for _ in range(MOST_PASSES):
            tactic = self._tactics.draw()
            neighbour = self._pass(operator, tactic, tries, candidate.aim)
            gain = self.drop(candidate, neighbour) if neighbour else -np.inf
            self._tactics.record(tactic, gain)
            if neighbour and gain >= 0:
                candidate = neighbour
            else:
                self._bench.load(candidate.lines)
            failures += gain <= 0
            if failures == self.effort.patience:
                break
        return candidate

    def shake(self, candidate: Candidate) -> Candidate:
        """A neighbour by any operator, for better or worse."""
        self._take_up(candidate.lines, candidate.aim)
        operator = Operator(int(self.random.integers(len(Operator))))
        crew, span = map(min, SHAKE_AREA, self._whole)
        tactic = Tactic((crew, span), SHAKE_SLACK * self.random.exponential())
        return self._pass(operator, tactic, SHAKE_TRIES, candidate.aim) or candidate

    def _pass(
        self, operator: Operator, tactic: Tactic, tries: int, aim: Floats
    ) -> Candidate | None:
        self._bench.dials["operator"], self._bench.dials["focus"] = operator, FOCUS
        self._run(DECKS[operator], tactic, tries, 2 * tries)
        return self._candidate(aim) if self._bench.legal else None

    def _staff(self, priorities: Priorities, aim: Floats, alpha: float) -> None:
        self._take_up(self._bench.blank, aim)
        self._bench.weigh_rules(BUILDING_RULE)
        for day in range(priorities.shape[1]):
            self._checkpoint(self)
            self._bench.staff(day, np.ascontiguousarray(priorities[:, day]), alpha)
        self._work += 2 * priorities.size

    def _repair(self, patience: int) -> bool:
        """The papers' feasibility check. If it takes long, the objectives cease to count."""
        bench = self._bench
        bench.weigh_rules(LIGHTEST_RULE)
        bench.dials["focus"] = REPAIR_FOCUS
        heedless = self._work + HEEDFUL_SWEEPS * self._sweep
        end = self._work + patience * REPAIR_SWEEPS * self._sweep
        while self._work < end:
            self._run(REPAIR_DECK, Tactic(self._whole, 0.0), 0, min(REPAIR_SLICE, end - self._work))
            if bench.legal:
                break
            self.iterations += 1
            if self._work >= heedless:
                bench.scores.weights[:] = 0
        bench.weigh_rules(LIGHTEST_RULE)
        return bench.legal

    def _run(self, deck: Ints, tactic: Tactic, tries: int, most_tries: int) -> None:
        self._checkpoint(self)
        self._work += self._bench.make_pass(deck, *tactic, tries, most_tries)
        if self.archive.make_room():
            # The archive may have been full when the pass reached its best roster.
            self._bench.make_pass(deck, *tactic, 0, 0)

    def _take_up(self, lines: Lines, aim: Floats) -> None:
        self._checkpoint(self)
        self.iterations += 1
        self._bench.load(lines)
        self._bench.scores.weights[:], self.archive.shelf.aim[:] = self._weights(aim), aim

    def _candidate(self, aim: Floats) -> Candidate:
        return Candidate(self._bench.lines(), self._bench.scores.point.copy(), aim)

    def _weights(self, aim: Floats) -> Floats:
        weights: Floats = aim / self._workshop.steps
        return weights

    def _ranges(self) -> Floats:
        ranges: Floats = np.maximum(np.ptp(self.archive.points, axis=0), self._workshop.steps)
        return ranges

    @staticmethod
    def _shares(weights: Floats) -> Floats:
        shares = np.maximum(weights / (weights.sum() or 1), LEAST_SHARE)
        return shares / float(shares.sum())
