import pytest

from solvers.capacity import Capacity, binding, fewest
from solvers.problem import Nurse, Problem, Shift
from solvers.rules import Cover, Pattern, Run, Total

DAY, NIGHT = Shift(id="D", minutes=480), Shift(id="N", minutes=480)
BOTH = (Cover(period="D", min=2), Cover(period="N", min=2))


def bound(*rules, nurses=None, **more):
    nurses = nurses or (Nurse(id="n"),)
    problem = Problem(days=14, shifts=(DAY, NIGHT), nurses=nurses, rules=rules, **more)
    capacity = Capacity(problem)
    assert binding(capacity.heaviest_loads()) == binding(capacity.loads())
    return fewest(binding(capacity.loads()))


@pytest.mark.parametrize(
    ("limit", "expected"),
    [
        # Four a day make 56 shifts.
        (Total(min=0), 4),
        (Total(unit="minutes", max=8 * 480 + 479), 7),
        (Total(of=("off",), min=4), 6),
        (Total(of=("N",), max=3), 10),
        (Run(max=2), 6),
        (Total(unit="blocks", blocks=((5, 6), (12, 13)), max=1), 8),
        (Total(unit="minutes", days=tuple(range(7)), max=4 * 480), 7),
        # With 28 days of rest, of the 15 in which a nurse has room for them.
        (Pattern(sequence=(("N",), ("work",))), 6),
    ],
)
def test_each_kind_of_limit_raises_the_bound(limit, expected):
    assert bound(*BOTH, limit) == expected


def test_a_preference_does_not():
    assert bound(*BOTH, Total(max=1, objective="hours")) == 4


def test_doubles_halve_the_nurses_of_a_day_unless_they_are_banned():
    assert bound(*BOTH, same_day=(("D", "N"),)) == 2
    assert bound(*BOTH, Total(of=("D+N",), max=0), same_day=(("D", "N"),)) == 4


def test_levels_round_up_apart_unless_the_higher_may_stand_in():
    rules = (*(Cover(period="D", skill=skill, min=1) for skill in "AB"), Total(max=10))
    nurses = (Nurse(id="a", skills=("A", "B")), Nurse(id="b", skills=("B",)))
    own_level = Total(nurses=("a",), unit="shifts", skill="B", max=0)

    assert bound(*rules, nurses=nurses, skills=("A", "B")) == 3
    assert bound(*rules, own_level, nurses=nurses, skills=("A", "B")) == 4
