"""A chain's settings, the places of its breaches, and its best legal roster so far."""

from typing import NamedTuple

import numpy as np

from solvers.compiled.arrays import Flags, Ints, Records
from solvers.compiled.jit import inlined
from solvers.compiled.ledger import Ledger
from solvers.compiled.penalties import ADAPTATION
from solvers.compiled.rng import Rng, below, uniform
from solvers.compiled.tallies import NONE

NO_COST = np.iinfo(np.int64).max
MOST_BREACHES = 1000

CONTROLS = np.dtype(
    [
        ("temperature", np.float64),
        *ADAPTATION,
        ("lowest_ceiling", np.float64),
        ("focus", np.float64),  # the share of moves that go to the places of breaches
        ("interval", np.int64),  # iterations between two changes of the weights
        ("countdown", np.int64),
        ("breaches", np.int64),  # how many were listed at the last change of the weights
        ("best_cost", np.int64),
    ],
    align=True,
)


class ChainState(NamedTuple):
    controls: Records
    """One record."""
    breaches: Ints
    """`[breach, 2]`: the nurse and the day of some breaches. Either may be `NONE`."""
    best: Ints
    """The lines of the best legal roster, unless its cost is `NO_COST`."""
    stale: Flags
    """The nurses whose line may differ from the best."""


def new_state(nurses: int, days: int) -> ChainState:
    controls = np.zeros(1, CONTROLS)
    controls["best_cost"] = NO_COST
    best = np.zeros((nurses, days), np.int64)
    return ChainState(
        controls, np.zeros((MOST_BREACHES, 2), np.int64), best, np.ones(nurses, np.bool_)
    )


@inlined
def any_cell(state: ChainState, rng: Rng) -> tuple[int, int]:
    """A nurse and a day: at random, or at a breach."""
    controls = state.controls[0]
    nurse, day = below(rng, state.best.shape[0]), below(rng, state.best.shape[1])
    if controls.breaches and uniform(rng) < controls.focus:
        breach = below(rng, controls.breaches)
        nurse = nurse if state.breaches[breach, 0] == NONE else state.breaches[breach, 0]
        day = day if state.breaches[breach, 1] == NONE else state.breaches[breach, 1]
    return nurse, day


@inlined
def note_breach(state: ChainState, nurse: int, day: int) -> None:
    controls = state.controls[0]
    if controls.breaches < len(state.breaches):
        state.breaches[controls.breaches, 0], state.breaches[controls.breaches, 1] = nurse, day
        controls.breaches += 1


@inlined
def note_best(ledger: Ledger, state: ChainState) -> None:
    controls, totals = state.controls[0], ledger.totals[0]
    if totals.hard or totals.cost >= controls.best_cost:
        return
    controls.best_cost = totals.cost
    for nurse in range(len(state.stale)):
        if state.stale[nurse]:
            state.stale[nurse] = False
            for day in range(ledger.lines.shape[1]):
                state.best[nurse, day] = ledger.lines[nurse, day]
