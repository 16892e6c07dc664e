"""A problem split into the nurses' own rules and the links between them."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvers.columns.links import Links, build_links
from solvers.columns.tables import TooLargeError
from solvers.columns.tracks import Tracks, build_tracks
from solvers.compiled import Model
from solvers.compiled.arrays import Floats, Ints
from solvers.compiled.context import StoppedError

LARGEST_IN_UNITS = 100.0
LARGEST_EXACT = 2**50
"""Sums of whole numbers beyond this may have been rounded as floats."""


class Decomposition(NamedTuple):
    """It never changes, so threads may share it. Costs are those of the compiled model."""

    model: Model
    cell_cost: Floats
    tracks: Tracks
    links: Links
    cost_step: int
    """Every roster's cost is a multiple of this."""
    unit: float
    """The cost that the linear program calls 1, which keeps its numbers moderate."""
    magnitude: float
    """No roster's cost is further from 0 than this, so a higher bound proves there is none."""

    @property
    def contradictory(self) -> bool:
        return math.inf in (self.links.constant, *self.tracks.floor)

    def round_up(self, bound: float) -> float:
        """The lowest cost that a roster can have, given a lower bound."""
        return math.ceil(bound / self.cost_step) * self.cost_step if math.isfinite(bound) else bound


def decompose(
    model: Model, should_stop: Callable[[], bool] = lambda: False
) -> Decomposition | None:
    """None if it was stopped, or the problem is too large for column generation."""
    try:
        tracks = build_tracks(model, should_stop)
        links = build_links(model, should_stop)
    except (StoppedError, TooLargeError):
        return None
    covers = model.covers.limits
    steps = (model.cells.cost, tracks.moves["cost"], model.pairs.cost, covers.under, covers.over)
    largest = max(np.abs(part).max(initial=1) for part in (*steps, links.slack_cost))
    return Decomposition(
        model=model,
        cell_cost=model.cells.cost.astype(np.float64),
        tracks=tracks,
        links=links,
        cost_step=_cost_step([*steps, model.spreads.cost, tracks.floor]),
        unit=float(largest) / LARGEST_IN_UNITS,
        magnitude=_magnitude(model, tracks, links),
    )


def _cost_step(costs: list[Ints | Floats]) -> int:
    if any(np.abs(part).max(initial=0) > LARGEST_EXACT for part in costs):
        return 1
    divisors = (int(np.gcd.reduce(part.astype(np.int64), axis=None)) for part in costs)
    return math.gcd(*divisors) or 1


def _magnitude(model: Model, tracks: Tracks, links: Links) -> float:
    """Of the costs as the links state them, which is all that a bound is about."""
    cells = np.abs(model.cells.cost).max(axis=2).sum(dtype=np.float64)
    moves = len(tracks.table) * model.cells.cost.shape[1] * tracks.moves["cost"].max()
    slacks = np.abs(links.slack_cost) @ links.slack_room
    return float(cells + moves + np.abs(tracks.floor).sum() + slacks + abs(links.constant))
