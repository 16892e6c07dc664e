"""What counting finds in tiny problems, each worked out in a comment."""

from dataclasses import replace

from solvers.capacity import Capacity, OutOfReach, Overfull, Shortage, Surplus
from solvers.problem import Nurse, Problem, Shift
from solvers.rules import Cover, Run, Total

DAY, NIGHT = Shift(id="D", minutes=480), Shift(id="N", minutes=480)
ONE_EACH = (Cover(period="D", max=1), Cover(period="N", max=1))


def week(*rules, nurses="abc"):
    staff = tuple(Nurse(id=nurse) for nurse in nurses)
    return Problem(days=7, shifts=(DAY, NIGHT), nurses=staff, rules=rules)


def figures(problem):
    return [(type(found), *found.shortfall[1:]) for found in Capacity(problem).conflicts()]


def test_a_minimum_is_rounded_up_to_whole_shifts_only_where_that_decides():
    # 14 shifts hold 112 h. Three times 37 h is 111 h, but each takes five shifts.
    [found] = Capacity(week(*ONE_EACH, Total(unit="minutes", min=37 * 60))).conflicts()
    assert (found.rounded, found.shortfall[1:]) == (True, (120 * 60, 112 * 60))
    [found] = Capacity(week(*ONE_EACH, Total(unit="minutes", min=38 * 60))).conflicts()
    assert (found.rounded, found.shortfall[1:]) == (False, (114 * 60, 112 * 60))


def test_days_without_a_maximum_hold_a_shift_for_each_nurse():
    # Six days of two, and all three on the seventh.
    limited = [replace(rule, days=tuple(range(6))) for rule in ONE_EACH]
    assert figures(week(*limited, Total(min=5))) == []
    assert figures(week(*limited, Total(min=6))) == [(Surplus, 18, 15)]


def test_a_maximum_on_one_level_holds_only_that_levels_work():
    staff = (Nurse(id="a", skills=("RN",)), *(Nurse(id=n, skills=("AN",)) for n in "bcd"))
    rules = (*(replace(rule, skill="AN") for rule in ONE_EACH), Total(min=5))
    assert figures(replace(week(*rules), skills=("RN", "AN"), nurses=staff)) == [(Surplus, 15, 14)]


def test_a_maximum_on_days_off_is_a_minimum_on_work():
    assert figures(week(*ONE_EACH, Total(of=("off",), max=2))) == [(Surplus, 15, 14)]


def test_a_maximum_on_some_nurses_leaves_the_others_free():
    need = Cover(period="D", days=(2,), min=3)
    assert figures(week(need, Cover(period="D", nurses=("a", "b"), max=1))) == [(Overfull, 3, 2)]


def test_days_in_a_row_put_a_minimum_out_of_reach():
    # Two on and one off make five days in seven.
    assert figures(week(Run(max=2), Total(min=6), nurses="a")) == [(OutOfReach, 6, 5)]


def test_a_short_day_is_not_reported_again_as_a_short_week():
    rules = (Cover(period="D", min=3), Total(nurses=("a",), days=(3,), max=0))
    assert figures(week(*rules)) == [(Shortage, 3, 2)]


def test_a_long_shift_lets_fewer_work_a_day():
    long = Shift(id="X", minutes=960, covers=("D", "N"))
    problem = week(Cover(period="D", min=2), Cover(period="N", min=1))
    assert Capacity(problem).fewest_at_work(0) == 3
    assert Capacity(replace(problem, shifts=(DAY, NIGHT, long))).fewest_at_work(0) == 2
    assert Capacity(replace(problem, nurses=problem.nurses[:2])).fewest_at_work(0) is None
