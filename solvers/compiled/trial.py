"""Change some cells of a ledger, at a price that is found without looking at the rest.

`draft` lists the cells. `try_lines` and then `try_counts` apply them, and together return the
energy that they add. `keep` or `undo` ends the trial; `undo` may also follow `try_lines` alone.
"""

from typing import Any

import numpy as np

from solvers.compiled.arrays import UNLIMITED, Ints
from solvers.compiled.jit import inlined, inner, kernel
from solvers.compiled.ledger import Ledger, LedgerPlan, blank_ledger
from solvers.compiled.tallies import NONE

OWN, WARD = 0, 1


def open_ledger(plan: LedgerPlan, lines: Ints) -> Ledger:
    """A ledger for a copy of the lines. A duty that is not allowed yields to the first that is."""
    allowed = plan.model.cells.allowed
    fits = np.take_along_axis(allowed, lines[:, :, None], axis=2)[:, :, 0]
    ledger = blank_ledger(plan, np.ascontiguousarray(np.where(fits, lines, allowed.argmax(axis=2))))
    _enter_figures(ledger)
    return ledger


@kernel
def _enter_figures(ledger: Ledger) -> None:
    totals = ledger.totals[0]
    for nurse in range(ledger.lines.shape[0]):
        for day in range(ledger.lines.shape[1]):
            duty = ledger.lines[nurse, day]
            totals.cost += ledger.cell_cost[nurse, day, duty]
            for track in range(ledger.first_track[nurse], ledger.first_track[nurse + 1]):
                edge = ledger.first_edge[track, day] + state_on(ledger, track, day)
                ledger.taken[track, day] = edge + ledger.shape[duty]
                totals.cost += ledger.edges[ledger.taken[track, day]].cost
                totals.hard += ledger.edges[ledger.taken[track, day]].hard
            for side in range(2):
                _touch(ledger, ledger.lists[nurse, day, side] + duty, 1)
    totals.touched = 0
    for tally in ledger.tallies:
        tally.before = UNLIMITED
        totals.cost += tally_cost(tally, tally.count)
        totals.hard += tally_hard(tally, tally.count)
    for spread in ledger.spreads:
        spread.amount, spread.crowd = _measure_spread(ledger.tallies, spread)
        totals.cost += spread.cost * spread.amount
        totals.hard += 0 if spread.cost else spread.amount


@inlined
def tally_cost(tally: Any, count: int) -> Any:
    lacking, excess = max(0, tally.soft_min - count), max(0, count - tally.soft_max)
    return tally.under * lacking + tally.over * excess


@inlined
def tally_hard(tally: Any, count: int) -> Any:
    return max(0, tally.hard_min - count) + max(0, count - tally.hard_max)


@inlined
def state_on(ledger: Ledger, track: int, day: int) -> Any:
    """The state before the day's duty, as an offset among the day's edges."""
    return ledger.edges[ledger.taken[track, day - 1]].target if day else ledger.start[track]


@inlined
def draft(changes: Any, totals: Any, nurse: int, day: int, duty: int) -> None:
    change = changes[totals.changes]
    change.nurse, change.day, change.duty = nurse, day, duty
    totals.changes += 1


@inlined
def try_lines(ledger: Ledger) -> float:
    """Write the drafted cells, and price them and the sequences that they are part of."""
    totals = ledger.totals[0]
    cost = hard = 0
    penalty = 0.0
    for number in range(totals.changes):
        change = ledger.changes[number]
        change.old = ledger.lines[change.nurse, change.day]
        ledger.lines[change.nurse, change.day] = change.duty
        cost += ledger.cell_cost[change.nurse, change.day, change.duty]
        cost -= ledger.cell_cost[change.nurse, change.day, change.old]
    for number in range(totals.changes):
        nurse, day = ledger.changes[number].nurse, ledger.changes[number].day
        for track in range(ledger.first_track[nurse], ledger.first_track[nurse + 1]):
            added_cost, added_hard = _follow_track(ledger, nurse, track, np.int64(day))
            cost += added_cost
            hard += added_hard
            penalty += added_hard * ledger.sequence_weight[nurse]
    totals.added_cost, totals.added_hard = cost, hard
    return cost + penalty


@inlined
def _follow_track(ledger: Ledger, nurse: int, track: int, first_day: Any) -> tuple[int, int]:
    """Follow the track from a changed day until it rejoins the path that it took before.

    As long as a nurse's cells are drafted in order of day, no day is read twice.
    """
    totals = ledger.totals[0]
    cost = hard = 0
    state = state_on(ledger, track, first_day)
    for day in range(first_day, ledger.lines.shape[1]):
        edge = ledger.first_edge[track, day] + state + ledger.shape[ledger.lines[nurse, day]]
        old = ledger.taken[track, day]
        if edge == old:
            break
        step = ledger.steps[totals.steps]
        step.track, step.day, step.edge = track, day, old
        totals.steps += 1
        ledger.taken[track, day] = edge
        cost += ledger.edges[edge].cost - ledger.edges[old].cost
        hard += ledger.edges[edge].hard - ledger.edges[old].hard
        state = ledger.edges[edge].target
    return cost, hard


