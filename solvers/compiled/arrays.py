"""Array types, units and small builders that the parts of a model share."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Ints: TypeAlias = NDArray[np.int64]
Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Records: TypeAlias = NDArray[np.void]

SCALE = 1000
"""Compiled costs are true costs times this, which the problem format makes exact."""

UNLIMITED = 1 << 40
"""Stands for a missing maximum, and negated for a missing minimum."""


def ints(values: Iterable[int]) -> Ints:
    return np.fromiter(values, np.int64)


def starts(sizes: Iterable[int]) -> Ints:
    """Where each of some lists begins once they are joined, and where the last one ends."""
    return np.cumsum([0, *sizes], dtype=np.int64)


def stack(rows: Sequence[Ints], width: int) -> Ints:
    """A matrix that has its width even when it has no rows."""
    return np.array(rows, np.int64).reshape(len(rows), width)


class RowPool:
    """Numbers the distinct rows of a matrix, so that equal ones are stored once."""

    def __init__(self, width: int) -> None:
        self.width = width
        self.rows: list[Ints] = []
        self._numbers: dict[bytes, int] = {}

    def add(self, row: Ints) -> int:
        number = self._numbers.setdefault(row.tobytes(), len(self.rows))
        if number == len(self.rows):
            self.rows.append(row)
        return number

    def matrix(self) -> Ints:
        return stack(self.rows, self.width)
