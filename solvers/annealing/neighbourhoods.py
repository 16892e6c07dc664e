"""The neighbourhoods: the eight of Jafari and Salmasi (2015), then those on blocks of days.

Each drafts a change around one nurse's day, with every nurse's cells in order of day, and
says whether the change is possible.
"""

from enum import IntEnum

from solvers.compiled.jit import inlined
from solvers.compiled.move_context import (
    MoveContext,
    any_duty,
    any_length,
    any_partner,
    any_split,
    put,
    swap,
    two_blocks,
)
from solvers.compiled.rng import below
from solvers.compiled.trial import OWN, WARD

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
            swap_block(context, nurse, other, day)
        else:
            swap_two_blocks(context, nurse, other, day, 1 if move == Move.SWAP_TWO_DAYS else 4)
        return OWN if context.tables.role[nurse] == context.tables.role[other] else WARD
    if move in (Move.EXCHANGE_DAYS, Move.CROSS, Move.CYCLE_FOUR):
        return WARD if _on_two_days(context, move, nurse, other, day) else IMPOSSIBLE
    return WARD if _on_one_day(context, move, nurse, other, day) else IMPOSSIBLE


@inlined
def _alone(context: MoveContext, move: int, nurse: int, day: int) -> bool:
    if move == Move.CHANGE:
        return put(context, nurse, day, any_duty(context, nurse))
    if move == Move.CHANGE_BLOCK:
        return change_block(context, nurse, day)
    if move == Move.EXCHANGE_BLOCKS:
        return exchange_blocks(context, nurse, day)
    if move == Move.CHANGE_TWO:
        return change_two(context, nurse, day)
    return slide(context, nurse, day)


@inlined
def _on_one_day(context: MoveContext, move: int, nurse: int, other: int, day: int) -> bool:
    if move == Move.CYCLE_THREE:
        return cycle_three(context, nurse, other, day)
    mine, theirs = context.lines[nurse, day], context.lines[other, day]
    if move == Move.MERGE:
        mine, theirs = context.tables.joined[mine, theirs], 0
    elif move == Move.SPLIT:
        if theirs:
            return False
        mine, theirs = any_split(context, mine)
    elif move == Move.REGROUP:
        mine, theirs = regroup(context, mine, theirs)
    else:
        # To relieve: the other takes over the duty, which frees the nurse for any other.
        mine, theirs = any_duty(context, nurse), mine
    return put(context, nurse, day, mine) and put(context, other, day, theirs)


@inlined
def _on_two_days(context: MoveContext, move: int, nurse: int, other: int, day: int) -> bool:
    """Permute the four cells of two nurses on two days."""
    first, second = two_blocks(context, day, 1)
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
def regroup(context: MoveContext, mine: int, theirs: int) -> tuple[int, int]:
    """Split both duties, and exchange a part of each."""
    kept, given = any_split(context, mine)
    left, taken = any_split(context, theirs)
    return context.tables.joined[kept, taken], context.tables.joined[left, given]


@inlined
def cycle_three(context: MoveContext, nurse: int, second: int, day: int) -> bool:
    third = any_partner(context, second)
    return (
        third != nurse
        and put(context, nurse, day, context.lines[third, day])
        and put(context, second, day, context.lines[nurse, day])
        and put(context, third, day, context.lines[second, day])
    )


@inlined
def swap_block(context: MoveContext, nurse: int, other: int, day: int) -> None:
    """The block is cut off at the ends of the horizon, so that they get their share of moves."""
    length = any_length(context, 28 if below(context.rng, 8) == 0 else 8)
    first = day - below(context.rng, length)
    for each in range(max(0, first), min(first + length, context.lines.shape[1])):
        swap(context, nurse, other, each)


@inlined
def swap_two_blocks(context: MoveContext, nurse: int, other: int, day: int, longest: int) -> None:
    """What a nurse gains in hours or weekends in one block can be given back in the other."""
    length = any_length(context, longest)
    first, second = two_blocks(context, day, length)
    for each in range(first, min(first + length, second, context.lines.shape[1])):
        swap(context, nurse, other, each)
    for each in range(second, min(second + any_length(context, longest), context.lines.shape[1])):
        swap(context, nurse, other, each)


@inlined
def change_two(context: MoveContext, nurse: int, day: int) -> bool:
    first, second = two_blocks(context, day, 1)
    return (
        first < second < context.lines.shape[1]
        and put(context, nurse, first, any_duty(context, nurse))
        and put(context, nurse, second, any_duty(context, nurse))
    )


@inlined
def change_block(context: MoveContext, nurse: int, day: int) -> bool:
    """Give some days one duty: all of them, or only those that are worked."""
    duty, length = any_duty(context, nurse), 1 + any_length(context, 4)
    keep_days_off = below(context.rng, 2)
    first = day - below(context.rng, length)
    for each in range(max(0, first), min(first + length, context.lines.shape[1])):
        if context.lines[nurse, each] or not keep_days_off:
            put(context, nurse, each, duty)
    return True


@inlined
def exchange_blocks(context: MoveContext, nurse: int, day: int) -> bool:
    """Exchange two blocks of one line, which keeps the nurse's hours."""
    length = any_length(context, 4)
    first, second = two_blocks(context, day, length)
    if first + length > second or second + length > context.lines.shape[1]:
        return False
    for target, source in ((first, second), (second, first)):
        for offset in range(length):
            if not put(context, nurse, target + offset, context.lines[nurse, source + offset]):
                return False
    return True


@inlined
def slide(context: MoveContext, nurse: int, day: int) -> bool:
    """Move a block a day earlier or later. The duty that it displaces fills the gap."""
    length = min(2 + below(context.rng, 8), context.lines.shape[1] - day)
    shift = 1 if below(context.rng, 2) else length - 1
    for offset in range(length):
        source = offset + shift if offset + shift < length else offset + shift - length
        if not put(context, nurse, day + offset, context.lines[nurse, day + source]):
            return False
    return True
