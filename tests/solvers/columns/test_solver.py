"""The steps of column generation, and the whole method."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given

from solvers.columns import Columns, tracks, warm_up
from solvers.compiled import compile_problem
from solvers.formats.files import read_problem
from solvers.methods import solve
from solvers.pins import with_pins
from solvers.problem import Nurse, Objective, Problem, Shift
from solvers.roster import Place
from solvers.rules import Cover, Pair, Score, Spread, Total
from solvers.search import Search
from tests.solvers.shared import CASES, needs_shared
from tests.solvers.strategies import brute_force_optimum, seeded, tiny_problems

AMPLE = 60
DEAR_ROSTER = {"n1": ["-"] * 4, "n2": ["D", "D", "-", "-"], "n3": ["-", "-", "D", "D"]}


@pytest.fixture(autouse=True, scope="module")
def _compiled_kernels():
    warm_up()


def ward(*rules):
    """Four days to cover, at most two each, at wages of 1, 2 and 3: the optimum is 2 + 4."""
    wages = (Score(nurses=(f"n{wage}",), objective="wages", weight=wage) for wage in (1, 2, 3))
    return Problem(
        days=4,
        shifts=(Shift(id="D", minutes=480),),
        nurses=tuple(Nurse(id=f"n{number}") for number in (1, 2, 3)),
        objectives=(Objective(id="wages", sense="min"),),
        rules=(Cover(period="D", min=1), Total(max=2), *wages, *rules),
    )


def prepared(problem, **options):
    search = Search(problem, time_limit=AMPLE, workers=1, **options)
    return Columns.prepare(compile_problem(problem), search), search


@seeded(200)
@given(tiny_problems())
def test_no_bound_exceeds_the_optimum_and_no_solvable_problem_is_called_infeasible(problem):
    optimum = brute_force_optimum(problem)
    search, bounds = Search(problem, time_limit=AMPLE), []
    search.raise_bound = bounds.append
    if columns := Columns.prepare(compile_problem(problem), search):
        columns.solve_root(AMPLE)
    if optimum is not None:
        assert search.status == "unknown"
        assert max(bounds, default=optimum) <= optimum + 1e-9


@seeded(80)
@given(tiny_problems())
def test_tiny_problems_of_all_kinds_are_solved_or_proved_infeasible(problem):
    optimum = brute_force_optimum(problem)
    result = solve(problem, "columns", time_limit=AMPLE, workers=1)
    costs = [solution.cost for solution in result.solutions]
    expected = ("infeasible", []) if optimum is None else ("optimal", [pytest.approx(optimum)])
    assert (result.status, costs) == expected


@pytest.mark.parametrize(
    ("rules", "optimum", "bound"),
    [
        ((), 6, 6),
        # Everyone works, so the shifts are shared 2, 1 and 1.
        ((Spread(max=1),), 7, 7),
        # n1 is of no use alone, which leaves two shifts each to the others. In a mix,
        # half of n1 and half of n3 cover a day for 2.
        ((Pair(mode="together", nurses=("n1", "n3")),), 10, 8),
    ],
)
def test_the_root_and_its_dives_find_the_optimum_without_cpsat(rules, optimum, bound):
    columns, search = prepared(ward(*rules))
    assert columns.solve_root(AMPLE)
    for _ in range(3):
        columns.dive(AMPLE)
    assert (search.best.cost, search.bound) == (optimum, bound)


def test_too_few_nurses_are_proved_infeasible_at_the_root():
    columns, search = prepared(ward(Cover(period="D", min=2)))
    columns.solve_root(AMPLE)
    assert search.status == "infeasible"


def test_a_rounded_weight_gives_no_bound():
    columns, search = prepared(ward(Score(objective="wages", weight=0.0004)))
    assert columns.solve_root(AMPLE)
    assert search.bound is None


def test_a_neighbourhood_changes_only_the_freed_cells():
    columns, search = prepared(ward(), start=DEAR_ROSTER)
    free = np.zeros((3, 4), np.bool_)
    free[:, 3] = True
    assert columns.reoptimise(free, AMPLE)
    roster = {nurse: "".join(cells) for nurse, cells in search.best.roster.items()}
    assert roster == {"n1": "---D", "n2": "DD--", "n3": "--D-"}


def test_the_agreed_cells_are_those_that_the_mix_shares_with_the_best_roster():
    columns, _ = prepared(ward(), start=DEAR_ROSTER)
    columns.solve_root(AMPLE)
    agreed = {place: cell for place, cell in columns.agreed_cells().items() if place.nurse == "n3"}
    assert agreed == {Place("n3", 0): "-", Place("n3", 1): "-"}


def test_steps_without_time_do_nothing_and_the_root_carries_on_later():
    columns, search = prepared(ward())
    assert [columns.solve_root(0), columns.dive(0), columns.improve(0)] == [False] * 3
    assert columns.agreed_cells() == {}
    assert columns.solve_root(AMPLE)
    assert search.bound == 6


def test_pins_are_honoured():
    result = solve(with_pins(ward(), {Place("n3", 1): "D"}), "columns", workers=2)
    assert (result.status, result.bound) == ("optimal", 7)
    assert result.solutions[0].roster["n3"][1] == "D"


def test_a_problem_too_large_for_pricing_is_still_solved(monkeypatch):
    monkeypatch.setattr(tracks, "MOST_MOVES", 1)
    assert prepared(ward())[0] is None
    costs = []
    solve(
        ward(),
        "columns",
        time_limit=10 * AMPLE,
        on_progress=lambda progress: costs.append(progress.best and progress.best.cost),
        should_stop=lambda: 6 in costs,
    )
    assert costs[-1] == 6


def test_a_ward_without_rules_across_nurses_is_solved():
    problem = ward(Total(min=1))
    result = solve(replace(problem, rules=problem.rules[1:]), "columns")
    assert (result.status, result.bound) == ("optimal", 6)


@needs_shared
def test_a_benchmark_instance_is_solved_to_its_published_optimum():
    problem = read_problem(CASES / "nrp" / "Instance2.txt")
    result = solve(problem, "columns", time_limit=AMPLE, workers=2)
    assert (result.status, result.bound) == ("optimal", 828)
