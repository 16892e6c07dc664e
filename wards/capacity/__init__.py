"""What `solvers.capacity` finds, in the one wording that every page uses."""

from solvers.capacity import Capacity
from solvers.problem import Problem
from wards.capacity.headlines import Headlines

__all__ = ["Headlines", "first_shortfall"]


def first_shortfall(problem: Problem) -> str:
    """Why the nurses and the demand cannot fit, with the arithmetic; "" if counting cannot tell."""
    found = Capacity(problem).first_misfit()
    return Headlines(problem).in_full(found) if found else ""
