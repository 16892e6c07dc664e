"""Which cells of the best roster to plan anew."""

import numpy as np

from solvers.compiled.arrays import Flags, Floats, Ints

FIRST_CELLS = 250
FEWEST_DAYS = 5
GROWTH = 1.1
AIM = 0.25
"""The share of its time limit that a neighbourhood should take."""


class Neighbourhoods:
    """Some nurses on some days in a row. Each shape's size follows the time that it takes."""

    def __init__(self, rng: np.random.Generator) -> None:
        self._rng = rng
        self._shapes = (self._nurses, self._days, self._block)
        self._cells = [float(FIRST_CELLS)] * len(self._shapes)
        self._last = 0

    def draw(self, lines: Ints, shares: Floats | None) -> Flags:
        """`[nurse, day]`: the cells to free."""
        self._last = shape = int(self._rng.integers(len(self._shapes)))
        self._cells[shape] = cells = min(self._cells[shape], lines.size)
        nurses, days = lines.shape
        length = int(
            np.clip(self._shapes[shape](cells, nurses, days), min(FEWEST_DAYS, days), days)
        )
        first = int(np.clip(self._rng.integers(-1, days - length + 2), 0, days - length))
        free = np.zeros(lines.shape, np.bool_)
        free[
            self._rng.permutation(nurses)[: max(2, round(cells / length))], first : first + length
        ] = True
        return free

    def record(self, time_share: float, improved: bool) -> None:
        if time_share > AIM:
            self._cells[self._last] /= GROWTH
        elif not improved:
            self._cells[self._last] *= GROWTH

    @staticmethod
    def _nurses(cells: float, nurses: int, days: int) -> float:
        return min(days, cells / 3)

    @staticmethod
    def _days(cells: float, nurses: int, days: int) -> float:
        return cells / nurses

    def _block(self, cells: float, nurses: int, days: int) -> float:
        return self._rng.uniform(*sorted((cells / nurses, min(days, cells / 3))))
