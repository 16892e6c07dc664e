import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from solvers import ProblemError, solve
from solvers.rules import Cover, Score
from solvers.search import Search
from tests.solvers.wards import roster, ward

PROBLEM = ward(Cover(period="M", days=(0,), min=1), Score(objective="loss"))


def test_only_legal_improvements_are_kept_and_reported():
    reports = []
    search = Search(PROBLEM, on_progress=reports.append)

    kept = [search.offer(roster(row)) for row in ("-", "M M", "M N", "M M M", "X", "M")]

    assert kept == [False, True, False, False, False, True]
    assert [report.best.cost for report in reports] == [2, 1]
    assert [cost for _, cost in search.result().trace] == [2, 1]


def test_the_best_roster_is_a_copy():
    search, cells = Search(PROBLEM), roster("M")
    search.offer(cells)
    cells["a"][0] = "-"
    assert search.best.roster["a"][0] == "M"


def test_a_roster_is_optimal_only_once_the_bound_meets_it():
    search = Search(PROBLEM, start=roster("M"))
    search.raise_bound(0.999)
    search.raise_bound(0)
    assert (search.result().status, search.bound, search.should_stop()) == (
        "feasible",
        0.999,
        False,
    )
    search.raise_bound(1)
    assert (search.result().status, search.should_stop()) == ("optimal", True)


def test_no_roster_is_unknown_until_proved_infeasible():
    search = Search(PROBLEM)
    search.raise_bound(3)
    assert search.result().status == "unknown"
    search.prove_infeasible()
    assert (search.result().status, search.result().bound) == ("infeasible", None)


@pytest.mark.parametrize("start", [roster("N"), {"a": ["M"]}, {"gone": ["X"]}])
def test_an_illegal_or_partial_start_is_only_a_hint(start):
    assert Search(PROBLEM, start=start).best is None
    assert solve(PROBLEM, start=start, workers=1).solutions[0].cost == 1


def test_a_cancelled_search_keeps_its_legal_start():
    result = solve(PROBLEM, start=roster("M M"), should_stop=lambda: True)
    assert (result.status, result.solutions[0].cost) == ("feasible", 2)


def test_a_cancel_is_remembered():
    search = Search(PROBLEM, should_stop=[True].pop)
    assert [search.should_stop(), search.should_stop()] == [True, True]


def test_a_search_without_time_finds_nothing():
    assert solve(PROBLEM, time_limit=0).status == "unknown"


def test_threads_leave_a_falling_trace():
    search = Search(PROBLEM)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(search.offer, [roster("M " * days) for days in range(7, 0, -1)] * 10))
    costs = [cost for _, cost in search.result().trace]
    assert costs == sorted(set(costs), reverse=True)
    assert search.best.cost == 1


def test_an_unknown_solver_or_a_bad_problem_is_refused():
    with pytest.raises(ValueError, match="there is no solver 'magic'"):
        solve(PROBLEM, "magic")
    with pytest.raises(ProblemError, match="there is no objective 'joy'"):
        solve(ward(Score(objective="joy")))


def test_importing_the_engine_loads_no_solver_library():
    code = "import solvers, sys; print({'ortools', 'numba', 'django'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
