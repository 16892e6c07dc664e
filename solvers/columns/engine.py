"""The steps of column generation, for a method that combines them with others."""

import copy
import time
from collections.abc import Callable

import numpy as np

from solvers.columns.decomposition import Decomposition, decompose
from solvers.columns.diving import WHOLE, DiveSettings, dive
from solvers.columns.hardening import RewardSchedule, harden
from solvers.columns.mix import EPSILON
from solvers.columns.neighbourhoods import NeighbourhoodSelector
from solvers.columns.pricing import Pricer
from solvers.columns.relaxation import Relaxation, StopCriteria
from solvers.compiled import SCALE, Compiled
from solvers.compiled.amounts import roster_amounts
from solvers.compiled.arrays import Flags, Ints
from solvers.result import Solution
from solvers.roster import Place
from solvers.search import Search

PENALTY_RISES = 3
PENALTY_FACTOR = 30.0
ROOT_GAP = 1e-5
DIVE_GAP = 1e-4
"""Of the value: what may be left unsaved at the root, and at each step of a dive."""
FIRST_SCHEDULE = RewardSchedule(first_reward=0.1, growth=1.04, stiffness=10.0)
DIVES_PER_FIXING = 5
FIXING_CHANCE = 0.3
"""How often cells are fixed instead of hardened: at the root, and in a neighbourhood."""
GUIDED_CHANCE = 0.5
BEAMS = (40, 40, 250)
NOISE_SPREADS = (0.0, 0.0, 0.03, 0.1)
DIVES_UNTIL_STUCK = 10
STUCK_NOISE_SPREAD = (0.1, 0.22)
"""After so many dives without a gain, the next ones add more noise to the costs."""
NEIGHBOURHOOD_ROUNDS = 20
ROOT_DIVE = DiveSettings(pace=0.1, noise=0.1, backtracks=10)
NEIGHBOURHOOD_DIVE = DiveSettings(pace=0.1, noise=0.1, backtracks=6)


