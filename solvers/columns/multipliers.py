"""Kernels that put a price on each counter, so that a graph without it still tends to keep it.

A counter's *multiplier* is added to the price of all that it counts and taken off the moves of
its track. No line's value changes, but the bounds from coarse graphs become far tighter.
"""

from typing import NamedTuple

import numpy as np

from solvers.columns.graph import ZERO, Graph, settle_rests, trace_path
from solvers.columns.tracks import Tracks
from solvers.compiled.arrays import Floats, Ints, Records
from solvers.compiled.jit import inlined, inner

STEPS = 8
HIGHEST = 4.0
"""The most that a multiplier may be, in spans of a day's prices."""


class Tuning(NamedTuple):
    multipliers: Floats
    """`[track]`, kept from one pricing to the next."""
    trial: Floats
    slope: Floats
    surcharge: Floats
    """`[day, kind]`: what the multipliers add to the prices."""
    plain_moves: Records
    """The moves without multipliers. Those of the tracks are written over."""
    written: Floats
    """`[table]`: the multiplier that its moves hold."""
    rests: Floats
    """`[day % 2, state]`"""


def new_tuning(tracks: Tracks) -> Tuning:
    return Tuning(
        multipliers=np.zeros(len(tracks.table)),
        trial=np.zeros(len(tracks.table)),
        slope=np.zeros(len(tracks.table)),
        surcharge=np.zeros((tracks.first_move.shape[1], tracks.symbol.shape[1])),
        plain_moves=tracks.moves,
        written=np.zeros(len(tracks.width)),
        rests=np.zeros((2, tracks.states.max(initial=1))),
    )


@inner
def tune(
    tracks: Tracks,
    own: tuple[int, int],
    tuning: Tuning,
    graph: Graph,
    path: Ints,
    ceiling: float,
    span: float,
) -> None:
    """Improve the multipliers of the tracks in the range `own` by subgradient steps."""
    for track in range(own[0], own[1]):
        tuning.trial[track] = tuning.multipliers[track]
    best, stride = -np.inf, 1.0
    for _ in range(STEPS):
        _set_surcharge(tracks, own, tuning.trial, tuning.surcharge)
        value = settle_rests(graph, tuning.surcharge)
        if value == np.inf:
            return
        trace_path(graph, tuning.surcharge, ZERO, ZERO, path)
        steepness = 0.0
        for track in range(own[0], own[1]):
            value += _enter_slope(tracks, track, tuning, path)
            steepness += tuning.slope[track] ** 2
        if value > best:
            best = value
            for track in range(own[0], own[1]):
                tuning.multipliers[track] = tuning.trial[track]
        else:
            stride /= 2
        if value >= ceiling or steepness < 1e-9:
            return
        length = stride * min(ceiling - best, span * np.sqrt(steepness)) / steepness
        for track in range(own[0], own[1]):
            _step(tracks, track, tuning, length, HIGHEST * span)


@inner
def _set_surcharge(
    tracks: Tracks, own: tuple[int, int], multipliers: Floats, surcharge: Floats
) -> None:
    days, kinds = surcharge.shape
    for day in range(days):
        for kind in range(kinds):
            surcharge[day, kind] = 0.0
    for track in range(own[0], own[1]):
        table = tracks.table[track]
        for day in range(days if multipliers[track] else 0):
            rate = multipliers[track] * tracks.day_weight[table, day]
            for kind in range(kinds if rate else 0):
                surcharge[day, kind] += rate * tracks.worth[table, tracks.symbol[table, kind]]


@inlined
def _enter_slope(tracks: Tracks, track: int, tuning: Tuning, path: Ints) -> float:
    """Note how far the path's count is from what the track prefers, and return its share."""
    table, multiplier = tracks.table[track], tuning.trial[track]
    count = 0.0
    for day, kind in enumerate(path):
        count += tracks.day_weight[table, day] * tracks.worth[table, tracks.symbol[table, kind]]
    least, low, high = np.inf, 0.0, 0.0
    for corner in range(tracks.corners.shape[1]):
        at, cost = tracks.corners[table, corner, 0], tracks.corners[table, corner, 1]
        value = cost - multiplier * at
        if value < least - 1e-6:
            least, low = value, at
        if value <= least + 1e-6:
            high = at
    tuning.slope[track] = count - min(max(count, low), high)
    return least


@inlined
def _step(tracks: Tracks, track: int, tuning: Tuning, length: float, highest: float) -> None:
    before, table = tuning.trial[track], tracks.table[track]
    after = before + length * tuning.slope[track]
    after = min(max(after, tracks.rates[table, 0], -highest), tracks.rates[table, 1], highest)
    tuning.trial[track] = after if before * after >= 0 else 0.0


@inner
def apply_multipliers(tracks: Tracks, own: tuple[int, int], tuning: Tuning) -> None:
    """Set the surcharge, and write the tracks' moves so that they give it back."""
    _set_surcharge(tracks, own, tuning.multipliers, tuning.surcharge)
    for track in range(own[0], own[1]):
        table, multiplier = tracks.table[track], tuning.multipliers[track]
        if multiplier or tuning.written[table]:
            floor = _write_moves(tracks, table, tuning, multiplier)
            tuning.written[table] = multiplier
            for kind in range(tuning.surcharge.shape[1]):
                tuning.surcharge[0, kind] += floor


@inner
def _write_moves(tracks: Tracks, table: int, tuning: Tuning, multiplier: float) -> float:
    """As in the plain table, a cost is charged once unavoidable. Returns the least total."""
    width, rests, last = tracks.width[table], tuning.rests, 0
    rests[0, 0] = 0.0
    for day in range(tracks.day_states.shape[1] - 1, -1, -1):
        rate = multiplier * tracks.day_weight[table, day]
        for state in range(tracks.day_states[table, day]):
            first, least = tracks.first_move[table, day] + state * width, np.inf
            for symbol in range(width):
                plain = tuning.plain_moves[first + symbol]
                if plain["target"] >= 0:
                    cost = plain["cost"] - rate * tracks.worth[table, symbol]
                    cost += rests[last, plain["target"]]
                    tracks.moves[first + symbol]["cost"], least = cost, min(least, cost)
            for symbol in range(width):
                tracks.moves[first + symbol]["cost"] -= least
            rests[1 - last, state] = least
        last = 1 - last if tracks.day_states[table, day] else last
    floor: float = rests[last, 0]
    return floor
