"""One worker's ledger, with all that the kernels need beside it."""

import numpy as np
from numpy.typing import NDArray

from solvers.compiled import OFF_DUTY
from solvers.compiled.arrays import Ints
from solvers.compiled.chance import Chance
from solvers.compiled.trial import open_ledger
from solvers.problem import Nurse, Objective, Problem, Shift
from solvers.rules import Cover
from solvers.tradeoffs.engine.core.construction import list_demand, staff_day
from solvers.tradeoffs.engine.core.focus import new_focus
from solvers.tradeoffs.engine.core.goals import Goals, compile_goals
from solvers.tradeoffs.engine.core.moves import Board
from solvers.tradeoffs.engine.core.passes import make_pass
from solvers.tradeoffs.engine.core.pieces import Pieces, cut_pieces
from solvers.tradeoffs.engine.core.scores import load, open_scores
from solvers.tradeoffs.engine.core.shelf import Lines, Shelf, new_shelf


class Bench:
    def __init__(self, goals: Goals, pieces: Pieces, shelf: Shelf, chance: Chance) -> None:
        self.ledger = ledger = open_ledger(goals.plan, np.full(goals.cells.shape[:2], OFF_DUTY))
        self.blank = self.lines()
        """Days off, but for the pins."""
        self.scores = open_scores(goals, ledger)
        self._focus, self._shelf = new_focus(pieces.faults), shelf
        self.dials = self._focus.dials
        self._board = Board(
            *(ledger.lines, ledger.allowed, ledger.changes, ledger.book, chance),
            *(pieces.plus, pieces.first_split, pieces.splits),
            *(pieces.first_option, pieces.options, pieces.kin),
        )
        self._demand = list_demand(goals, pieces)
        days = np.arange(1, goals.problem.days)
        self._rows = np.split(self._demand.order, goals.plan.model.covers.day.searchsorted(days))

    @property
    def legal(self) -> bool:
        return not self.ledger.book["hard"][0]

    def lines(self) -> Lines:
        return self.ledger.lines.astype(np.int32)

    def load(self, lines: Lines) -> None:
        load(self.ledger, self.scores, lines)

    def weigh_rules(self, weight: float) -> None:
        """Set the energy of one step against any hard rule."""
        ledger = self.ledger
        ledger.tallies["weight"] = weight / ledger.tallies["step"]
        ledger.spreads["weight"] = weight / ledger.spreads["step"]
        ledger.sequence_weight[:] = weight

    def staff(self, day: int, priorities: NDArray[np.float32], alpha: float) -> None:
        rows = self._rows[day]
        staff_day(self.ledger, self.scores, self._demand, rows, day, priorities, float(alpha))

    def make_pass(
        self, deck: Ints, area: tuple[int, int], slack: float, tries: int, most_tries: int
    ) -> int:
        state = (self.ledger, self.scores, self._board, self._focus, self._shelf)
        return make_pass(*state, deck, area, float(slack), tries, most_tries)


def warm_up() -> None:
    """Make the kernels ready, so that no search spends its time on that."""
    problem = Problem(
        days=1,
        shifts=(Shift(id="D", minutes=480),),
        nurses=(Nurse(id="a"),),
        objectives=(Objective(id="any", sense="min"),),
        rules=(Cover(period="D", min=1),),
    )
    goals = compile_goals(problem, lambda: False)
    assert goals is not None
    bench = Bench(goals, cut_pieces(goals), new_shelf(1, 1, 1, 1), np.zeros(1, np.uint64))
    bench.load(bench.blank)
    bench.staff(0, np.zeros((1, 1), np.float32), 0)
    bench.make_pass(np.zeros(1, np.int64), (1, 1), 0, 0, 0)
