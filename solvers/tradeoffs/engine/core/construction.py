"""Staff the shifts from the first day to the last, choosing nurses by their priorities."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.compiled.arrays import Flags, Ints, Records
from solvers.compiled.jit import inner, kernel
from solvers.compiled.ledger import Ledger
from solvers.compiled.tallies import NONE
from solvers.compiled.trial import WARD, draft
from solvers.tradeoffs.engine.core.goals import Goals
from solvers.tradeoffs.engine.core.pieces import Pieces
from solvers.tradeoffs.engine.core.scores import Scores, end_trial, try_change

BID = np.dtype(
    [("nurse", np.int64), ("piece", np.int64), ("energy", np.float64), ("priority", np.float64)],
    align=True,
)
CLAIM = 0.5
"""A priority above this gets its shift even where no cover rule asks for it, if it pays."""


class Demand(NamedTuple):
    order: Ints
    """The cover rows by day, and within a day those first that the fewest nurses can staff."""
    staffs: Flags
    """`[row, piece]`"""
    plus: Ints
    bids: Records


def list_demand(goals: Goals, pieces: Pieces) -> Demand:
    covers = goals.plan.model.covers
    able = (goals.table.qualified @ covers.staffs.T > 0).sum(axis=0)
    return Demand(
        order=np.lexsort((able[covers.staff_row], covers.day)).astype(np.int64),
        staffs=np.ascontiguousarray(covers.staffs[covers.staff_row][:, pieces.duty] > 0),
        plus=pieces.plus,
        bids=np.zeros(len(goals.cells) * len(pieces.duty), BID),
    )


@kernel
def staff_day(
    ledger: Ledger,
    scores: Scores,
    demand: Demand,
    rows: Ints,
    day: int,
    priorities: NDArray[np.float32],
    alpha: float,
) -> None:
    """Fill the day's cover rows. `priorities` is `[nurse, piece]`.

    Of the nurses who can take a shift, those are shortlisted whose cost lies within the share
    `alpha` of the way from the least to the greatest. The highest priority among them wins.
    """
    for row in rows:
        tally, count = ledger.tallies[row], 0
        wanted = max(tally.hard_min, tally.soft_min)
        for nurse in range(len(priorities) if tally.count < wanted else 0):
            for piece in range(priorities.shape[1]):
                if demand.staffs[row, piece]:
                    bid = demand.bids[count]
                    bid.nurse, bid.piece, bid.priority = nurse, piece, priorities[nurse, piece]
                    bid.energy = _assign(ledger, scores, demand.plus, bid, day, -np.inf)
                    count += bid.energy < np.inf
        while count and tally.count < wanted:
            bid = demand.bids[_winner(demand.bids, count, alpha)]
            _assign(ledger, scores, demand.plus, bid, day, np.inf)
            count -= 1
            last = demand.bids[count]
            bid.nurse, bid.piece = last.nurse, last.piece
            bid.energy, bid.priority = last.energy, last.priority
    for nurse in range(len(priorities)):
        for piece in range(priorities.shape[1]):
            if priorities[nurse, piece] > CLAIM:
                bid = demand.bids[0]
                bid.nurse, bid.piece = nurse, piece
                _assign(ledger, scores, demand.plus, bid, day, 0.0)


@inner
def _assign(ledger: Ledger, scores: Scores, plus: Ints, bid: Any, day: int, limit: float) -> float:
    """Add the shift if that lowers the energy, and its cost is below the limit.

    Returns that cost, which is the energy of the soft rules, or infinity if the shift is no gain.
    """
    duty = plus[ledger.lines[bid.nurse, day], bid.piece]
    if duty == NONE or not ledger.allowed[bid.nurse, day, duty]:
        return np.inf
    draft(ledger.changes, ledger.book[0], bid.nurse, day, duty)
    penalty, energy = try_change(ledger, scores, np.int64(WARD), 0.0)
    end_trial(ledger, scores, penalty + energy < 0 and energy < limit)
    return energy if penalty + energy < 0 else np.inf


@inner
def _winner(bids: Records, count: int, alpha: float) -> int:
    least, greatest = np.inf, -np.inf
    for number in range(count):
        least, greatest = min(least, bids[number].energy), max(greatest, bids[number].energy)
    winner, highest = 0, -np.inf
    for number in range(count):
        bid = bids[number]
        if bid.energy - least <= alpha * (greatest - least) and bid.priority > highest:
            winner, highest = number, bid.priority
    return winner
