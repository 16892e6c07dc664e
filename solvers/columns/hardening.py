"""A dive that fixes nothing: each cell is paid more and more for the share that it already has.

The reward pushes every nurse towards one line while the duals keep the cover in balance. Unlike
a fixed cell, an early leaning can still be undone by what comes after it.
"""

import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvers.columns.mix import Mix
from solvers.columns.pricing import Pricer, Question
from solvers.columns.smooth import SmoothMaster
from solvers.columns.ward import Ward
from solvers.compiled.amounts import roster_amounts
from solvers.compiled.arrays import Flags, Floats, Ints

MOST_ROUNDS = 400
HIGHEST_REWARD = 100.0
STALLING_REWARD = 3.0
PATIENCE = 3
"""A dive has stalled after this many rounds without change, once the reward is that high."""
PUSH = 40.0
RELIEF = 0.4
"""Then one cell gets a push of so many rewards, and the reward falls to let the rest give way."""
RISING_SHARE = 0.75
MOST_HASTE = 1.3
SWEEPS = 30
ROUNDS_PER_LOOK = 4
NOISE = 0.1
"""Breaks the ties between nurses who are alike."""
NEARLY_WHOLE = 0.9
NEARLY_MET = 0.3


class Schedule(NamedTuple):
    """Amounts are in the ward's units."""

    first_reward: float
    growth: float
    """Of the reward, each round."""
    stiffness: float
    beam: int = 40
    guide: Ints | None = None
    pull: float = 0.0
    """A steady reward for the cells of the roster `guide`."""
    blur: float = 0.0
    """The spread of a random cost on each cell, without which dives end in the same few rosters."""
    seconds: float = np.inf
    """A dive that is cut off yields little, so the reward grows fast enough to end it in time."""


def harden(
    pricer: Pricer,
    allowed: Flags,
    mix: Mix,
    schedule: Schedule,
    rng: np.random.Generator,
    should_stop: Callable[[], bool],
) -> Ints:
    """The best roster met on the way. It may break hard rules across nurses."""
    ward = pricer.ward
    smooth = SmoothMaster(ward, allowed, mix)
    rewards = _Rewards(ward, schedule, rng)
    rosters: list[Ints] = []
    for turn in range(MOST_ROUNDS):
        shares = smooth.mix.cell_shares(allowed.shape)
        undecided = np.argwhere(shares.max(axis=2) <= NEARLY_WHOLE)
        if not len(undecided) and smooth.lack < NEARLY_MET:
            break
        cell_cost = rewards.next_costs(shares, undecided)
        if rewards.have_stalled and turn % ROUNDS_PER_LOOK == 0:
            rosters = [_best_of(ward, [*rosters, smooth.mix.heaviest()])]
        smooth.relax(cell_cost, schedule.stiffness, SWEEPS)
        question = Question(smooth.duals, allowed, cell_cost, smooth.lines, schedule.beam)
        answer = pricer.price(question, should_stop)
        if answer is None:
            break
        smooth.add(pricer.lines_of(answer))
    last = smooth.mix.heaviest()
    return _best_of(ward, [*rosters, last]) if rosters else last


def _best_of(ward: Ward, rosters: list[Ints]) -> Ints:
    return min(rosters, key=lambda lines: roster_amounts(ward.model, lines)[::-1])


class _Rewards:
    def __init__(self, ward: Ward, schedule: Schedule, rng: np.random.Generator) -> None:
        self.have_stalled = False
        self._unit, self._growth, self._rng = ward.unit, schedule.growth, rng
        self._reward = schedule.first_reward
        self._last_round = time.monotonic()
        self._due = self._last_round + RISING_SHARE * schedule.seconds
        self._undecided = self._stalls = 0
        blur = schedule.blur * ward.unit * rng.standard_normal(ward.cell_cost.shape)
        self._steady = ward.cell_cost + blur
        if schedule.guide is not None:
            guided = schedule.guide[:, :, None] == np.arange(self._steady.shape[2])
            self._steady -= schedule.pull * ward.unit * guided

    def next_costs(self, shares: Floats, undecided: Ints) -> Floats:
        """The cost of each cell in the coming round. `undecided` has rows of nurse and day."""
        unchanged = len(undecided) == self._undecided and self._reward >= STALLING_REWARD
        self._undecided, self._stalls = len(undecided), self._stalls + 1 if unchanged else 0
        if self._undecided and self._stalls >= PATIENCE:
            self._push(shares, *self._rng.choice(undecided))
        noise = 1 + NOISE * self._rng.random((*shares.shape[:2], 1))
        costs = self._steady - self._reward * self._unit * noise * shares
        self._reward = min(self._reward * max(self._growth, self._haste()), HIGHEST_REWARD)
        return costs

    def _haste(self) -> float:
        """The growth that would reach the stalling reward when it is due, at the present pace."""
        now = time.monotonic()
        pace, self._last_round = now - self._last_round, now
        rounds = max(1.0, (self._due - now) / max(pace, 1e-6))
        needed = float((STALLING_REWARD / self._reward) ** (1 / rounds))
        return MOST_HASTE if now > self._due else min(needed, MOST_HASTE)

    def _push(self, shares: Floats, nurse: int, day: int) -> None:
        """Hard rows can hold a mix whatever the reward. A push on one cell moves it."""
        self._steady[nurse, day, shares[nurse, day].argmax()] -= PUSH * self._reward * self._unit
        self._reward *= RELIEF
        self._stalls, self.have_stalled = 0, True
