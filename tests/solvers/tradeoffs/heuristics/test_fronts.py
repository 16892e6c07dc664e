"""What all five promise."""

from itertools import count, permutations

import pytest
from hypothesis import given

from benchmarks.milad_instances import milad_ward
from benchmarks.shapes import shaped_ward
from solvers import evaluate, solve
from solvers.errors import ProblemError
from solvers.formats import read_problem
from solvers.methods import TRADE_OFFS
from solvers.pins import with_pins
from solvers.problem import Objective
from solvers.roster import Place
from solvers.rules import Cover, Score, Total
from solvers.tradeoffs.engine import run, running
from solvers.tradeoffs.engine.archive import MOST_ROSTERS
from solvers.tradeoffs.front import FrontSearch, covers, point_of
from tests.solvers.shared import CASES, needs_shared
from tests.solvers.strategies import legal_solutions, problems, seeded
from tests.solvers.tradeoffs.heuristics.engines import NIGHTS, NIGHTS_FRONT
from tests.solvers.wards import roster, ward

FOR_EVER = 10**6
ENOUGH = {"wfa": 30, "vdo": 50, "bco": 400, "de": 40, "grasp": 50}
"""Iterations for a tiny problem. The first go to the population."""
each_heuristic = pytest.mark.parametrize("name", ENOUGH)


def searched(problem, name, iterations, **options):
    """As `solve` does it, but with no explanation of why there is no roster."""
    options = {"workers": 1, "time_limit": FOR_EVER} | options
    search = FrontSearch(problem, iterations=iterations, **options)
    TRADE_OFFS[name](problem, search)
    return search.result()


def points(problem, result):
    return sorted(point_of(problem, solution) for solution in result.solutions)


def assert_is_a_front(problem, result):
    assert result.status == "feasible"
    assert not any(covers(*pair) for pair in permutations(points(problem, result), 2))
    for solution in result.solutions[:3]:
        evaluation = evaluate(problem, solution.roster)
        assert (evaluation.legal, evaluation.objectives) == (True, solution.objectives)


@each_heuristic
@seeded(15)
@given(problem=problems(max_nurses=3, max_days=4, max_rules=5, max_rosters=300))
def test_the_front_of_a_tiny_problem_is_the_one_found_by_brute_force(name, problem):
    legal = {point_of(problem, solution) for solution in legal_solutions(problem)}
    unbeaten = [point for point in legal if not any(covers(p, point) for p in legal - {point})]

    assert points(problem, searched(problem, name, ENOUGH[name])) == sorted(unbeaten)


@each_heuristic
def test_a_seed_and_iterations_decide_the_front_whatever_the_clock_does(name, monkeypatch):
    month = milad_ward(morning=3, evening=2, night=1, seed=1)
    first = searched(month, name, 12, workers=2, seed=1)
    monkeypatch.setattr(running, "POOLING_SECONDS", 0)
    monkeypatch.setattr(running, "POLL_SECONDS", 0.001)

    again, other = (searched(month, name, 12, workers=2, seed=seed) for seed in (1, 2))

    assert_is_a_front(month, first)
    assert first.solutions == again.solutions != other.solutions


@each_heuristic
def test_it_reports_as_it_goes_and_a_cancel_ends_it(name):
    reports = []

    result = solve(
        NIGHTS, name, time_limit=FOR_EVER, on_progress=reports.append, should_stop=reports.__len__
    )

    assert reports[0].front
    assert_is_a_front(NIGHTS, result)


@each_heuristic
def test_every_split_of_the_nights_is_found_and_pins_are_kept(name):
    pinned = with_pins(NIGHTS, {Place("a", 2): "N", Place("b", 4): "N"})

    result = searched(pinned, name, ENOUGH[name])

    assert points(pinned, result) == NIGHTS_FRONT[1:-1]
    assert {(s.roster["a"][2], s.roster["b"][4]) for s in result.solutions} == {("N", "N")}


def test_a_ward_with_every_kind_of_rule_gets_a_front():
    month = shaped_ward("everything", 0)

    assert_is_a_front(month, searched(month, "grasp", 2))


def test_ten_objectives_give_a_bounded_front_though_some_have_no_weight_or_no_rules():
    objectives = [Objective(id=f"o{n}", sense=("min", "max")[n % 2], weight=n) for n in range(10)]
    rules = [
        Score(nurses=(nurse,), of=(shift,), objective=f"o{number}")
        for number, (nurse, shift) in enumerate(zip("aaaabbbb", "MMNNMMNN", strict=True))
    ]
    problem = ward(*rules, objectives=tuple(objectives))

    result = searched(problem, "wfa", 12, workers=2)

    assert len(result.solutions) == MOST_ROSTERS
    assert_is_a_front(problem, result)


def test_a_legal_start_is_in_the_front_however_short_the_search():
    start = roster(a="N N N", b="- - - N N N N")

    result = searched(NIGHTS, "de", 0, start=start)

    assert [solution.roster for solution in result.solutions] == [
        {nurse: tuple(cells) for nurse, cells in start.items()}
    ]


def test_a_start_that_is_illegal_and_incomplete_is_only_a_hint():
    result = searched(NIGHTS, "vdo", 40, start={"a": ["X", "N"], "gone": ["N"] * 7})

    assert points(NIGHTS, result) == NIGHTS_FRONT


def test_a_cell_with_no_possible_duty_proves_that_there_is_no_roster():
    problem = ward(Total(days=(0,), min=1), Total(days=(0,), max=0))

    assert searched(problem, "bco", 5).status == "infeasible"


def test_a_search_that_finds_nothing_says_so_when_time_is_up():
    result = searched(ward(Cover(period="N", min=3)), "wfa", None, time_limit=0.2)

    assert (result.status, result.solutions) == ("unknown", ())


def test_every_worker_starts_again_when_the_papers_iterations_are_spent():
    runs = []

    def once(engine):
        runs.append(engine)
        engine.construct()

    run(once, NIGHTS, FrontSearch(NIGHTS, time_limit=FOR_EVER, workers=2, iterations=5))

    assert [runs.count(engine) for engine in set(runs)] == [6, 6]


def test_a_worker_that_fails_ends_the_search_with_its_error():
    calls = count()

    def failing(engine):
        if next(calls) == 3:
            raise ZeroDivisionError
        engine.construct()

    with pytest.raises(ZeroDivisionError):
        run(failing, NIGHTS, FrontSearch(NIGHTS, time_limit=FOR_EVER, workers=2))


def test_a_problem_whose_archives_cannot_fit_in_memory_is_refused(monkeypatch):
    monkeypatch.setattr(running, "memory_limit", lambda: 10_000)

    with pytest.raises(ProblemError, match="too large"):
        searched(NIGHTS, "wfa", 1)


@needs_shared
@each_heuristic
def test_one_roster_beats_the_best_published_value_of_every_objective(name):
    problem = read_problem(CASES / "sina-infant-20.json")

    result = searched(problem, name, 120)

    assert any(covers(point, (15, 52, 240)) for point in points(problem, result))
