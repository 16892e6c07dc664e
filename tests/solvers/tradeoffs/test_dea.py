import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.problem import Objective, Problem
from solvers.result import Solution
from solvers.tradeoffs.dea import ranked

# Table 2 of Hamid et al. (2018): balance and wages are minimised, preferences maximised.
TABLE_2 = [
    (6, 12630, 722.6),
    (5, 12655, 724.4),
    (4, 12680, 726.1),
    (2, 12680, 713.5),
    (2, 12715, 726.1),
    (6, 12675, 728.6),
    (3, 12680, 725.1),
    (3, 12705, 728.6),
    (2, 12705, 719.8),
    (4, 12695, 728.6),
]


def rank(senses, rows):
    """The rows' numbers from 1, best first, each with its efficiency."""
    goals = tuple(Objective(id=str(place), sense=sense) for place, sense in enumerate(senses))
    front = [
        Solution(cost=number, objectives={str(at): x for at, x in enumerate(row)}, roster={})
        for number, row in enumerate(rows, 1)
    ]
    problem = Problem(days=1, shifts=(), nurses=(), objectives=goals)
    return {solution.cost: solution.efficiency for solution in ranked(problem, front)}


def test_the_efficiencies_of_the_baqiyatallah_papers_front():
    found = rank(["min", "min", "max"], TABLE_2)

    theta = [0.9953, 0.9966, 0.9977, 0.9853, 1, 1, 0.9972, 1, 0.9921, 1]
    assert [found[number] for number in range(1, 11)] == pytest.approx(theta, abs=5e-5)
    assert list(found)[:4] == [5, 8, 6, 10]
    assert list(found)[-1] == 4


def test_a_front_with_zeros_and_no_output_prefers_the_knee():
    found = rank(["min", "min"], [(0, 10), (1, 1), (10, 0)])

    assert next(iter(found)) == 2


def test_a_front_with_no_input_marks_down_what_lies_inside_the_hull():
    # Half of each end gives (6, 6).
    assert rank(["max", "max"], [(2, 10), (10, 2), (3, 3)])[3] == pytest.approx(0.5)


def test_a_single_roster_is_efficient():
    assert rank(["min", "max"], [(0, 0)]) == {1: 1}


@given(
    st.lists(st.tuples(*[st.integers(0, 50)] * 3), min_size=2, max_size=8),
    st.tuples(*[st.sampled_from(["min", "max"])] * 3),
)
def test_efficiencies_are_shares_that_depend_on_no_unit(rows, senses):
    found = rank(senses, rows)

    assert all(0 < efficiency <= 1 for efficiency in found.values())
    assert max(found.values()) == 1
    assert rank(senses, np.array(rows) * (1000, 1, 0.01)) == pytest.approx(found, abs=1e-5)
