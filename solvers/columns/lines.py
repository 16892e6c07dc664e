"""Kernels that find one nurse's cheapest lines, given a price for each day and duty."""

from typing import NamedTuple

import numpy as np

from solvers.columns.graph import (
    NONE,
    ZERO,
    Graph,
    Pass,
    empty_graph,
    lay_chain,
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


class Bench(NamedTuple):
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


class Finds(NamedTuple):
    """The lines found for one nurse, the best first. An unused place has an infinite value."""

    lines: Ints
    values: Floats


def widest_beam(tracks: Tracks) -> int:
    arcs_per_label: int = tracks.first_move.shape[1] * tracks.symbol.shape[1]
    return max(1, MOST_ARCS // arcs_per_label)


def new_bench(tracks: Tracks) -> Bench:
    days, kinds = tracks.first_move.shape[1], tracks.symbol.shape[1]
    arcs = widest_beam(tracks) * days * kinds
    return Bench(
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
    tracks: Tracks, nurse: int, bench: Bench, ceiling: float, beam: int, finds: Finds
) -> float:
    """Find lines whose prices and moves add up to less than the ceiling.

    Returns a value that no line is below, whether or not the beam or the cap on work cut the
    search short. Where neither did, it is the best line's value or else the ceiling.
    """
    span = _collapse_duties(tracks, bench)
    most_work, surcharge = bench.work[0] + MOST_WORK, bench.tuning.surcharge
    graph, spare, lost = _lay_sequences(tracks, nurse, bench, ceiling)
    counters = (tracks.first_counter[nurse], tracks.first[nurse + 1])
    tune(tracks, counters, bench.tuning, graph, bench.path, ceiling, span)
    apply_multipliers(tracks, counters, bench.tuning)
    proved, best = -np.inf, ceiling
    while True:
        least = settle_rests(graph, surcharge)
        proved = max(proved, min(least, lost, best))
        if not least < best or bench.work[0] > most_work:
            return proved
        trace_path(graph, surcharge, ZERO, ZERO, bench.path)
        value, track = _appraise(tracks, nurse, bench)
        if value < best:
            best = value
            _keep(bench, finds, ZERO, value)
        if track == NONE:
            _keep_detours(tracks, nurse, bench, graph, ceiling, finds)
            return proved
        bench.applied[track] = True
        table = tracks.table[track]
        widened = min(beam * tracks.breadth[table], bench.widest)
        task = Pass(table, tracks.start[track], best, widened, surcharge)
        cut, arcs = refine(graph, spare, tracks, task)
        graph, spare, lost = spare, graph, min(lost, cut)
        bench.work[0] += arcs


@inner
def _lay_sequences(
    tracks: Tracks, nurse: int, bench: Bench, ceiling: float
) -> tuple[Graph, Graph, float]:
    """The graph with the nurse's first track, the spare graph, and the cost lost to the cap."""
    first = tracks.first[nurse]
    for track in range(first, tracks.first[nurse + 1]):
        bench.applied[track] = track == first
    chain, graph = bench.graphs
    lay_chain(chain, bench.kind_prices)
    settle_rests(chain, bench.no_surcharge)
    task = Pass(tracks.table[first], tracks.start[first], ceiling, bench.widest, bench.no_surcharge)
    lost, arcs = refine(chain, graph, tracks, task)
    bench.work[0] += arcs * STEPS // 2
    return graph, chain, lost


@inner
def _collapse_duties(tracks: Tracks, bench: Bench) -> float:
    """Returns the widest span between the prices of one day."""
    span = 0.0
    for day in range(len(bench.prices)):
        low, high = np.inf, -np.inf
        for kind in range(bench.kind_prices.shape[1]):
            bench.kind_prices[day, kind] = np.inf
        for duty, kind in enumerate(tracks.kind):
            price = bench.prices[day, duty]
            if price < bench.kind_prices[day, kind]:
                bench.kind_prices[day, kind], bench.cheapest[day, kind] = price, duty
                low, high = min(low, price), max(high, price)
        span = max(span, high - low)
    return span


@inner
def _appraise(tracks: Tracks, nurse: int, bench: Bench) -> tuple[float, int]:
    """The true value of the path, and the first track that charges it unknown to the graph."""
    value, missing = 0.0, NONE
    for day, kind in enumerate(bench.path):
        value += bench.kind_prices[day, kind] + bench.tuning.surcharge[day, kind]
    for track in range(tracks.first[nurse], tracks.first[nurse + 1]):
        cost = track_cost(tracks, track, bench.path)
        value += cost
        if cost > NEGLIGIBLE and missing == NONE and not bench.applied[track]:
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
    tracks: Tracks, nurse: int, bench: Bench, graph: Graph, ceiling: float, finds: Finds
) -> None:
    days = len(bench.path)
    for part in range(DETOURS):
        first_day, end_day = days * part // DETOURS, days * (part + 1) // DETOURS
        trace_path(graph, bench.tuning.surcharge, first_day, end_day, bench.path)
        value = _appraise(tracks, nurse, bench)[0]
        if value < ceiling and _differs(bench, finds.lines[0]):
            _keep(bench, finds, part + 1, value)


@inner
def _differs(bench: Bench, line: Ints) -> bool:
    changes = 0
    for day, kind in enumerate(bench.path):
        changes += line[day] != bench.cheapest[day, kind]
    return changes > 0


@inner
def _keep(bench: Bench, finds: Finds, place: int, value: float) -> None:
    finds.values[place] = value
    for day, kind in enumerate(bench.path):
        finds.lines[place, day] = bench.cheapest[day, kind]
