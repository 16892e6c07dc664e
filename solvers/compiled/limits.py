"""Minima and maxima on counted things, for counters and cover rows alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvers.compiled.arrays import UNLIMITED, Ints, ints


class Limits(NamedTuple):
    """One entry per row. A side that is missing holds `UNLIMITED` or its negative.

    A count has the hard amount `max(0, hard_min - count) + max(0, count - hard_max)` and costs
    `under * max(0, soft_min - count) + over * max(0, count - soft_max)`. `under` and `over`
    are negative where the rule's objective is maximised.
    """

    hard_min: Ints
    hard_max: Ints
    soft_min: Ints
    soft_max: Ints
    under: Ints
    over: Ints


@dataclass(slots=True)
class Limit:
    """One row of `Limits` in the making."""

    hard_min: int = -UNLIMITED
    hard_max: int = UNLIMITED
    soft_min: int = -UNLIMITED
    soft_max: int = UNLIMITED
    under: int = 0
    over: int = 0


def add_limit(rows: list[Limit], least: int | None, most: int | None, cost: int) -> None:
    """Put a rule's sides into the rows of one count, opening a row where a side is taken.

    A cost of 0 marks a hard rule.
    """
    if least is not None and cost:
        row = _row_without(rows, "soft_min")
        row.soft_min, row.under = least, cost
    elif least is not None:
        _row_without(rows, "hard_min").hard_min = least
    if most is not None and cost:
        row = _row_without(rows, "soft_max")
        row.soft_max, row.over = most, cost
    elif most is not None:
        _row_without(rows, "hard_max").hard_max = most


def _row_without(rows: list[Limit], side: str) -> Limit:
    for row in rows:
        if abs(getattr(row, side)) == UNLIMITED:
            return row
    rows.append(Limit())
    return rows[-1]


def pack_limits(rows: Sequence[Limit]) -> Limits:
    return Limits(*(ints(getattr(row, field) for row in rows) for field in Limits._fields))


def outside(counts: Ints, least: Ints | int | None, most: Ints | int | None) -> Ints:
    amount = np.zeros_like(counts)
    if least is not None:
        amount += np.maximum(0, least - counts)
    if most is not None:
        amount += np.maximum(0, counts - most)
    return amount
