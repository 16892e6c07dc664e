"""The smallest problem that makes a method call, and so compile, each of its kernels."""

from solvers.problem import Nurse, Objective, Problem, Shift
from solvers.rules import Cover

EXAMPLE = Problem(
    days=1,
    shifts=(Shift(id="D", minutes=480),),
    nurses=(Nurse(id="a"),),
    objectives=(Objective(id="any", sense="min"),),
    rules=(Cover(period="D", min=1),),
)
