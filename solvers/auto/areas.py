"""The choice of the cells to plan anew: how many, in what shape, and where."""

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass

from solvers.auto.parts import Area
from solvers.findings import Finding
from solvers.problem import Problem
from solvers.roster import Roster

FIRST_CELLS, FEWEST_CELLS = 100, 12
GROWTH = 1.12
MEMORY = 0.9
"""What is left of a kind's record after each further step of that kind."""
CURIOSITY = 0.4
"""The share of steps that take any kind, whatever its record."""
STRANGERS = 0.1


@dataclass
class Kind:
    """One shape of area, with the size that has suited it and what it has earned."""

    days_per_nurse: float
    cells: float = FIRST_CELLS
    saving: float = 0.0
    seconds: float = 0.0

    def record(self, proved: bool, saving: float, seconds: float, most_cells: int) -> None:
        """The size settles where CP-SAT finishes about half of the areas in its time."""
        resized = self.cells * GROWTH if proved else self.cells / GROWTH
        self.cells = min(max(resized, FEWEST_CELLS), most_cells)
        self.saving = MEMORY * self.saving + saving
        self.seconds = MEMORY * self.seconds + seconds


class Surveyor:
    def __init__(self, problem: Problem, chance: random.Random) -> None:
        self._problem, self._chance = problem, chance
        # From a few nurses' whole lines to all nurses over a few days.
        self._kinds = [Kind(ratio) for ratio in (40, 6, 1, 0.15)]

    def kind(self) -> Kind:
        rates = [kind.saving / kind.seconds if kind.seconds else 0.0 for kind in self._kinds]
        if not any(rates) or self._chance.random() < CURIOSITY:
            return self._chance.choice(self._kinds)
        return self._chance.choices(self._kinds, rates)[0]

    def area(self, kind: Kind, roster: Roster, around: Finding | None) -> Area:
        """An area of this kind, at the finding if there is one and otherwise anywhere."""
        count, length = self._sides(kind)
        horizon = self._problem.days
        day = self._chance.randrange(horizon) if not around or around.day is None else around.day
        first = min(max(0, day - self._chance.randrange(length)), horizon - length)
        days = range(first, first + length)
        leader = around and around.nurse
        return Area(self._team(leader or self._chance.choice(list(roster)), count, roster), days)

    def _sides(self, kind: Kind) -> tuple[int, int]:
        nurses, days = len(self._problem.nurses), self._problem.days
        count = max(2.0, math.sqrt(kind.cells / kind.days_per_nurse), kind.cells / days)
        whole = min(nurses, math.floor(count + self._chance.random()))
        return whole, min(days, max(2, round(kind.cells / whole)))

    def _team(self, leader: str, count: int, roster: Roster) -> tuple[str, ...]:
        """Nurses who work the same duties can trade them, so they are drawn more often."""
        duties = set(roster[leader])

        def turn(nurse: str) -> float:
            theirs = set(roster[nurse])
            likeness = len(duties & theirs) / len(duties | theirs)
            return self._chance.expovariate(STRANGERS + likeness**2)

        others: Sequence[str] = sorted((nurse for nurse in roster if nurse != leader), key=turn)
        return (leader, *others[: count - 1])
