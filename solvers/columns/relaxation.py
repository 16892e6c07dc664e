"""Column generation proper: the master and pricing in turn, and the bound that they prove."""

import copy
from collections.abc import Callable
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from solvers.columns.master import Master
from solvers.columns.mix import EPSILON, Lines, Mix
from solvers.columns.pricing import WIDENING, Pricer, PricingInput, PricingResult
from solvers.columns.smooth import SmoothMaster
from solvers.compiled.arrays import Flags, Floats

Ending: TypeAlias = Literal["solved", "hopeless", "stopped"]

SMOOTHINGS = (0.8, 0.4, 0.0)
"""The weight of the best duals so far in those priced, lowered while no line improves."""
FIRST_BEAM = 100
EARLY_BEAM = 400
LARGE_BEAM_GAP = 0.05
"""In the rough stage, the beam widens up to `EARLY_BEAM` if it may hide this share of the value."""
SMOOTH_ROUNDS = 120
SETTLED_GAP = 0.005
SETTLED_LACK = 0.1
"""The smooth master has settled once its gap and its rows' lack are below these."""
HANDOVER = 0.01
STIFFNESS = 3.0
SWEEPS = 100
ROUNDING = 1e-11
"""More than the relative error that the sums of a bound can gather."""


class StopCriteria(NamedTuple):
    """How far to solve."""

    should_stop: Callable[[], bool]
    cutoff: float = np.inf
    """Give up once the value seems sure to exceed this."""
    good_enough: float = -np.inf
    """Stop at a value this low."""
    gap: float = 0.0
    """Stop when more lines seem unable to save more than this."""
    exact: bool = False
    """Widen the beam until pricing proves that no line is missing."""


