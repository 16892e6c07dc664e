import pytest

from solvers import ProblemError, solve
from solvers.methods import SOLVERS
from solvers.problem import Nurse, Problem, Shift


@pytest.mark.parametrize("solver", SOLVERS)
def test_every_solver_refuses_a_problem_that_cannot_fit(solver, monkeypatch):
    for module in ("solvers.memory", "solvers.cpsat.size"):
        monkeypatch.setattr(f"{module}.memory_limit", lambda: 8 * 2**30)
    skills = tuple("abcdefgh")
    problem = Problem(
        days=400,
        skills=skills,
        shifts=tuple(Shift(id=str(number), minutes=480) for number in range(64)),
        same_day=tuple((str(number), str(number + 1)) for number in range(63)),
        nurses=tuple(Nurse(id=str(number), skills=skills) for number in range(1000)),
    )

    with pytest.raises(ProblemError, match="too large: 1,000 nurses, 400 days, 64 shifts"):
        solve(problem, solver)
