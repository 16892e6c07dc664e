"""The moves of the annealer and of the trade-off heuristics. The caller picks nurses and days.

A move drafts a change, with every nurse's cells in order of day, and says whether it is
possible. If it is not, the caller drops the draft. Where a move takes two days, `first` is the
earlier one, and `second` may lie beyond the horizon.
"""

from solvers.compiled.jit import inlined
from solvers.compiled.move_context import MoveContext, any_duty, any_length, any_split
from solvers.compiled.rng import below
from solvers.compiled.tallies import NONE
from solvers.compiled.trial import draft


@inlined
def put(context: MoveContext, nurse: int, day: int, duty: int) -> bool:
    """Draft a cell unless it stays as it is. False if the duty is not allowed there."""
    if duty == NONE or not context.allowed[nurse, day, duty]:
        return False
    if duty != context.lines[nurse, day]:
        draft(context.changes, context.totals[0], nurse, day, duty)
    return True


# Within one nurse's line.


@inlined
def change(context: MoveContext, nurse: int, day: int) -> bool:
    return put(context, nurse, day, any_duty(context, nurse))


@inlined
def change_skills(context: MoveContext, nurse: int, day: int) -> bool:
    duty, alike = context.lines[nurse, day], context.tables.same_shifts
    return put(context, nurse, day, alike[duty, 0] + below(context.rng, alike[duty, 1]))


@inlined
def change_two(context: MoveContext, nurse: int, first: int, second: int) -> bool:
    return (
        first < second < context.lines.shape[1]
        and change(context, nurse, first)
        and change(context, nurse, second)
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
def exchange_blocks(context: MoveContext, nurse: int, first: int, second: int, length: int) -> bool:
    """Exchange two blocks of one line, which keeps the nurse's hours."""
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


# Whole duties, between nurses.


@inlined
def swap_block(context: MoveContext, nurse: int, other: int, day: int) -> None:
    """The block is cut off at the ends of the horizon, so that they get their share of moves."""
    length = any_length(context, 28 if below(context.rng, 8) == 0 else 8)
    first = day - below(context.rng, length)
    _swap_days(context, nurse, other, max(0, first), first + length)


@inlined
def swap_two_blocks(
    context: MoveContext, nurse: int, other: int, first: int, second: int, length: int, longest: int
) -> None:
    """What a nurse gains in hours or weekends in one block can be given back in the other.

    The first block has this `length`, and the second any up to `longest`.
    """
    _swap_days(context, nurse, other, first, min(first + length, second))
    _swap_days(context, nurse, other, second, second + any_length(context, longest))


@inlined
def _swap_days(context: MoveContext, nurse: int, other: int, first: int, end: int) -> None:
    """Days on which one of them cannot take the other's duty are left out."""
    lines, allowed = context.lines, context.allowed
    for day in range(first, min(end, lines.shape[1])):
        mine, theirs = lines[nurse, day], lines[other, day]
        if mine != theirs and allowed[nurse, day, theirs] and allowed[other, day, mine]:
            draft(context.changes, context.totals[0], nurse, day, theirs)
            draft(context.changes, context.totals[0], other, day, mine)


@inlined
def cycle_three(context: MoveContext, nurse: int, other: int, third: int, day: int) -> bool:
    return (
        third != nurse
        and put(context, nurse, day, context.lines[third, day])
        and put(context, other, day, context.lines[nurse, day])
        and put(context, third, day, context.lines[other, day])
    )


@inlined
def relieve(context: MoveContext, nurse: int, other: int, day: int) -> bool:
    """The other works the nurse's duty in place of their own, and the nurse gets any."""
    duty = context.lines[nurse, day]
    return change(context, nurse, day) and put(context, other, day, duty)


# Parts of duties, between nurses.


@inlined
def merge(context: MoveContext, nurse: int, other: int, day: int) -> bool:
    """The nurse does the work of both. It needs tables whose parts are duties."""
    both = context.tables.sums[context.lines[nurse, day], context.lines[other, day]]
    return put(context, nurse, day, both) and put(context, other, day, 0)


@inlined
def hand_over(context: MoveContext, nurse: int, other: int, day: int, replace: bool) -> bool:
    """The other takes on a part of the nurse's duty. With `replace`, the nurse gets any duty."""
    mine, given = any_split(context, context.lines[nurse, day])
    if given == NONE:
        return False
    mine = any_duty(context, nurse) if replace else mine
    theirs = context.tables.sums[context.lines[other, day], given]
    return put(context, nurse, day, mine) and put(context, other, day, theirs)


@inlined
def pass_parts(context: MoveContext, nurse: int, other: int, receiver: int, day: int) -> bool:
    """The other takes on a part of the nurse's duty, and gives one to the receiver.

    The receiver is the nurse again, or a third one.
    """
    sums = context.tables.sums
    mine, given = any_split(context, context.lines[nurse, day])
    theirs, taken = any_split(context, context.lines[other, day])
    if given == NONE or taken == NONE:
        return False
    if receiver == nurse:
        mine = sums[mine, taken]
    elif not put(context, receiver, day, sums[context.lines[receiver, day], taken]):
        return False
    return put(context, nurse, day, mine) and put(context, other, day, sums[theirs, given])
