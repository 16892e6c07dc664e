"""Kernels on a graph of labels, whose paths from the first day to the last are a nurse's lines.

Refining a graph by a track splits each label by the track's state. The exact cost to the end
in the coarser graph bounds that in the finer one, and prunes the labels as they are set.
"""

from typing import NamedTuple, cast

import numpy as np

from solvers.columns.tracks import Tracks
from solvers.compiled.arrays import Floats, Ints, Records
from solvers.compiled.jit import inlined, inner

LABEL = np.dtype(
    [
        ("reach", np.float64),  # the least cost from the first day to here
        ("rest", np.float64),  # the least cost from here to the end, or a bound on it
        *((field, np.int32) for field in ("first_arc", "end_arc", "coarse", "state", "chain")),
        ("bucket", np.int32),
    ],
    align=True,
)
ARC = np.dtype([("cost", np.float64), ("target", np.uint32), ("kind", np.uint32)], align=True)
NONE = -1
ZERO = cast(int, np.int64(0))
"""Passed instead of 0, for which numba would compile the called function once more."""
BUCKETS = 1 << 16
BISECTIONS = 10


class Graph(NamedTuple):
    labels: Records
    arcs: Records
    first_label: Ints
    """Before day `d` a line is at one of the labels `first_label[d]` up to `first_label[d + 1]`."""
    buckets: Ints
    """A hash table of the labels of the day being set, which is empty between days."""


class Refinement(NamedTuple):
    """What one refinement is asked to do."""

    table: int
    start: int
    ceiling: float
    """Paths that cost this much are of no interest."""
    beam: int
    """The most labels of one day that are extended."""
    surcharge: Floats
    """`[day, kind]`: added to the cost of the arcs. `reach` and `rest` include it."""


def empty_graph(days: int, arcs: int) -> Graph:
    return Graph(
        np.empty(arcs + 2, LABEL),
        np.empty(arcs, ARC),
        np.zeros(days + 2, np.int64),
        np.full(BUCKETS, NONE, np.int64),
    )


@inner
def build_chain(graph: Graph, prices: Floats) -> None:
    """The coarsest graph: one label a day, with an arc for each kind that has a price."""
    days, kinds = prices.shape
    arcs = 0
    for day in range(days):
        graph.labels[day]["first_arc"] = arcs
        for kind in range(kinds):
            if prices[day, kind] < np.inf:
                arc = graph.arcs[arcs]
                arc["cost"], arc["target"], arc["kind"] = prices[day, kind], day + 1, kind
                arcs += 1
        graph.labels[day]["end_arc"] = arcs
    for day in range(days + 2):
        graph.first_label[day] = day


@inner
def settle_rests(graph: Graph, surcharge: Floats) -> float:
    """Work out each label's least cost to the end, and return that of the first."""
    labels, arcs, first_label = graph.labels, graph.arcs, graph.first_label
    for index in range(first_label[-2], first_label[-1]):
        labels[index]["rest"] = 0.0
    least = np.inf
    for day in range(len(surcharge) - 1, -1, -1):
        extra = surcharge[day]
        for index in range(first_label[day], first_label[day + 1]):
            label, least = labels[np.uint32(index)], np.inf
            for at in range(label["first_arc"], label["end_arc"]):
                total = _through(labels, arcs, at, extra)
                least = total if total < least else least
            label["rest"] = least
    return least


@inner
def refine(coarse: Graph, fine: Graph, tracks: Tracks, task: Refinement) -> tuple[float, int]:
    """Returns the least cost of a path that the beam cut off, and the number of arcs made."""
    root = fine.labels[0]
    root["reach"], root["rest"] = 0.0, coarse.labels[0]["rest"]
    root["coarse"], root["state"] = 0, task.start
    fine.first_label[0], fine.first_label[1] = 0, 1
    arcs, lost = 0, np.inf
    for day in range(len(fine.first_label) - 2):
        first, end = fine.first_label[day], fine.first_label[day + 1]
        if end - first > task.beam:
            lost = min(lost, _narrow(fine.labels, first, end, task.beam))
        arcs = _extend_day(coarse, fine, tracks, task, day, arcs)
        for index in range(end, fine.first_label[day + 2]):
            fine.buckets[fine.labels[index]["bucket"]] = NONE
    return lost, arcs


