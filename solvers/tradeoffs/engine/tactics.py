"""How an operator goes about its work: with which exchanges, how widely, and how boldly."""

from itertools import product
from typing import NamedTuple

import numpy as np

from solvers.compiled.arrays import Ints, ints
from solvers.tradeoffs.engine.core.focus import Operator
from solvers.tradeoffs.engine.core.moves import Move

FAVOURITES = {
    Operator.REQUESTS: (Move.REPLACE, Move.RELIEVE, Move.SWAP_BLOCK, Move.POSTPONE),
    Operator.LEVELS: (Move.RELEVEL, Move.REPLACE, Move.TRADE, Move.RELAY, Move.REPAY),
    Operator.LONE_DAYS: (Move.SWAP_BLOCK, Move.SWAP_BLOCK, Move.SWAP_TWICE, Move.CHANGE_BLOCK),
    Operator.HOURS: (Move.REPLACE, Move.REPAY, Move.SWAP_BLOCK, Move.CHANGE),
}
EVERY_MOVE = (*Move, Move.SWAP_BLOCK, Move.SWAP_BLOCK, Move.SWAP_TWICE)
DECKS: dict[Operator, Ints] = {
    operator: ints((*EVERY_MOVE, *2 * moves)) for operator, moves in FAVOURITES.items()
}
"""An operator draws its own moves most often, and the others to make way for them."""
WITHIN_A_LINE = (Move.CHANGE, Move.CHANGE_TWO, Move.POSTPONE, Move.CHANGE_BLOCK, Move.SLIDE)
REPAIR_DECK = ints((*EVERY_MOVE, *3 * WITHIN_A_LINE, Move.CHANGE, Move.CHANGE, Move.REPLACE))

WHOLE = 10**6
AREAS = ((WHOLE, WHOLE), (WHOLE, 4), (16, 8), (5, WHOLE))
"""Nurses and days."""
SLACKS = (0.0, 0.1, 0.4, 1.5)
"""In typical steps of the objectives."""
CURIOSITY = 0.3
"""The share of passes whose tactic is drawn whatever its record."""
MEMORY = 0.9


class Effort(NamedTuple):
    patience: int
    """An operator gives up after so many passes that gain nothing."""
    deepening: float
    """A pass grows by this share of the work done, so a longer search also digs deeper."""


THOROUGH = Effort(patience=2, deepening=1 / 2000)
BRISK = Effort(patience=1, deepening=1 / 10_000)
"""For a heuristic that uses operators many hundreds of times in one iteration."""


class Tactic(NamedTuple):
    area: tuple[int, int]
    slack: float


class Tactics:
    """Draws a tactic the more often, the more it has lately gained."""

    def __init__(self, nurses: int, days: int, random: np.random.Generator) -> None:
        areas = dict.fromkeys((min(crew, nurses), min(span, days)) for crew, span in AREAS)
        self._tactics = [Tactic(*pair) for pair in product(areas, SLACKS)]
        self._gains = dict.fromkeys(self._tactics, 0.0)
        self._random = random

    def draw(self) -> Tactic:
        gains = np.cumsum(list(self._gains.values()))
        if not gains[-1] or self._random.random() < CURIOSITY:
            return self._tactics[self._random.integers(len(gains))]
        return self._tactics[int(gains.searchsorted(self._random.random() * gains[-1]))]

    def record(self, tactic: Tactic, gain: float) -> None:
        self._gains[tactic] = MEMORY * self._gains[tactic] + max(0.0, gain)
