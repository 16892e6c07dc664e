"""One annealing chain: a roster, its weights, and its own random numbers."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from solvers.annealing.board import Menu, build_menu, lay_board
from solvers.annealing.construction import staff, staffing_order, top_up
from solvers.annealing.metropolis import try_moves
from solvers.annealing.moves import REGROUPING, SHARES, Move
from solvers.annealing.planning import lay_desk
from solvers.annealing.replanning import replan_lines
from solvers.annealing.schedule import Scale, find_scale
from solvers.annealing.walk import NO_COST, new_walk
from solvers.compiled import OFF_DUTY, Compiled
from solvers.compiled.arrays import Ints, ints
from solvers.compiled.chance import new_chance
from solvers.compiled.ledger import LedgerPlan, plan_ledger
from solvers.compiled.trial import open_ledger

FIRST_WEIGHT = 0.25
"""Of a hard limit at full heat. Weights and ceilings are given in largest costs of one step."""
COOL_FACTOR = 80
SEQUENCE_FACTOR = 4
"""One breach of a run or a pattern can pay for several steps."""
HEAVIEST = 1e4
LIGHTEST = 2
"""In temperatures."""

RISE = 0.05
"""The logarithm of the factor by which a broken rule's weight grows in one sweep."""
RISE_PER_COOLING = 30
FIRST_TOLERANCE, LAST_TOLERANCE = 0.05, 0.0005
"""The share of the time for which a rule is broken, once its weight has settled."""
FOCUS = 0.3

LOWEST_CEILING = 0.04
FIRST_CEILING_FACTOR = 3
CEILING_HEATS = (0.1, 0.6)
"""Cooling from the second to the first lifts the lowest ceiling to the true costs."""

ROWS_AT_ONCE = 200


@dataclass(frozen=True)
class Recipe:
    """The ways in which a chain changes its roster."""

    shares: Mapping[Move, int] = field(default_factory=SHARES.copy)
    replanning: float = 0.55
    """The share of the work that goes to planning whole lines anew."""


@dataclass(frozen=True)
class Workshop:
    """All that the chains of one problem share. Nothing in it changes."""

    compiled: Compiled
    plan: LedgerPlan
    menu: Menu
    scale: Scale


def set_up(compiled: Compiled, should_stop: Callable[[], bool] = lambda: False) -> Workshop | None:
    plan = plan_ledger(compiled.model, should_stop)
    return plan and Workshop(compiled, plan, build_menu(plan), find_scale(plan))


