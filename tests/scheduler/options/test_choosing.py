import math
import random
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scheduler.options.axes import REST, TradeOffAxis, axes_of, cost_on, trading
from scheduler.options.choosing import HANDFUL, CandidateRoster, options_among
from scheduler.options.plot import LEFT, MARK, RIGHT, plot_of
from solvers import evaluate
from solvers.checks import check_problem
from solvers.tradeoffs.front import covers
from tests.solvers.strategies import possible_cells, seeded
from wards.presets import create_sample
from wards.problems import build_problem

AXES = [TradeOffAxis(key, key, "", "findings", (key,)) for key in "xyz"]


def options(*rows, axes=AXES[:2]):
    """A row holds the figures, each of which costs 1, and then the cost of all else."""
    keys = [axis.key for axis in axes]
    found = [
        CandidateRoster({}, dict(zip(keys, row, strict=False)), row[:-1], sum(row)) for row in rows
    ]
    return options_among(found, axes)


def points(found):
    return [tuple(option.figures.values()) for option in found]


def test_a_roster_that_buys_little_at_a_high_hidden_price_is_no_option():
    assert points(options((5, 5, 0), (4, 6, 100), (7, 4, 1))) == [(5, 5), (7, 4)]


def test_the_usual_roster_stays_while_it_is_better_in_anything_shown():
    usual = CandidateRoster({}, {"x": 5, "y": 5, "z": 0}, (5, 5), 10)
    rival = CandidateRoster({}, {"x": 4, "y": 5, "z": 3}, (4, 5), 12)

    found = options_among([rival, usual], AXES[:2], AXES[2:])

    assert points(found) == [(5, 5, 0), (4, 5, 3)]


def test_an_extreme_is_listed_but_neither_recommended_nor_featured():
    found = options((10, 10, 0), (9, 500, 0), (14, 8, 0))

    assert points(found) == [(10, 10), (14, 8), (9, 500)]
    assert [option.featured for option in found] == [True, True, False]


def test_dea_decides_between_options_that_suit_the_ward_about_as_well():
    found = options((50, 50, 0), (20, 81, 0), (51, 49.5, 0), (200, 30, 0))

    assert points(found)[0] == (20, 81)
    assert [(option.featured, option.usual) for option in found if option.usual] == [(True, True)]


@seeded(40)
@given(st.lists(st.tuples(*[st.integers(0, 30)] * 4), min_size=1, max_size=40))
def test_no_option_is_beaten_by_another_or_by_the_usual_roster_and_no_mark_hides_another(rows):
    found = options(*rows, axes=AXES)

    usual, shown = min(rows, key=sum)[:3], points(found)
    assert not any(
        covers(one, other) or covers(other, one) for one, other in combinations(shown, 2)
    )
    assert not any(covers(usual, point) and usual != point for point in shown)
    featured = [option for option in found if option.featured]
    assert featured == list(found[: len(featured)])
    assert 1 <= len(featured) <= HANDFUL
    for marks in zip(*(trace.marks for trace in plot_of(AXES, featured).traces), strict=True):
        assert all(LEFT <= mark.x <= RIGHT for mark in marks)
        assert all(math.dist(*pair) >= MARK for pair in combinations(marks, 2))


def test_the_plot_leaves_out_an_axis_in_which_no_option_differs():
    plot = plot_of(AXES, options((5, 2, 5, 0), (7, 2, 4, 0), axes=AXES))

    assert ([scale.name for scale in plot.scales], plot.level) == (["x", "z"], ["y"])
    assert [len(trace.marks) for trace in plot.traces] == [1, 1]
    assert plot_of(AXES[:2], options((5, 5, 0))).scales == []


def test_two_options_that_lie_close_are_both_seen_in_a_scatter_plot():
    plot = plot_of(AXES[:2], options((0, 100, 0), (1, 99.5, 0), (100, 10, 0)))

    dots = {tuple(trace.option.figures.values()): trace.marks[0] for trace in plot.traces}
    assert dots[0, 100].x - dots[1, 99.5].x == MARK


@pytest.mark.parametrize(
    ("preset", "names"),
    [
        ("milad", ["Points for weekends", "Points for shifts"]),
        ("sina-infant", ["Wishes met", "Lone days", "Shifts below level"]),
        ("baqiyatallah", ["Points for wishes", "Wages", "Uneven shares"]),
    ],
)
def test_a_wards_axes_rank_rosters_as_its_own_weights_do(db, preset, names):
    problem, chance = build_problem(create_sample(preset)), random.Random(0)
    axes = axes_of(problem)
    traded = trading(problem, axes[:2])
    check_problem(traded)

    offsets = set()
    for _ in range(2):
        cells = {
            nurse.id: chance.choices(possible_cells(problem, nurse), k=problem.days)
            for nurse in problem.nurses
        }
        own, gathered = (evaluate(each, cells).objectives for each in (problem, traded))
        pairs = zip(axes, traded.objectives, strict=True)
        offsets.add(
            tuple(
                round(cost_on(problem, axis, own) - goal.signed_weight * gathered[goal.id], 3)
                for axis, goal in pairs
            )
        )
    assert [axis.name for axis in axes] == names
    assert [goal.id for goal in traded.objectives[2:]] == [REST] * (len(axes) - 2)
    assert len(offsets) == 1
