"""CP-SAT, the evaluator and brute force, held to each other."""

from dataclasses import replace

import pytest
from hypothesis import given

from solvers import evaluate, solve
from solvers.cpsat import solve_around
from solvers.pins import with_pins
from solvers.roster import Place
from solvers.search import Search
from tests.solvers.strategies import (
    KINDS,
    brute_force_optimum,
    problems_with_rosters,
    seeded,
    tiny_problems,
)


def assert_solved_to(result, optimum):
    if optimum is None:
        assert (result.status, result.solutions) == ("infeasible", ())
    else:
        assert (result.status, result.solutions[0].cost) == ("optimal", optimum)


class BoundKeeper(Search):
    """A search hides a bound above its best roster; a wrong model must not get away with one."""

    highest = None

    def raise_bound(self, value):
        self.highest = value if self.highest is None else max(value, self.highest)
        super().raise_bound(value)


def places(roster):
    return {Place(n, day): cell for n, row in roster.items() for day, cell in enumerate(row)}


@pytest.mark.parametrize("kinds", [*((kind,) for kind in KINDS), KINDS], ids="+".join)
def test_cpsat_finds_the_optimum_of_brute_force(kinds):
    @seeded(40)
    @given(tiny_problems(kinds))
    def check(problem):
        assert_solved_to(solve(problem, "cpsat", workers=1), brute_force_optimum(problem))

    check()


@seeded(200)
@given(problems_with_rosters(max_rules=3))
def test_the_model_costs_a_pinned_roster_as_the_evaluator_does(case):
    problem, roster = case
    evaluation = evaluate(problem, roster)
    pinned = with_pins(problem, places(roster))
    search = BoundKeeper(pinned, workers=1)

    outcome = solve_around(pinned, search, {}, 10)

    if evaluation.legal:
        assert search.best.cost == evaluation.cost
        assert search.highest == pytest.approx(evaluation.cost)
    else:
        assert outcome == "infeasible"


@seeded(100)
@given(problems_with_rosters(max_rules=3, max_rosters=750))
def test_a_neighbourhood_has_the_optimum_of_the_same_cells_pinned(case):
    problem, roster = case
    fixed = dict(list(places(roster).items())[::2])
    search = Search(problem, workers=1)

    solve_around(problem, search, fixed, 10)

    assert (search.best and search.best.cost) == brute_force_optimum(with_pins(problem, fixed))
    assert search.bound is None


@seeded(60)
@given(problems_with_rosters(max_rules=3, max_rosters=750))
def test_a_start_roster_never_changes_the_optimum(case):
    problem, roster = case
    assert_solved_to(solve(problem, workers=2, start=roster), brute_force_optimum(problem))


@seeded(150)
@given(problems_with_rosters(max_nurses=1, max_days=9, max_rules=1, kinds=("run",)))
def test_a_hard_run_rule_admits_exactly_the_legal_lines(case):
    problem, roster = case
    problem = replace(problem, rules=(replace(problem.rules[0], objective=None),))
    search = Search(problem, workers=1)

    outcome = solve_around(problem, search, places(roster), 10)

    assert (outcome == "optimal") == evaluate(problem, roster).legal
