"""CP-SAT's tactics: whether any roster is legal, the whole model, and neighbourhoods."""

from functools import cached_property
from typing import TYPE_CHECKING

from solvers.auto.annealing import Annealing
from solvers.auto.columns import ColumnGeneration
from solvers.auto.state import PortfolioState
from solvers.auto.turns import URGENT, Tactic
from solvers.errors import ProblemError
from solvers.problem import hard_part
from solvers.search import Search

if TYPE_CHECKING:
    from solvers.auto.neighbourhoods import NeighbourhoodSearch

SMALL_CHOICES = 2500
MOST_CHOICES = 30_000


class Exact:
    def __init__(
        self, state: PortfolioState, annealing: Annealing, columns: ColumnGeneration
    ) -> None:
        self._state, self._problem, self._search = (
            state,
            state.problem,
            state.search,
        )
        self._annealing, self._columns = annealing, columns
        self._attempts = 0
        self.too_large = False

    def tactics(self) -> list[Tactic]:
        return [
            Tactic("decide legality", self._decide_legality, self._legality_share),
            Tactic("open cells", self._solve_open_cells, self._open_cells_share),
            Tactic("whole model", self._solve_whole, self._whole_share),
            Tactic("neighbourhoods", self._improve_areas, self._areas_share, alone=False),
        ]

    def _legality_share(self) -> float:
        annealing = self._annealing
        if self._search.best or annealing.preparing:
            return 0
        if annealing.failed:
            return URGENT
        due = not annealing.ready or annealing.attempts > self._attempts
        return URGENT if due and not self._state.huge else 0

    def _whole_share(self) -> float:
        choices = self._state.choices
        if choices > MOST_CHOICES or self._annealing.preparing:
            return 0
        if not self._annealing.ready:
            return 2
        # The root's bound is the stronger one, and dives the better way to a roster that meets it.
        outdone = self._columns.converged and self._state.dives_lead
        small = SMALL_CHOICES / 4 if outdone else SMALL_CHOICES
        return min(1.0, (small / choices) ** 2) if self._columns.settled else 0

    def _open_cells_share(self) -> float:
        return 0.5 if self._columns.converged and not self._state.huge else 0

    def _areas_share(self) -> float:
        if not self._search.best or self._annealing.preparing:
            return 0
        return 0.3 if self._annealing.ready else 2

    def _decide_legality(self) -> None:
        """Without the soft rules the model is smaller, and no time goes to the cost."""
        from solvers.cpsat import solve_with_cpsat

        search = self._search
        search.turn.is_over = lambda: bool(search.best) or self._annealing.preparing
        hard = hard_part(self._problem)
        seconds = 6 * self._state.shortest_turn * 2**self._attempts
        self._attempts += 1
        trial = Search(
            hard,
            time_limit=seconds if self._annealing.ready else search.remaining,
            workers=1,
            seed=search.seed + self._attempts,
            start=search.start,
            should_stop=search.should_stop,
        )
        try:
            solve_with_cpsat(hard, trial)
        except (ProblemError, MemoryError):
            self.too_large = True
            raise
        if trial.best:
            search.offer(trial.best.roster)
        elif trial.status == "infeasible":
            search.prove_infeasible()

    def _solve_whole(self) -> None:
        from solvers.cpsat import solve_around
        from solvers.cpsat.size import check_model_fits

        check_model_fits(self._problem)
        seconds = self._state.turn(3)
        if solve_around(self._problem, self._search, {}, seconds) == "infeasible":
            self._search.prove_infeasible()

    def _solve_open_cells(self) -> None:
        from solvers.cpsat import solve_around

        solve_around(self._problem, self._search, self._columns.agreed_cells(), self._state.turn(2))

    def _improve_areas(self) -> None:
        self._neighbourhoods.improve(self._state.turn(0.6))

    @cached_property
    def _neighbourhoods(self) -> "NeighbourhoodSearch":
        from solvers.auto.neighbourhoods import NeighbourhoodSearch

        return NeighbourhoodSearch(self._problem, self._search)
