"""The exchanges that operators and the repair are made of.

This module picks the days around one cell. The moves are in `compiled/moves.py`.
"""

from enum import IntEnum
from typing import Any

from solvers.compiled import moves
from solvers.compiled.jit import inlined
from solvers.compiled.move_context import MoveContext, any_length
from solvers.compiled.rng import Rng, below

NEARBY_DAYS = 7
LONGEST_OF_TWO_BLOCKS = 3


class Exchange(IntEnum):
    CHANGE = 0
    """Another duty, on one day."""
    RELEVEL = 1
    """The same shifts at other levels."""
    CHANGE_TWO = 2
    POSTPONE = 3
    """Two days of one line change places."""
    CHANGE_BLOCK = 4
    """Some days in a row get one duty: all of them, or only those that are worked."""
    SLIDE = 5
    """Some days in a row move a day earlier or later."""
    SWAP_BLOCK = 6
    """Two nurses swap some days in a row."""
    SWAP_TWICE = 7
    REPLACE = 8
    """Another nurse takes a shift over, or gives one up."""
    TRADE = 9
    """Two nurses exchange one shift each, which may be the same shift at two levels."""
    RELAY = 10
    """A second nurse takes a shift over, and passes one on to a third."""
    REPAY = 11
    """A shift is handed over, and one is taken back on another day."""
    RELIEVE = 12
    """Another nurse takes a shift over, which frees the first for any duty."""


@inlined
def propose(context: MoveContext, move: int, nurse: int, other: int, third: int, day: int) -> bool:
    """Draft a move, and say whether it is possible. If not, the draft is to be dropped."""
    another = _another_day(context.rng, day, context.lines.shape[1])
    first, second = min(day, another), max(day, another)
    if move <= Exchange.SLIDE:
        return _alone(context, move, nurse, day, first, second)
    if other == nurse:
        return False
    if move == Exchange.SWAP_BLOCK:
        moves.swap_block(context, nurse, other, day)
        return True
    if move == Exchange.SWAP_TWICE:
        length = any_length(context, LONGEST_OF_TWO_BLOCKS)
        moves.swap_two_blocks(context, nurse, other, first, second, length, LONGEST_OF_TWO_BLOCKS)
        return True
    if move == Exchange.REPAY:
        if another < day:
            nurse, other = other, nurse
        return (
            first != second
            and moves.hand_over(context, nurse, other, first, False)
            and moves.hand_over(context, other, nurse, second, False)
        )
    return _on_one_day(context, move, nurse, other, third, day)


@inlined
def _alone(context: MoveContext, move: int, nurse: int, day: int, first: int, second: int) -> bool:
    if move == Exchange.CHANGE:
        return moves.change(context, nurse, day)
    if move == Exchange.RELEVEL:
        return moves.change_skills(context, nurse, day)
    if move == Exchange.CHANGE_TWO:
        return moves.change_two(context, nurse, first, second)
    if move == Exchange.POSTPONE:
        return moves.exchange_blocks(context, nurse, first, second, 1)
    if move == Exchange.CHANGE_BLOCK:
        return moves.change_block(context, nurse, day)
    return moves.slide(context, nurse, max(0, day - below(context.rng, 2)))


@inlined
def _on_one_day(
    context: MoveContext, move: int, nurse: int, other: int, third: int, day: int
) -> bool:
    if not context.lines[nurse, day] or below(context.rng, 4) == 0:
        nurse, other = other, nurse
    if move in (Exchange.REPLACE, Exchange.RELIEVE):
        return moves.hand_over(context, nurse, other, day, move == Exchange.RELIEVE)
    receiver = nurse if move == Exchange.TRADE or third == other else third
    return moves.pass_parts(context, nurse, other, receiver, day)


@inlined
def _another_day(rng: Rng, day: int, days: int) -> Any:
    """Next to it, near it, on the same day of another week, or anywhere."""
    kind = below(rng, 4)
    if kind == 0:
        return below(rng, days)
    if kind == 1:
        return day % 7 + 7 * below(rng, (days - day % 7 + 6) // 7)
    reach = 2 if kind == 2 else NEARBY_DAYS
    distance = 1 + below(rng, reach)
    return min(day + distance, days - 1) if below(rng, 2) else max(day - distance, 0)
