"""Temperatures, from the problem's own costs, and the budget along which they fall."""

import time
from dataclasses import dataclass

import numpy as np

from solvers.compiled import SCALE
from solvers.compiled.ledger import LedgerPlan

HOT = 0.3
"""The first temperature, as a share of the largest cost of one step."""
COLD = 0.15
"""The last temperature, as a share of the smallest."""
OUTLIERS = 0.02
"""The share of steps so small that they are not worth cooling for."""

SLICE_SECONDS = 0.03
SLICE_ITERATIONS = 100_000
FEWEST_SLICES = 100


@dataclass(frozen=True)
class Scale:
    """What one step costs: a nurse too few, a shift too many, the next best duty of a cell."""

    smallest: float
    largest: float

    def temperature(self, heat: float) -> float:
        """Geometric cooling, from a heat of 1 to a heat of 0."""
        cold, hot = COLD * self.smallest, HOT * self.largest
        return float(cold * (hot / cold) ** heat)


def find_scale(plan: LedgerPlan) -> Scale:
    model, tallies = plan.model, plan.tallies.rows
    parts = [
        tallies["under"] * tallies["step"],
        tallies["over"] * tallies["step"],
        np.unique(model.automata.cost),
        model.spreads.cost * tallies["step"][plan.tallies.first_compared[:-1]],
    ]
    for allowed, cost in zip(*model.cells, strict=True):
        gaps = np.diff(np.sort(np.where(allowed, cost, np.nan)))
        parts.append(gaps[gaps > 0])
    steps = np.abs(np.concatenate(parts))
    steps = steps[steps > 0]
    if not len(steps):
        return Scale(SCALE, SCALE)
    return Scale(float(np.quantile(steps, OUTLIERS)), float(steps.max()))


class Budget:
    """What one chain may spend: seconds, or iterations, with which no clock sways its course."""

    def __init__(self, seconds: float, iterations: int | None = None) -> None:
        self.repeatable = iterations is not None
        self.reserve = 0.0
        """Seconds to leave at the end, for handing in the roster."""
        self._seconds, self._iterations = seconds, iterations
        self._began = time.monotonic()
        self._done = 0

    def spend(self, iterations: int) -> None:
        self._done += iterations

    @property
    def spent(self) -> float:
        """The share of the budget that is gone."""
        if self._iterations is not None:
            return self._done / self._iterations if self._iterations > 0 else 1.0
        usable = max(self._seconds - self.reserve, self._seconds / 2)
        return (time.monotonic() - self._began) / usable if usable > 0 else 1.0

    def slice(self, share: float) -> int:
        """How many iterations to run at one temperature, in a stage with this share of it all."""
        if self._iterations is not None:
            return int(min(SLICE_ITERATIONS, self._iterations * share / FEWEST_SLICES)) + 1
        rate = self._done / max(time.monotonic() - self._began, 1e-3)
        return int(rate * min(SLICE_SECONDS, self._seconds * share / FEWEST_SLICES)) + 1000
