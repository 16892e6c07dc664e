"""The rostering engine. It knows nothing of Django or of any hospital.

    problem = read_problem("ward.json")
    result = solve(problem, time_limit=10)
    for finding in evaluate(problem, result.solutions[0].roster).findings:
        print(finding.sentence)

`problem_from_data`, `problem_to_data` and `result_to_data` convert from and to the data of the
files in `docs/problem-format.md`. Bad input raises `ProblemError`.
"""

from solvers.errors import ProblemError
from solvers.evaluation import evaluate
from solvers.formats import problem_from_data, problem_to_data, read_problem, result_to_data
from solvers.methods import solve

__all__ = [
    "ProblemError",
    "evaluate",
    "problem_from_data",
    "problem_to_data",
    "read_problem",
    "result_to_data",
    "solve",
]