class Columns:
    """Each step offers its rosters and bounds to the search, and stops when the search does.

    An instance serves one thread. `fork` makes one for another.
    """

    def __init__(
        self, compiled: Compiled, decomposition: Decomposition, search: Search, workers: int
    ) -> None:
        self.converged = False
        """Whether the root is solved, so that `solve_root` has nothing more to give."""
        self.last_dive: Ints | None = None
        """The lines that the last dive ended with, which may break rules across nurses."""
        self._compiled, self._decomposition, self._search = compiled, decomposition, search
        self._pricer = Pricer(decomposition, workers)
        self._root = Relaxation(self._pricer, decomposition.model.cells.allowed)
        self._rng = np.random.default_rng(search.seed % 2**32)
        self._neighbourhoods = NeighbourhoodSelector(self._rng)
        self._rises = self._dives = self._fruitless_dives = 0
        self._seen: Solution | None = None
        self._current: Ints | None = None
        self._cost = np.inf

    @classmethod
    def prepare(cls, compiled: Compiled, search: Search, workers: int = 1) -> "Columns | None":
        """None if the problem is too large, has proved infeasible, or the search has stopped.

        `compiled` must have the problem's own weights. `workers` threads share the pricing.
        """
        decomposition = decompose(compiled.model, search.should_stop)
        if compiled.contradictory or (decomposition and decomposition.contradictory):
            search.prove_infeasible()
            return None
        return cls(compiled, decomposition, search, workers) if decomposition else None

    def fork(self) -> "Columns":
        """One that starts from the same root, prices on one thread and makes other choices."""
        forked = copy.copy(self)
        forked._pricer = Pricer(self._decomposition)
        forked._root = self._root.fork(forked._pricer)
        forked._rng = self._rng.spawn(1)[0]
        forked._neighbourhoods = NeighbourhoodSelector(forked._rng)
        forked._dives += 1
        return forked

    def solve_root(self, seconds: float) -> bool:
        """Work on the relaxation of the whole problem, and say whether it has converged.

        A further call carries on. The bound is raised even if it has not converged.
        """
        root, should_stop = self._root, self._timer(seconds)
        if not self.converged:
            self._seed(root)
        while not self.converged:
            ending = root.solve(
                StopCriteria(should_stop, gap=self._gap(root, ROOT_GAP), exact=True)
            )
            self._publish_bound()
            if ending != "solved" or should_stop():
                break
            self.converged = root.master.shortfall <= EPSILON or self._rises == PENALTY_RISES
            if not self.converged:
                self._rises += 1
                root.master.raise_penalty(PENALTY_FACTOR)
        return self.converged

    def dive(self, seconds: float) -> bool:
        """Dive once from the root, each time by another way. True if the best roster improved.

        The root need not have converged, but `solve_root` must have had a few rounds.
        """
        self._adopt_best()
        mix = self._root.mix if self._dives % 2 else self._root.smooth_mix
        should_stop = self._timer(seconds)
        if mix is None:
            return False
        self._dives += 1
        stuck = self._fruitless_dives >= DIVES_UNTIL_STUCK
        if self.converged and not stuck and self._dives % DIVES_PER_FIXING == 2:
            lines = self._fix_cells(self._root.fork(self._pricer), ROOT_DIVE, should_stop)
        else:
            schedule = self._varied_schedule() if self._dives > 1 else FIRST_SCHEDULE
            if stuck:
                schedule = schedule._replace(
                    guide=None, noise_spread=self._rng.uniform(*STUCK_NOISE_SPREAD)
                )
            schedule = schedule._replace(seconds=seconds)
            allowed = self._root.master.allowed
            lines = harden(self._pricer, allowed, mix, schedule, self._rng, should_stop)
        self.last_dive = self.last_dive if lines is None else lines
        improved = self._offer(lines)
        self._fruitless_dives = 0 if improved else self._fruitless_dives + 1
        return improved

    def reoptimise(self, free: Flags, seconds: float) -> bool:
        """Plan anew the cells marked in `free[nurse, day]`, keeping the rest of the best roster.

        True if the best roster improved. It needs a legal roster, but no solved root.
        """
        self._adopt_best()
        if self._current is None:
            return False
        cells, should_stop = self._decomposition.model.cells.allowed, self._timer(seconds)
        kept = self._current[:, :, None] == np.arange(cells.shape[2])
        allowed = np.where(free[:, :, None], cells, kept)
        relaxation = Relaxation(self._pricer, allowed)
        relaxation.centre = self._root.centre
        self._seed(relaxation)
        if self._rng.random() < FIXING_CHANCE:
            return self._offer(self._fix_cells(relaxation, NEIGHBOURHOOD_DIVE, should_stop))
        if (
            relaxation.solve_roughly(self._criteria(should_stop), NEIGHBOURHOOD_ROUNDS)
            or not relaxation.mix
        ):
            return False
        mix, schedule = relaxation.mix, self._varied_schedule()._replace(guide=None)
        return self._offer(harden(self._pricer, allowed, mix, schedule, self._rng, should_stop))

    def improve(self, seconds: float) -> bool:
        """`reoptimise` one random neighbourhood, sized to take about a quarter of the time."""
        began = time.monotonic()
        free = self._neighbourhoods.draw(*self._decomposition.cell_cost.shape[:2])
        improved = self.reoptimise(free, seconds)
        self._neighbourhoods.record((time.monotonic() - began) / max(seconds, EPSILON), improved)
        return improved

    def agreed_cells(self) -> dict[Place, str]:
        """The cells that the root's mix has whole and the best roster has too, for CP-SAT to fix.

        Without a legal roster the last dive stands in for it, and else the mix alone decides.
        """
        self._adopt_best()
        mix = self._root.mix
        if mix is None:
            return {}
        shares = mix.cell_shares(self._decomposition.cell_cost.shape)
        rosters = (self._current, self.last_dive, mix.heaviest())
        lines = next(lines for lines in rosters if lines is not None)
        agreed = np.take_along_axis(shares, lines[:, :, None], axis=2)[:, :, 0] > WHOLE
        roster = self._compiled.table.decode(lines)
        return {
            Place(nurse, day): roster[nurse][day]
            for nurse, days in zip(roster, agreed, strict=True)
            for day in np.flatnonzero(days).tolist()
        }

    def _fix_cells(
        self, relaxation: Relaxation, settings: DiveSettings, should_stop: Callable[[], bool]
    ) -> Ints | None:
        criteria = self._criteria(should_stop)
        solved = relaxation.solve(criteria) == "solved"
        return dive(relaxation, criteria, settings, self._rng) if solved else None

    def _criteria(self, should_stop: Callable[[], bool]) -> StopCriteria:
        """To beat the best roster."""
        cutoff = (
            self._cost
            - self._decomposition.cost_step
            + min(self._decomposition.cost_step / 2, self._decomposition.unit / 1000)
        )
        return StopCriteria(should_stop, cutoff, gap=self._gap(self._root, DIVE_GAP))

    def _varied_schedule(self) -> RewardSchedule:
        rng = self._rng
        return RewardSchedule(
            first_reward=rng.uniform(0.05, 0.3),
            growth=rng.uniform(1.02, 1.06),
            stiffness=rng.uniform(8, 25),
            beam=int(rng.choice(BEAMS)),
            guide=self._current if rng.random() < GUIDED_CHANCE else None,
            pull=rng.uniform(0.05, 0.4),
            noise_spread=float(rng.choice(NOISE_SPREADS)),
        )

    def _gap(self, relaxation: Relaxation, share: float) -> float:
        known = [abs(value) for value in (self._cost, relaxation.master.value) if value < np.inf]
        return max(share * min(known, default=0.0), EPSILON * self._decomposition.unit)

    def _timer(self, seconds: float) -> Callable[[], bool]:
        until = time.monotonic() + seconds
        return lambda: time.monotonic() >= until or self._search.should_stop()

    def _publish_bound(self) -> None:
        bound = self._root.bound
        if bound > self._decomposition.magnitude:
            self._search.prove_infeasible()
        elif self._compiled.exact:
            self._search.raise_bound(self._decomposition.round_up(bound) / SCALE)

    def _seed(self, relaxation: Relaxation) -> None:
        """Add the lines of the best roster, or else the usable ones of the starting roster."""
        self._adopt_best()
        duties = self._current
        if duties is None and self._search.start:
            duties = self._compiled.table.encode(self._search.start)
        if duties is not None:
            lines = self._pricer.legal_lines(np.arange(len(duties)), duties)
            relaxation.master.add(lines.where(lines.within(relaxation.master.allowed)))

    def _adopt_best(self) -> None:
        best = self._search.best
        if best is not None and best is not self._seen:
            self._seen, self._current = best, self._compiled.table.encode(best.roster)
            self._cost = roster_amounts(self._decomposition.model, self._current).cost

    def _offer(self, lines: Ints | None) -> bool:
        """A roster as good as the best becomes the current one, so the search crosses plateaus."""
        if lines is None:
            return False
        amounts = roster_amounts(self._decomposition.model, lines)
        if amounts.hard or amounts.cost > self._cost:
            return False
        self._current, self._cost = lines, amounts.cost
        return self._search.offer(self._compiled.table.decode(lines))
