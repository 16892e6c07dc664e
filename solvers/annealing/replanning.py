"""The largest move: replace a nurse's line by a new plan, or by parts of it.

A plan only estimates some rules, so the ledger judges it by all of them like any other move.
"""

import math
from typing import Any

from solvers.annealing.planning import PlanBuffers, correct_prices, find_path, price_cells
from solvers.annealing.state import ChainState, any_cell, note_best
from solvers.compiled.jit import inlined, inner, kernel
from solvers.compiled.ledger import Ledger
from solvers.compiled.rng import Rng, below, uniform
from solvers.compiled.trial import draft, keep_or_undo, state_on, try_draft

MOST_PLANS = 2
"""For one nurse in a row. The prices are kept, so they settle over many visits."""
LINE_TEMPERATURE_FACTOR = 4.0
"""A whole line differs in many cells, so it is judged at this many times the temperature."""
PAIRS_PER_STRETCH = 3
LABELS_PER_MOVE = 100
"""So many steps of the shortest path take about as long as one move."""


@kernel
def replan_lines(
    ledger: Ledger, buffers: PlanBuffers, state: ChainState, rng: Rng, credit: float
) -> float:
    """Plan lines for about as long as `credit` moves take, and return that time, in moves."""
    days, duties = buffers.base.shape
    plan_work = days * (len(buffers.state_of) + 6 * duties + 60) / LABELS_PER_MOVE
    spent = 0.0
    while spent < credit:
        nurse = any_cell(state, rng)[0]
        spent += plan_work * (0.5 + _replan(ledger, buffers, state, rng, nurse))
    return spent


@inlined
def _replan(ledger: Ledger, buffers: PlanBuffers, state: ChainState, rng: Rng, nurse: int) -> int:
    """Make plans until the prices settle, keep what is accepted, and return the number of plans."""
    temperature = state.controls[0].temperature
    for day in range(len(buffers.line)):
        price_cells(ledger, buffers, rng, nurse, day, temperature)
    for number in range(buffers.first_own[nurse], buffers.first_own[nurse + 1]):
        buffers.prices[number].stride = temperature / ledger.tallies[number].step
        buffers.prices[number].direction = 0
    for made in range(1, MOST_PLANS + 1):
        if not find_path(ledger, buffers, nurse):
            return made
        _draft_plan(ledger, buffers, nurse, 0, len(buffers.line))
        added = try_draft(ledger)
        settled = correct_prices(ledger, buffers, nurse)
        if not _end_trial(
            ledger, state, nurse, added < _threshold(LINE_TEMPERATURE_FACTOR * temperature, rng)
        ):
            _splice(ledger, buffers, state, rng, nurse)
        if settled:
            return made
    return MOST_PLANS


@inlined
def _splice(ledger: Ledger, buffers: PlanBuffers, state: ChainState, rng: Rng, nurse: int) -> None:
    """Try each stretch of a refused plan alone, then some in twos, which may even out the hours."""
    count = _find_stretches(ledger, buffers, nurse)
    for turn in range(count * (1 + PAIRS_PER_STRETCH) if count > 1 else 0):
        one = turn if turn < count else below(rng, count)
        other = turn if turn < count else below(rng, count)
        early, late = max(one, other), min(one, other)
        _draft_plan(
            ledger, buffers, nurse, buffers.stretches[early, 0], buffers.stretches[early, 1]
        )
        if late != early:
            _draft_plan(
                ledger, buffers, nurse, buffers.stretches[late, 0], buffers.stretches[late, 1]
            )
        added = try_draft(ledger)
        _end_trial(ledger, state, nurse, added < _threshold(state.controls[0].temperature, rng))


@inlined
def _find_stretches(ledger: Ledger, buffers: PlanBuffers, nurse: int) -> int:
    """List them from the last to the first, and return their number.

    At both ends of a stretch the plan and the line are in the same state, so any choice of
    stretches keeps the sequence rules.
    """
    count, state, end = 0, 0, len(buffers.line)
    for day in range(len(buffers.line) - 1, -1, -1):
        state = buffers.labels[day + 1, state].source
        if state == buffers.state_of[state_on(ledger, ledger.first_track[nurse], day)]:
            if buffers.line[day] != ledger.lines[nurse, day]:
                buffers.stretches[count, 0], buffers.stretches[count, 1] = day, end
                count += 1
            end = day
    return count


@inlined
def _draft_plan(ledger: Ledger, buffers: PlanBuffers, nurse: int, first: int, end: int) -> None:
    for day in range(first, end):
        if buffers.line[day] != ledger.lines[nurse, day]:
            draft(ledger.changes, ledger.totals[0], nurse, day, buffers.line[day])


@inlined
def _threshold(temperature: float, rng: Rng) -> Any:
    """The Metropolis rule, as the most energy that a change may add this time."""
    return -temperature * math.log(uniform(rng))


@inner
def _end_trial(ledger: Ledger, state: ChainState, nurse: int, accepted: bool) -> bool:
    keep_or_undo(ledger, accepted)
    if accepted:
        state.stale[nurse] = True
        note_best(ledger, state)
    return accepted
