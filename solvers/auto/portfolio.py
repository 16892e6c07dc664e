"""Puts the tactics together.

Importing numba and OR-Tools takes about as long as finding a first roster does. So the modules
of this package import each method only when its turn has come.
"""

from solvers.auto.annealing import Annealing
from solvers.auto.columns import ColumnGeneration
from solvers.auto.exact import Exact
from solvers.auto.shared import SharedSearch
from solvers.auto.state import PortfolioState
from solvers.auto.turns import Turns
from solvers.problem import Problem
from solvers.search import Search

TINY_CHOICES = 500
TINY_SECONDS = 1.0


def solve_automatically(problem: Problem, search: Search) -> None:
    if problem.choices <= TINY_CHOICES:
        _try_cpsat_alone(problem, search)
    if not search.should_stop():
        _take_turns(problem, search)


def _try_cpsat_alone(problem: Problem, search: Search) -> None:
    """It proves a tiny problem's optimum sooner than the kernels are loaded."""
    from solvers.cpsat import solve_around

    if solve_around(problem, search, {}, TINY_SECONDS) == "infeasible":
        search.prove_infeasible()


def _take_turns(problem: Problem, search: Search) -> None:
    state = PortfolioState(problem, SharedSearch(search), search.workers)
    annealing = Annealing(state)
    columns = ColumnGeneration(state, annealing)
    exact = Exact(state, annealing, columns)
    turns = Turns([*columns.tactics(), *annealing.tactics(), *exact.tactics()], state)

    def hopeless() -> bool:
        return annealing.failed and exact.too_large and not search.best

    turns.run(search.workers, hopeless)
    if hopeless() and turns.errors:
        raise turns.errors[-1]
