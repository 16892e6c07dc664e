"""What a move looks at, and the random choices that moves are made of."""

from typing import Any, NamedTuple

import numpy as np

from solvers.compiled.arrays import Flags, Ints, Records, ints, starts
from solvers.compiled.jit import inlined
from solvers.compiled.ledger import Ledger, LedgerPlan
from solvers.compiled.rng import Rng, below
from solvers.compiled.tallies import NONE

PARTNERS = 128


class MoveTables(NamedTuple):
    """Tables for choosing nurses and duties, which all workers on a problem share."""

    first_option: Ints
    options: Ints
    """Nurse `n` may on some day work each of `options[first_option[n]:first_option[n + 1]]`."""
    partners: Ints
    """`[nurse, PARTNERS]`: other nurses, the more often the more duties they have in common."""
    role: Ints
    """Nurses of one role can swap duties without any effect on cover or pairs."""
    same_shifts: Ints
    """`[duty, 2]`: the first of the duties that differ from it only in skills, and their number."""
    sums: Ints
    """`[duty, part]`: the duty that staffs what the two do together, or `NONE`.

    The annealer's parts are all duties. The heuristics' are single shifts, as in their papers.
    """
    first_split: Ints
    splits: Ints
    """`[split, 2]`: each duty's ways to be a rest plus a part."""


class MoveContext(NamedTuple):
    """Only the arrays of a ledger that moves need, since a call copies the whole tuple."""

    lines: Ints
    allowed: Flags
    changes: Records
    totals: Records
    rng: Rng
    tables: MoveTables


def move_context(ledger: Ledger, tables: MoveTables, rng: Rng) -> MoveContext:
    return MoveContext(ledger.lines, ledger.allowed, ledger.changes, ledger.totals, rng, tables)


def build_move_tables(plan: LedgerPlan, sums: Ints) -> MoveTables:
    possible = plan.model.cells.allowed.max(axis=1)
    _, firsts, shape, sizes = np.unique_all(plan.model.automata.shape)
    wholes = sums[sums != NONE]
    return MoveTables(
        first_option=starts(possible.sum(axis=1)),
        options=ints(np.nonzero(possible)[1]),
        partners=_partners(possible),
        role=plan.tallies.lists[:, 0, 1].copy(),
        same_shifts=np.column_stack([firsts, sizes])[shape],
        sums=sums,
        first_split=starts(np.bincount(wholes, minlength=len(sums))),
        splits=np.ascontiguousarray(np.argwhere(sums != NONE)[np.argsort(wholes, kind="stable")]),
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
    """The rest of a duty and a part of it, which is `NONE` if the duty has no parts."""
    first, end = context.tables.first_split[duty], context.tables.first_split[duty + 1]
    if first == end:
        return duty, NONE
    split = first + below(context.rng, end - first)
    return context.tables.splits[split, 0], context.tables.splits[split, 1]


@inlined
def any_length(context: MoveContext, longest: int) -> Any:
    """From 1 to `longest`, the short ones more often."""
    return 1 + min(below(context.rng, longest), below(context.rng, longest))
