import threading
from dataclasses import replace

import pytest

from solvers import ProblemError, problem_to_data, read_problem, result_to_data, solve
from solvers.cpsat import solve_with_cpsat
from solvers.cpsat.builder import Interrupted
from solvers.cpsat.model import RosterModel
from solvers.problem import Nurse, Objective, Shift
from solvers.rules import Cover, Pattern, Run, Score, Spread, Total
from solvers.search import Search
from tests.solvers.shared import CASES, needs_shared, reference
from tests.solvers.wards import ward


def optimum(problem):
    result = solve(problem, "cpsat", workers=2)
    assert result.status == "optimal"
    return result.solutions[0].cost


def test_history_takes_its_share_of_a_run():
    # After two days worked, the best week for the first nurse is 1 on, 1 off, 3 on, 1 off, 1 on.
    problem = ward(Run(max=3), Score(nurses=("a",), objective="gain"), history="M M")
    assert optimum(problem) == -5


def test_a_rewarded_amount_is_not_overstated():
    # Nobody works two days running, so the widest gap is 4 days against none.
    problem = ward(Pattern(sequence=(("work",), ("work",))), Spread(objective="gain"))
    assert optimum(problem) == -4


def test_weights_finer_than_three_decimals_still_give_the_optimum():
    objectives = (Objective(id="loss", sense="min", weight=1 / 3),)
    problem = ward(Cover(period="N", min=1), Score(objective="loss"), objectives=objectives)
    assert optimum(problem) == 2.333333


def test_the_largest_weights_do_not_overflow():
    objectives = (Objective(id="loss", sense="min", weight=10**9),)
    rule = Total(unit="minutes", min=10**9, objective="loss", weight=10**9)
    result = solve(ward(rule, objectives=objectives), workers=1)
    assert set(result.solutions[0].roster["a"]) == {"M+A"}
    assert result.bound <= result.solutions[0].cost


def test_a_cell_with_nothing_left_to_hold_is_infeasible():
    problem = ward(Total(days=(0,), max=0), Total(days=(0,), min=1))
    assert solve(problem).status == "infeasible"


def test_leave_and_fixed_cells_get_no_variables():
    problem = ward(Total(nurses=("a",), max=0))
    model = RosterModel(problem, {("b", day): "N" for day in range(7)}, lambda: False)
    assert len(model.builder.ceilings) == 1


def test_building_a_model_gives_up_when_told_to():
    with pytest.raises(Interrupted):
        RosterModel(ward(days=400), {}, lambda: True)


def test_a_model_too_large_for_memory_is_refused(monkeypatch):
    monkeypatch.setattr("solvers.cpsat.size.memory_limit", lambda: 8 * 2**30)
    problem = replace(
        ward(days=400, same_day=()),
        nurses=tuple(Nurse(id=str(number)) for number in range(1000)),
        shifts=tuple(Shift(id=str(number), minutes=480) for number in range(64)),
    )
    with pytest.raises(ProblemError, match=r"too large: 1,000 nurses, 400 days, 64 shifts"):
        solve(problem, "cpsat")


def test_progress_is_reported_on_the_callers_thread():
    threads = set()
    problem = ward(Cover(period="N", min=1), Score(objective="loss"))
    solve_with_cpsat(
        problem, Search(problem, on_progress=lambda _: threads.add(threading.get_ident()))
    )
    assert threads == {threading.get_ident()}


@needs_shared
@pytest.mark.parametrize(
    ("case", "cost"), [("sina-infant-20.json", 140), ("nrp/Instance1.txt", 607)]
)
def test_a_known_optimum_is_reached_and_passes_the_reference(case, cost):
    problem = read_problem(CASES / case)
    result = solve(problem, workers=2, time_limit=120)
    assert (result.status, result.solutions[0].cost) == ("optimal", cost)
    assert reference().verify(problem_to_data(problem), result_to_data(result)) == []


@needs_shared
def test_a_cancel_keeps_the_best_roster_so_far():
    reports = []
    result = solve(
        read_problem(CASES / "milad-60.json"),
        workers=2,
        on_progress=reports.append,
        should_stop=lambda: any(report.best for report in reports),
    )
    assert result.status == "feasible"
    assert result.solutions == (reports[-1].best,)
