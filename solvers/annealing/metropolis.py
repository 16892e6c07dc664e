"""The inner loop: propose a move, price it, and keep or undo it."""

import math

from solvers.annealing.board import Board
from solvers.annealing.moves import IMPOSSIBLE, propose
from solvers.annealing.penalties import reweigh
from solvers.annealing.walk import Walk, any_cell, note_best
from solvers.compiled.arrays import Ints
from solvers.compiled.chance import Chance, below, uniform
from solvers.compiled.jit import inlined, kernel
from solvers.compiled.ledger import Ledger
from solvers.compiled.trial import keep, try_counts, try_lines, undo

HOPELESS = 16
"""A move that adds this many temperatures would pass once in nine million times."""


@kernel
def try_moves(ledger: Ledger, board: Board, walk: Walk, deck: Ints, iterations: int) -> None:
    """`deck` holds each neighbourhood as often as it should be drawn."""
    dials, book = walk.dials[0], ledger.book[0]
    note_best(ledger, walk)
    for _ in range(iterations):
        dials.countdown -= 1
        if dials.countdown <= 0:
            dials.countdown = dials.interval
            reweigh(ledger, walk)
        nurse, day = any_cell(walk, board.chance)
        side = propose(board, deck[below(board.chance, len(deck))], nurse, day)
        if side == IMPOSSIBLE or not book.changes:
            book.changes = 0
        elif _accepts(
            try_lines(ledger) + try_counts(ledger, side), dials.temperature, board.chance
        ):
            for number in range(book.changes):
                walk.stale[ledger.changes[number].nurse] = True
            keep(ledger)
            note_best(ledger, walk)
        else:
            undo(ledger)


@inlined
def _accepts(added: float, temperature: float, chance: Chance) -> bool:
    if added <= 0:
        return True
    return added < HOPELESS * temperature and uniform(chance) < math.exp(-added / temperature)
