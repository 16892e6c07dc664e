"""Pricing: under given duals, each nurse's best lines and a bound on them."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from solvers.columns.decomposition import Decomposition
from solvers.columns.lines import (
    MOST_LINES,
    FoundLines,
    PricingBuffers,
    find_lines,
    new_buffers,
    track_cost,
    widest_beam,
)
from solvers.columns.links import Terms
from solvers.columns.mix import Lines
from solvers.columns.tracks import Tracks
from solvers.compiled.arrays import Flags, Floats, Ints
from solvers.compiled.jit import inner, kernel

WIDENING = 4
WORK_PER_CALL = 3_000_000
"""After this many arcs the kernel returns, so that its caller can look at the clock."""
WORK_WORTH_THREADS = 400_000
LEAST_GAIN = 1e-6
"""What a line must save to count as better, in multiples of `Decomposition.unit`."""


class PricingInput(NamedTuple):
    duals: Floats
    allowed: Flags
    cell_cost: Floats
    known: Lines
    """Allowed lines. Only those better than a nurse's best known one are looked for."""
    beam: int


class PricingResult(NamedTuple):
    """A line's value is its cost less what the duals pay for it, without the nurse's floor."""

    lines: Ints
    """`[nurse, place, day]`"""
    values: Floats
    """`[nurse, place]`, infinite for an unused place."""
    best: Floats
    """`[nurse]`: the value of the best line, found or known."""
    proved: Floats
    """`[nurse]`: no allowed line has a lower value."""


class _Rules(NamedTuple):
    tracks: Tracks
    """With moves of its own, which pricing writes multipliers into."""
    terms: Terms
    least_gain: float


class Pricer:
    """Holds working memory, so each thread needs its own."""

    def __init__(self, decomposition: Decomposition, workers: int = 1) -> None:
        self.decomposition = decomposition
        self.widest = widest_beam(decomposition.tracks)
        self.least_gain = LEAST_GAIN * decomposition.unit
        self._rules = [
            _Rules(
                decomposition.tracks._replace(moves=decomposition.tracks.moves.copy()),
                decomposition.links.terms,
                self.least_gain,
            )
            for _ in range(workers)
        ]
        self._buffer_sets = [new_buffers(decomposition.tracks) for _ in range(workers)]
        self._last_work = 0

    def price(self, given: PricingInput, should_stop: Callable[[], bool]) -> PricingResult | None:
        """None if it was stopped."""
        nurses, days, _ = given.allowed.shape
        priced = PricingResult(
            np.zeros((nurses, MOST_LINES, days), np.int64),
            np.full((nurses, MOST_LINES), np.inf),
            np.full(nurses, np.inf),
            np.full(nurses, -np.inf),
        )
        buffer_sets = (
            self._buffer_sets if self._last_work > WORK_WORTH_THREADS else self._buffer_sets[:1]
        )

        def price_share(share: int) -> bool:
            nurse, buffers, rules = share, buffer_sets[share], self._rules[share]
            buffers.work[0] = 0
            while nurse < nurses and not should_stop():
                nurse = _price_nurses(rules, given, buffers, priced, nurse, len(buffer_sets))
            return bool(nurse >= nurses)

        with ThreadPoolExecutor(len(buffer_sets), thread_name_prefix="pricing") as threads:
            others = threads.map(price_share, range(1, len(buffer_sets)))
            complete = all([price_share(0), *others])
        self._last_work = sum(buffers.work[0] for buffers in buffer_sets)
        return priced if complete else None

    def legal_lines(self, nurse: Ints, duties: Ints) -> Lines:
        """Those of the lines that break none of the nurse's tracks."""
        lines = Lines(nurse, duties, np.zeros(len(nurse)))
        _enter_rule_costs(
            self.decomposition.tracks,
            nurse,
            self.decomposition.tracks.kind[duties],
            lines.rule_cost,
        )
        return lines.where(lines.rule_cost < np.inf)

    def lines_of(self, priced: PricingResult) -> Lines:
        nurse, place = np.nonzero(priced.values < np.inf)
        return self.legal_lines(nurse.copy(), priced.lines[nurse, place])


@kernel
def _enter_rule_costs(tracks: Tracks, nurses: Ints, paths: Ints, rule_costs: Floats) -> None:
    for index, nurse in enumerate(nurses):
        for track in range(tracks.first[nurse], tracks.first[nurse + 1]):
            rule_costs[index] += track_cost(tracks, track, paths[index])


@kernel
def _price_nurses(
    rules: _Rules,
    given: PricingInput,
    buffers: PricingBuffers,
    priced: PricingResult,
    nurse: int,
    stride: int,
) -> int:
    """Price every `stride`th nurse for a while, and return the next one to price."""
    most_work = buffers.work[0] + WORK_PER_CALL
    while nurse < len(priced.best) and buffers.work[0] < most_work:
        _set_prices(rules, given, nurse, buffers.prices)
        known = _best_known(given.known, nurse, buffers.prices)
        found = FoundLines(priced.lines[nurse], priced.values[nurse])
        beam = min(given.beam, buffers.widest)
        while True:
            proved = find_lines(rules.tracks, nurse, buffers, known - rules.least_gain, beam, found)
            best = min(known, found.values[0])
            if best < np.inf or proved == np.inf or beam == buffers.widest:
                break
            beam = min(beam * WIDENING, buffers.widest)
        priced.best[nurse], priced.proved[nurse] = best, proved
        nurse += stride
    return nurse


@inner
def _set_prices(rules: _Rules, given: PricingInput, nurse: int, prices: Floats) -> None:
    days, duties = prices.shape
    for day in range(days):
        for duty in range(duties):
            allowed = given.allowed[nurse, day, duty]
            prices[day, duty] = given.cell_cost[nurse, day, duty] if allowed else np.inf
    for at in range(rules.terms.first[nurse], rules.terms.first[nurse + 1]):
        term = rules.terms.terms[at]
        pay = given.duals[term["row"]] * term["factor"]
        for duty in range(duties if pay else 0):
            prices[term["day"], duty] -= pay * rules.terms.values[term["values"], duty]


@inner
def _best_known(known: Lines, nurse: int, prices: Floats) -> float:
    best = np.inf
    for index, owner in enumerate(known.nurse):
        if owner == nurse:
            value = known.rule_cost[index]
            for day in range(len(prices)):
                value += prices[day, known.duties[index, day]]
            best = min(best, value)
    return best
