"""The `columns` method: the root, then dives and neighbourhoods until time is up."""

from concurrent.futures import ThreadPoolExecutor

from solvers.columns.engine import Columns
from solvers.compiled import compile_problem
from solvers.cpsat import solve_around, solve_with_cpsat
from solvers.problem import Nurse, Problem, Shift
from solvers.rules import Cover
from solvers.search import Search

ROOT_SHARE = 0.5
DIVE_SHARE = 0.6
REPAIR_SHARE = 0.25
"""Each is of the time that remains."""
NEIGHBOURHOOD_SECONDS = 2.0
FAILURES_PER_DIVE = 10


def solve_with_columns(problem: Problem, search: Search) -> None:
    compiled = compile_problem(problem, search.should_stop)
    columns = compiled and Columns.prepare(compiled, search, search.workers)
    if columns:
        columns.solve_root(search.remaining * ROOT_SHARE)
        columns.dive(search.remaining * DIVE_SHARE)
    if columns and not search.best and not search.should_stop():
        solve_around(problem, search, columns.agreed_cells(), search.remaining * REPAIR_SHARE)
    if search.should_stop():
        return
    if columns and search.best:
        team = [columns.twin() for _ in range(search.workers)]
        with ThreadPoolExecutor(len(team), thread_name_prefix="columns") as threads:
            list(threads.map(lambda member: _keep_improving(member, search), team))
    else:
        solve_with_cpsat(problem, search)


def _keep_improving(columns: Columns, search: Search) -> None:
    while not search.should_stop():
        failures = 0
        while failures < FAILURES_PER_DIVE and not search.should_stop():
            failures += not columns.improve(NEIGHBOURHOOD_SECONDS)
        columns.dive(search.remaining * DIVE_SHARE)


def warm_up() -> None:
    """Compile the kernels or load them from the cache, which the first search would else do."""
    problem = Problem(
        days=1,
        shifts=(Shift(id="D", minutes=480),),
        nurses=(Nurse(id="nurse"),),
        rules=(Cover(period="D", min=1),),
    )
    search = Search(problem, time_limit=float("inf"))
    compiled = compile_problem(problem)
    if compiled and (columns := Columns.prepare(compiled, search)):
        columns.solve_root(search.remaining)
