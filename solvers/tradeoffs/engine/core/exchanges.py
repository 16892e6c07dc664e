"""The exchanges that operators and the repair are made of.

Each drafts a change around one nurse's day, with every nurse's cells in order of day.
"""

from enum import IntEnum
from typing import Any, NamedTuple

from solvers.compiled.arrays import Flags, Ints, Records
from solvers.compiled.jit import inlined
from solvers.compiled.rng import Rng, below
from solvers.compiled.tallies import NONE
from solvers.compiled.trial import draft

NEARBY_DAYS = 7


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


class MoveContext(NamedTuple):
    """What moves look at. The tables are those of `Assignments`."""

    lines: Ints
    allowed: Flags
    changes: Records
    totals: Records
    rng: Rng
    sums: Ints
    first_split: Ints
    splits: Ints
    first_option: Ints
    options: Ints
    kin: Ints


@inlined
def propose(context: MoveContext, move: int, nurse: int, other: int, third: int, day: int) -> bool:
    """Draft a move, and say whether it is possible. If not, the draft is to be dropped."""
    later = _another_day(context.rng, day, context.lines.shape[1])
    if move <= Exchange.POSTPONE:
        return _alone(context, move, nurse, day, day if move <= Exchange.RELEVEL else later)
    if move <= Exchange.SLIDE:
        return _rewrite_block(context, move, nurse, day)
    if other == nurse:
        return False
    if move <= Exchange.SWAP_TWICE:
        _swap_blocks(context, nurse, other, day, day if move == Exchange.SWAP_BLOCK else later)
        return True
    if move == Exchange.REPAY:
        if later < day:
            nurse, other, day, later = other, nurse, later, day
        return (
            day != later
            and _pass_on(context, move, nurse, other, third, day)
            and _pass_on(context, move, other, nurse, third, later)
        )
    if not context.lines[nurse, day] or below(context.rng, 4) == 0:
        nurse, other = other, nurse
    return _pass_on(context, move, nurse, other, third, day)


@inlined
def _alone(context: MoveContext, move: int, nurse: int, day: int, later: int) -> bool:
    day, later = min(day, later), max(day, later)
    first, second = context.lines[nurse, later], context.lines[nurse, day]
    if move == Exchange.RELEVEL:
        first = context.kin[first, 0] + below(context.rng, context.kin[first, 1])
    elif move != Exchange.POSTPONE:
        first = _any_duty(context, nurse)
        second = first if later == day + 1 else _any_duty(context, nurse)
    return _put(context, nurse, day, first) and (
        later == day or _put(context, nurse, later, second)
    )


@inlined
def _rewrite_block(context: MoveContext, move: int, nurse: int, day: int) -> bool:
    length = 2 + below(context.rng, 4)
    first = max(0, day - below(context.rng, length))
    end = min(first + length, context.lines.shape[1])
    duty, heads = _any_duty(context, nurse), below(context.rng, 2)
    for each in range(first, end):
        if move == Exchange.SLIDE:
            duty = context.lines[nurse, max(first, each - 1) if heads else min(each + 1, end - 1)]
        elif heads and not context.lines[nurse, each]:
            continue
        if not _put(context, nurse, each, duty):
            return False
    return True


@inlined
def _swap_blocks(context: MoveContext, nurse: int, other: int, day: int, later: int) -> None:
    """Days on which one cannot take the other's duty are left out."""
    longest, done = 8 if later == day else 3, 0
    for around in (min(day, later), max(day, later)):
        length = 1 + min(below(context.rng, longest), below(context.rng, longest))
        first = around - below(context.rng, length)
        for each in range(max(first, done), min(first + length, context.lines.shape[1])):
            mine, theirs, done = context.lines[nurse, each], context.lines[other, each], each + 1
            if context.allowed[nurse, each, theirs] and context.allowed[other, each, mine]:
                _put(context, nurse, each, theirs)
                _put(context, other, each, mine)
        if later == day:
            return


@inlined
def _pass_on(context: MoveContext, move: int, nurse: int, other: int, third: int, day: int) -> bool:
    mine, given = _any_split(context, context.lines[nurse, day])
    theirs = context.lines[other, day]
    if given == NONE:
        return False
    if move == Exchange.RELIEVE:
        mine = _any_duty(context, nurse)
    elif move in (Exchange.TRADE, Exchange.RELAY):
        theirs, taken = _any_split(context, theirs)
        if taken == NONE:
            return False
        if move == Exchange.TRADE or third in (nurse, other):
            mine = context.sums[mine, taken]
        elif not _put(context, third, day, context.sums[context.lines[third, day], taken]):
            return False
    return _put(context, nurse, day, mine) and _put(
        context, other, day, context.sums[theirs, given]
    )


@inlined
def _put(context: MoveContext, nurse: int, day: int, duty: int) -> bool:
    if duty == NONE or not context.allowed[nurse, day, duty]:
        return False
    if duty != context.lines[nurse, day]:
        draft(context.changes, context.totals[0], nurse, day, duty)
    return True


@inlined
def _any_split(context: MoveContext, duty: int) -> tuple[int, int]:
    """The rest of a duty and a piece of it."""
    first, end = context.first_split[duty], context.first_split[duty + 1]
    if first == end:
        return duty, NONE
    split = first + below(context.rng, end - first)
    return context.splits[split, 0], context.splits[split, 1]


@inlined
def _any_duty(context: MoveContext, nurse: int) -> Any:
    first, end = context.first_option[nurse], context.first_option[nurse + 1]
    return context.options[first + below(context.rng, end - first)] if below(context.rng, 5) else 0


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
