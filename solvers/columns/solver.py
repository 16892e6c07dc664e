"""The `columns` method: the root, then dives and neighbourhoods until time is up."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

from solvers.annealing import solve_with_annealing
from solvers.columns.engine import Columns
from solvers.compiled import compile_problem
from solvers.compiled.example import EXAMPLE
from solvers.cpsat import solve_around, solve_with_cpsat
from solvers.kernels import COLUMNS, kernels_ready
from solvers.problem import Problem
from solvers.search import Search

ROOT_SHARE = 0.25
DIVE_SHARE = 0.6
REPAIR_SHARE = 0.25
"""Each is of the time that remains."""
FIRST_DIVES = 3
NEIGHBOURHOOD_SECONDS = 2.0
POLISH_SECONDS = 2.0
STALLS_PER_POLISH = 8


def solve_with_columns(problem: Problem, search: Search) -> None:
    if not kernels_ready([COLUMNS], search.should_stop):
        return
    compiled = compile_problem(problem, search.should_stop)
    columns = compiled and Columns.prepare(compiled, search, search.workers)
    if columns:
        _find_first_roster(columns, search)
    if search.should_stop():
        return
    if columns and search.best:
        team = [columns.fork() for _ in range(search.workers)]
        with ThreadPoolExecutor(len(team), thread_name_prefix="columns") as threads:
            list(threads.map(partial(_keep_improving, search), team, [True, *[False] * len(team)]))
    elif columns and columns.last_dive is not None:
        # The dives broke hard rules, and only an exact search can tell whether all rosters do.
        solve_with_cpsat(problem, search)
    else:
        # What is too large for pricing is too large for CP-SAT as well.
        solve_with_annealing(problem, search)


def _find_first_roster(columns: Columns, search: Search) -> None:
    for _ in range(FIRST_DIVES):
        columns.solve_root(search.remaining * ROOT_SHARE)
        columns.dive(search.remaining * DIVE_SHARE)
        if search.best or search.should_stop():
            return
    solve_around(search.problem, search, columns.agreed_cells(), search.remaining * REPAIR_SHARE)


def _keep_improving(search: Search, columns: Columns, leads: bool) -> None:
    """Dives and neighbourhoods get equal time. One thread also raises the bound and runs CP-SAT."""
    stalls = 0
    while not search.should_stop():
        best, began = search.best, search.elapsed
        columns.dive(search.remaining * DIVE_SHARE)
        seconds = search.elapsed - began
        if leads:
            columns.solve_root(seconds)
        until = search.elapsed + seconds
        while search.elapsed < until and not search.should_stop():
            columns.improve(NEIGHBOURHOOD_SECONDS)
        stalls = stalls + 1 if search.best is best else 0
        if leads and stalls and stalls % STALLS_PER_POLISH == 0:
            _polish(columns, search, stalls // STALLS_PER_POLISH)


def _polish(columns: Columns, search: Search, turn: int) -> None:
    """CP-SAT on the cells left open. Where they hold nothing better, on all, for the proof."""
    problem = search.problem
    if solve_around(problem, search, columns.agreed_cells(), POLISH_SECONDS) == "optimal":
        solve_around(problem, search, {}, POLISH_SECONDS * turn)


def warm_up() -> None:
    """Compile the kernels or load them from the cache, which the first search would else do."""
    search = Search(EXAMPLE, time_limit=float("inf"))
    compiled = compile_problem(EXAMPLE)
    if compiled and (columns := Columns.prepare(compiled, search)):
        columns.solve_root(search.remaining)