@inlined
def _extend_day(
    coarse: Graph, fine: Graph, tracks: Tracks, task: Refinement, day: int, arcs: int
) -> int:
    size = fine.first_label[day + 1]
    symbol, states = tracks.symbol[task.table], tracks.states[task.table]
    first_move, width = tracks.first_move[task.table, day], tracks.width[task.table]
    first_coarse, extra = coarse.first_label[day + 1], task.surcharge[day]
    for index in range(fine.first_label[day], size):
        label = fine.labels[index]
        label["first_arc"] = arcs
        source, before = coarse.labels[label["coarse"]], label["reach"]
        row = first_move + label["state"] * width
        for at in range(source["first_arc"], source["end_arc"] if before < np.inf else 0):
            step = coarse.arcs[np.uint32(at)]
            move = tracks.moves[np.uint64(row + symbol[step["kind"]])]
            cost, rest = step["cost"] + move["cost"], coarse.labels[step["target"]]["rest"]
            reach = before + cost + extra[step["kind"]]
            if move["target"] < 0 or reach + rest >= task.ceiling:
                continue
            bucket = ((step["target"] - first_coarse) * states + move["target"]) & (BUCKETS - 1)
            target = _label_at(fine, bucket, step["target"], move["target"], size)
            size += target == size
            reached, arc = fine.labels[np.uint32(target)], fine.arcs[np.uint32(arcs)]
            reached["reach"], reached["rest"] = min(reached["reach"], reach), rest
            arc["cost"], arc["target"], arc["kind"] = cost, target, step["kind"]
            arcs += 1
        label["end_arc"] = arcs
    fine.first_label[day + 2] = size
    return arcs


@inlined
def _label_at(graph: Graph, bucket: int, coarse: int, state: int, size: int) -> int:
    """The label of a coarse label in a state. A new one gets the number `size`."""
    index: int = graph.buckets[bucket]
    while index != NONE:
        label = graph.labels[index]
        if label["coarse"] == coarse and label["state"] == state:
            return index
        index = label["chain"]
    label = graph.labels[size]
    label["reach"], label["coarse"], label["state"] = np.inf, coarse, state
    label["chain"], label["bucket"] = graph.buckets[bucket], bucket
    graph.buckets[bucket] = size
    return size


@inner
def _narrow(labels: Records, first: int, end: int, beam: int) -> float:
    """Leave about the best `beam` labels reachable, and return the best estimate of the others."""
    low, high = np.inf, -np.inf
    for index in range(first, end):
        low, high = min(low, _estimate(labels, index)), max(high, _estimate(labels, index))
    sure = 0
    for _ in range(BISECTIONS):
        middle, below = (low + high) / 2, 0
        for index in range(first, end):
            below += _estimate(labels, index) < middle
        if below > beam:
            high = middle
        else:
            low, sure = middle, below
    room, lost = beam - sure, np.inf
    for index in range(first, end):
        estimate = _estimate(labels, index)
        if low <= estimate <= high and room > 0:
            room -= 1
        elif estimate >= low:
            lost = min(lost, estimate)
            labels[index]["reach"] = np.inf
    return lost


@inlined
def _estimate(labels: Records, index: int) -> float:
    estimate: float = labels[index]["reach"] + labels[index]["rest"]
    return estimate


@inner
def trace_path(graph: Graph, surcharge: Floats, first_day: int, end_day: int, path: Ints) -> None:
    """Write the kinds of the best path, with its cheapest detour on one of the days, if any."""
    detour_day, detour, least = NONE, NONE, np.inf
    label = 0
    for day in range(end_day):
        best, best_cost = _best_arc(graph, surcharge[day], label, NONE)
        other, cost = _best_arc(graph, surcharge[day], label, best)
        if day >= first_day and cost - best_cost < least:
            detour_day, detour, least = day, other, cost - best_cost
        label = graph.arcs[best]["target"]
    label = 0
    for day in range(len(path)):
        at = detour if day == detour_day else _best_arc(graph, surcharge[day], label, NONE)[0]
        path[day], label = graph.arcs[at]["kind"], graph.arcs[at]["target"]


@inlined
def _best_arc(graph: Graph, extra: Floats, label: int, besides: int) -> tuple[int, float]:
    best, least = NONE, np.inf
    for at in range(graph.labels[label]["first_arc"], graph.labels[label]["end_arc"]):
        total = _through(graph.labels, graph.arcs, at, extra)
        if at != besides and total < least:
            best, least = at, total
    return best, least


@inlined
def _through(labels: Records, arcs: Records, at: int, extra: Floats) -> float:
    arc = arcs[np.uint32(at)]
    total: float = arc["cost"] + extra[arc["kind"]] + labels[arc["target"]]["rest"]
    return total
