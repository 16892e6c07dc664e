"""The inner loop: propose a move, price it, and keep or undo it."""

import math

from solvers.annealing.neighbourhoods import IMPOSSIBLE, propose
from solvers.annealing.penalties import reweigh
from solvers.annealing.state import ChainState, any_cell, note_best
from solvers.compiled.arrays import Ints
from solvers.compiled.jit import inlined, kernel
from solvers.compiled.ledger import Ledger
from solvers.compiled.move_context import MoveContext
from solvers.compiled.rng import Rng, below, uniform
from solvers.compiled.trial import keep, try_counts, try_lines, undo

NEVER_ACCEPTED = 16
"""A move that adds this many temperatures would pass once in nine million times."""


@kernel
def try_moves(
    ledger: Ledger, context: MoveContext, state: ChainState, move_pool: Ints, iterations: int
) -> None:
    """`move_pool` holds each neighbourhood as often as it should be drawn."""
    controls, totals = state.controls[0], ledger.totals[0]
    note_best(ledger, state)
    for _ in range(iterations):
        controls.countdown -= 1
        if controls.countdown <= 0:
            controls.countdown = controls.interval
            reweigh(ledger, state)
        nurse, day = any_cell(state, context.rng)
        side = propose(context, move_pool[below(context.rng, len(move_pool))], nurse, day)
        if side == IMPOSSIBLE or not totals.changes:
            totals.changes = 0
        elif _accepts(
            try_lines(ledger) + try_counts(ledger, side), controls.temperature, context.rng
        ):
            for number in range(totals.changes):
                state.stale[ledger.changes[number].nurse] = True
            keep(ledger)
            note_best(ledger, state)
        else:
            undo(ledger)


@inlined
def _accepts(added: float, temperature: float, rng: Rng) -> bool:
    if added <= 0:
        return True
    return added < NEVER_ACCEPTED * temperature and uniform(rng) < math.exp(-added / temperature)
