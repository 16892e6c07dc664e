import pytest

from scheduler.generate.job import Summary
from scheduler.generate.plot import Plot, plot
from scheduler.generate.wording import merits
from scheduler.jobs.wording import distance
from solvers.evaluation import evaluate
from solvers.problem import Nurse, Objective, Problem, Shift
from solvers.rules import Score, Total


@pytest.fixture
def sent_ids():
    """These tests need no database."""


@pytest.mark.parametrize(
    ("cost", "bound", "words"),
    [
        (0, 0, "the best possible"),
        (1004, 1000, "within 0.4% of the best possible"),
        (1004.1, 1000, "within 0.5% of the best possible"),
        (1000.001, 1000, "within 0.1% of the best possible"),
        (-100, -110, "within 10% of the best possible"),
        (154, 100, ""),
        (5, 0, ""),
        (5, -5, ""),
        (500, 1, ""),
        (5, None, ""),
    ],
)
def test_the_distance_claims_no_more_than_the_bound_proves(cost, bound, words):
    assert distance(cost, bound) == words


def test_unmet_wishes_are_counted_by_goal_whatever_they_weigh():
    goals = ("contract", "requests", "wages")
    problem = Problem(
        days=1,
        shifts=(Shift(id="N", minutes=600),),
        nurses=(Nurse(id="a"), Nurse(id="b")),
        objectives=tuple(Objective(id=key, sense="min") for key in goals),
        rules=(
            Total(nurses=("a",), unit="minutes", max=510, objective="contract"),
            Total(max=0, weight=30, objective="requests"),
            Score(unit="minutes", weight=2.5, objective="wages"),
        ),
    )
    found = Summary().with_figures(evaluate(problem, {"a": ["N"], "b": ["N"]}))
    assert merits(found) == [
        "3 unmet wishes: 2 under “Requests not met”, 1 under “Hours away from contract”"
    ]


def test_a_wide_gap_is_given_as_a_range_that_starts_at_nothing():
    assert merits(Summary(cost=154.3, bound=100)) == [
        "No unmet wishes",
        "Room to improve: anything from none to 55%",
    ]


def test_the_plot_steps_down_towards_the_bound():
    assert plot([[1, 50], [5, 20]], 10, now=8, limit=10) == Plot(
        steps="M20 6H20V6H100V20H160", bound="M0 34H160", elapsed=128
    )
