"""The choice of the cells to plan anew: how many, in what shape, and where."""

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass

from solvers.findings import Finding
from solvers.problem import Problem
from solvers.roster import Roster
from solvers.slices.subproblems import Area

FIRST_CELLS, FEWEST_CELLS = 100, 12
GROWTH = 1.12
DECAY = 0.9
"""The factor by which a shape's past savings fade with each further step of that shape."""
EXPLORATION = 0.4
"""The share of steps that take any shape, whatever it has saved."""
LEAST_SIMILARITY = 0.1


@dataclass
class AreaShape:
    """One shape of area, with the size that has suited it and what it has saved."""

    days_per_nurse: float
    cells: float = FIRST_CELLS
    saving: float = 0.0
    seconds: float = 0.0

    def record(self, proved: bool, saving: float, seconds: float, most_cells: int) -> None:
        """The size settles where CP-SAT finishes about half of the areas in its time."""
        resized = self.cells * GROWTH if proved else self.cells / GROWTH
        self.cells = min(max(resized, FEWEST_CELLS), most_cells)
        self.saving = DECAY * self.saving + saving
        self.seconds = DECAY * self.seconds + seconds


class AreaSelector:
    def __init__(self, problem: Problem, rng: random.Random) -> None:
        self._problem, self._random = problem, rng
        # From a few nurses' whole lines to all nurses over a few days.
        self._shapes = [AreaShape(ratio) for ratio in (40, 6, 1, 0.15)]

    def shape(self) -> AreaShape:
        rates = [shape.saving / shape.seconds if shape.seconds else 0.0 for shape in self._shapes]
        if not any(rates) or self._random.random() < EXPLORATION:
            return self._random.choice(self._shapes)
        return self._random.choices(self._shapes, rates)[0]

    def area(self, shape: AreaShape, roster: Roster, around: Finding | None) -> Area:
        """An area of this shape, at the finding if there is one and otherwise anywhere."""
        count, length = self._sides(shape)
        horizon = self._problem.days
        day = self._random.randrange(horizon) if not around or around.day is None else around.day
        first = min(max(0, day - self._random.randrange(length)), horizon - length)
        days = range(first, first + length)
        first_nurse = around and around.nurse
        return Area(
            self._similar_nurses(first_nurse or self._random.choice(list(roster)), count, roster),
            days,
        )

    def _sides(self, shape: AreaShape) -> tuple[int, int]:
        nurses, days = len(self._problem.nurses), self._problem.days
        count = max(2.0, math.sqrt(shape.cells / shape.days_per_nurse), shape.cells / days)
        whole = min(nurses, math.floor(count + self._random.random()))
        return whole, min(days, max(2, round(shape.cells / whole)))

    def _similar_nurses(self, first_nurse: str, count: int, roster: Roster) -> tuple[str, ...]:
        """Nurses who work the same duties can trade them, so they are drawn more often."""
        duties = set(roster[first_nurse])

        def turn(nurse: str) -> float:
            theirs = set(roster[nurse])
            similarity = len(duties & theirs) / len(duties | theirs)
            return self._random.expovariate(LEAST_SIMILARITY + similarity**2)

        others: Sequence[str] = sorted(
            (nurse for nurse in roster if nurse != first_nurse), key=turn
        )
        return (first_nurse, *others[: count - 1])
