"""A dive that fixes nothing: each cell is paid more and more for the share that it already has.

The reward pushes every nurse towards one line while the duals keep the cover in balance. Unlike
a fixed cell, an early choice can still be undone.
"""

import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvers.columns.decomposition import Decomposition
from solvers.columns.mix import Mix
from solvers.columns.pricing import Pricer, PricingInput
from solvers.columns.smooth import SmoothMaster
from solvers.compiled.amounts import roster_amounts
from solvers.compiled.arrays import Flags, Floats, Ints

MOST_ROUNDS = 400
HIGHEST_REWARD = 100.0
STALLING_REWARD = 3.0
PATIENCE = 3
"""A dive has stalled after this many rounds without change, once the reward is that high."""
PUSH = 40.0
REWARD_AFTER_PUSH = 0.4
"""Then one cell gets a push of so many rewards, and the reward falls to let the rest give way."""
RISING_SHARE = 0.75
MOST_GROWTH = 1.3
SWEEPS = 30
ROUNDS_PER_LOOK = 4
NOISE = 0.1
"""Breaks the ties between nurses who are alike."""
NEARLY_WHOLE = 0.9
NEARLY_MET = 0.3


class RewardSchedule(NamedTuple):
    """Amounts are in multiples of `Decomposition.unit`."""

    first_reward: float
    growth: float
    """Of the reward, each round."""
    stiffness: float
    beam: int = 40
    guide: Ints | None = None
    pull: float = 0.0
    """A steady reward for the cells of the roster `guide`."""
    noise_spread: float = 0.0
    """The spread of a random cost on each cell, without which dives end in the same few rosters."""
    seconds: float = np.inf
    """A dive that is cut off yields little, so the reward grows fast enough to end it in time."""


def harden(
    pricer: Pricer,
    allowed: Flags,
    mix: Mix,
    schedule: RewardSchedule,
    rng: np.random.Generator,
    should_stop: Callable[[], bool],
) -> Ints:
    """The best roster met on the way. It may break hard rules across nurses."""
    decomposition = pricer.decomposition
    smooth = SmoothMaster(decomposition, allowed, mix)
    rewards = _Rewards(decomposition, schedule, rng)
    rosters: list[Ints] = []
    for turn in range(MOST_ROUNDS):
        shares = smooth.mix.cell_shares(allowed.shape)
        undecided = np.argwhere(shares.max(axis=2) <= NEARLY_WHOLE)
        if not len(undecided) and smooth.lack < NEARLY_MET:
            break
        cell_cost = rewards.next_costs(shares, undecided)
        if rewards.have_stalled and turn % ROUNDS_PER_LOOK == 0:
            rosters = [_best_of(decomposition, [*rosters, smooth.mix.heaviest()])]
        smooth.relax(cell_cost, schedule.stiffness, SWEEPS)
        given = PricingInput(smooth.duals, allowed, cell_cost, smooth.lines, schedule.beam)
        priced = pricer.price(given, should_stop)
        if priced is None:
            break
        smooth.add(pricer.lines_of(priced))
    last = smooth.mix.heaviest()
    return _best_of(decomposition, [*rosters, last]) if rosters else last


def _best_of(decomposition: Decomposition, rosters: list[Ints]) -> Ints:
    return min(rosters, key=lambda lines: roster_amounts(decomposition.model, lines)[::-1])


class _Rewards:
    def __init__(
        self, decomposition: Decomposition, schedule: RewardSchedule, rng: np.random.Generator
    ) -> None:
        self.have_stalled = False
        self._unit, self._growth, self._rng = decomposition.unit, schedule.growth, rng
        self._reward = schedule.first_reward
        self._last_round = time.monotonic()
        self._due = self._last_round + RISING_SHARE * schedule.seconds
        self._undecided = self._stalls = 0
        noise_spread = (
            schedule.noise_spread
            * decomposition.unit
            * rng.standard_normal(decomposition.cell_cost.shape)
        )
        self._steady = decomposition.cell_cost + noise_spread
        if schedule.guide is not None:
            guided = schedule.guide[:, :, None] == np.arange(self._steady.shape[2])
            self._steady -= schedule.pull * decomposition.unit * guided

    def next_costs(self, shares: Floats, undecided: Ints) -> Floats:
        """The cost of each cell in the coming round. `undecided` has rows of nurse and day."""
        unchanged = len(undecided) == self._undecided and self._reward >= STALLING_REWARD
        self._undecided, self._stalls = len(undecided), self._stalls + 1 if unchanged else 0
        if self._undecided and self._stalls >= PATIENCE:
            self._push(shares, *self._rng.choice(undecided))
        noise = 1 + NOISE * self._rng.random((*shares.shape[:2], 1))
        costs = self._steady - self._reward * self._unit * noise * shares
        self._reward = min(self._reward * max(self._growth, self._needed_growth()), HIGHEST_REWARD)
        return costs

    def _needed_growth(self) -> float:
        """The growth that would reach the stalling reward when it is due, at the present pace."""
        now = time.monotonic()
        pace, self._last_round = now - self._last_round, now
        rounds = max(1.0, (self._due - now) / max(pace, 1e-6))
        needed = float((STALLING_REWARD / self._reward) ** (1 / rounds))
        return MOST_GROWTH if now > self._due else min(needed, MOST_GROWTH)

    def _push(self, shares: Floats, nurse: int, day: int) -> None:
        """Hard rows can hold a mix whatever the reward. A push on one cell moves it."""
        self._steady[nurse, day, shares[nurse, day].argmax()] -= PUSH * self._reward * self._unit
        self._reward *= REWARD_AFTER_PUSH
        self._stalls, self.have_stalled = 0, True
