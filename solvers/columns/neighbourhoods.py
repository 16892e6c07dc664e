"""Which cells of the best roster to plan anew."""

import numpy as np

from solvers.compiled.arrays import Flags

FIRST_CELLS = 300
FEWEST_DAYS = 5
FEWEST_NURSES = 3
GROWTH = 1.15
AIM = 0.25
"""The share of its time limit that a neighbourhood should take."""
LARGEST = 0.7
"""Of the roster. Planning all of it anew is what a dive does."""
LENGTHS = (0.0, 0.5, 1.0)
"""The shapes: from all nurses on a few days, at 0, to a few nurses on all days, at 1."""


class NeighbourhoodSelector:
    """Some nurses on some days in a row. Each shape's size adapts to the time that it takes."""

    def __init__(self, rng: np.random.Generator) -> None:
        self._rng = rng
        self._cells = [float(FIRST_CELLS)] * len(LENGTHS)
        self._shape = 0

    def draw(self, nurses: int, days: int) -> Flags:
        """`[nurse, day]`: the cells to free."""
        self._shape = shape = int(self._rng.integers(len(LENGTHS)))
        self._cells[shape] = min(self._cells[shape], LARGEST * nurses * days)
        cells = self._cells[shape] * self._rng.uniform(0.5, 1)
        shortest, longest = cells / nurses, min(days, cells / FEWEST_NURSES)
        length = round(shortest + LENGTHS[shape] * (longest - shortest))
        length = min(max(length, FEWEST_DAYS), days)
        # Windows may hang over the ends, or the first and last days would seldom be freed.
        overhang = length // 3
        first = int(self._rng.integers(-overhang, days - length + overhang + 1))
        first = min(max(first, 0), days - length)
        chosen = self._rng.permutation(nurses)[: max(FEWEST_NURSES, round(cells / length))]
        free = np.zeros((nurses, days), np.bool_)
        free[chosen, first : first + length] = True
        return free

    def record(self, time_share: float, improved: bool) -> None:
        if time_share > AIM:
            self._cells[self._shape] /= GROWTH
        elif not improved:
            self._cells[self._shape] *= GROWTH
