"""One annealing chain: a roster, its weights, and its own random numbers."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from solvers.annealing.construction import staff, staffing_order, top_up
from solvers.annealing.metropolis import try_moves
from solvers.annealing.neighbourhoods import REGROUPING, SHARES, Move, duty_sums
from solvers.annealing.planning import new_buffers
from solvers.annealing.replanning import replan_lines
from solvers.annealing.schedule import TemperatureScale, find_scale
from solvers.annealing.state import NO_COST, new_state
from solvers.compiled import OFF_DUTY, Compiled
from solvers.compiled.arrays import Ints, ints
from solvers.compiled.ledger import LedgerPlan, plan_ledger
from solvers.compiled.move_context import MoveTables, build_move_tables, move_context
from solvers.compiled.penalties import set_weights
from solvers.compiled.rng import new_rng
from solvers.compiled.trial import open_ledger

FIRST_WEIGHT = 0.25
"""Of a hard limit at full heat. Weights and ceilings are given in largest costs of one step."""
COOL_FACTOR = 80
SEQUENCE_FACTOR = 4
"""Runs and patterns weigh more, since breaking one can save several steps."""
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
class MoveMix:
    """The ways in which a chain changes its roster."""

    shares: Mapping[Move, int] = field(default_factory=SHARES.copy)
    replanning: float = 0.55
    """The share of the work that goes to planning whole lines anew."""


@dataclass(frozen=True)
class ChainData:
    """All that the chains of one problem share. Nothing in it changes."""

    compiled: Compiled
    plan: LedgerPlan
    tables: MoveTables
    scale: TemperatureScale


def build_chain_data(
    compiled: Compiled, should_stop: Callable[[], bool] = lambda: False
) -> ChainData | None:
    plan = plan_ledger(compiled.model, should_stop)
    if plan is None:
        return None
    return ChainData(
        compiled, plan, build_move_tables(plan, duty_sums(plan.model)), find_scale(plan)
    )


class Chain:
    def __init__(
        self, data: ChainData, move_mix: MoveMix, seeds: tuple[int, ...], start: Ints | None
    ) -> None:
        self._data, self._move_mix = data, move_mix
        self._rng = new_rng(*seeds)
        shape = data.plan.model.cells.cost.shape[:2]
        self._state = new_state(*shape)
        self._buffers = new_buffers(data.plan)
        self._move_pool = _move_pool(move_mix, data.tables)
        self._replanning_credit, self._rise = 0.0, RISE
        self.ledger = open_ledger(data.plan, np.full(shape, OFF_DUTY) if start is None else start)
        self._context = move_context(self.ledger, data.tables, self._rng)
        self.sweep = self.ledger.lines.size + len(self.ledger.tallies)
        """About as many iterations as it takes to visit every cell and every rule."""
        self.reset_weights(1.0)

    @property
    def best_cost(self) -> int | None:
        cost = int(self._state.controls["best_cost"][0])
        return None if cost == NO_COST else cost

    @property
    def best_lines(self) -> Ints:
        return self._state.best

    def construct(self, should_stop: Callable[[], bool]) -> None:
        plan = self._data.plan
        generator = np.random.default_rng(self._rng)
        rows = staffing_order(self._data.compiled.problem, plan.model.covers, generator)
        for first in range(0, len(rows), ROWS_AT_ONCE):
            if should_stop():
                return
            staff(self.ledger, self._context, plan.model.covers, rows[first : first + ROWS_AT_ONCE])
        top_up(self.ledger, self._context, plan.tallies.first_own)

    def reset_weights(self, heat: float) -> None:
        """A cool start needs heavy weights, or breaches would wreck the roster before they rose."""
        weight = FIRST_WEIGHT * COOL_FACTOR ** (1 - heat) * self._data.scale.largest
        set_weights(self.ledger, weight, SEQUENCE_FACTOR)

    def begin_cooling(self, heat: float, iterations: float) -> None:
        """Lower the ceilings. In a short cooling the weights must rise faster."""
        tallies = self.ledger.tallies
        tallies["ceiling"] = FIRST_CEILING_FACTOR * self._lowest_ceiling(heat) / tallies["step"]
        sweeps = max(1.0, iterations * (1 - self._move_mix.replanning) / self.sweep)
        self._rise = min(max(RISE, RISE_PER_COOLING / sweeps), 10 * RISE)

    def _lowest_ceiling(self, heat: float) -> float:
        scale = self._data.scale
        lowest = scale.largest * LOWEST_CEILING ** np.interp(heat, CEILING_HEATS, (0, 1))
        return float(max(lowest, LIGHTEST * scale.temperature(heat)))

    def return_to_best(self) -> None:
        """Go on from the best roster, if there is one, with the weights as they are."""
        if self.best_cost is None:
            return
        old, self.ledger = self.ledger, open_ledger(self._data.plan, self._state.best)
        self.ledger.tallies["weight"] = old.tallies["weight"]
        self.ledger.spreads["weight"] = old.spreads["weight"]
        self.ledger.sequence_weight[:] = old.sequence_weight
        self._context = move_context(self.ledger, self._data.tables, self._rng)

    def anneal(self, heat: float, iterations: int) -> None:
        """Search at one heat, from 1 for the hottest to 0. The colder, the fewer breaches."""
        tolerance = LAST_TOLERANCE * (FIRST_TOLERANCE / LAST_TOLERANCE) ** heat
        self._set_controls(heat, tolerance, self._rise, FOCUS, self.sweep)
        self._run(iterations)

    def repair(self, heat: float, iterations: int) -> None:
        """Search for a legal roster: weights rise fast, and most moves go to the breaches."""
        self._set_controls(heat, tolerance=0.002, rise=RISE, focus=0.5, interval=self.sweep // 8)
        self._run(iterations)

    def _set_controls(
        self, heat: float, tolerance: float, rise: float, focus: float, interval: int
    ) -> None:
        controls, scale = self._state.controls[0], self._data.scale
        controls["temperature"] = scale.temperature(heat)
        controls["rise"], controls["fall"] = math.exp(rise), math.exp(-rise * tolerance)
        controls["lightest"] = LIGHTEST * controls["temperature"]
        controls["lowest_ceiling"] = self._lowest_ceiling(heat)
        controls["heaviest"] = HEAVIEST * scale.largest
        controls["focus"], controls["interval"] = focus, interval
        self.ledger.totals["guidance"] = 1 - (1 - heat) ** 2

    def _run(self, iterations: int) -> None:
        replanning = int(iterations * self._move_mix.replanning)
        try_moves(self.ledger, self._context, self._state, self._move_pool, iterations - replanning)
        self._replanning_credit += replanning
        if self._replanning_credit > 0:
            self._replanning_credit -= replan_lines(
                self.ledger, self._buffers, self._state, self._rng, self._replanning_credit
            )


def _move_pool(move_mix: MoveMix, tables: MoveTables) -> Ints:
    """Where no duty is the sum of two others, the moves that regroup duties are left out."""
    divisible = np.count_nonzero(tables.splits.all(axis=1))
    useful = [move for move in move_mix.shares if divisible or move not in REGROUPING]
    return ints(move for move in useful or move_mix.shares for _ in range(move_mix.shares[move]))
