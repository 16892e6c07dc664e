import json
import math
import random
import subprocess
import sys
from dataclasses import replace
from itertools import islice, pairwise, product
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers import problem_to_data, solve
from solvers.problem import Nurse, Objective, Problem, Shift
from solvers.rules import Cover, Score
from solvers.tradeoffs.augmecon.gaps import Gaps
from solvers.tradeoffs.augmecon.grid import spread_out
from solvers.tradeoffs.augmecon.model import FrontModel
from solvers.tradeoffs.front import covers, point_of
from tests.solvers.shared import needs_shared, reference
from tests.solvers.strategies import legal_solutions, problems, rules, seeded

MANAGE = Path(__file__).resolve().parents[3] / "manage.py"
AMPLE = 120


def unbeaten(points):
    points = set(points)
    return {p for p in points if not any(covers(other, p) for other in points - {p})}


def front_of(problem, **settings):
    result = solve(problem, "augmecon", **{"time_limit": AMPLE, "workers": 1, **settings})
    return result.status, {point_of(problem, solution) for solution in result.solutions}


def choice_of(*points):
    """One nurse works exactly one of as many shifts as there are points."""
    shifts = [str(number) for number in range(len(points))]
    return Problem(
        days=1,
        shifts=tuple(Shift(id=shift, minutes=60, covers=("day",)) for shift in shifts),
        nurses=(Nurse(id="a"),),
        objectives=tuple(Objective(id=f"z{at}", sense="min") for at in range(len(points[0]))),
        rules=(
            Cover(period="day", min=1),
            *(
                Score(of=(shift,), objective=f"z{at}", weight=value)
                for shift, point in zip(shifts, points, strict=True)
                for at, value in enumerate(point)
            ),
        ),
    )


@st.composite
def trade_offs(draw):
    ward = draw(problems(max_nurses=3, max_days=4, max_rules=1, max_rosters=260))
    senses = draw(st.lists(st.sampled_from(["min", "max"]), min_size=2, max_size=4))
    weight = st.sampled_from([1, 0.25, 0])
    goals = [Objective(id=f"z{at}", sense=s, weight=draw(weight)) for at, s in enumerate(senses)]
    soft = [
        replace(draw(kind), objective=goal.id, weight=draw(st.sampled_from([1, 0.7, 3, 0.004])))
        for goal in goals
        for kind in (rules(ward), rules(ward, ["score"]))
    ]
    hard = [rule for rule in ward.rules if rule.hard and rule.kind != "score"]
    return replace(ward, objectives=tuple(goals), rules=(*hard, *soft))


@seeded(60)
@given(trade_offs())
def test_a_tiny_problem_gives_exactly_the_brute_force_front(problem):
    expected = unbeaten(point_of(problem, solution) for solution in legal_solutions(problem))

    assert front_of(problem) == ("optimal" if expected else "infeasible", expected)


@seeded(20)
@given(st.integers(2, 4), st.integers(0, 999).map(random.Random))
def test_any_set_of_points_gives_those_that_none_beats(objectives, chance):
    points = [tuple(chance.randrange(12) / 2 for _ in range(objectives)) for _ in range(14)]

    assert front_of(choice_of(*points)) == ("optimal", unbeaten(points))


def test_a_point_beyond_the_payoff_tables_nadir_is_found():
    points = {(0, 5, 5), (5, 0, 5), (5, 5, 0), (1, 1, 9), (1, 9, 1), (9, 1, 1)}

    assert front_of(choice_of(*points)) == ("optimal", points)


def test_weights_too_far_apart_for_one_sum_still_give_the_whole_front():
    points = {(0.001, 9e6), (0.002, 8e6), (8e6, 0.002), (9e6, 0.001)}

    assert front_of(choice_of(*points, (9e6, 0.002))) == ("optimal", points)


def test_a_front_of_rounded_weights_is_not_called_complete():
    status, front = front_of(choice_of((2**0.5, 3), (3**0.5, 2), (5**0.5, 1)))

    assert (status, front) == ("feasible", {(1.414214, 3), (1.732051, 2), (2.236068, 1)})


@pytest.fixture
def solves(monkeypatch):
    """Grows with each solve that ends."""
    ended, minimise = [], FrontModel.minimise

    def counted(*given, **more):
        ended.append(minimise(*given, **more))
        return ended[-1]

    monkeypatch.setattr(FrontModel, "minimise", counted)
    return ended


def test_a_search_that_is_cut_short_has_both_ends_and_no_wide_gap(solves):
    line = choice_of(*((at, 59 - at) for at in range(60)))

    status, front = front_of(line, should_stop=lambda: len(solves) >= 10)

    firsts = sorted(first for first, _ in front)
    assert status == ("optimal" if len(front) == 60 else "feasible")
    assert (firsts[0], firsts[-1]) == (0, 59)
    assert max(later - earlier for earlier, later in pairwise(firsts)) <= 15


def test_where_cp_sat_proves_nothing_weighted_sums_find_the_ends_and_flanks(monkeypatch):
    minimise, solves = FrontModel.minimise, []

    def only_the_first_and_unproved(*given, **more):
        solves.append(None if solves else minimise(*given, **more))
        return -math.inf, False

    monkeypatch.setattr(FrontModel, "minimise", only_the_first_and_unproved)
    points = {(0, 80), (2, 30), (10, 10), (30, 2), (80, 0)}

    found = front_of(choice_of(*points, (50, 50)), should_stop=lambda: len(solves) > 1)

    assert found == ("feasible", points)


def test_grid_points_that_an_earlier_solve_has_settled_are_bypassed(solves):
    points = {(0, 1000, 999), (1001, 0, 998), (997, 1003, 0), (501, 502, 503)}

    assert front_of(choice_of(*points)) == ("optimal", points)
    # The grid has a million points.
    assert len(solves) < 60


@given(st.lists(st.tuples(*[st.integers(0, 3)] * 3), max_size=6))
def test_the_gaps_hold_exactly_the_points_that_no_known_one_covers(known):
    corners = Gaps([0] * 3, [3] * 3).around(known)

    for point in product(range(4), repeat=3):
        in_a_gap = any(covers(point, corner) for corner in corners)
        assert in_a_gap != any(covers(other, point) for other in known)


def test_the_first_grid_points_reach_every_quarter():
    assert len({(x < 0.5, y < 0.5) for x, y in islice(spread_out(2), 6)}) == 4


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """The problem and the result file of a run of the command."""
    tmp_path = tmp_path_factory.mktemp("augmecon")
    problem = problem_to_data(choice_of((0, 10), (1, 1), (10, 0), (5, 5)))
    (tmp_path / "ward.json").write_text(json.dumps(problem))
    command = [sys.executable, MANAGE, "solve", tmp_path / "ward.json", "--solver", "augmecon"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    return problem, json.loads(done.stdout)


def test_the_command_writes_the_front_with_the_recommended_roster_first(written):
    _, result = written

    assert (result["status"], result["bound"], len(result["solutions"])) == ("optimal", 2, 3)
    assert result["solutions"][0]["objectives"] == {"z0": 1, "z1": 1}
    assert result["solutions"][0]["efficiency"] == 1


@needs_shared
def test_the_independent_checker_accepts_the_result(written):
    assert reference().verify(*written) == []
