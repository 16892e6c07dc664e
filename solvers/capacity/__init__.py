"""Are there enough nurses, and enough shifts for their contracts? Answered by counting alone.

Each answer is a proof, so there is no false alarm. A problem that passes may still have no roster.
"""

from solvers.capacity.counting import Capacity
from solvers.capacity.facts import (
    Crew,
    Load,
    Measure,
    OutOfReach,
    Overfull,
    Shortage,
    Surplus,
    is_about_the_staff,
)
from solvers.capacity.loads import binding, fewest

__all__ = [
    "Capacity",
    "Crew",
    "Load",
    "Measure",
    "OutOfReach",
    "Overfull",
    "Shortage",
    "Surplus",
    "binding",
    "fewest",
    "is_about_the_staff",
]
