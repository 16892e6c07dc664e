"""The weights of the hard rules, each of which adapts to how often its own rule is broken.

A weight far above what breaking the rule would gain walls the search in. One just above it
lets the search cross illegal rosters and still come back. A costly soft limit is a wall too, so
its tally has a ceiling on the energy, which adapts alike and gives way to the true cost.
"""

from typing import Any

from solvers.annealing.state import ChainState, note_breach
from solvers.compiled.jit import inlined
from solvers.compiled.ledger import Ledger
from solvers.compiled.trial import tally_hard


@inlined
def reweigh(ledger: Ledger, state: ChainState) -> None:
    """Raise the weights of broken rules, lower the others, and list the breaches."""
    controls = state.controls[0]
    controls.breaches = 0
    for nurse in range(ledger.lines.shape[0]):
        broken = _note_sequences(ledger, state, nurse)
        ledger.sequence_weight[nurse] = _adapted(controls, ledger.sequence_weight[nurse], broken, 1)
    for tally in ledger.tallies:
        broken = tally_hard(tally, tally.count) > 0
        tally.weight = _adapted(controls, tally.weight, broken, tally.step)
        tally.ceiling = _adapted_ceiling(controls, tally)
        if broken:
            note_breach(state, tally.nurse, tally.day)
    for spread in ledger.spreads:
        spread.weight = _adapted(controls, spread.weight, spread.amount > 0, spread.step)


@inlined
def _adapted(controls: Any, weight: float, broken: bool, step: int) -> Any:
    weight *= controls.rise if broken else controls.fall
    return min(max(weight, controls.lightest / step), controls.heaviest)


@inlined
def _adapted_ceiling(controls: Any, tally: Any) -> Any:
    """It rises only while a side that it holds down is broken."""
    lacking = tally.count < tally.soft_min and tally.under >= tally.ceiling
    excess = tally.count > tally.soft_max and tally.over >= tally.ceiling
    ceiling = tally.ceiling * (controls.rise if lacking or excess else controls.fall)
    return min(max(ceiling, controls.lowest_ceiling / tally.step), max(tally.under, tally.over, 0))


@inlined
def _note_sequences(ledger: Ledger, state: ChainState, nurse: int) -> bool:
    """List the days on which the nurse breaks a run or a pattern, and say if there are any."""
    broken = False
    for track in range(ledger.first_track[nurse], ledger.first_track[nurse + 1]):
        for day in range(ledger.lines.shape[1]):
            if ledger.edges[ledger.taken[track, day]].hard:
                note_breach(state, nurse, day)
                broken = True
    return broken
