"""Plan one nurse's whole line by dynamic programming, with the other lines as they are.

The shortest path through the nurse's first automaton is exact for its rules, the cells and the
ward's tallies. The nurse's own tallies enter through prices, which are corrected after each
plan and kept for the next.
"""

from typing import NamedTuple

import numpy as np

from solvers.compiled.arrays import Floats, Ints, Records
from solvers.compiled.jit import inlined
from solvers.compiled.ledger import Ledger, LedgerPlan
from solvers.compiled.rng import Rng, uniform
from solvers.compiled.tallies import NONE
from solvers.compiled.trial import OWN, WARD, tally_energy

PRICE = np.dtype(
    [("price", np.float64), ("stride", np.float64), ("direction", np.int64), ("day", np.int64)],
    align=True,
)
CHOICE = np.dtype(
    [("duty", np.int64), ("fresh", np.float64), ("again", np.float64), ("in_block", np.bool_)],
    align=True,
)
LABEL = np.dtype(
    [("energy", np.float64), ("source", np.int32), ("duty", np.int32), ("in_block", np.bool_)],
    align=True,
)


class PlanBuffers(NamedTuple):
    """The arrays in which one chain plans a line."""

    first_own: Ints
    prices: Records
    """Per tally. For a block, `day` is the latest day on which it was seen."""
    base: Floats
    """`[day, duty]`: the energy that does not depend on the prices."""
    choices: Records
    """Per shape, its best duty today: `again` if yesterday's duty has paid for the block."""
    labels: Records
    """`[day, state]`: the best way into each state."""
    state_of: Ints
    """The state that an edge's target stands for, which saves a division."""
    line: Ints
    """The plan."""
    stretches: Ints
    """`[stretch, 2]`: the first day and the end of each part in which the plan is new."""


def new_buffers(plan: LedgerPlan) -> PlanBuffers:
    _, days, duties = plan.model.cells.cost.shape
    states, shapes = int(plan.model.automata.states.max()), plan.model.automata.target.shape[1]
    return PlanBuffers(
        first_own=plan.tallies.first_own,
        prices=np.zeros(len(plan.tallies.rows), PRICE),
        base=np.zeros((days, duties)),
        choices=np.zeros(shapes, CHOICE),
        labels=np.zeros((days + 1, states), LABEL),
        state_of=np.arange(states * shapes, dtype=np.int64) // shapes,
        stretches=np.zeros((days, 2), np.int64),
        line=np.zeros(days, np.int64),
    )


@inlined
def price_cells(
    ledger: Ledger, buffers: PlanBuffers, rng: Rng, nurse: int, day: int, noise: float
) -> None:
    """Fill in a day of `base`. Without noise, many days would tip over at the same price."""
    at, current = ledger.lists[nurse, day, WARD], ledger.lines[nurse, day]
    _shift_counts(ledger, at + current, -1)
    for duty in range(buffers.base.shape[1]):
        energy = ledger.cell_cost[nurse, day, duty] + noise * uniform(rng)
        for number in range(ledger.first_touch[at + duty], ledger.first_touch[at + duty + 1]):
            tally, amount = (
                ledger.tallies[ledger.touches[number].tally],
                ledger.touches[number].amount,
            )
            if tally.parent != NONE:
                amount = 0 if tally.count else tally.sign
                tally = ledger.tallies[tally.parent]
            energy += tally_energy(tally, tally.count + amount) - tally_energy(tally, tally.count)
        buffers.base[day, duty] = energy if ledger.allowed[nurse, day, duty] else np.inf
    _shift_counts(ledger, at + current, 1)


@inlined
def _shift_counts(ledger: Ledger, at: int, direction: int) -> None:
    for number in range(ledger.first_touch[at], ledger.first_touch[at + 1]):
        tally = ledger.tallies[ledger.touches[number].tally]
        was_empty = tally.count == 0
        tally.count += direction * ledger.touches[number].amount
        if tally.parent != NONE and (was_empty or tally.count == 0):
            ledger.tallies[tally.parent].count += direction * tally.sign


