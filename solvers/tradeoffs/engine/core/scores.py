"""The value of each objective for a ledger's roster, kept up to date from change to change."""

from typing import Any, NamedTuple

import numpy as np

from solvers.compiled.arrays import Floats, Ints, Records
from solvers.compiled.jit import inlined, inner, kernel
from solvers.compiled.ledger import Ledger
from solvers.compiled.trial import WARD, draft, keep, try_counts, try_lines, undo
from solvers.tradeoffs.engine.core.goals import OVER, UNDER, Goals

GUIDANCE = 0.45
"""How much the crowd at a spread's ends counts: both ends together, less than one step."""


class Scores(NamedTuple):
    """The first four are those of `Goals`."""

    cells: Ints
    track_goal: Ints
    limits: Records
    spreads: Records
    point: Ints
    added: Ints
    """What the change on trial would add to the point."""
    weights: Floats
    """The energy of one unit of each objective."""


def open_scores(goals: Goals, ledger: Ledger) -> Scores:
    cells = np.take_along_axis(goals.cells, ledger.lines[:, :, None, None], axis=2)
    point = cells.sum(axis=(0, 1, 2))
    np.add.at(point, goals.track_goal, ledger.edges["cost"][ledger.taken].sum(axis=1))
    rows = ledger.tallies
    outside = np.column_stack([rows["soft_min"] - rows["count"], rows["count"] - rows["soft_max"]])
    np.add.at(point, goals.limits["goal"], goals.limits["cost"] * np.maximum(0, outside))
    np.add.at(point, goals.spreads["goal"], goals.spreads["cost"] * ledger.spreads["amount"])
    blank = np.zeros_like(point), np.zeros(len(point))
    return Scores(goals.cells, goals.track_goal, goals.limits, goals.spreads, point, *blank)


@inner
def try_change(
    ledger: Ledger, scores: Scores, last_side: Any, cutoff: float
) -> tuple[float, float]:
    """Apply the draft, and return the energy that it adds through hard rules and through soft.

    A change whose sequences alone add more than `cutoff` is not priced further, and must be undone.
    """
    totals = ledger.totals[0]
    penalty = try_lines(ledger)
    if penalty - totals.added_cost > cutoff:
        return np.inf, 0.0
    penalty += try_counts(ledger, last_side)
    return penalty - totals.added_cost, _weigh(ledger, scores)


@inlined
def _weigh(ledger: Ledger, scores: Scores) -> Any:
    totals, added = ledger.totals[0], scores.added
    for goal in range(len(added)):
        added[goal] = 0
    for number in range(totals.changes):
        change = ledger.changes[number]
        for goal in range(len(added)):
            added[goal] += scores.cells[change.nurse, change.day, change.duty, goal]
            added[goal] -= scores.cells[change.nurse, change.day, change.old, goal]
    for number in range(totals.steps):
        step = ledger.steps[number]
        cost = ledger.edges[ledger.taken[step.track, step.day]].cost - ledger.edges[step.edge].cost
        added[scores.track_goal[step.track]] += cost
    _add_limits(ledger, scores)
    energy = 0.0
    for number in range(len(ledger.spreads)):
        spread, charge = ledger.spreads[number], scores.spreads[number]
        if spread.touched:
            added[charge.goal] += charge.cost * (spread.trial_amount - spread.amount)
            crowding = GUIDANCE * (spread.trial_crowd - spread.crowd)
            energy += scores.weights[charge.goal] * charge.cost * crowding
    for goal in range(len(added)):
        energy += scores.weights[goal] * added[goal]
    return energy


@inlined
def _add_limits(ledger: Ledger, scores: Scores) -> None:
    totals, added = ledger.totals[0], scores.added
    for number in range(totals.touched):
        row = ledger.touched[number]
        tally, under, over = (
            ledger.tallies[row],
            scores.limits[row, UNDER],
            scores.limits[row, OVER],
        )
        if under.cost:
            lack = max(0, tally.soft_min - tally.count) - max(0, tally.soft_min - tally.before)
            added[under.goal] += under.cost * lack
        if over.cost:
            excess = max(0, tally.count - tally.soft_max) - max(0, tally.before - tally.soft_max)
            added[over.goal] += over.cost * excess


@inner
def end_trial(ledger: Ledger, scores: Scores, accepted: Any) -> None:
    if accepted:
        keep(ledger)
        for goal in range(len(scores.point)):
            scores.point[goal] += scores.added[goal]
    else:
        undo(ledger)


@kernel
def load(ledger: Ledger, scores: Scores, lines: Any) -> None:
    """Turn the ledger into that of another roster. A cell that is not allowed stays as it is."""
    for nurse in range(lines.shape[0]):
        for day in range(lines.shape[1]):
            duty = lines[nurse, day]
            if duty != ledger.lines[nurse, day] and ledger.allowed[nurse, day, duty]:
                draft(ledger.changes, ledger.totals[0], nurse, day, duty)
        if ledger.totals[0].changes:
            try_change(ledger, scores, np.int64(WARD), np.inf)
            end_trial(ledger, scores, np.bool_(True))
