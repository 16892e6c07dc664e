"""Problem files in, result files out. `docs/problem-format.md` describes both."""

from solvers.checks import check_problem
from solvers.formats.files import read_problem
from solvers.formats.reading import problem_from_data
from solvers.formats.writing import problem_to_data, result_to_data

__all__ = [
    "check_problem",
    "problem_from_data",
    "problem_to_data",
    "read_problem",
    "result_to_data",
]
