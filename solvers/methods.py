"""The solvers by name, and the one function that runs them."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from importlib import import_module

from solvers.checks import check_problem
from solvers.diagnosis.monitor import search_or_explain
from solvers.errors import ProblemError
from solvers.memory import check_arrays_fit
from solvers.problem import Problem
from solvers.result import Progress, Result
from solvers.roster import Roster
from solvers.search import Method, Search
from solvers.tradeoffs.front import FrontSearch


def _on_first_use(module: str, function: str) -> Method:
    """OR-Tools and numba are large, and a process that only evaluates should never load them."""

    def method(problem: Problem, search: Search) -> None:
        getattr(import_module(module), function)(problem, search)

    return method


SOLVERS: Mapping[str, Method] = {
    "auto": _on_first_use("solvers.auto", "solve_automatically"),
    "cpsat": _on_first_use("solvers.cpsat", "solve_with_cpsat"),
    "sa": _on_first_use("solvers.annealing", "solve_with_annealing"),
    "columns": _on_first_use("solvers.columns", "solve_with_columns"),
}
TRADE_OFFS: Mapping[str, Method] = {
    name: _on_first_use(f"solvers.tradeoffs.{name}", f"solve_with_{name}")
    for name in ("augmecon", "wfa", "vdo", "bco", "de", "grasp")
}
"""Each is given a `FrontSearch`."""
METHODS = {**SOLVERS, **TRADE_OFFS}


def solve(
    problem: Problem,
    solver: str = "auto",
    *,
    time_limit: float = 60.0,
    workers: int | None = None,
    seed: int = 0,
    iterations: int | None = None,
    start: Roster | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
    explain: bool = True,
) -> Result:
    """Search for the best roster until it is proved, time is up or `should_stop` says so.

    A method of `TRADE_OFFS` returns a set of rosters, the recommended one first.
    A problem that is proved to have no roster comes back with a `conflict`. Without `explain`, no
    time goes into making that small.
    `iterations` limits each worker of `sa` and the five heuristics, and no clock then sways them.
    Raises `ProblemError` for a problem that contradicts itself or is too large.
    """
    if solver not in METHODS:
        raise ValueError(f"there is no solver {solver!r}; the solvers are {', '.join(METHODS)}")
    check_problem(problem)
    if solver in TRADE_OFFS and len(problem.objectives) < 2:
        raise ProblemError(
            f"objectives: {solver} weighs two or more against each other, and the problem has "
            f"{len(problem.objectives)}; use the solver auto"
        )
    if solver not in ("cpsat", "augmecon"):
        check_arrays_fit(problem)
    search = (FrontSearch if solver in TRADE_OFFS else Search)(
        problem,
        time_limit=time_limit,
        workers=workers,
        seed=seed,
        iterations=iterations,
        start=start,
        on_progress=on_progress,
        should_stop=should_stop,
    )
    if search.should_stop():
        return search.result()
    conflict = search_or_explain(search, lambda: METHODS[solver](problem, search), explain)
    return replace(search.result(), conflict=conflict)