@inlined
def find_path(ledger: Ledger, buffers: PlanBuffers, nurse: int) -> bool:
    """Write the cheapest line that breaks no rule of the automaton, if there is one."""
    track, days = ledger.first_track[nurse], len(buffers.line)
    for number in range(buffers.first_own[nurse], buffers.first_own[nurse + 1]):
        buffers.prices[number].day = days
    for day in range(days + 1):
        for state in range(buffers.labels.shape[1]):
            buffers.labels[day, state].energy = np.inf
    origin = buffers.labels[0, buffers.state_of[ledger.start[track]]]
    origin.energy, origin.in_block = 0.0, False
    for day in range(days):
        _choose_duties(ledger, buffers, nurse, day)
        _extend_labels(ledger, buffers, ledger.first_edge[track, day], day)
    if buffers.labels[days, 0].energy == np.inf:
        return False
    state = 0
    for day in range(days, 0, -1):
        buffers.line[day - 1], state = (
            buffers.labels[day, state].duty,
            buffers.labels[day, state].source,
        )
    return True


@inlined
def _choose_duties(ledger: Ledger, buffers: PlanBuffers, nurse: int, day: int) -> None:
    for choice in buffers.choices:
        choice.fresh = np.inf
    at = ledger.lists[nurse, day, OWN]
    for duty in range(buffers.base.shape[1]):
        energy, prepaid, in_block = buffers.base[day, duty], 0.0, False
        for number in range(ledger.first_touch[at + duty], ledger.first_touch[at + duty + 1]):
            touch = ledger.touches[number]
            parent, own = ledger.tallies[touch.tally].parent, buffers.prices[touch.tally]
            if parent == NONE:
                energy += own.price * touch.amount
            else:
                own.day, in_block = min(own.day, day), True
                energy += buffers.prices[parent].price
                prepaid += buffers.prices[parent].price if own.day < day else 0.0
        choice = buffers.choices[ledger.shape[duty]]
        if energy < choice.fresh:
            choice.duty, choice.in_block = duty, in_block
            choice.fresh, choice.again = energy, energy - prepaid


@inlined
def _extend_labels(ledger: Ledger, buffers: PlanBuffers, first_edge: int, day: int) -> None:
    shapes = len(buffers.choices)
    for state in range(buffers.labels.shape[1]):
        label = buffers.labels[day, state]
        for shape in range(shapes if label.energy < np.inf else 0):
            edge, choice = ledger.edges[first_edge + state * shapes + shape], buffers.choices[shape]
            if edge.hard or choice.fresh == np.inf:
                continue
            energy = label.energy + edge.cost + (choice.again if label.in_block else choice.fresh)
            following = buffers.labels[day + 1, buffers.state_of[edge.target]]
            if energy < following.energy:
                following.energy, following.source = energy, state
                following.duty, following.in_block = choice.duty, choice.in_block


@inlined
def correct_prices(ledger: Ledger, buffers: PlanBuffers, nurse: int) -> bool:
    """Move each price towards the slope of its tally's energy. True if none had to move."""
    settled = True
    for number in range(buffers.first_own[nurse], buffers.first_own[nurse + 1]):
        tally, own = ledger.tallies[number], buffers.prices[number]
        here = tally_energy(tally, tally.count)
        least = (here - tally_energy(tally, tally.count - tally.step)) / tally.step
        most = (tally_energy(tally, tally.count + tally.step) - here) / tally.step
        wanted = min(max(own.price, least), most)
        if wanted != own.price:
            direction = 1 if wanted > own.price else -1
            own.stride *= 0.5 if direction == -own.direction else 1.25
            own.price += direction * min(own.stride, abs(wanted - own.price))
            own.direction, settled = direction, False
    return settled
