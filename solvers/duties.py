"""The duties that a problem makes possible: the day off, each shift and each same-day double."""

from collections.abc import Sequence
from itertools import product

from solvers.problem import Problem
from solvers.roster import Assignment, Duty


def shift_combinations(problem: Problem) -> list[tuple[str, ...]]:
    """The shifts of each duty, in the problem's order. The day off comes first."""
    order = [shift.id for shift in problem.shifts]
    together = (tuple(sorted(shifts, key=order.index)) for shifts in problem.same_day)
    return list(dict.fromkeys([(), *((shift,) for shift in order), *together]))


def possible_duties(problem: Problem, skills: Sequence[str] = ()) -> list[Duty]:
    """Each combination in every mix of a nurse's skills. Without skills, each just once."""
    return [
        tuple(map(Assignment, shifts, mix))
        for shifts in shift_combinations(problem)
        for mix in product(skills or (None,), repeat=len(shifts))
    ]


def count_duties(problem: Problem, skills: int) -> int:
    """How many there are for so many skills, without listing what may be millions."""
    return sum(max(1, skills) ** len(shifts) for shifts in shift_combinations(problem))