@inlined
def try_counts(ledger: Ledger, last_side: int) -> float:
    """Price the tallies. `OWN` as the last side skips the ward's, for a change that keeps them."""
    totals = ledger.totals[0]
    for number in range(totals.changes):
        change = ledger.changes[number]
        for side in range(last_side + 1):
            at = ledger.lists[change.nurse, change.day, side]
            _touch(ledger, at + change.old, -1)
            _touch(ledger, at + change.duty, 1)
    cost = hard = 0
    penalty = 0.0
    for number in range(totals.touched):
        tally = ledger.tallies[ledger.touched[number]]
        if tally.count != tally.before:
            cost += tally_cost(tally, tally.count) - tally_cost(tally, tally.before)
            hard += tally_hard(tally, tally.count) - tally_hard(tally, tally.before)
            penalty += tally_energy(tally, tally.count) - tally_energy(tally, tally.before)
            if tally.spread != NONE:
                ledger.spreads[tally.spread].touched = True
    totals.added_cost += cost
    totals.added_hard += hard
    for spread in ledger.spreads:
        if spread.touched:
            penalty += _try_spread(ledger.tallies, spread, totals)
    return penalty


@inlined
def _touch(ledger: Ledger, at: int, direction: int) -> None:
    for number in range(ledger.first_touch[at], ledger.first_touch[at + 1]):
        touch = ledger.touches[number]
        tally = ledger.tallies[touch.tally]
        was_empty = tally.count == 0
        _add(ledger, touch.tally, direction * touch.amount)
        if tally.parent != NONE and (was_empty or tally.count == 0):
            _add(ledger, tally.parent, direction * tally.sign)


@inlined
def _add(ledger: Ledger, number: int, amount: int) -> None:
    tally, totals = ledger.tallies[number], ledger.totals[0]
    if tally.before == UNLIMITED:
        tally.before = tally.count
        ledger.touched[totals.touched] = number
        totals.touched += 1
    tally.count += amount


@inner
def _try_spread(tallies: Any, spread: Any, totals: Any) -> Any:
    spread.trial_amount, spread.trial_crowd = _measure_spread(tallies, spread)
    added, crowding = spread.trial_amount - spread.amount, spread.trial_crowd - spread.crowd
    if spread.cost == 0:
        totals.added_hard += added
        return spread.weight * (added + crowding)
    totals.added_cost += spread.cost * added
    return spread.cost * (added + totals.guidance * crowding)


@inner
def _measure_spread(tallies: Any, spread: Any) -> tuple[int, float]:
    """The amount, and the *crowd*: a measure of how many nurses lie at the two extremes.

    The amount falls only when the last nurse leaves an extreme. Without the crowd, nothing would
    reward the others for leaving first.
    """
    low, high = UNLIMITED, -UNLIMITED
    for number in range(spread.first, spread.end):
        low, high = min(low, tallies[number].count), max(high, tallies[number].count)
    if high - low <= spread.most:
        return 0, 0.0
    at_low = at_high = -spread.step
    for number in range(spread.first, spread.end):
        at_low += max(0, low + spread.step - tallies[number].count)
        at_high += max(0, tallies[number].count + spread.step - high)
    half = 3 * spread.step
    crowd = at_low / (at_low + half) + at_high / (at_high + half)
    return high - low - spread.most, crowd * spread.step


@inner
def try_draft(ledger: Ledger) -> float:
    """The whole trial in one real call, which compiles faster where speed matters less."""
    return try_lines(ledger) + try_counts(ledger, WARD)


@inner
def keep_or_undo(ledger: Ledger, accepted: bool) -> None:
    if accepted:
        keep(ledger)
    else:
        undo(ledger)


@inlined
def tally_energy(tally: Any, count: int) -> Any:
    lacking, excess = max(0, tally.soft_min - count), max(0, count - tally.soft_max)
    soft = min(tally.under, tally.ceiling) * lacking + min(tally.over, tally.ceiling) * excess
    return soft + tally.weight * tally_hard(tally, count)


@inlined
def keep(ledger: Ledger) -> None:
    totals = ledger.totals[0]
    totals.cost += totals.added_cost
    totals.hard += totals.added_hard
    for number in range(totals.touched):
        ledger.tallies[ledger.touched[number]].before = UNLIMITED
    for spread in ledger.spreads:
        if spread.touched:
            spread.amount, spread.crowd = spread.trial_amount, spread.trial_crowd
            spread.touched = False
    totals.changes = totals.steps = totals.touched = 0


@inlined
def undo(ledger: Ledger) -> None:
    totals = ledger.totals[0]
    for number in range(totals.changes - 1, -1, -1):
        change = ledger.changes[number]
        ledger.lines[change.nurse, change.day] = change.old
    for number in range(totals.steps - 1, -1, -1):
        step = ledger.steps[number]
        ledger.taken[step.track, step.day] = step.edge
    for number in range(totals.touched):
        tally = ledger.tallies[ledger.touched[number]]
        tally.count, tally.before = tally.before, UNLIMITED
    for spread in ledger.spreads:
        spread.touched = False
    totals.changes = totals.steps = totals.touched = 0
