"""A dive that fixes nothing: each cell is paid more and more for the share that it already has.

The reward pushes every nurse towards one line while the duals keep the cover in balance. Unlike
a fixed cell, an early leaning can still be undone by what comes after it.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvers.columns.mix import Mix
from solvers.columns.pricing import Pricer, Question
from solvers.columns.smooth import SmoothMaster
from solvers.compiled.arrays import Flags, Ints

MOST_ROUNDS = 400
HIGHEST_REWARD = 100.0
STALLING_REWARD = 3.0
PATIENCE = 3
"""A dive has stalled after this many rounds without change, once the reward is that high."""
PUSH = 40.0
RELIEF = 0.4
"""Then one cell gets a push of so many rewards, and the reward falls to let the rest give way."""
SWEEPS = 30
BEAM = 40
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
    guide: Ints | None = None
    pull: float = 0.0
    """A steady reward for the cells of the roster `guide`."""


def harden(
    pricer: Pricer,
    allowed: Flags,
    mix: Mix,
    schedule: Schedule,
    rng: np.random.Generator,
    should_stop: Callable[[], bool],
) -> Ints:
    """A line for each nurse. Together they may break hard rules, above all after a stop."""
    ward = pricer.ward
    smooth = SmoothMaster(ward, allowed, mix)
    steady = ward.cell_cost.copy()
    if schedule.guide is not None:
        guided = schedule.guide[:, :, None] == np.arange(allowed.shape[2])
        steady -= schedule.pull * ward.unit * guided
    reward, undecided, stalls = schedule.first_reward, 0, 0
    for _ in range(MOST_ROUNDS):
        shares = smooth.mix.cell_shares(allowed.shape)
        cells = np.argwhere(shares.max(axis=2) <= NEARLY_WHOLE)
        if not len(cells) and smooth.lack < NEARLY_MET:
            break
        stalls = stalls + 1 if len(cells) == undecided and reward >= STALLING_REWARD else 0
        undecided = len(cells)
        if undecided and stalls >= PATIENCE:
            # Hard rows hold this mix whatever the reward. Only a push on one cell moves it.
            nurse, day = rng.choice(cells)
            steady[nurse, day, shares[nurse, day].argmax()] -= PUSH * reward * ward.unit
            reward, stalls = reward * RELIEF, 0
        noise = 1 + NOISE * rng.random((*allowed.shape[:2], 1))
        cell_cost = steady - reward * ward.unit * noise * shares
        reward = min(reward * schedule.growth, HIGHEST_REWARD)
        smooth.relax(cell_cost, schedule.stiffness, SWEEPS)
        question = Question(smooth.duals, allowed, cell_cost, smooth.lines, BEAM)
        answer = pricer.price(question, should_stop)
        if answer is None:
            break
        smooth.add(pricer.lines_of(answer))
    return smooth.mix.heaviest()
