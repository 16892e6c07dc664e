"""Kernels that find one nurse's cheapest lines, given a price for each day and duty."""

from typing import NamedTuple

import numpy as np

from solvers.columns.graph import (
    NONE,
    ZERO,
    Graph,
    Refinement,
    build_chain,
    empty_graph,
    refine,
    settle_rests,
    trace_path,
)
from solvers.columns.multipliers import STEPS, Tuning, apply_multipliers, new_tuning, tune
from solvers.columns.tracks import Tracks
from solvers.compiled.arrays import Flags, Floats, Ints
from solvers.compiled.jit import inner

MOST_ARCS = 2_000_000
"""Of one graph, which caps the beam and so the memory."""
MOST_WORK = 12_000_000
"""The arcs that one search may make in all, which keeps it well under a second."""
NEGLIGIBLE = 1e-7
DETOURS = 3
MOST_LINES = DETOURS + 1


class PricingBuffers(NamedTuple):
    """The working memory of one thread."""

    graphs: tuple[Graph, Graph]
    prices: Floats
    """`[day, duty]`, infinite where the duty is not allowed."""
    kind_prices: Floats
    cheapest: Ints
    """`[day, kind]`: the duty that has the kind's price."""
    path: Ints
    applied: Flags
    """`[track]`: whether the graph has been refined by it."""
    work: Ints
    """One number: the arcs made so far."""
    tuning: Tuning
    no_surcharge: Floats
    widest: int


class FoundLines(NamedTuple):
    """The lines found for one nurse, the best first. An unused place has an infinite value."""

    lines: Ints
    values: Floats


