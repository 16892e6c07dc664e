"""One worker's ledger, with all that the kernels need beside it."""

import numpy as np
from numpy.typing import NDArray

from solvers.compiled import OFF_DUTY
from solvers.compiled.arrays import Ints
from solvers.compiled.example import EXAMPLE
from solvers.compiled.move_context import move_context
from solvers.compiled.rng import Rng
from solvers.compiled.trial import open_ledger
from solvers.tradeoffs.engine.core.archive_arrays import (
    ArchiveArrays,
    CompactLines,
    new_archive_arrays,
)
from solvers.tradeoffs.engine.core.assignments import Assignments, list_assignments
from solvers.tradeoffs.engine.core.construction import list_cover_rows, staff_day
from solvers.tradeoffs.engine.core.focus import new_focus
from solvers.tradeoffs.engine.core.goals import Goals, compile_goals
from solvers.tradeoffs.engine.core.passes import make_pass
from solvers.tradeoffs.engine.core.scores import load, open_scores


class Workspace:
    def __init__(
        self, goals: Goals, assignments: Assignments, archive: ArchiveArrays, rng: Rng
    ) -> None:
        self.ledger = ledger = open_ledger(goals.plan, np.full(goals.cells.shape[:2], OFF_DUTY))
        self.blank = self.lines()
        """Days off, but for the pins."""
        self.scores = open_scores(goals, ledger)
        self._focus, self._archive = new_focus(assignments.faults), archive
        self.controls = self._focus.controls
        self._context = move_context(ledger, assignments.tables, rng)
        self._cover_rows = list_cover_rows(goals, assignments)
        days = np.arange(1, goals.problem.days)
        self._rows = np.split(
            self._cover_rows.order, goals.plan.model.covers.day.searchsorted(days)
        )

    @property
    def legal(self) -> bool:
        return not self.ledger.totals["hard"][0]

    def lines(self) -> CompactLines:
        return self.ledger.lines.astype(np.int32)

    def load(self, lines: CompactLines) -> None:
        load(self.ledger, self.scores, lines)

    def staff(self, day: int, priorities: NDArray[np.float32], alpha: float) -> None:
        rows = self._rows[day]
        staff_day(self.ledger, self.scores, self._cover_rows, rows, day, priorities, float(alpha))

    def make_pass(
        self, move_pool: Ints, area: tuple[int, int], slack: float, tries: int, most_tries: int
    ) -> int:
        state = (self.ledger, self.scores, self._context, self._focus, self._archive)
        return make_pass(*state, move_pool, area, float(slack), tries, most_tries)


def warm_up() -> None:
    """Make the kernels ready, so that no search spends its time on that."""
    goals = compile_goals(EXAMPLE, lambda: False)
    assert goals is not None
    workspace = Workspace(
        goals, list_assignments(goals), new_archive_arrays(1, 1, 1, 1), np.zeros(1, np.uint64)
    )
    workspace.load(workspace.blank)
    workspace.staff(0, np.zeros((1, 1), np.float32), 0)
    workspace.make_pass(np.zeros(1, np.int64), (1, 1), 0, 0, 0)
