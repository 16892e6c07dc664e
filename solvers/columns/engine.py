"""The steps of column generation, for a method that combines them with others."""

import copy
import time
from collections.abc import Callable

import numpy as np

from solvers.columns.diving import WHOLE, Style, dive
from solvers.columns.master import TRACE
from solvers.columns.neighbourhoods import Neighbourhoods
from solvers.columns.pricing import Pricer
from solvers.columns.relaxation import Goal, Relaxation
from solvers.columns.ward import Ward, split_ward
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
FIRST_STYLE = Style(pace=0.1, noise=0.0, retreats=10)
NEIGHBOURHOOD_STYLE = Style(pace=0.1, noise=0.1, retreats=6)


class Columns:
    """Each step offers its rosters and bounds to the search, and stops when the search does.

    An instance serves one thread. `twin` makes one for another.
    """

    def __init__(self, compiled: Compiled, ward: Ward, search: Search, workers: int) -> None:
        self.converged = False
        """Whether the root is solved, so that `solve_root` has nothing more to give."""
        self.last_dive: Ints | None = None
        """The lines that the last dive ended with, which may break rules across nurses."""
        self._compiled, self._ward, self._search = compiled, ward, search
        self._pricer = Pricer(ward, workers)
        self._root = Relaxation(self._pricer, ward.model.cells.allowed)
        self._rng = np.random.default_rng(search.seed % 2**32)
        self._neighbourhoods = Neighbourhoods(self._rng)
        self._rises = self._dives = 0
        self._seen: Solution | None = None
        self._current: Ints | None = None
        self._cost = np.inf

    @classmethod
    def prepare(cls, compiled: Compiled, search: Search, workers: int = 1) -> "Columns | None":
        """None if the problem is too large, has proved infeasible, or the search has stopped.

        `compiled` must have the problem's own weights. `workers` threads share the pricing.
        """
        ward = split_ward(compiled.model, search.should_stop)
        if compiled.contradictory or (ward and ward.contradictory):
            search.prove_infeasible()
            return None
        return cls(compiled, ward, search, workers) if ward else None

    def twin(self) -> "Columns":
        """One that starts from the same root, prices on one thread and makes other choices."""
        twin = copy.copy(self)
        twin._pricer = Pricer(self._ward)
        twin._root = self._root.fork(twin._pricer)
        twin._rng = self._rng.spawn(1)[0]
        twin._neighbourhoods = Neighbourhoods(twin._rng)
        twin._dives += 1
        return twin

    @property
    def root_gap(self) -> float:
        """How far the root's value may yet fall, as a share of it. It shrinks to about 0."""
        value, estimate = self._root.master.value, self._root.estimate
        return (value - estimate) / max(abs(value), self._ward.grain) if value < np.inf else np.inf

    def solve_root(self, seconds: float) -> bool:
        """Work on the relaxation of the whole problem, and say whether it has converged.

        A further call carries on. The bound is raised even if it has not converged.
        """
        root, should_stop = self._root, self._timer(seconds)
        self._seed(root)
        while not self.converged:
            ending = root.solve(Goal(should_stop, gap=self._gap(root, ROOT_GAP), exact=True))
            self._publish_bound()
            if ending != "solved" or should_stop():
                break
            self.converged = root.master.shortfall <= TRACE or self._rises == PENALTY_RISES
            if not self.converged:
                self._rises += 1
                root.master.raise_penalty(PENALTY_FACTOR)
        return self.converged

    def dive(self, seconds: float) -> bool:
        """Dive once from the root, each time by another way. True if the best roster improved."""
        if self._root.master.value == np.inf:
            return False
        self._catch_up()
        relaxation = self._root.fork(self._pricer)
        style = self._varied_style() if self._dives else FIRST_STYLE
        self._dives += 1
        self.last_dive = self._descend(relaxation, self._cost - self._ward.grain, style, seconds)
        return self._offer(self.last_dive)

    def reoptimise(self, free: Flags, seconds: float) -> bool:
        """Plan anew the cells marked in `free[nurse, day]`, keeping the rest of the best roster.

        True if the best roster improved. It needs a legal roster, but no solved root.
        """
        self._catch_up()
        if self._current is None:
            return False
        cells = self._ward.model.cells.allowed
        kept = self._current[:, :, None] == np.arange(cells.shape[2])
        relaxation = Relaxation(self._pricer, np.where(free[:, :, None], cells, kept))
        relaxation.centre = self._root.centre
        self._seed(relaxation)
        cutoff = self._cost - self._ward.grain
        return self._offer(self._descend(relaxation, cutoff, NEIGHBOURHOOD_STYLE, seconds))

    def improve(self, seconds: float) -> bool:
        """`reoptimise` one random neighbourhood, of a size that adapts to how long it takes."""
        self._catch_up()
        if self._current is None:
            return False
        began = time.monotonic()
        shares = self._root.master.cell_shares() if self.converged else None
        improved = self.reoptimise(self._neighbourhoods.draw(self._current, shares), seconds)
        self._neighbourhoods.record((time.monotonic() - began) / max(seconds, TRACE), improved)
        return improved

    def agreed_cells(self) -> dict[Place, str]:
        """The cells that the root's mix has whole and the best roster has too, for CP-SAT to fix.

        Without a legal roster the last dive stands in for it, and else the mix alone decides.
        """
        self._catch_up()
        shares = self._root.master.cell_shares()
        rosters = (self._current, self.last_dive, shares.argmax(axis=2))
        lines = next(lines for lines in rosters if lines is not None)
        agreed = np.take_along_axis(shares, lines[:, :, None], axis=2)[:, :, 0] > WHOLE
        roster = self._compiled.table.decode(lines)
        return {
            Place(nurse, day): roster[nurse][day]
            for nurse, days in zip(roster, agreed, strict=True)
            for day in np.flatnonzero(days).tolist()
        }

    def _descend(
        self, relaxation: Relaxation, cutoff: float, style: Style, seconds: float
    ) -> Ints | None:
        margin = min(self._ward.grain / 2, 100 * TRACE * self._ward.unit)
        goal = Goal(self._timer(seconds), cutoff + margin, gap=self._gap(self._root, DIVE_GAP))
        solved = relaxation.solve(goal) == "solved"
        return dive(relaxation, goal, style, self._rng) if solved else None

    def _varied_style(self) -> Style:
        return Style(pace=self._rng.uniform(0.02, 0.15), noise=0.2, retreats=20)

    def _gap(self, relaxation: Relaxation, share: float) -> float:
        known = [abs(value) for value in (self._cost, relaxation.master.value) if value < np.inf]
        return max(share * min(known, default=0.0), TRACE * self._ward.unit)

    def _timer(self, seconds: float) -> Callable[[], bool]:
        until = time.monotonic() + seconds
        return lambda: time.monotonic() >= until or self._search.should_stop()

    def _publish_bound(self) -> None:
        bound = self._root.bound
        if bound > self._ward.magnitude:
            self._search.prove_infeasible()
        elif self._compiled.exact:
            self._search.raise_bound(self._ward.round_up(bound) / SCALE)

    def _seed(self, relaxation: Relaxation) -> None:
        """Add the lines of the best roster, or else the usable ones of the starting roster."""
        self._catch_up()
        duties = self._current
        if duties is None and self._search.start:
            duties = self._compiled.table.encode(self._search.start)
        if duties is not None:
            lines = self._pricer.legal_lines(np.arange(len(duties)), duties)
            relaxation.master.add(lines.where(lines.within(relaxation.master.allowed)))

    def _catch_up(self) -> None:
        best = self._search.best
        if best is not None and best is not self._seen:
            self._seen, self._current = best, self._compiled.table.encode(best.roster)
            self._cost = roster_amounts(self._ward.model, self._current).cost

    def _offer(self, lines: Ints | None) -> bool:
        return lines is not None and self._search.offer(self._compiled.table.decode(lines))
