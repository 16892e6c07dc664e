"""The format allows weights and limits of a billion, whose products do not fit 64 bits."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given

from solvers import solve
from solvers.checks import MAX_NUMBER
from solvers.compiled import compile_problem
from solvers.compiled.amounts import roster_amounts
from solvers.compiled.ceilings import HIGHEST_SUM, largest_amount, most_for_one_rule
from solvers.evaluation.amounts import occurrences
from solvers.evaluation.indexed import IndexedRoster
from solvers.kernels import compile_kernels
from solvers.problem import Nurse, Objective, Problem, Shift
from solvers.rules import Cover, Run, Score, Total
from tests.solvers.strategies import brute_force_optimum, problems_with_rosters, seeded

HEAVY = {"objective": "loss", "weight": MAX_NUMBER}


def ward(*rules):
    return Problem(
        days=4,
        shifts=(Shift(id="D", minutes=10_000),),
        nurses=(Nurse(id="a", history=("-",)), Nurse(id="b", history=("-",))),
        objectives=(Objective(id="loss", sense="min"), Objective(id="gain", sense="max")),
        rules=(Cover(period="D", min=1), Score(objective="loss"), *rules),
    )


HUGE = {
    # One nurse cannot work throughout, so one run must end: the best is a run of three.
    "run": ward(Run(min=MAX_NUMBER, **HEAVY), Total(max=3)),
    "rewarded run": ward(Run(min=MAX_NUMBER, **HEAVY | {"objective": "gain"})),
    "minutes": ward(Score(unit="minutes", days=(0, 1, 2, 3) * 300, **HEAVY)),
    "hard runs": ward(*[Run(min=MAX_NUMBER)] * 3),
}


@seeded(150)
@given(problems_with_rosters())
def test_no_roster_exceeds_a_rule_s_largest_amount(case):
    problem, roster = case
    indexed = IndexedRoster(problem, roster)
    for rule in problem.rules:
        amount = sum(occurrence.amount for occurrence in occurrences(indexed, rule))
        assert amount <= largest_amount(problem, rule)


def test_only_the_costliest_rules_give_way():
    assert most_for_one_rule([HIGHEST_SUM / 2, HIGHEST_SUM / 2]) == math.inf
    assert most_for_one_rule([HIGHEST_SUM / 4, 1e30, 1e25]) == HIGHEST_SUM * 3 / 8


@pytest.mark.parametrize("rule", [Total(min=MAX_NUMBER), Cover(period="D", min=MAX_NUMBER)])
def test_a_huge_cost_keeps_its_sign_and_proves_nothing(rule):
    compiled = compile_problem(ward(replace(rule, **HEAVY)))
    off, on = (roster_amounts(compiled.model, np.full((2, 4), duty)).cost for duty in (0, 1))

    assert 0 < on < off <= HIGHEST_SUM
    assert not compiled.exact


@pytest.mark.parametrize("solver", ["sa", "columns", "grasp"])
@pytest.mark.parametrize("name", HUGE)
def test_the_compiled_methods_find_the_best_roster_all_the_same(solver, name):
    compile_kernels()
    problem, iterations = HUGE[name], {"sa": 20_000, "grasp": 100}.get(solver)
    best = brute_force_optimum(problem)

    # `columns` goes on until it has a proof, which capped costs cannot give.
    reported = []
    result = solve(
        problem,
        solver,
        workers=1,
        iterations=iterations,
        on_progress=reported.append,
        should_stop=lambda: any(each.best and each.best.cost == best for each in reported),
    )

    assert min(solution.cost for solution in result.solutions) == pytest.approx(best, rel=1e-12)
    assert result.bound is None or result.bound <= best + abs(best) * 1e-12
