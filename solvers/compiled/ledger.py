"""Incremental evaluation. A *ledger* is a roster with its running counts and costs.

`trial.py` has the kernels that change it.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvers.compiled.arrays import Flags, Floats, Ints, Records
from solvers.compiled.model import Model
from solvers.compiled.tallies import Tallies, build_tallies

EDGE = np.dtype([("target", np.int32), ("hard", np.int32), ("cost", np.int64)], align=True)
CHANGE = np.dtype([(field, np.uint32) for field in ("nurse", "day", "duty", "old")], align=True)
STEP = np.dtype([(field, np.uint32) for field in ("track", "day", "edge")], align=True)
SPREAD = np.dtype(
    [
        *((field, np.int64) for field in ("first", "end", "most", "cost", "step")),
        ("amount", np.int64),
        ("trial_amount", np.int64),
        ("crowd", np.float64),
        ("trial_crowd", np.float64),
        ("weight", np.float64),
        ("touched", np.bool_),
    ],
    align=True,
)
TOTALS = np.dtype(
    [
        *((field, np.int64) for field in ("cost", "hard", "added_cost", "added_hard")),
        *((field, np.int64) for field in ("changes", "steps", "touched")),
        ("guidance", np.float64),  # from 0 to 1: how much the crowd at a spread's ends counts
    ],
    align=True,
)

MOST_LINES = 3
"""One change may rewrite this many whole lines."""


class Ledger(NamedTuple):
    """The *energy* of a roster is its cost plus a weight for each unit of hard amount.

    Each tally and spread has its own weight, and each nurse one for all sequence rules.
    A tally's `ceiling`, infinite at first, caps what its soft limits add to the energy.
    """

    lines: Ints
    totals: Records
    """One record: the cost and hard amount, and what the change on trial would add to them."""

    allowed: Flags
    cell_cost: Ints

    first_track: Ints
    start: Ints
    shape: Ints
    first_edge: Ints
    """`[track, day]`. A duty takes the edge `first_edge + target of the last edge + shape`."""
    edges: Records
    taken: Ints
    """`[track, day]`: the edge that the line takes."""
    sequence_weight: Floats

    tallies: Records
    lists: Ints
    first_touch: Ints
    touches: Records
    spreads: Records

    changes: Records
    steps: Records
    touched: Ints


class LedgerPlan(NamedTuple):
    """What all the ledgers of one problem share."""

    model: Model
    tallies: Tallies
    edges: Records


def plan_ledger(model: Model, should_stop: Callable[[], bool] = lambda: False) -> LedgerPlan | None:
    tallies = build_tallies(model, should_stop)
    if tallies is None:
        return None
    automata = model.automata
    edges = np.zeros(automata.target.size, EDGE)
    edges["target"] = automata.target.ravel() * automata.target.shape[1]
    edges["hard"], edges["cost"] = automata.hard.ravel(), automata.cost.ravel()
    return LedgerPlan(model, tallies, edges)


def blank_ledger(plan: LedgerPlan, lines: Ints) -> Ledger:
    """A ledger whose figures are still to be entered; `trial.open_ledger` does both."""
    model, tallies = plan.model, plan.tallies
    automata, days = model.automata, lines.shape[1]
    shapes = automata.target.shape[1]
    most_tracks = int(np.diff(automata.first).max(initial=1))
    return Ledger(
        lines=lines,
        totals=np.zeros(1, TOTALS),
        allowed=model.cells.allowed,
        cell_cost=model.cells.cost,
        first_track=automata.first,
        start=automata.start * shapes,
        shape=automata.shape,
        first_edge=automata.first_row[automata.automaton] * shapes,
        edges=plan.edges,
        taken=np.zeros((len(automata.start), days), np.int64),
        sequence_weight=np.zeros(len(lines)),
        tallies=tallies.rows.copy(),
        lists=tallies.lists,
        first_touch=tallies.first_touch,
        touches=tallies.touches,
        spreads=_spreads(model, tallies),
        changes=np.zeros(MOST_LINES * days, CHANGE),
        steps=np.zeros(MOST_LINES * days * most_tracks, STEP),
        touched=np.zeros(len(tallies.rows), np.int64),
    )


def _spreads(model: Model, tallies: Tallies) -> Records:
    spreads = np.zeros(len(model.spreads.most), SPREAD)
    spreads["first"], spreads["end"] = tallies.first_compared[:-1], tallies.first_compared[1:]
    spreads["most"], spreads["cost"] = model.spreads.most, model.spreads.cost
    spreads["step"] = tallies.rows["step"][spreads["first"]]
    return spreads
