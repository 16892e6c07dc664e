"""A problem as named tuples of arrays, which numba kernels take as they are.

`compile_problem` returns a `Model`, whose docstring is the place to start reading. Nurses,
days and duties are indices, and a roster is a `lines[nurse, day]` array of duties. Costs are
whole numbers of `1 / SCALE`. A *hard amount* is the evaluator's, and is 0 on a legal roster.
"""

from solvers.compiled.arrays import SCALE, UNLIMITED
from solvers.compiled.duties import OFF_DUTY
from solvers.compiled.model import Compiled, Model, compile_problem

__all__ = ["OFF_DUTY", "SCALE", "UNLIMITED", "Compiled", "Model", "compile_problem"]
