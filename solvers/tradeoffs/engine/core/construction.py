"""Staff the shifts from the first day to the last, choosing nurses by their priorities."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.compiled.arrays import Flags, Ints, Records
from solvers.compiled.jit import inner, kernel
from solvers.compiled.ledger import Ledger
from solvers.compiled.tallies import NONE
from solvers.compiled.trial import WARD, draft
from solvers.tradeoffs.engine.core.assignments import Assignments
from solvers.tradeoffs.engine.core.goals import Goals
from solvers.tradeoffs.engine.core.scores import Scores, end_trial, try_change

OPTION = np.dtype(
    [
        ("nurse", np.int64),
        ("assignment", np.int64),
        ("energy", np.float64),
        ("priority", np.float64),
    ],
    align=True,
)
EXTRA_SHIFT_PRIORITY = 0.5
"""A priority above this gets its shift even where no cover rule asks for it, if it pays."""


class CoverRows(NamedTuple):
    order: Ints
    """The cover rows by day, and within a day those first that the fewest nurses can staff."""
    staffs: Flags
    """`[row, assignment]`"""
    sums: Ints
    options: Records


def list_cover_rows(goals: Goals, assignments: Assignments) -> CoverRows:
    covers = goals.plan.model.covers
    able = (goals.table.qualified @ covers.staffs.T > 0).sum(axis=0)
    return CoverRows(
        order=np.lexsort((able[covers.staff_row], covers.day)).astype(np.int64),
        staffs=np.ascontiguousarray(covers.staffs[covers.staff_row][:, assignments.duty] > 0),
        sums=assignments.tables.sums,
        options=np.zeros(len(goals.cells) * len(assignments.duty), OPTION),
    )


@kernel
def staff_day(
    ledger: Ledger,
    scores: Scores,
    cover_rows: CoverRows,
    rows: Ints,
    day: int,
    priorities: NDArray[np.float32],
    alpha: float,
) -> None:
    """Fill the day's cover rows. `priorities` is `[nurse, assignment]`.

    Of the nurses who can take a shift, those are shortlisted whose cost lies within the share
    `alpha` of the way from the least to the greatest. The highest priority among them wins.
    """
    for row in rows:
        tally, count = ledger.tallies[row], 0
        wanted = max(tally.hard_min, tally.soft_min)
        for nurse in range(len(priorities) if tally.count < wanted else 0):
            for assignment in range(priorities.shape[1]):
                if cover_rows.staffs[row, assignment]:
                    option = cover_rows.options[count]
                    option.nurse, option.assignment, option.priority = (
                        nurse,
                        assignment,
                        priorities[nurse, assignment],
                    )
                    option.energy = _assign(ledger, scores, cover_rows.sums, option, day, -np.inf)
                    count += option.energy < np.inf
        while count and tally.count < wanted:
            option = cover_rows.options[_winner(cover_rows.options, count, alpha)]
            _assign(ledger, scores, cover_rows.sums, option, day, np.inf)
            count -= 1
            last = cover_rows.options[count]
            option.nurse, option.assignment = last.nurse, last.assignment
            option.energy, option.priority = last.energy, last.priority
    for nurse in range(len(priorities)):
        for assignment in range(priorities.shape[1]):
            if priorities[nurse, assignment] > EXTRA_SHIFT_PRIORITY:
                option = cover_rows.options[0]
                option.nurse, option.assignment = nurse, assignment
                _assign(ledger, scores, cover_rows.sums, option, day, 0.0)


@inner
def _assign(
    ledger: Ledger, scores: Scores, sums: Ints, option: Any, day: int, limit: float
) -> float:
    """Add the shift if that lowers the energy, and its cost is below the limit.

    Returns that cost, which is the energy of the soft rules, or infinity if the shift is no gain.
    """
    duty = sums[ledger.lines[option.nurse, day], option.assignment]
    if duty == NONE or not ledger.allowed[option.nurse, day, duty]:
        return np.inf
    draft(ledger.changes, ledger.totals[0], option.nurse, day, duty)
    penalty, energy = try_change(ledger, scores, np.int64(WARD), 0.0)
    end_trial(ledger, scores, penalty + energy < 0 and energy < limit)
    return energy if penalty + energy < 0 else np.inf


@inner
def _winner(options: Records, count: int, alpha: float) -> int:
    least, greatest = np.inf, -np.inf
    for number in range(count):
        least, greatest = min(least, options[number].energy), max(greatest, options[number].energy)
    winner, highest = 0, -np.inf
    for number in range(count):
        option = options[number]
        if option.energy - least <= alpha * (greatest - least) and option.priority > highest:
            winner, highest = number, option.priority
    return winner
