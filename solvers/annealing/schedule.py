"""Temperatures, from the problem's own costs, and the budget over which they fall."""

import time
from dataclasses import dataclass

import numpy as np

from solvers.compiled import SCALE
from solvers.compiled.ledger import LedgerPlan

HOT = 0.2
"""The first temperature, as a share of the largest cost of one step."""
CAPPED_HOT = 0.07
"""The same for the steps of soft limits, whose ceilings make them easier to cross."""
COLD = 0.15
"""The last temperature, as a share of the smallest cost of one step."""
OUTLIERS = 0.02
"""The share of steps so small that they are not worth cooling for."""

SLICE_SECONDS = 0.03
SLICE_ITERATIONS = 100_000
FEWEST_SLICES = 100


@dataclass(frozen=True)
class TemperatureScale:
    """What one step costs: a nurse too few, a shift too many, the next best duty of a cell."""

    smallest: float
    largest: float
    rigid: float
    """The largest among the steps that are not of a limit, and so have no ceiling."""

    def temperature(self, heat: float) -> float:
        """Geometric cooling, from a heat of 1 to a heat of 0."""
        cold = COLD * self.smallest
        hot = max(HOT * self.rigid, CAPPED_HOT * self.largest, 2 * cold)
        return float(cold * (hot / cold) ** heat)


def find_scale(plan: LedgerPlan) -> TemperatureScale:
    model, tallies = plan.model, plan.tallies.rows
    limits = np.abs([tallies["under"] * tallies["step"], tallies["over"] * tallies["step"]])
    parts = [
        np.unique(model.automata.cost),
        model.spreads.cost * tallies["step"][plan.tallies.first_compared[:-1]],
    ]
    for allowed, cost in zip(*model.cells, strict=True):
        gaps = np.diff(np.sort(np.where(allowed, cost, np.nan)))
        parts.append(gaps[gaps > 0])
    rigid = np.abs(np.concatenate(parts))
    steps = np.concatenate([limits[limits > 0], rigid[rigid > 0]])
    if not len(steps):
        return TemperatureScale(SCALE, SCALE, SCALE)
    return TemperatureScale(
        float(np.quantile(steps, OUTLIERS)), float(steps.max()), float(rigid.max())
    )


class ChainBudget:
    """What one chain may spend: seconds, or iterations, which make the run repeatable."""

    def __init__(self, seconds: float, iterations: int | None = None) -> None:
        self.repeatable = iterations is not None
        self.reserve = 0.0
        """Seconds to leave at the end, for reporting the roster."""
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

    def iterations(self, share: float) -> float:
        """About how many this share of the budget is good for."""
        if self._iterations is not None:
            return self._iterations * share
        return self._rate * self._seconds * share

    def slice(self, share: float) -> int:
        """How many iterations to run at one temperature, in a stage with this share of it all."""
        most = SLICE_ITERATIONS if self.repeatable else self._rate * SLICE_SECONDS
        return int(min(most, self.iterations(share) / FEWEST_SLICES)) + 1

    @property
    def _rate(self) -> float:
        """Iterations a second: a guess at first, which the measured rate soon outweighs."""
        seconds = time.monotonic() - self._began
        return (self._done + SLICE_ITERATIONS) / (seconds + SLICE_SECONDS)
