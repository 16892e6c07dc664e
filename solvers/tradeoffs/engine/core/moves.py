"""The exchanges that operators and the repair are made of.

Each drafts a change around one nurse's day, with every nurse's cells in order of day.
"""

from enum import IntEnum
from typing import Any, NamedTuple

from solvers.compiled.arrays import Flags, Ints, Records
from solvers.compiled.chance import Chance, below
from solvers.compiled.jit import inlined
from solvers.compiled.tallies import NONE
from solvers.compiled.trial import draft

NEARBY_DAYS = 7


class Move(IntEnum):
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


class Board(NamedTuple):
    """What moves look at. The tables are those of `Pieces`."""

    lines: Ints
    allowed: Flags
    changes: Records
    book: Records
    chance: Chance
    plus: Ints
    first_split: Ints
    splits: Ints
    first_option: Ints
    options: Ints
    kin: Ints


@inlined
def propose(board: Board, move: int, nurse: int, other: int, third: int, day: int) -> bool:
    """Draft a move, and say whether it is possible. If not, the draft is to be dropped."""
    later = _another_day(board.chance, day, board.lines.shape[1])
    if move <= Move.POSTPONE:
        return _alone(board, move, nurse, day, day if move <= Move.RELEVEL else later)
    if move <= Move.SLIDE:
        return _rewrite_block(board, move, nurse, day)
    if other == nurse:
        return False
    if move <= Move.SWAP_TWICE:
        _swap_blocks(board, nurse, other, day, day if move == Move.SWAP_BLOCK else later)
        return True
    if move == Move.REPAY:
        if later < day:
            nurse, other, day, later = other, nurse, later, day
        return (
            day != later
            and _pass_on(board, move, nurse, other, third, day)
            and _pass_on(board, move, other, nurse, third, later)
        )
    if not board.lines[nurse, day] or below(board.chance, 4) == 0:
        nurse, other = other, nurse
    return _pass_on(board, move, nurse, other, third, day)


@inlined
def _alone(board: Board, move: int, nurse: int, day: int, later: int) -> bool:
    day, later = min(day, later), max(day, later)
    first, second = board.lines[nurse, later], board.lines[nurse, day]
    if move == Move.RELEVEL:
        first = board.kin[first, 0] + below(board.chance, board.kin[first, 1])
    elif move != Move.POSTPONE:
        first = _any_duty(board, nurse)
        second = first if later == day + 1 else _any_duty(board, nurse)
    return _put(board, nurse, day, first) and (later == day or _put(board, nurse, later, second))


@inlined
def _rewrite_block(board: Board, move: int, nurse: int, day: int) -> bool:
    length = 2 + below(board.chance, 4)
    first = max(0, day - below(board.chance, length))
    end = min(first + length, board.lines.shape[1])
    duty, heads = _any_duty(board, nurse), below(board.chance, 2)
    for each in range(first, end):
        if move == Move.SLIDE:
            duty = board.lines[nurse, max(first, each - 1) if heads else min(each + 1, end - 1)]
        elif heads and not board.lines[nurse, each]:
            continue
        if not _put(board, nurse, each, duty):
            return False
    return True


@inlined
def _swap_blocks(board: Board, nurse: int, other: int, day: int, later: int) -> None:
    """Days on which one cannot take the other's duty are left out."""
    longest, done = 8 if later == day else 3, 0
    for around in (min(day, later), max(day, later)):
        length = 1 + min(below(board.chance, longest), below(board.chance, longest))
        first = around - below(board.chance, length)
        for each in range(max(first, done), min(first + length, board.lines.shape[1])):
            mine, theirs, done = board.lines[nurse, each], board.lines[other, each], each + 1
            if board.allowed[nurse, each, theirs] and board.allowed[other, each, mine]:
                _put(board, nurse, each, theirs)
                _put(board, other, each, mine)
        if later == day:
            return


@inlined
def _pass_on(board: Board, move: int, nurse: int, other: int, third: int, day: int) -> bool:
    mine, given = _any_split(board, board.lines[nurse, day])
    theirs = board.lines[other, day]
    if given == NONE:
        return False
    if move == Move.RELIEVE:
        mine = _any_duty(board, nurse)
    elif move in (Move.TRADE, Move.RELAY):
        theirs, taken = _any_split(board, theirs)
        if taken == NONE:
            return False
        if move == Move.TRADE or third in (nurse, other):
            mine = board.plus[mine, taken]
        elif not _put(board, third, day, board.plus[board.lines[third, day], taken]):
            return False
    return _put(board, nurse, day, mine) and _put(board, other, day, board.plus[theirs, given])


@inlined
def _put(board: Board, nurse: int, day: int, duty: int) -> bool:
    if duty == NONE or not board.allowed[nurse, day, duty]:
        return False
    if duty != board.lines[nurse, day]:
        draft(board.changes, board.book[0], nurse, day, duty)
    return True


@inlined
def _any_split(board: Board, duty: int) -> tuple[int, int]:
    """The rest of a duty and a piece of it."""
    first, end = board.first_split[duty], board.first_split[duty + 1]
    if first == end:
        return duty, NONE
    split = first + below(board.chance, end - first)
    return board.splits[split, 0], board.splits[split, 1]


@inlined
def _any_duty(board: Board, nurse: int) -> Any:
    first, end = board.first_option[nurse], board.first_option[nurse + 1]
    return board.options[first + below(board.chance, end - first)] if below(board.chance, 5) else 0


@inlined
def _another_day(chance: Chance, day: int, days: int) -> Any:
    """Next to it, near it, on the same day of another week, or anywhere."""
    kind = below(chance, 4)
    if kind == 0:
        return below(chance, days)
    if kind == 1:
        return day % 7 + 7 * below(chance, (days - day % 7 + 6) // 7)
    reach = 2 if kind == 2 else NEARBY_DAYS
    distance = 1 + below(chance, reach)
    return min(day + distance, days - 1) if below(chance, 2) else max(day - distance, 0)