class Relaxation:
    """The best mix of all lines within the allowed cells."""

    def __init__(self, pricer: Pricer, allowed: Flags) -> None:
        self.pricer = pricer
        self.decomposition = pricer.decomposition
        self.master = Master(self.decomposition, allowed)
        self.bound = -np.inf
        """Proved for all rosters within the allowed cells. Infinite if there is none."""
        self.estimate = -np.inf
        """What the bound would be if the beam had missed nothing."""
        self.centre: Floats = self.master.duals
        """The duals that gave the estimate."""
        self.beam = FIRST_BEAM
        self._rounds_ahead = SMOOTH_ROUNDS
        self._smooth: SmoothMaster | None = None
        self._handed_over = False

    def fork(self, pricer: Pricer) -> "Relaxation":
        forked = copy.copy(self)
        forked.pricer, forked.master, forked.beam = pricer, self.master.fork(), FIRST_BEAM
        forked._smooth = self._smooth and SmoothMaster(
            self.decomposition, self.master.allowed, self._smooth.mix
        )
        return forked

    @property
    def mix(self) -> Mix | None:
        """The latest one, or None while some nurse has no line."""
        return self.master.mix if self.master.value < np.inf else self.smooth_mix

    @property
    def smooth_mix(self) -> Mix | None:
        """It spreads over many good lines, where the simplex method settles on a few."""
        return self._smooth.mix if self._smooth else None

    @property
    def value(self) -> float:
        """Of the latest mix."""
        if self._smooth and self.master.value == np.inf:
            return self._smooth.value
        return self.master.value

    def restrict(self, allowed: Flags) -> None:
        self.master.restrict(allowed)
        self.bound = self.estimate = -np.inf

    def solve(self, criteria: StopCriteria) -> Ending:
        """After a stop, a further call carries on."""
        ending = self.solve_roughly(criteria)
        if ending is None and self._smooth and not self._handed_over:
            lines, shares, _ = self._smooth.mix
            self.master.add(lines.where(shares > HANDOVER))
            self._handed_over = True
        while ending is None:
            if not self.master.solve(criteria.should_stop):
                return "stopped"
            self.master.prune()
            ending = self._ending(criteria) or self._add_lines(criteria)
        return ending

    def _give_everyone_a_line(self, criteria: StopCriteria) -> Ending | None:
        master = self.master
        if len(np.unique(master.lines.nurse[master.live])) == len(master.allowed):
            return None
        priced = self._price(self.centre, master.mix.lines, criteria)
        if priced is None:
            return "stopped"
        master.add(self.pricer.lines_of(priced))
        return "hopeless" if np.inf in priced.best else None

    def solve_roughly(
        self, criteria: StopCriteria, most_rounds: int = SMOOTH_ROUNDS
    ) -> Ending | None:
        """The first stage of `solve`: gather lines with the smooth master until it settles."""
        master, decomposition = self.master, self.decomposition
        self._rounds_ahead = min(self._rounds_ahead, most_rounds)
        if (ending := self._give_everyone_a_line(criteria)) or not self._rounds_ahead:
            return ending
        if self._smooth is None:
            self._smooth = SmoothMaster(
                decomposition, master.allowed, master.mix._replace(duals=self.centre)
            )
        smooth = self._smooth
        while self._rounds_ahead:
            smooth.relax(decomposition.cell_cost, STIFFNESS, SWEEPS)
            self.estimate = -np.inf
            priced = self._price(smooth.duals, smooth.lines, criteria)
            if priced is None:
                return "stopped"
            if self.bound > min(criteria.cutoff, decomposition.magnitude):
                return "hopeless"
            smooth.add(self.pricer.lines_of(priced))
            gap = SETTLED_GAP * max(abs(smooth.value), decomposition.cost_step, decomposition.unit)
            settled = smooth.value - self.estimate < gap and smooth.lack < SETTLED_LACK
            if criteria.exact and self._beam_is_too_narrow(smooth.value):
                self._widen()
            else:
                self._rounds_ahead = 0 if settled else self._rounds_ahead - 1
        return None

    def _ending(self, criteria: StopCriteria) -> Ending | None:
        value = self.master.value
        if self.estimate > criteria.cutoff:
            return "hopeless"
        floor = self.bound if criteria.exact else self.estimate
        close = value <= criteria.cutoff and value - floor <= criteria.gap
        return "solved" if value <= criteria.good_enough or close else None

    def _add_lines(self, criteria: StopCriteria) -> Ending | None:
        master = self.master
        while True:
            for smoothing in SMOOTHINGS:
                duals = smoothing * self.centre + (1 - smoothing) * master.duals
                priced = self._price(duals, master.mix.lines, criteria)
                if priced is None:
                    return "stopped"
                if ending := self._ending(criteria):
                    return ending
                if master.add(self.pricer.lines_of(priced), only_improving=True):
                    return None
            if not criteria.exact or self.beam >= self.pricer.widest or self._is_exact(priced):
                return "solved" if master.value <= criteria.cutoff else "hopeless"
            self._widen()

    def _beam_is_too_narrow(self, value: float) -> bool:
        """Whether far more may lie beyond the beam than is left to gain within it."""
        beyond = self.estimate - self.bound
        large = beyond > LARGE_BEAM_GAP * max(
            abs(value), self.decomposition.cost_step, self.decomposition.unit
        )
        return self.beam < EARLY_BEAM and large and 0 < value - self.estimate < beyond / 3

    def _widen(self) -> None:
        self.beam *= WIDENING
        self.estimate = -np.inf

    def _is_exact(self, priced: PricingResult | None) -> bool:
        slack = 2 * self.pricer.least_gain
        return priced is not None and bool((priced.best <= priced.proved + slack).all())

    def _price(self, duals: Floats, known: Lines, criteria: StopCriteria) -> PricingResult | None:
        master, decomposition = self.master, self.decomposition
        given = PricingInput(duals, master.allowed, decomposition.cell_cost, known, self.beam)
        priced = self.pricer.price(given, criteria.should_stop)
        if priced is None:
            return None
        shared = decomposition.links.value_at(duals) + decomposition.tracks.floor.sum()
        self.bound = max(self.bound, shared + priced.proved.sum() - self._error(duals))
        estimate = shared + priced.best.sum()
        # An estimate above the master's value came from a beam that missed lines.
        if estimate > self.estimate or self.estimate > master.value + EPSILON * decomposition.unit:
            self.estimate, self.centre = estimate, duals
        return priced

    def _error(self, duals: Floats) -> float:
        """A margin for floating-point error, from the size of all that a bound adds up."""
        nurses, days, _ = self.master.allowed.shape
        paid = np.abs(duals).sum() * (nurses + days)
        return float(ROUNDING * (paid + self.decomposition.magnitude))
