"""The largest move: replace a nurse's line by a new plan, or by parts of it.

A plan only estimates some rules, so the ledger judges it by all of them like any other move.
"""

import math
from typing import Any

from solvers.annealing.planning import Desk, correct_prices, find_path, price_cells
from solvers.annealing.walk import Walk, any_cell, note_best
from solvers.compiled.chance import Chance, below, uniform
from solvers.compiled.jit import inlined, inner, kernel
from solvers.compiled.ledger import Ledger
from solvers.compiled.trial import draft, settle, state_on, try_draft

MOST_PLANS = 2
"""For one nurse in a row. The prices are kept, so they settle over many visits."""
SLACK = 4.0
"""A whole line differs in many cells, so it is judged at this many times the temperature."""
PAIRS_PER_STRETCH = 3
LABELS_PER_MOVE = 100
"""So many steps of the shortest path take about as long as one move."""


@kernel
def replan_lines(ledger: Ledger, desk: Desk, walk: Walk, chance: Chance, credit: float) -> float:
    """Plan lines for about as long as `credit` moves take, and return the moves' worth spent."""
    days, duties = desk.base.shape
    plan_work = days * (len(desk.state_of) + 6 * duties + 60) / LABELS_PER_MOVE
    spent = 0.0
    while spent < credit:
        nurse = any_cell(walk, chance)[0]
        spent += plan_work * (0.5 + _replan(ledger, desk, walk, chance, nurse))
    return spent


@inlined
def _replan(ledger: Ledger, desk: Desk, walk: Walk, chance: Chance, nurse: int) -> int:
    """Make plans until the prices settle, keep what passes, and return the number of plans."""
    temperature = walk.dials[0].temperature
    for day in range(len(desk.line)):
        price_cells(ledger, desk, chance, nurse, day, temperature)
    for number in range(desk.first_own[nurse], desk.first_own[nurse + 1]):
        desk.prices[number].stride = temperature / ledger.tallies[number].step
        desk.prices[number].direction = 0
    for made in range(1, MOST_PLANS + 1):
        if not find_path(ledger, desk, nurse):
            return made
        _draft_plan(ledger, desk, nurse, 0, len(desk.line))
        added = try_draft(ledger)
        settled = correct_prices(ledger, desk, nurse)
        if not _judge(ledger, walk, nurse, added < _allowance(SLACK * temperature, chance)):
            _splice(ledger, desk, walk, chance, nurse)
        if settled:
            return made
    return MOST_PLANS


@inlined
def _splice(ledger: Ledger, desk: Desk, walk: Walk, chance: Chance, nurse: int) -> None:
    """Try each stretch of a refused plan alone, then some in twos, which may even out the hours."""
    count = _find_stretches(ledger, desk, nurse)
    for turn in range(count * (1 + PAIRS_PER_STRETCH) if count > 1 else 0):
        one = turn if turn < count else below(chance, count)
        other = turn if turn < count else below(chance, count)
        early, late = max(one, other), min(one, other)
        _draft_plan(ledger, desk, nurse, desk.stretches[early, 0], desk.stretches[early, 1])
        if late != early:
            _draft_plan(ledger, desk, nurse, desk.stretches[late, 0], desk.stretches[late, 1])
        added = try_draft(ledger)
        _judge(ledger, walk, nurse, added < _allowance(walk.dials[0].temperature, chance))


@inlined
def _find_stretches(ledger: Ledger, desk: Desk, nurse: int) -> int:
    """List them from the last to the first, and return their number.

    At both ends of a stretch the plan and the line are in the same state, so any choice of
    stretches keeps the sequence rules.
    """
    count, state, end = 0, 0, len(desk.line)
    for day in range(len(desk.line) - 1, -1, -1):
        state = desk.labels[day + 1, state].source
        if state == desk.state_of[state_on(ledger, ledger.first_track[nurse], day)]:
            if desk.line[day] != ledger.lines[nurse, day]:
                desk.stretches[count, 0], desk.stretches[count, 1] = day, end
                count += 1
            end = day
    return count


@inlined
def _draft_plan(ledger: Ledger, desk: Desk, nurse: int, first: int, end: int) -> None:
    for day in range(first, end):
        if desk.line[day] != ledger.lines[nurse, day]:
            draft(ledger.changes, ledger.book[0], nurse, day, desk.line[day])


@inlined
def _allowance(temperature: float, chance: Chance) -> Any:
    """The Metropolis rule, as the most energy that a change may add this time."""
    return -temperature * math.log(uniform(chance))


@inner
def _judge(ledger: Ledger, walk: Walk, nurse: int, accepted: bool) -> bool:
    settle(ledger, accepted)
    if accepted:
        walk.stale[nurse] = True
        note_best(ledger, walk)
    return accepted
