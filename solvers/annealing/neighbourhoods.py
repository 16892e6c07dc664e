"""The neighbourhoods: the eight of Jafari and Salmasi (2015), then those on blocks of days.

This module picks the nurses and days around one cell. The moves are in `compiled/moves.py`.
"""

from enum import IntEnum

import numpy as np

from solvers.compiled import Model, moves
from solvers.compiled.arrays import Ints
from solvers.compiled.jit import inlined
from solvers.compiled.move_context import MoveContext, any_length, any_partner
from solvers.compiled.moves import put
from solvers.compiled.rng import below
from solvers.compiled.tallies import NONE
from solvers.compiled.trial import OWN, WARD

NEARBY_DAYS = 14
IMPOSSIBLE = -1


class Move(IntEnum):
    """The first eight are the paper's, in its order."""

    MERGE = 0
    SPLIT = 1
    EXCHANGE_DAYS = 2
    SWAP_TWO_DAYS = 3
    CROSS = 4
    CYCLE_FOUR = 5
    CHANGE = 6
    CYCLE_THREE = 7
    REGROUP = 8
    SWAP_BLOCK = 9
    SWAP_TWO_BLOCKS = 10
    CHANGE_BLOCK = 11
    EXCHANGE_BLOCKS = 12
    SLIDE = 13
    RELIEVE = 14
    CHANGE_TWO = 15


_ALONE = (Move.CHANGE, Move.CHANGE_TWO, Move.CHANGE_BLOCK, Move.EXCHANGE_BLOCKS, Move.SLIDE)
PAPER_MOVES = tuple(Move)[:8]
REGROUPING = (Move.MERGE, Move.SPLIT, Move.REGROUP)
SHARES = dict.fromkeys(Move, 2) | {
    Move.EXCHANGE_DAYS: 1,
    Move.CROSS: 1,
    Move.CYCLE_FOUR: 1,
    Move.CHANGE: 6,
    Move.SWAP_BLOCK: 20,
    Move.SWAP_TWO_BLOCKS: 6,
    Move.CHANGE_BLOCK: 4,
    Move.EXCHANGE_BLOCKS: 3,
}


def duty_sums(model: Model) -> Ints:
    """`[duty, duty]`: the duty that staffs just what the two do together, or `NONE`.

    Sums of random keys stand for what duties staff. A clash would only offer an odd move.
    """
    staffs = model.covers.staffs
    staffed = np.random.default_rng(0).integers(1, 2**48, len(staffs)) @ staffs
    order = np.argsort(staffed, kind="stable")
    together = np.add.outer(staffed, staffed)
    nearest = order[np.minimum(np.searchsorted(staffed[order], together), len(order) - 1)]
    sums: Ints = np.where(
        (staffed[nearest] == together) & np.outer(staffed > 0, staffed > 0), nearest, NONE
    )
    sums[0, :] = sums[:, 0] = np.arange(len(staffed))
    return sums


@inlined
def propose(context: MoveContext, move: int, nurse: int, day: int) -> int:
    """Draft a move. Returns the last side of tallies that it affects, or `IMPOSSIBLE`."""
    if move in _ALONE:
        return WARD if _alone(context, move, nurse, day) else IMPOSSIBLE
    other = any_partner(context, nurse)
    if other == nurse:
        return IMPOSSIBLE
    if move in (Move.SWAP_TWO_DAYS, Move.SWAP_BLOCK, Move.SWAP_TWO_BLOCKS):
        if move == Move.SWAP_BLOCK:
            moves.swap_block(context, nurse, other, day)
        else:
            longest = 1 if move == Move.SWAP_TWO_DAYS else 4
            length = any_length(context, longest)
            first, second = _two_blocks(context, day, length)
            moves.swap_two_blocks(context, nurse, other, first, second, length, longest)
        return OWN if context.tables.role[nurse] == context.tables.role[other] else WARD
    if move in (Move.EXCHANGE_DAYS, Move.CROSS, Move.CYCLE_FOUR):
        return WARD if _on_two_days(context, move, nurse, other, day) else IMPOSSIBLE
    return WARD if _on_one_day(context, move, nurse, other, day) else IMPOSSIBLE


@inlined
def _alone(context: MoveContext, move: int, nurse: int, day: int) -> bool:
    if move == Move.CHANGE:
        return moves.change(context, nurse, day)
    if move == Move.CHANGE_BLOCK:
        return moves.change_block(context, nurse, day)
    if move == Move.SLIDE:
        return moves.slide(context, nurse, day)
    length = 1 if move == Move.CHANGE_TWO else any_length(context, 4)
    first, second = _two_blocks(context, day, length)
    if move == Move.CHANGE_TWO:
        return moves.change_two(context, nurse, first, second)
    return moves.exchange_blocks(context, nurse, first, second, length)


@inlined
def _on_one_day(context: MoveContext, move: int, nurse: int, other: int, day: int) -> bool:
    if move == Move.CYCLE_THREE:
        return moves.cycle_three(context, nurse, other, any_partner(context, other), day)
    if move == Move.REGROUP:
        return moves.pass_parts(context, nurse, other, nurse, day)
    if move == Move.MERGE:
        return moves.merge(context, nurse, other, day)
    if move == Move.SPLIT:
        return not context.lines[other, day] and moves.hand_over(context, nurse, other, day, False)
    return moves.relieve(context, nurse, other, day)


@inlined
def _on_two_days(context: MoveContext, move: int, nurse: int, other: int, day: int) -> bool:
    """Permute the four cells of two nurses on two days."""
    first, second = _two_blocks(context, day, 1)
    if first == second or second >= context.lines.shape[1]:
        return False
    a, b = context.lines[nurse, first], context.lines[nurse, second]
    c, d = context.lines[other, first], context.lines[other, second]
    if move == Move.EXCHANGE_DAYS:
        a, b, c, d = b, a, d, c
    elif move == Move.CROSS:
        a, d = d, a
    else:
        a, b, c, d = c, a, d, b
    return (
        put(context, nurse, first, a)
        and put(context, nurse, second, b)
        and put(context, other, first, c)
        and put(context, other, second, d)
    )


@inlined
def _two_blocks(context: MoveContext, day: int, length: int) -> tuple[int, int]:
    """The first days of two blocks in order, one of them at `day`. They may overlap or overrun.

    The other is often near, or on the same day of another week.
    """
    days, kind = context.lines.shape[1], below(context.rng, 4)
    if kind == 0:
        other = day % 7 + 7 * below(context.rng, (days + 6) // 7)
    elif kind == 1:
        other = below(context.rng, days)
    else:
        other = day + length + below(context.rng, NEARBY_DAYS if kind == 2 else 3)
    return min(day, other), max(day, other)
