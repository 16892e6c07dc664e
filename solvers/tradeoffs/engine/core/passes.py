"""The inner loop of the operators and of the repair."""

from typing import Any

import numpy as np

from solvers.compiled.arrays import Ints
from solvers.compiled.jit import inlined, kernel
from solvers.compiled.ledger import Ledger
from solvers.compiled.move_context import MoveContext
from solvers.compiled.rng import below, uniform
from solvers.compiled.trial import OWN, WARD
from solvers.tradeoffs.engine.core.archive_arrays import ArchiveArrays, add_to_archive
from solvers.tradeoffs.engine.core.exchanges import Exchange, propose
from solvers.tradeoffs.engine.core.focus import (
    Focus,
    any_cell,
    list_breaches,
    list_faults,
    narrow_area,
)
from solvers.tradeoffs.engine.core.scores import Scores, end_trial, try_change

ROUNDING = 1e-7
"""Less energy than this is rounding error."""


@kernel
def make_pass(
    ledger: Ledger,
    scores: Scores,
    context: MoveContext,
    focus: Focus,
    archive: ArchiveArrays,
    move_pool: Ints,
    area: tuple[int, int],
    slack: float,
    tries: int,
    most_tries: int,
) -> int:
    """Try exchanges from the pool in an area of so many nurses and days, and return how many.

    One is made if it adds less energy than the slack, which shrinks to nothing over `tries`.
    After that the pass goes on only while a hard rule is broken. Legal rosters are archived.
    """
    controls, totals, rng = focus.controls[0], ledger.totals[0], context.rng
    for goal in range(len(scores.added)):
        scores.added[goal] = 0
    if not totals.hard:
        add_to_archive(archive, scores.point, scores.added, ledger.lines)
    controls.nurse_count, controls.span = ledger.lines.shape
    controls.first_day = countdown = 0
    list_faults(ledger, focus)
    narrow_area(focus, rng, area[0], area[1])
    for done in range(most_tries):
        if done >= tries and not totals.hard:
            return done
        countdown -= 1
        if countdown <= 0:
            countdown = controls.interval
            if totals.hard:
                list_breaches(ledger, focus)
            else:
                list_faults(ledger, focus)
        side = _draft_any(context, focus, move_pool[below(rng, len(move_pool))])
        if not totals.changes:
            continue
        allowed = ROUNDING + slack * (max(0, tries - done) / max(1, tries)) ** 2 * uniform(rng)
        penalty, energy = try_change(ledger, scores, side, np.inf if totals.hard else ROUNDING)
        if (
            penalty < np.inf
            and totals.hard + totals.added_hard == 0
            and (totals.hard or _gains(scores))
        ):
            add_to_archive(archive, scores.point, scores.added, ledger.lines)
        end_trial(ledger, scores, penalty + energy <= allowed)
    return most_tries


@inlined
def _draft_any(context: MoveContext, focus: Focus, move: int) -> Any:
    """Returns the last side of tallies that the draft affects."""
    controls, rng = focus.controls[0], context.rng
    nurse, day = any_cell(focus, rng, uniform(rng) < controls.focus)
    other, third = (
        focus.nurses[below(rng, controls.nurse_count)],
        focus.nurses[below(rng, controls.nurse_count)],
    )
    if not propose(context, move, nurse, other, third, day):
        context.totals[0].changes = 0
    alike = context.tables.role[nurse] == context.tables.role[other]
    return OWN if alike and Exchange.SWAP_BLOCK <= move <= Exchange.SWAP_TWICE else WARD


@inlined
def _gains(scores: Scores) -> bool:
    gains = False
    for added in scores.added:
        gains |= added < 0
    return gains
