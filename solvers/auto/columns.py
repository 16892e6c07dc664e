"""Column generation's tactics: the root for its bound, dives, and planning areas anew."""

import threading
import time
from collections.abc import Callable
from typing import TYPE_CHECKING

from solvers.auto.annealing import Annealing
from solvers.auto.state import PortfolioState
from solvers.auto.turns import URGENT, Tactic
from solvers.kernels import COLUMNS
from solvers.roster import Place

if TYPE_CHECKING:
    from solvers.columns import Columns

ROOT_SHARE = 0.25
FIRST_DIVE_SHARE = 0.4
"""Both are of the time that remains."""
FIRST_ROOT_TURNS = 7
"""A rough root will do for a dive, and a long time limit should not put off a good roster."""
DIVE_TURNS = 4
ANNEALING_SHARE = 0.25
"""Of the time that the dive took."""
AREA_SECONDS = 2.0


class ColumnGeneration:
    def __init__(self, state: PortfolioState, annealing: Annealing) -> None:
        self._state, self._search, self._annealing = state, state.search, annealing
        self._root: Columns | None = None
        self._copy: Columns | None = None
        """A copy of the root after its last turn. Threads fork it while the root goes on."""
        self._stage = "load"
        self._own = threading.local()
        self._lock = threading.Lock()

    @property
    def converged(self) -> bool:
        return self._copy is not None and self._copy.converged

    @property
    def settled(self) -> bool:
        """Whether the root has had its time, or can have none for now."""
        return self._stage in ("improve", "unfit") or not COLUMNS.available()

    def tactics(self) -> list[Tactic]:
        def loading() -> float:
            due = self._stage == "load" and not self._must_wait() and COLUMNS.available()
            return URGENT if due else 0

        def at(stage: str) -> Callable[[], float]:
            return lambda: URGENT if self._stage == stage else 0

        def improving() -> float:
            return self._share() if self._search.best else 0

        def diving() -> float:
            return self._share() * (2.5 if self.converged else 1)

        def unfinished() -> float:
            return 0.7 if self._stage == "improve" and not self.converged else 0

        return [
            Tactic("load columns", self._prepare, loading),
            Tactic("root", self._solve_root, at("root")),
            Tactic("first dive", self._first_dive, at("dive")),
            Tactic("replan lines", self._replan, improving, alone=False),
            Tactic("dive", self._dive, diving, alone=False),
            Tactic("more root", self._resume_root, unfinished),
        ]

    def agreed_cells(self) -> dict[Place, str]:
        return self._own_copy().agreed_cells()

    def _share(self) -> float:
        if self._copy is None:
            return 0
        return 3 if self._state.dives_lead else 1

    def _prepare(self) -> None:
        from solvers.columns import Columns

        try:
            COLUMNS.load()
            compiled = self._state.compiled()
            self._root = Columns.prepare(compiled, self._search) if compiled else None
        finally:
            self._stage = "root" if self._root else "unfit"

    def _solve_root(self) -> None:
        assert self._root is not None
        self._stage = "busy"
        longest = FIRST_ROOT_TURNS * self._state.shortest_turn
        self._root.solve_root(min(longest, ROOT_SHARE * self._search.remaining))
        self._stage = "dive"

    def _first_dive(self) -> None:
        assert self._root is not None
        self._stage = "busy"
        self._dive_with(self._root, FIRST_DIVE_SHARE * self._search.remaining)
        self._copy, self._stage = self._root.fork(), "improve"

    def _resume_root(self) -> None:
        assert self._root is not None
        self._root.solve_root(self._state.turn())
        self._copy = self._root.fork()

    def _replan(self) -> None:
        columns, until = self._own_copy(), time.monotonic() + self._state.turn()
        while time.monotonic() < until and not self._search.should_stop():
            columns.improve(AREA_SECONDS)

    def _dive(self) -> None:
        until = time.monotonic() + self._state.turn(0.5)
        while time.monotonic() < until and not self._search.should_stop():
            self._dive_with(self._own_copy(), self._state.turn(DIVE_TURNS))

    def _dive_with(self, columns: "Columns", seconds: float) -> None:
        """A dive only approximates spreads and pairs, and may end a few moves short of legal."""
        began, last, compiled = time.monotonic(), columns.last_dive, self._state.compiled()
        columns.dive(seconds)
        if compiled and columns.last_dive is not None and columns.last_dive is not last:
            annealing_seconds = ANNEALING_SHARE * (time.monotonic() - began)
            self._annealing.anneal_gently(
                compiled.table.decode(columns.last_dive), annealing_seconds
            )
        if self._search.turn.saving:
            self._state.dives_lead = True

    def _must_wait(self) -> bool:
        """For the first roster, where the two would compete for the GIL or the only thread."""
        annealing = self._annealing
        searching = annealing.ready and not self._search.best and annealing.attempts < 2
        return annealing.preparing or (searching and self._state.threads == 1)

    def _own_copy(self) -> "Columns":
        """An instance serves one thread."""
        assert self._copy is not None
        mine: Columns | None = getattr(self._own, "columns", None)
        if mine is None or mine.converged != self._copy.converged:
            with self._lock:
                mine = self._own.columns = self._copy.fork()
        return mine
