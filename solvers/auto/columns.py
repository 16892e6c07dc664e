"""Column generation's tactics: the root for its bound, dives, and planning areas anew."""

import threading
import time
from collections.abc import Callable
from typing import TYPE_CHECKING

from solvers.auto.kernels import COLUMNS
from solvers.auto.situation import Situation
from solvers.auto.turns import URGENT, Tactic
from solvers.roster import Place

if TYPE_CHECKING:
    from solvers.columns import Columns

ROOT_SHARE = 0.25
DIVE_SHARE = 0.6
AREA_SECONDS = 2.0


class ColumnGeneration:
    def __init__(self, situation: Situation, must_wait: Callable[[], bool]) -> None:
        self._situation, self._search, self._must_wait = situation, situation.search, must_wait
        self._root: Columns | None = None
        self._copy: Columns | None = None
        """Of the root as its last turn left it. Threads take twins of it while the root goes on."""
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
            return 2 if self._copy and self._search.best else 0

        def unfinished() -> float:
            return 1 if self._stage == "improve" and not self.converged else 0

        return [
            Tactic("load columns", self._prepare, loading),
            Tactic("root", self._solve_root, at("root")),
            Tactic("first dive", self._first_dive, at("dive")),
            Tactic("replan lines", self._replan, improving, alone=False),
            Tactic("dive", self._dive, lambda: 2 if self._copy else 0, alone=False),
            Tactic("more root", self._resume_root, unfinished),
        ]

    def agreed_cells(self) -> dict[Place, str]:
        return self._mine().agreed_cells()

    def _prepare(self) -> None:
        from solvers.columns import Columns

        try:
            COLUMNS.load()
            compiled = self._situation.compiled()
            self._root = Columns.prepare(compiled, self._search) if compiled else None
        finally:
            self._stage = "root" if self._root else "unfit"

    def _solve_root(self) -> None:
        assert self._root is not None
        self._stage = "busy"
        self._root.solve_root(ROOT_SHARE * self._search.remaining)
        self._stage = "dive"

    def _first_dive(self) -> None:
        assert self._root is not None
        self._stage = "busy"
        self._root.dive(DIVE_SHARE * self._search.remaining)
        self._copy, self._stage = self._root.twin(), "improve"

    def _resume_root(self) -> None:
        assert self._root is not None
        self._root.solve_root(self._situation.turn())
        self._copy = self._root.twin()

    def _replan(self) -> None:
        columns, until = self._mine(), time.monotonic() + self._situation.turn()
        while time.monotonic() < until and not self._search.should_stop():
            columns.improve(AREA_SECONDS)

    def _dive(self) -> None:
        self._mine().dive(DIVE_SHARE * self._search.remaining)

    def _mine(self) -> "Columns":
        """An instance serves one thread."""
        assert self._copy is not None
        mine: Columns | None = getattr(self._own, "columns", None)
        if mine is None or mine.converged != self._copy.converged:
            with self._lock:
                mine = self._own.columns = self._copy.twin()
        return mine