def widest_beam(tracks: Tracks) -> int:
    arcs_per_label: int = tracks.first_move.shape[1] * tracks.symbol.shape[1]
    return max(1, MOST_ARCS // arcs_per_label)


def new_buffers(tracks: Tracks) -> PricingBuffers:
    days, kinds = tracks.first_move.shape[1], tracks.symbol.shape[1]
    arcs = widest_beam(tracks) * days * kinds
    return PricingBuffers(
        graphs=(empty_graph(days, arcs), empty_graph(days, arcs)),
        prices=np.zeros((days, len(tracks.kind))),
        kind_prices=np.zeros((days, kinds)),
        cheapest=np.zeros((days, kinds), np.int64),
        path=np.zeros(days, np.int64),
        applied=np.zeros(len(tracks.table), np.bool_),
        work=np.zeros(1, np.int64),
        tuning=new_tuning(tracks),
        no_surcharge=np.zeros((days, kinds)),
        widest=widest_beam(tracks),
    )


@inner
def find_lines(
    tracks: Tracks,
    nurse: int,
    buffers: PricingBuffers,
    ceiling: float,
    beam: int,
    found: FoundLines,
) -> float:
    """Find lines whose prices and moves add up to less than the ceiling.

    Returns a value that no line is below, whether or not the beam or the cap on work cut the
    search short. Where neither did, it is the best line's value or else the ceiling.
    """
    span = _collapse_duties(tracks, buffers)
    most_work, surcharge = buffers.work[0] + MOST_WORK, buffers.tuning.surcharge
    graph, spare, lost = _build_sequence_graph(tracks, nurse, buffers, ceiling)
    counters = (tracks.first_counter[nurse], tracks.first[nurse + 1])
    tune(tracks, counters, buffers.tuning, graph, buffers.path, ceiling, span)
    apply_multipliers(tracks, counters, buffers.tuning)
    proved, best = -np.inf, ceiling
    while True:
        least = settle_rests(graph, surcharge)
        proved = max(proved, min(least, lost, best))
        if not least < best or buffers.work[0] > most_work:
            return proved
        trace_path(graph, surcharge, ZERO, ZERO, buffers.path)
        value, track = _true_value(tracks, nurse, buffers)
        if value < best:
            best = value
            _keep(buffers, found, ZERO, value)
        if track == NONE:
            _keep_detours(tracks, nurse, buffers, graph, ceiling, found)
            return proved
        buffers.applied[track] = True
        table = tracks.table[track]
        widened = min(beam * tracks.breadth[table], buffers.widest)
        task = Refinement(table, tracks.start[track], best, widened, surcharge)
        cut, arcs = refine(graph, spare, tracks, task)
        graph, spare, lost = spare, graph, min(lost, cut)
        buffers.work[0] += arcs


@inner
def _build_sequence_graph(
    tracks: Tracks, nurse: int, buffers: PricingBuffers, ceiling: float
) -> tuple[Graph, Graph, float]:
    """The graph with the nurse's first track, the spare graph, and the cost lost to the cap."""
    first = tracks.first[nurse]
    for track in range(first, tracks.first[nurse + 1]):
        buffers.applied[track] = track == first
    chain, graph = buffers.graphs
    build_chain(chain, buffers.kind_prices)
    settle_rests(chain, buffers.no_surcharge)
    task = Refinement(
        tracks.table[first], tracks.start[first], ceiling, buffers.widest, buffers.no_surcharge
    )
    lost, arcs = refine(chain, graph, tracks, task)
    buffers.work[0] += arcs * STEPS // 2
    return graph, chain, lost


@inner
def _collapse_duties(tracks: Tracks, buffers: PricingBuffers) -> float:
    """Returns the widest span between the prices of one day."""
    span = 0.0
    for day in range(len(buffers.prices)):
        low, high = np.inf, -np.inf
        for kind in range(buffers.kind_prices.shape[1]):
            buffers.kind_prices[day, kind] = np.inf
        for duty, kind in enumerate(tracks.kind):
            price = buffers.prices[day, duty]
            if price < buffers.kind_prices[day, kind]:
                buffers.kind_prices[day, kind], buffers.cheapest[day, kind] = price, duty
                low, high = min(low, price), max(high, price)
        span = max(span, high - low)
    return span


@inner
def _true_value(tracks: Tracks, nurse: int, buffers: PricingBuffers) -> tuple[float, int]:
    """The true value of the path, and the first track that charges it unknown to the graph."""
    value, missing = 0.0, NONE
    for day, kind in enumerate(buffers.path):
        value += buffers.kind_prices[day, kind] + buffers.tuning.surcharge[day, kind]
    for track in range(tracks.first[nurse], tracks.first[nurse + 1]):
        cost = track_cost(tracks, track, buffers.path)
        value += cost
        if cost > NEGLIGIBLE and missing == NONE and not buffers.applied[track]:
            missing = track
    return value, missing


@inner
def track_cost(tracks: Tracks, track: int, path: Ints) -> float:
    table, state, cost = tracks.table[track], tracks.start[track], 0.0
    for day, kind in enumerate(path):
        row = tracks.first_move[table, day] + state * tracks.width[table]
        move = tracks.moves[row + tracks.symbol[table, kind]]
        if move["target"] < 0:
            return np.inf
        state, cost = move["target"], cost + move["cost"]
    return cost


@inner
def _keep_detours(
    tracks: Tracks,
    nurse: int,
    buffers: PricingBuffers,
    graph: Graph,
    ceiling: float,
    found: FoundLines,
) -> None:
    days = len(buffers.path)
    for part in range(DETOURS):
        first_day, end_day = days * part // DETOURS, days * (part + 1) // DETOURS
        trace_path(graph, buffers.tuning.surcharge, first_day, end_day, buffers.path)
        value = _true_value(tracks, nurse, buffers)[0]
        if value < ceiling and _differs(buffers, found.lines[0]):
            _keep(buffers, found, part + 1, value)


@inner
def _differs(buffers: PricingBuffers, line: Ints) -> bool:
    changes = 0
    for day, kind in enumerate(buffers.path):
        changes += line[day] != buffers.cheapest[day, kind]
    return changes > 0


@inner
def _keep(buffers: PricingBuffers, found: FoundLines, place: int, value: float) -> None:
    found.values[place] = value
    for day, kind in enumerate(buffers.path):
        found.lines[place, day] = buffers.cheapest[day, kind]
