"""The weights of the hard rules, each of which adapts to how often its own rule is broken.

A weight far above what breaking the rule would gain traps the search. One just above it lets
the search cross illegal rosters and still come back.
"""

from typing import Any

import numpy as np

from solvers.compiled.jit import inlined
from solvers.compiled.ledger import Ledger

ADAPTATION = [
    ("rise", np.float64),  # the factor on the weight of a broken rule
    ("fall", np.float64),  # and on that of a kept one
    ("lightest", np.float64),
    ("heaviest", np.float64),
]
"""The fields that `adapted_weight` reads from a search's controls."""


def set_weights(ledger: Ledger, weight: float, sequence_factor: float = 1) -> None:
    """Set the energy of one step against any hard rule."""
    ledger.tallies["weight"] = weight / ledger.tallies["step"]
    ledger.spreads["weight"] = weight / ledger.spreads["step"]
    ledger.sequence_weight[:] = sequence_factor * weight


@inlined
def adapted_weight(controls: Any, weight: float, broken: bool, step: float) -> Any:
    weight *= controls.rise if broken else controls.fall
    return min(max(weight, controls.lightest / step), controls.heaviest)
