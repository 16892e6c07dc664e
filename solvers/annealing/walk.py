"""The settings that the kernels run under, and the best roster that they have met."""

from typing import NamedTuple

import numpy as np

from solvers.compiled.arrays import Flags, Ints, Records
from solvers.compiled.chance import Chance, below, uniform
from solvers.compiled.jit import inlined
from solvers.compiled.ledger import Ledger
from solvers.compiled.tallies import NONE

NO_COST = np.iinfo(np.int64).max
MOST_BREACHES = 1000

DIALS = np.dtype(
    [
        ("temperature", np.float64),
        ("rise", np.float64),  # the factor on the weight of a broken rule
        ("fall", np.float64),  # and on that of a kept one
        ("lightest", np.float64),
        ("lowest_ceiling", np.float64),
        ("heaviest", np.float64),
        ("focus", np.float64),  # the share of moves that go to the places of breaches
        ("interval", np.int64),  # iterations between two changes of the weights
        ("countdown", np.int64),
        ("troubled", np.int64),  # how many breaches there were at the last one
        ("best_cost", np.int64),
    ],
    align=True,
)


class Walk(NamedTuple):
    dials: Records
    """One record."""
    troubled: Ints
    """`[breach, 2]`: the nurse and the day of some breaches. Either may be `NONE`."""
    best: Ints
    """The lines of the best legal roster, unless its cost is `NO_COST`."""
    stale: Flags
    """The nurses whose line may differ from the best."""


def new_walk(nurses: int, days: int) -> Walk:
    dials = np.zeros(1, DIALS)
    dials["best_cost"] = NO_COST
    best = np.zeros((nurses, days), np.int64)
    return Walk(dials, np.zeros((MOST_BREACHES, 2), np.int64), best, np.ones(nurses, np.bool_))


@inlined
def any_cell(walk: Walk, chance: Chance) -> tuple[int, int]:
    """A nurse and a day: at random, or at a breach."""
    dials = walk.dials[0]
    nurse, day = below(chance, walk.best.shape[0]), below(chance, walk.best.shape[1])
    if dials.troubled and uniform(chance) < dials.focus:
        breach = below(chance, dials.troubled)
        nurse = nurse if walk.troubled[breach, 0] == NONE else walk.troubled[breach, 0]
        day = day if walk.troubled[breach, 1] == NONE else walk.troubled[breach, 1]
    return nurse, day


@inlined
def note_breach(walk: Walk, nurse: int, day: int) -> None:
    dials = walk.dials[0]
    if dials.troubled < len(walk.troubled):
        walk.troubled[dials.troubled, 0], walk.troubled[dials.troubled, 1] = nurse, day
        dials.troubled += 1


@inlined
def note_best(ledger: Ledger, walk: Walk) -> None:
    dials, book = walk.dials[0], ledger.book[0]
    if book.hard or book.cost >= dials.best_cost:
        return
    dials.best_cost = book.cost
    for nurse in range(len(walk.stale)):
        if walk.stale[nurse]:
            walk.stale[nurse] = False
            for day in range(ledger.lines.shape[1]):
                walk.best[nurse, day] = ledger.lines[nurse, day]
