from solvers import evaluate
from solvers.open_shifts import OPEN_SHIFTS, with_open_shifts
from solvers.rules import Cover
from tests.solvers.wards import roster, ward


def test_a_minimum_gives_way_and_the_maximum_of_the_same_rule_does_not():
    problem = with_open_shifts(ward(Cover(period="N", min=1, max=1)))

    found = evaluate(problem, roster(a="N N N N N - -", b="N - - - - - -"))

    assert found.objectives[OPEN_SHIFTS] == 2
    assert [finding.day for finding in found.breaches] == [0]