class Chain:
    def __init__(
        self, workshop: Workshop, recipe: Recipe, seeds: tuple[int, ...], start: Ints | None
    ) -> None:
        self._workshop, self._recipe = workshop, recipe
        self._chance = new_chance(*seeds)
        shape = workshop.plan.model.cells.cost.shape[:2]
        self._walk = new_walk(*shape)
        self._desk = lay_desk(workshop.plan)
        self._deck = _deck(recipe, workshop.menu)
        self._replanning_credit, self._rise = 0.0, RISE
        self.ledger = open_ledger(
            workshop.plan, np.full(shape, OFF_DUTY) if start is None else start
        )
        self._board = lay_board(self.ledger, workshop.menu, self._chance)
        self.sweep = self.ledger.lines.size + len(self.ledger.tallies)
        """About as many iterations as it takes to visit every cell and every rule."""
        self.reset_weights(1.0)

    @property
    def best_cost(self) -> int | None:
        cost = int(self._walk.dials["best_cost"][0])
        return None if cost == NO_COST else cost

    @property
    def best_lines(self) -> Ints:
        return self._walk.best

    def construct(self, should_stop: Callable[[], bool]) -> None:
        plan = self._workshop.plan
        generator = np.random.default_rng(self._chance)
        rows = staffing_order(self._workshop.compiled.problem, plan.model.covers, generator)
        for first in range(0, len(rows), ROWS_AT_ONCE):
            if should_stop():
                return
            staff(self.ledger, self._board, plan.model.covers, rows[first : first + ROWS_AT_ONCE])
        top_up(self.ledger, self._board, plan.tallies.first_own)

    def reset_weights(self, heat: float) -> None:
        """A cool start needs heavy weights, or breaches would wreck the roster before they rose."""
        ledger, scale = self.ledger, self._workshop.scale
        weight = FIRST_WEIGHT * COOL_FACTOR ** (1 - heat) * scale.largest
        ledger.tallies["weight"] = weight / ledger.tallies["step"]
        ledger.spreads["weight"] = weight / ledger.spreads["step"]
        ledger.sequence_weight[:] = SEQUENCE_FACTOR * weight

    def begin_cooling(self, heat: float, iterations: float) -> None:
        """Lower the ceilings. In a short cooling the weights must rise in longer strides."""
        tallies = self.ledger.tallies
        tallies["ceiling"] = FIRST_CEILING_FACTOR * self._lowest_ceiling(heat) / tallies["step"]
        sweeps = max(1.0, iterations * (1 - self._recipe.replanning) / self.sweep)
        self._rise = min(max(RISE, RISE_PER_COOLING / sweeps), 10 * RISE)

    def _lowest_ceiling(self, heat: float) -> float:
        scale = self._workshop.scale
        lowest = scale.largest * LOWEST_CEILING ** np.interp(heat, CEILING_HEATS, (0, 1))
        return float(max(lowest, LIGHTEST * scale.temperature(heat)))

    def return_to_best(self) -> None:
        """Go on from the best roster, if there is one, with the weights as they are."""
        if self.best_cost is None:
            return
        old, self.ledger = self.ledger, open_ledger(self._workshop.plan, self._walk.best)
        self.ledger.tallies["weight"] = old.tallies["weight"]
        self.ledger.spreads["weight"] = old.spreads["weight"]
        self.ledger.sequence_weight[:] = old.sequence_weight
        self._board = lay_board(self.ledger, self._workshop.menu, self._chance)

    def anneal(self, heat: float, iterations: int) -> None:
        """Search at one heat, from 1 for the hottest to 0. The colder, the fewer breaches."""
        tolerance = LAST_TOLERANCE * (FIRST_TOLERANCE / LAST_TOLERANCE) ** heat
        self._set_dials(heat, tolerance, self._rise, FOCUS, self.sweep)
        self._run(iterations)

    def repair(self, heat: float, iterations: int) -> None:
        """Head for a legal roster: weights rise fast, and most moves go to the breaches."""
        self._set_dials(heat, tolerance=0.002, rise=RISE, focus=0.5, interval=self.sweep // 8)
        self._run(iterations)

    def _set_dials(
        self, heat: float, tolerance: float, rise: float, focus: float, interval: int
    ) -> None:
        dials, scale = self._walk.dials[0], self._workshop.scale
        dials["temperature"] = scale.temperature(heat)
        dials["rise"], dials["fall"] = math.exp(rise), math.exp(-rise * tolerance)
        dials["lightest"] = LIGHTEST * dials["temperature"]
        dials["lowest_ceiling"] = self._lowest_ceiling(heat)
        dials["heaviest"] = HEAVIEST * scale.largest
        dials["focus"], dials["interval"] = focus, interval
        self.ledger.book["guidance"] = 1 - (1 - heat) ** 2

    def _run(self, iterations: int) -> None:
        replanning = int(iterations * self._recipe.replanning)
        try_moves(self.ledger, self._board, self._walk, self._deck, iterations - replanning)
        self._replanning_credit += replanning
        if self._replanning_credit > 0:
            self._replanning_credit -= replan_lines(
                self.ledger, self._desk, self._walk, self._chance, self._replanning_credit
            )


def _deck(recipe: Recipe, menu: Menu) -> Ints:
    """Where no duty is the sum of two others, the moves that regroup duties are left out."""
    divisible = np.count_nonzero(menu.splits.all(axis=1))
    useful = [move for move in recipe.shares if divisible or move not in REGROUPING]
    return ints(move for move in useful or recipe.shares for _ in range(recipe.shares[move]))
