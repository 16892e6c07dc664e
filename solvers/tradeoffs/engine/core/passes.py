"""The inner loop of the operators and of the repair."""

from typing import Any

import numpy as np

from solvers.compiled.arrays import Ints
from solvers.compiled.chance import below, uniform
from solvers.compiled.jit import inlined, kernel
from solvers.compiled.ledger import Ledger
from solvers.compiled.trial import OWN, WARD
from solvers.tradeoffs.engine.core.focus import (
    Focus,
    any_cell,
    close_in,
    list_breaches,
    list_faults,
)
from solvers.tradeoffs.engine.core.moves import Board, Move, propose
from solvers.tradeoffs.engine.core.scores import Scores, end_trial, try_change
from solvers.tradeoffs.engine.core.shelf import Shelf, shelve

LEVEL = 1e-7
"""A change that adds no more energy than this adds none, but for rounding."""


@kernel
def make_pass(
    ledger: Ledger,
    scores: Scores,
    board: Board,
    focus: Focus,
    shelf: Shelf,
    deck: Ints,
    area: tuple[int, int],
    slack: float,
    tries: int,
    most_tries: int,
) -> int:
    """Try exchanges from the deck in an area of so many nurses and days, and return how many.

    One is made if it adds less energy than the slack, which shrinks to nothing over `tries`.
    After that the pass goes on only while a hard rule is broken. Legal rosters are shelved.
    """
    dials, book, chance = focus.dials[0], ledger.book[0], board.chance
    for goal in range(len(scores.added)):
        scores.added[goal] = 0
    if not book.hard:
        shelve(shelf, scores.point, scores.added, ledger.lines)
    dials.crew, dials.span = ledger.lines.shape
    dials.first_day = countdown = 0
    list_faults(ledger, focus)
    close_in(focus, chance, area[0], area[1])
    for done in range(most_tries):
        if done >= tries and not book.hard:
            return done
        countdown -= 1
        if countdown <= 0:
            countdown = dials.interval
            if book.hard:
                list_breaches(ledger, focus)
            else:
                list_faults(ledger, focus)
        side = _draft_any(ledger, board, focus, deck[below(chance, len(deck))])
        if not book.changes:
            continue
        allowed = LEVEL + slack * (max(0, tries - done) / max(1, tries)) ** 2 * uniform(chance)
        penalty, energy = try_change(ledger, scores, side, np.inf if book.hard else LEVEL)
        if penalty < np.inf and book.hard + book.added_hard == 0 and (book.hard or _gains(scores)):
            shelve(shelf, scores.point, scores.added, ledger.lines)
        end_trial(ledger, scores, penalty + energy <= allowed)
    return most_tries


@inlined
def _draft_any(ledger: Ledger, board: Board, focus: Focus, move: int) -> Any:
    """Returns the last side of tallies that the draft affects."""
    dials, chance = focus.dials[0], board.chance
    nurse, day = any_cell(focus, chance, uniform(chance) < dials.focus)
    other, third = focus.nurses[below(chance, dials.crew)], focus.nurses[below(chance, dials.crew)]
    if not propose(board, move, nurse, other, third, day):
        board.book[0].changes = 0
    alike = ledger.lists[nurse, 0, WARD] == ledger.lists[other, 0, WARD]
    return OWN if alike and Move.SWAP_BLOCK <= move <= Move.SWAP_TWICE else WARD


@inlined
def _gains(scores: Scores) -> bool:
    gains = False
    for added in scores.added:
        gains |= added < 0
    return gains
