"""What all solvers promise: to stop when told, to honour pins, and to keep a good start."""

from itertools import count

import pytest

from benchmarks.shapes import shaped_ward
from solvers import evaluate, solve
from solvers.pins import with_pins
from solvers.roster import Place
from solvers.rules import Cover, Score
from tests.solvers.auto.test_portfolio import until_first_roster
from tests.solvers.wards import roster, ward

pytestmark = [
    pytest.mark.usefixtures("every_tactic"),
    pytest.mark.parametrize("solver", ["auto", "cpsat", "sa", "columns"]),
]

# The second nurse's nights cost double, so the best roster gives all seven to the first.
NIGHTS = ward(
    Cover(period="N", min=1),
    Score(unit="shifts", objective="loss"),
    Score(unit="shifts", nurses=("b",), objective="loss"),
)


def test_a_cancel_ends_a_search_that_has_no_time_limit_to_speak_of(solver):
    month, asked = shaped_ward("everything", 0), count(1)

    result = solve(month, solver, time_limit=10**6, should_stop=lambda: next(asked) >= 20)

    assert next(asked) > 20
    assert result.status == ("feasible" if result.solutions else "unknown")


def test_pinned_cells_are_kept_though_they_cost_more(solver):
    pinned = with_pins(NIGHTS, {Place("a", 2): "-", Place("b", 4): "M+A"})

    cells = until_first_roster(pinned, solver=solver).solutions[0].roster

    assert (cells["a"][2], cells["b"][2], cells["b"][4]) == ("-", "N", "M+A")


def test_a_start_that_cannot_be_bettered_is_returned(solver):
    start = roster(a="N N N N N N N")

    result = solve(NIGHTS, solver, start=start, time_limit=0.3)

    assert [cost for _seconds, cost in result.trace] == [7]
    assert result.solutions[0].roster == {nurse: tuple(row) for nurse, row in start.items()}


def test_a_start_that_is_illegal_and_incomplete_is_only_a_hint(solver):
    result = until_first_roster(NIGHTS, solver=solver, start={"a": ["X", "N"], "gone": ["N"] * 7})

    assert evaluate(NIGHTS, result.solutions[0].roster).legal
