"""The settings of an operator's pass: its exchanges, its area, and the worsening it accepts."""

from itertools import product
from typing import NamedTuple

import numpy as np

from solvers.compiled.arrays import Ints, ints
from solvers.tradeoffs.engine.core.exchanges import Exchange
from solvers.tradeoffs.engine.core.focus import Operator

MAIN_EXCHANGES = {
    Operator.REQUESTS: (Exchange.REPLACE, Exchange.RELIEVE, Exchange.SWAP_BLOCK, Exchange.POSTPONE),
    Operator.LEVELS: (
        Exchange.RELEVEL,
        Exchange.REPLACE,
        Exchange.TRADE,
        Exchange.RELAY,
        Exchange.REPAY,
    ),
    Operator.LONE_DAYS: (
        Exchange.SWAP_BLOCK,
        Exchange.SWAP_BLOCK,
        Exchange.SWAP_TWICE,
        Exchange.CHANGE_BLOCK,
    ),
    Operator.HOURS: (Exchange.REPLACE, Exchange.REPAY, Exchange.SWAP_BLOCK, Exchange.CHANGE),
}
EVERY_MOVE = (*Exchange, Exchange.SWAP_BLOCK, Exchange.SWAP_BLOCK, Exchange.SWAP_TWICE)
MOVE_POOLS: dict[Operator, Ints] = {
    operator: ints((*EVERY_MOVE, *2 * moves)) for operator, moves in MAIN_EXCHANGES.items()
}
"""An operator draws its own moves most often, and the others to make way for them."""
WITHIN_A_LINE = (
    Exchange.CHANGE,
    Exchange.CHANGE_TWO,
    Exchange.POSTPONE,
    Exchange.CHANGE_BLOCK,
    Exchange.SLIDE,
)
REPAIR_POOL = ints(
    (*EVERY_MOVE, *3 * WITHIN_A_LINE, Exchange.CHANGE, Exchange.CHANGE, Exchange.REPLACE)
)

WHOLE = 10**6
AREAS = ((WHOLE, WHOLE), (WHOLE, 4), (16, 8), (5, WHOLE))
"""Nurses and days."""
SLACKS = (0.0, 0.1, 0.4, 1.5)
"""In typical steps of the objectives."""
EXPLORATION = 0.3
"""The share of passes whose settings are drawn at random, whatever they have gained."""
DECAY = 0.9


class Effort(NamedTuple):
    patience: int
    """An operator gives up after so many passes that gain nothing."""
    growth: float
    """A pass grows by this share of the work done, so a longer search makes longer passes."""


THOROUGH = Effort(patience=2, growth=1 / 2000)
QUICK = Effort(patience=1, growth=1 / 10_000)
"""For a heuristic that uses operators many hundreds of times in one iteration."""


class PassSettings(NamedTuple):
    area: tuple[int, int]
    slack: float


class PassSelector:
    """Draws the settings of a pass, favouring those that have lately gained most."""

    def __init__(self, nurses: int, days: int, random: np.random.Generator) -> None:
        areas = dict.fromkeys(
            (min(nurse_count, nurses), min(span, days)) for nurse_count, span in AREAS
        )
        self._choices = [PassSettings(*pair) for pair in product(areas, SLACKS)]
        self._gains = dict.fromkeys(self._choices, 0.0)
        self._random = random

    def draw(self) -> PassSettings:
        gains = np.cumsum(list(self._gains.values()))
        if not gains[-1] or self._random.random() < EXPLORATION:
            return self._choices[self._random.integers(len(gains))]
        return self._choices[int(gains.searchsorted(self._random.random() * gains[-1]))]

    def record(self, settings: PassSettings, gain: float) -> None:
        self._gains[settings] = DECAY * self._gains[settings] + max(0.0, gain)
