"""Diving: fix the cells that the mix favours, solve again, and so on until it is a roster."""

from typing import NamedTuple

import numpy as np

from solvers.columns.mix import EPSILON
from solvers.columns.relaxation import Relaxation, StopCriteria
from solvers.compiled.arrays import Flags, Floats, Ints

WHOLE = 1 - 100 * EPSILON


class DiveSettings(NamedTuple):
    pace: float
    """The share of the undecided cells that one step fixes."""
    noise: float
    """The most random noise that is added to a cell's share when the cells are ranked."""
    backtracks: int
    """How many steps may be taken back."""


class _Step(NamedTuple):
    before: Flags
    """The cells allowed before it."""
    fixed: Ints
    """Rows of nurse, day and duty, the most favoured first."""


def dive(
    relaxation: Relaxation, criteria: StopCriteria, settings: DiveSettings, rng: np.random.Generator
) -> Ints | None:
    """A roster whose value is within the cutoff, or None. The relaxation must be solved.

    Once it can backtrack no more, the roster may break hard rules that tie the nurses together.
    """
    master = relaxation.master
    steps: list[_Step] = []
    backtracks = settings.backtracks
    while True:
        shares = master.mix.cell_shares(master.allowed.shape)
        if shares.max(axis=2).min() > WHOLE:
            return np.asarray(shares.argmax(axis=2))
        steps.append(_Step(master.allowed, _favoured_cells(relaxation, shares, settings, rng)))
        allowed = _with_fixed(*steps[-1])
        step_criteria = _step_criteria(relaxation, criteria)
        shortfall = master.shortfall
        while True:
            relaxation.restrict(allowed)
            ending = relaxation.solve(step_criteria)
            if ending == "stopped":
                return None
            can_backtrack = backtracks > 0 and bool(steps)
            if ending == "solved" and not (
                can_backtrack and master.shortfall > shortfall + EPSILON
            ):
                break
            if not can_backtrack:
                return None
            backtracks -= 1
            allowed = _backtrack(steps)


def _step_criteria(relaxation: Relaxation, criteria: StopCriteria) -> StopCriteria:
    value = relaxation.master.value
    gap = max(criteria.gap, EPSILON * relaxation.decomposition.unit)
    return criteria._replace(good_enough=min(value + gap, criteria.cutoff), gap=gap)


def _favoured_cells(
    relaxation: Relaxation, shares: Floats, settings: DiveSettings, rng: np.random.Generator
) -> Ints:
    """The cells with the largest shares short of 1, as far as one line of each nurse has them."""
    master = relaxation.master
    top, duty = shares.max(axis=2), shares.argmax(axis=2)
    nurses, days = np.nonzero(top <= WHOLE)
    order = np.argsort(-top[nurses, days] - settings.noise * rng.random(len(days)))
    used = master.lines.where(master.shares > EPSILON)
    fitting = np.ones(len(used.nurse), np.bool_)
    fixed = []
    for index in order[: 1 + int(settings.pace * len(order))]:
        nurse, day = nurses[index], days[index]
        own = used.nurse == nurse
        still = fitting & (~own | (used.duties[:, day] == duty[nurse, day]))
        if (still & own).any():
            fitting = still
            fixed.append((nurse, day, duty[nurse, day]))
    return np.array(fixed, np.int64)


def _with_fixed(before: Flags, fixed: Ints) -> Flags:
    allowed = before.copy()
    nurses, days, duties = fixed.T
    allowed[nurses, days] = False
    allowed[nurses, days, duties] = True
    return allowed


def _backtrack(steps: list[_Step]) -> Flags:
    """Take a smaller last step, or where it was a single cell, ban that duty there instead."""
    before, fixed = steps.pop()
    if len(fixed) > 1:
        steps.append(_Step(before, fixed[: max(1, len(fixed) // 4)]))
        return _with_fixed(*steps[-1])
    allowed = before.copy()
    allowed[tuple(fixed[0])] = False
    return allowed
