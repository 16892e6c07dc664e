import numpy as np
from hypothesis import assume, given

from solvers.compiled import compile_problem
from solvers.compiled.ledger import plan_ledger
from solvers.compiled.trial import open_ledger
from tests.solvers.compiled.figures import allowed_lines, evaluator_amounts
from tests.solvers.strategies import problems, seeded


@seeded(150)
@given(problems())
def test_a_new_ledger_has_the_evaluators_figures(problem):
    compiled = compile_problem(problem)
    assume(not compiled.contradictory)
    lines = allowed_lines(compiled, np.random.default_rng(0))
    totals = open_ledger(plan_ledger(compiled.model), lines).totals[0]
    assert (totals["cost"], totals["hard"]) == evaluator_amounts(compiled, lines)
