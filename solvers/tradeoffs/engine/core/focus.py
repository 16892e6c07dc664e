"""Where a pass of exchanges works: on which nurses and days, and on which faults among them."""

from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.compiled.arrays import Ints, Records
from solvers.compiled.jit import inlined, inner
from solvers.compiled.ledger import Ledger
from solvers.compiled.penalties import ADAPTATION, adapted_weight
from solvers.compiled.rng import Rng, below
from solvers.compiled.tallies import NONE
from solvers.compiled.trial import tally_hard
from solvers.tradeoffs.engine.core.assignments import MISPLACED, UNWANTED

MOST_TARGETS = 2000
HEAVIEST = 1e6


class Operator(IntEnum):
    """The papers' four neighbourhoods, each named after the fault that it goes for."""

    REQUESTS = 0
    """A shift that some objective would rather not have in its cell."""
    LEVELS = 1
    """A shift that would cost less at another level."""
    LONE_DAYS = 2
    """A day on which a soft run or pattern is broken."""
    HOURS = 3
    """A count outside its soft limits, or in a spread that is too wide."""


CONTROLS = np.dtype(
    [
        *((field, np.int64) for field in ("operator", "nurse_count", "first_day", "span")),
        *((field, np.int64) for field in ("targets", "interval")),
        ("focus", np.float64),  # the share of exchanges that go to a target
        *ADAPTATION,
    ],
    align=True,
)


class Focus(NamedTuple):
    controls: Records
    """One record. The area is the first `nurse_count` nurses, for `span` days from `first_day`."""
    nurses: Ints
    place: Ints
    """Of each nurse in `nurses`."""
    targets: Ints
    """`[target, 2]`: a nurse and a day. Either may be `NONE`."""
    faults: NDArray[np.uint8]


def new_focus(faults: NDArray[np.uint8]) -> Focus:
    nurses = np.arange(len(faults), dtype=np.int64)
    targets = np.zeros((MOST_TARGETS, 2), np.int64)
    controls = np.zeros(1, CONTROLS)
    controls["heaviest"] = HEAVIEST
    return Focus(controls, nurses, nurses.copy(), targets, faults)


@inner
def narrow_area(focus: Focus, rng: Rng, nurse_count: int, span: int) -> None:
    """Narrow the area to so many nurses and days, around one of the targets if there are any."""
    controls, nurses, days = focus.controls[0], len(focus.nurses), focus.faults.shape[1]
    nurse, day = any_cell(focus, rng, np.bool_(True))
    for place in range(nurse_count):
        source = place + below(rng, nurses - place) if place else focus.place[nurse]
        one, other = focus.nurses[source], focus.nurses[place]
        focus.nurses[place], focus.nurses[source] = one, other
        focus.place[one], focus.place[other] = place, source
    controls.nurse_count, controls.span = nurse_count, span
    controls.first_day = max(0, min(day - span // 2, days - span))


@inlined
def any_cell(focus: Focus, rng: Rng, aimed: Any) -> tuple[int, int]:
    controls = focus.controls[0]
    nurse = focus.nurses[below(rng, controls.nurse_count)]
    day = controls.first_day + below(rng, controls.span)
    if aimed and controls.targets:
        target = below(rng, controls.targets)
        nurse = nurse if focus.targets[target, 0] == NONE else focus.targets[target, 0]
        day = day if focus.targets[target, 1] == NONE else focus.targets[target, 1]
    return nurse, day


@inlined
def _note(controls: Any, targets: Ints, nurse: Any, day: Any) -> None:
    if controls.targets < len(targets):
        targets[controls.targets, 0], targets[controls.targets, 1] = nurse, day
        controls.targets += 1


@inner
def list_faults(ledger: Ledger, focus: Focus) -> None:
    """Make the operator's faults within the area the targets."""
    controls = focus.controls[0]
    controls.targets = 0
    if controls.operator == Operator.HOURS:
        for tally in ledger.tallies:
            uneven = tally.spread != NONE and ledger.spreads[tally.spread].amount > 0
            if (uneven or not tally.soft_min <= tally.count <= tally.soft_max) and (
                controls.first_day <= tally.day < controls.first_day + controls.span
                if tally.nurse == NONE
                else focus.place[tally.nurse] < controls.nurse_count
            ):
                _note(controls, focus.targets, np.int64(tally.nurse), np.int64(tally.day))
        return
    fault = UNWANTED if controls.operator == Operator.REQUESTS else MISPLACED
    for place in range(controls.nurse_count):
        nurse = focus.nurses[place]
        for day in range(controls.first_day, controls.first_day + controls.span):
            if controls.operator == Operator.LONE_DAYS:
                for track in range(ledger.first_track[nurse], ledger.first_track[nurse + 1]):
                    if ledger.edges[ledger.taken[track, day]].cost > 0:
                        _note(controls, focus.targets, nurse, max(0, day - 1))
                        _note(controls, focus.targets, nurse, day)
            elif focus.faults[nurse, day, ledger.lines[nurse, day]] & fault:
                _note(controls, focus.targets, nurse, day)


@inner
def list_breaches(ledger: Ledger, focus: Focus) -> None:
    """Make the broken hard rules the targets, and heavier. Those that are kept grow lighter."""
    controls = focus.controls[0]
    controls.targets = 0
    for nurse in range(ledger.lines.shape[0]):
        broken = False
        for track in range(ledger.first_track[nurse], ledger.first_track[nurse + 1]):
            for day in range(ledger.lines.shape[1]):
                if ledger.edges[ledger.taken[track, day]].hard:
                    _note(controls, focus.targets, nurse, max(0, day - 1))
                    _note(controls, focus.targets, nurse, day)
                    broken = True
        ledger.sequence_weight[nurse] = adapted_weight(
            controls, ledger.sequence_weight[nurse], broken, 1.0
        )
    for tally in ledger.tallies:
        broken = tally_hard(tally, tally.count) > 0
        tally.weight = adapted_weight(controls, tally.weight, broken, float(tally.step))
        if broken:
            _note(controls, focus.targets, np.int64(tally.nurse), np.int64(tally.day))
    for spread in ledger.spreads:
        spread.weight = adapted_weight(
            controls, spread.weight, spread.amount > 0, float(spread.step)
        )
