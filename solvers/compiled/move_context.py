"""What a move looks at, and the random choices that moves are made of."""

from typing import Any, NamedTuple

import numpy as np

from solvers.compiled.arrays import Flags, Ints, Records, ints, starts
from solvers.compiled.jit import inlined
from solvers.compiled.ledger import Ledger, LedgerPlan
from solvers.compiled.model import Model
from solvers.compiled.rng import Rng, below
from solvers.compiled.tallies import NONE
from solvers.compiled.trial import draft

PARTNERS = 128
NEARBY_DAYS = 14


class MoveTables(NamedTuple):
    """Tables for choosing nurses and duties, which all chains share."""

    first_option: Ints
    options: Ints
    """Nurse `n` may on some day work each of `options[first_option[n]:first_option[n + 1]]`."""
    partners: Ints
    """`[nurse, PARTNERS]`: other nurses, the more often the more duties they have in common."""
    role: Ints
    """Nurses of one role can swap duties without any effect on cover or pairs."""
    joined: Ints
    """`[duty, duty]`: the duty that staffs just what these two do together, or `NONE`."""
    first_split: Ints
    splits: Ints
    """`[split, 2]`: the pairs that join to a duty, the duty and the day off among them."""


class MoveContext(NamedTuple):
    lines: Ints
    allowed: Flags
    changes: Records
    totals: Records
    rng: Rng
    tables: MoveTables


def lay_board(ledger: Ledger, tables: MoveTables, rng: Rng) -> MoveContext:
    return MoveContext(ledger.lines, ledger.allowed, ledger.changes, ledger.totals, rng, tables)


def build_menu(plan: LedgerPlan) -> MoveTables:
    possible = plan.model.cells.allowed.max(axis=1)
    joined = _joined(plan.model)
    parts = np.argwhere(joined != NONE)
    wholes = joined[joined != NONE]
    return MoveTables(
        first_option=starts(possible.sum(axis=1)),
        options=ints(np.nonzero(possible)[1]),
        partners=_partners(possible),
        role=plan.tallies.lists[:, 0, 1].copy(),
        joined=joined,
        first_split=starts(np.bincount(wholes, minlength=len(joined))),
        splits=np.ascontiguousarray(parts[np.argsort(wholes, kind="stable")]),
    )


def _partners(possible: Flags) -> Ints:
    working = possible[:, 1:].astype(np.float64)
    sizes = np.maximum(1, working.sum(axis=1))
    affinity = 0.02 + working @ working.T / np.minimum.outer(sizes, sizes)
    if len(possible) > 1:
        np.fill_diagonal(affinity, 0)
    shares = np.cumsum(affinity, axis=1) / affinity.sum(axis=1, keepdims=True)
    marks = (np.arange(PARTNERS) + 0.5) / PARTNERS
    return np.array([np.searchsorted(row, marks) for row in shares], np.int64)


def _joined(model: Model) -> Ints:
    """Sums of random keys stand for what duties staff. A clash would only offer an odd move."""
    staffs = model.covers.staffs
    staffed = np.random.default_rng(0).integers(1, 2**48, len(staffs)) @ staffs
    order = np.argsort(staffed, kind="stable")
    sums = np.add.outer(staffed, staffed)
    nearest = order[np.minimum(np.searchsorted(staffed[order], sums), len(order) - 1)]
    joined: Ints = np.where(
        (staffed[nearest] == sums) & np.outer(staffed > 0, staffed > 0), nearest, NONE
    )
    joined[0, :] = joined[:, 0] = np.arange(len(staffed))
    return joined


@inlined
def put(context: MoveContext, nurse: int, day: int, duty: int) -> bool:
    """Draft a cell unless it stays as it is. False if the duty is not allowed there."""
    if duty == NONE or not context.allowed[nurse, day, duty]:
        return False
    if duty != context.lines[nurse, day]:
        draft(context.changes, context.totals[0], nurse, day, duty)
    return True


@inlined
def swap(context: MoveContext, nurse: int, other: int, day: int) -> None:
    """Exchange two nurses' duties on a day, unless one of them cannot take the other's."""
    mine, theirs = context.lines[nurse, day], context.lines[other, day]
    if mine != theirs and context.allowed[nurse, day, theirs] and context.allowed[other, day, mine]:
        draft(context.changes, context.totals[0], nurse, day, theirs)
        draft(context.changes, context.totals[0], other, day, mine)


@inlined
def any_partner(context: MoveContext, nurse: int) -> Any:
    return context.tables.partners[nurse, below(context.rng, PARTNERS)]


@inlined
def any_duty(context: MoveContext, nurse: int) -> Any:
    """One of the nurse's duties. Days off come up often however many duties there are."""
    if below(context.rng, 5) == 0:
        return 0
    first, end = context.tables.first_option[nurse], context.tables.first_option[nurse + 1]
    return context.tables.options[first + below(context.rng, end - first)]


@inlined
def any_split(context: MoveContext, duty: int) -> tuple[int, int]:
    first, end = context.tables.first_split[duty], context.tables.first_split[duty + 1]
    split = first + below(context.rng, end - first)
    return context.tables.splits[split, 0], context.tables.splits[split, 1]


@inlined
def two_blocks(context: MoveContext, day: int, length: int) -> tuple[int, int]:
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


@inlined
def any_length(context: MoveContext, longest: int) -> Any:
    """From 1 to `longest`, the short ones more often."""
    return 1 + min(below(context.rng, longest), below(context.rng, longest))
