"""Pricing: under given duals, each nurse's best lines and a bound on them."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from solvers.columns.lines import (
    MOST_LINES,
    Bench,
    Finds,
    find_lines,
    new_bench,
    track_cost,
    widest_beam,
)
from solvers.columns.links import Terms
from solvers.columns.mix import Lines
from solvers.columns.tracks import Tracks
from solvers.columns.ward import Ward
from solvers.compiled.arrays import Flags, Floats, Ints
from solvers.compiled.jit import inner, kernel

WIDENING = 4
WORK_PER_CALL = 3_000_000
"""After this many arcs the kernel returns, so that its caller can look at the clock."""
WORK_WORTH_THREADS = 400_000
LEAST_GAIN = 1e-6
"""In the ward's units: what a line must save to count as better."""


class Question(NamedTuple):
    duals: Floats
    allowed: Flags
    cell_cost: Floats
    known: Lines
    """Allowed lines. Only those better than a nurse's best known one are looked for."""
    beam: int


class Answer(NamedTuple):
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

    def __init__(self, ward: Ward, workers: int = 1) -> None:
        self.ward = ward
        self.widest = widest_beam(ward.tracks)
        self.least_gain = LEAST_GAIN * ward.unit
        self._rules = [
            _Rules(
                ward.tracks._replace(moves=ward.tracks.moves.copy()),
                ward.links.terms,
                self.least_gain,
            )
            for _ in range(workers)
        ]
        self._benches = [new_bench(ward.tracks) for _ in range(workers)]
        self._last_work = 0

    def price(self, question: Question, should_stop: Callable[[], bool]) -> Answer | None:
        """None if it was stopped."""
        nurses, days, _ = question.allowed.shape
        answer = Answer(
            np.zeros((nurses, MOST_LINES, days), np.int64),
            np.full((nurses, MOST_LINES), np.inf),
            np.full(nurses, np.inf),
            np.full(nurses, -np.inf),
        )
        benches = self._benches if self._last_work > WORK_WORTH_THREADS else self._benches[:1]

        def price_share(share: int) -> bool:
            nurse, bench, rules = share, benches[share], self._rules[share]
            bench.work[0] = 0
            while nurse < nurses and not should_stop():
                nurse = _price_nurses(rules, question, bench, answer, nurse, len(benches))
            return bool(nurse >= nurses)

        with ThreadPoolExecutor(len(benches), thread_name_prefix="pricing") as threads:
            others = threads.map(price_share, range(1, len(benches)))
            complete = all([price_share(0), *others])
        self._last_work = sum(bench.work[0] for bench in benches)
        return answer if complete else None

    def legal_lines(self, nurse: Ints, duties: Ints) -> Lines:
        """Those of the lines that break none of the nurse's tracks."""
        lines = Lines(nurse, duties, np.zeros(len(nurse)))
        _enter_tolls(self.ward.tracks, nurse, self.ward.tracks.kind[duties], lines.toll)
        return lines.where(lines.toll < np.inf)

    def lines_of(self, answer: Answer) -> Lines:
        nurse, place = np.nonzero(answer.values < np.inf)
        return self.legal_lines(nurse.copy(), answer.lines[nurse, place])


@kernel
def _enter_tolls(tracks: Tracks, nurses: Ints, paths: Ints, tolls: Floats) -> None:
    for index, nurse in enumerate(nurses):
        for track in range(tracks.first[nurse], tracks.first[nurse + 1]):
            tolls[index] += track_cost(tracks, track, paths[index])


@kernel
def _price_nurses(
    rules: _Rules, question: Question, bench: Bench, answer: Answer, nurse: int, stride: int
) -> int:
    """Price every `stride`th nurse for a while, and return the next one to price."""
    most_work = bench.work[0] + WORK_PER_CALL
    while nurse < len(answer.best) and bench.work[0] < most_work:
        _set_prices(rules, question, nurse, bench.prices)
        known = _best_known(question.known, nurse, bench.prices)
        finds = Finds(answer.lines[nurse], answer.values[nurse])
        beam = min(question.beam, bench.widest)
        while True:
            proved = find_lines(rules.tracks, nurse, bench, known - rules.least_gain, beam, finds)
            best = min(known, finds.values[0])
            if best < np.inf or proved == np.inf or beam == bench.widest:
                break
            beam = min(beam * WIDENING, bench.widest)
        answer.best[nurse], answer.proved[nurse] = best, proved
        nurse += stride
    return nurse


@inner
def _set_prices(rules: _Rules, question: Question, nurse: int, prices: Floats) -> None:
    days, duties = prices.shape
    for day in range(days):
        for duty in range(duties):
            allowed = question.allowed[nurse, day, duty]
            prices[day, duty] = question.cell_cost[nurse, day, duty] if allowed else np.inf
    for at in range(rules.terms.first[nurse], rules.terms.first[nurse + 1]):
        term = rules.terms.terms[at]
        pay = question.duals[term["row"]] * term["factor"]
        for duty in range(duties if pay else 0):
            prices[term["day"], duty] -= pay * rules.terms.values[term["values"], duty]


@inner
def _best_known(known: Lines, nurse: int, prices: Floats) -> float:
    best = np.inf
    for index, owner in enumerate(known.nurse):
        if owner == nurse:
            value = known.toll[index]
            for day in range(len(prices)):
                value += prices[day, known.duties[index, day]]
            best = min(best, value)
    return best
