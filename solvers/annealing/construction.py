"""The first roster, by the five steps of Jafari and Salmasi (2015).

1. Leave, and with it pins, is in place from the start, since no other duty is allowed there.
2. Staff the weekends, when the fewest nurses are available.
3. Staff the first days, on which the history bears.
4. Staff the other days.
5. Give further duties to the nurses who are below a minimum of their own, such as their hours.

Where the paper takes a nurse for whom a shift breaks no rule, this takes one for whom it lowers
the energy. So it also yields a roster where the paper's would be stuck, though not a legal one.
"""

from typing import Any

import numpy as np

from solvers.compiled.arrays import Ints, ints
from solvers.compiled.coupling import Covers
from solvers.compiled.jit import inner, kernel
from solvers.compiled.ledger import Ledger
from solvers.compiled.move_context import MoveContext, any_duty
from solvers.compiled.rng import below
from solvers.compiled.trial import draft, keep_or_undo, try_draft
from solvers.problem import Problem

SATURDAY = 5


def staffing_order(problem: Problem, covers: Covers, generator: np.random.Generator) -> Ints:
    """The cover rows in the order of steps 2 to 4, and at random within a day."""
    first_weekday = problem.start.weekday() if problem.start else 0
    weekday = (covers.day + first_weekday) % 7 < SATURDAY
    return ints(np.lexsort((generator.random(len(covers.day)), covers.day, weekday)))


@kernel
def staff(ledger: Ledger, context: MoveContext, covers: Covers, rows: Ints) -> None:
    """Steps 2 to 4. Each row asks the nurses in turn until it has its minimum."""
    nurses = ledger.lines.shape[0]
    for row in rows:
        tally, first = ledger.tallies[row], below(context.rng, nurses)
        for turn in range(nurses):
            if tally.count >= max(tally.hard_min, tally.soft_min):
                break
            nurse = (first + turn) % nurses
            if covers.members[covers.member_row[row], nurse]:
                _give_best(ledger, nurse, covers.day[row], covers.staffs[covers.staff_row[row]])


@inner
def _give_best(ledger: Ledger, nurse: int, day: int, wanted: Ints) -> None:
    best, lowest = -1, 0.0
    for duty in range(len(wanted)):
        if wanted[duty] and ledger.allowed[nurse, day, duty]:
            added = _try_duty(ledger, nurse, day, duty)
            keep_or_undo(ledger, False)
            if added < lowest:
                best, lowest = duty, added
    if best >= 0:
        keep_or_undo(ledger, _try_duty(ledger, nurse, day, best) < 0)


@kernel
def top_up(ledger: Ledger, context: MoveContext, first_own: Ints) -> None:
    """Step 5, by duties on random days off."""
    days = ledger.lines.shape[1]
    for number in range(first_own[0], first_own[-1]):
        tally = ledger.tallies[number]
        for _ in range(2 * days):
            if tally.count >= max(tally.hard_min, tally.soft_min):
                break
            nurse = np.int64(tally.nurse)
            day, duty = below(context.rng, days), any_duty(context, tally.nurse)
            if duty and not ledger.lines[nurse, day] and ledger.allowed[nurse, day, duty]:
                keep_or_undo(ledger, _try_duty(ledger, nurse, day, duty) < 0)


@inner
def _try_duty(ledger: Ledger, nurse: Any, day: int, duty: int) -> float:
    draft(ledger.changes, ledger.totals[0], nurse, day, duty)
    return try_draft(ledger)
