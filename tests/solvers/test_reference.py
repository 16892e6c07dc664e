"""The engine against the independent checker, which defines the format."""

import pytest
from hypothesis import given

from solvers import evaluate, problem_from_data, problem_to_data, read_problem
from solvers.evaluation import vet
from tests.solvers.shared import CASES, needs_shared, reference
from tests.solvers.strategies import problems_with_rosters, seeded

pytestmark = needs_shared


@seeded(400)
@given(problems_with_rosters())
def test_the_evaluator_agrees_with_the_reference(case):
    problem, roster = case
    rows = {nurse: list(row) for nurse, row in roster.items()}
    breaches, objectives, cost = reference().evaluate(problem_to_data(problem), rows)

    evaluation = evaluate(problem, roster)

    assert (evaluation.cost, evaluation.objectives) == (cost, objectives)
    assert sum(finding.amount for finding in evaluation.breaches) == sum(
        int(breach.rpartition(" ")[2]) for breach in breaches
    )
    solution = vet(problem, roster)
    assert (solution and solution.cost) == (None if breaches else cost)


@pytest.mark.parametrize(
    "path", sorted([*CASES.glob("*.json"), *CASES.glob("nrp/*.txt")]), ids=lambda path: path.stem
)
def test_every_case_reads_as_the_reference_reads_it(path):
    assert read_problem(path) == problem_from_data(reference().load(path))
