"""Adapts a chain's weights of the hard rules, and its ceilings on the soft ones.

A costly soft limit blocks the search as a hard one does. So its tally has a ceiling on the
energy, which adapts like a weight and rises to the true cost as the chain cools.
"""

from typing import Any

from solvers.annealing.state import ChainState, note_breach
from solvers.compiled.jit import inlined
from solvers.compiled.ledger import Ledger
from solvers.compiled.penalties import adapted_weight
from solvers.compiled.trial import tally_hard


@inlined
def reweigh(ledger: Ledger, state: ChainState) -> None:
    """Raise the weights of broken rules, lower the others, and list the breaches."""
    controls = state.controls[0]
    controls.breaches = 0
    for nurse in range(ledger.lines.shape[0]):
        broken = _note_sequences(ledger, state, nurse)
        ledger.sequence_weight[nurse] = adapted_weight(
            controls, ledger.sequence_weight[nurse], broken, 1
        )
    for tally in ledger.tallies:
        broken = tally_hard(tally, tally.count) > 0
        tally.weight = adapted_weight(controls, tally.weight, broken, tally.step)
        tally.ceiling = _adapted_ceiling(controls, tally)
        if broken:
            note_breach(state, tally.nurse, tally.day)
    for spread in ledger.spreads:
        spread.weight = adapted_weight(controls, spread.weight, spread.amount > 0, spread.step)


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
