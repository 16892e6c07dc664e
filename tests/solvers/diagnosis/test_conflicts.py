"""Conflicts in wards of a real size, and how `solve` reports them."""

import time
from dataclasses import replace

import pytest

from benchmarks import conflicts
from solvers import result_to_data, solve
from solvers.diagnosis import find_conflict, instant_conflicts, locating, monitor
from solvers.diagnosis.words import causes
from solvers.evaluation import evaluate
from solvers.gaps import GapSearch
from solvers.methods import METHODS
from solvers.result import Requirement, Shortfall
from solvers.rules import Cover, Pair, Pattern, Run, Score, Total
from tests.solvers.wards import ward

FOREVER = 3600
WARD = conflicts.made_up_ward(15)
ON_LEAVE = ward(Cover(period="N", min=2), Total(nurses=("b",), days=(3, 4), max=0))


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    monkeypatch.setattr(locating, "SECONDS_A_PART", FOREVER)
    monkeypatch.setattr(monitor, "SHRINKING_SECONDS", FOREVER)
    monkeypatch.setattr(monitor, "LOOKING_SECONDS", FOREVER)


def sentences(problem):
    conflict = find_conflict(problem, seconds=FOREVER, workers=1)
    assert conflict.irreducible
    return [cause.sentence for cause in causes(problem, conflict.requirements)]


@pytest.mark.parametrize("solver", METHODS)
def test_every_solver_gives_the_conflict(solver):
    data = result_to_data(solve(ON_LEAVE, solver, time_limit=FOREVER))
    assert (data["status"], data["irreducible"]) == ("infeasible", True)
    assert data["conflict"] == [{"rule": 0, "day": 3}, {"rule": 1, "nurse": "b", "day": 3}]


def test_a_solver_that_proves_nothing_is_told_of_a_local_conflict(monkeypatch):
    def wait_in_vain(_problem, search):
        while not search.should_stop():
            time.sleep(0.01)

    monkeypatch.setitem(METHODS, "sa", wait_in_vain)
    monkeypatch.setattr(monitor, "HEAD_START_SECONDS", 0)
    problem = ward(Cover(period="N", min=2, days=(2, 3)), Pattern(sequence=(("N",), ("N",))))

    conflict = solve(problem, "sa", time_limit=FOREVER).conflict

    assert [(rule, day) for rule, _nurse, day in conflict.requirements] == [(0, 2), (0, 3), (1, 2)]


def test_with_no_time_left_a_proved_conflict_is_every_hard_rule():
    apart = Pair(mode="apart", nurses=("a", "b"))
    problem = ward(Score(objective="loss"), Cover(period="N", min=2), apart)
    conflict = find_conflict(problem, seconds=0, proved=True)
    assert ({entry.rule for entry in conflict.requirements}, conflict.irreducible) == (
        {1, 2},
        False,
    )
    assert find_conflict(problem, seconds=0) is None


def test_a_ward_with_a_roster_passes_the_instant_checks():
    assert list(instant_conflicts(WARD)) == []


@pytest.mark.parametrize(
    "case", [conflicts.too_few_on_a_date, conflicts.too_few_of_a_level, conflicts.pin_on_leave]
)
def test_the_usual_causes_need_no_solver(case):
    [conflict] = instant_conflicts(case(WARD))
    assert {entry.day for entry in conflict.requirements} == {conflicts.SUNDAY}


def test_six_days_without_a_day_off_are_counted():
    [conflict] = instant_conflicts(conflicts.six_days_without_relief(WARD))
    assert conflict.load.measure.days == tuple(range(conflicts.SUNDAY - 3, conflicts.SUNDAY + 3))


def test_a_double_fills_two_places_only_where_it_is_allowed():
    both = (Cover(period="M", min=2), Cover(period="A", min=2))
    assert list(instant_conflicts(ward(*both))) == []
    assert len(list(instant_conflicts(replace(ward(*both), same_day=())))) == 7


def test_too_few_nights_for_the_whole_ward_are_counted():
    [conflict] = instant_conflicts(ward(Cover(period="N", min=1), Total(of=("N",), max=3)))
    assert conflict.shortfall == Shortfall(rule=1, needed=7, available=6)
    assert conflict.requirements[-2:] == (Requirement(1, "a"), Requirement(1, "b"))


def test_a_trainee_pinned_without_a_preceptor_is_put_in_words():
    assert sentences(conflicts.preceptors_away(WARD)) == [
        "Sun 17 Jan: n00 works only with n01 or n02",
        "n01, Sun 17 Jan: no work (leave)",
        "n02, Sun 17 Jan: no work (leave)",
        "n00, Sun 17 Jan: must have L (Pinned)",
    ]


def test_a_conflict_in_one_line_leaves_the_other_nurses_out():
    problem = ward(Cover(period="M", min=1), Total(nurses=("b",), min=6), Run(max=2))
    assert sentences(problem) == [
        "Nurse 02: at least 6 working days",
        "Nurse 02: at most 2 working days in a row",
    ]


def test_a_rule_that_plays_no_part_is_dropped():
    apart = Pair(mode="apart", nurses=("a", "b"), days=(1,))
    problem = ward(apart, Cover(period="N", min=2, days=(1,)), Run(max=0, of=("M",)))
    assert [entry.rule for entry in find_conflict(problem, seconds=FOREVER).requirements] == [0, 1]


def test_gaps_are_spread_before_a_shift_is_left_empty():
    # Two nurses for four places, and no doubles: one on each shift, though nights cost more.
    needs = (Cover(period="M", min=2), Cover(period="N", min=2))
    problem = replace(ward(*needs, Score(of=("N",), objective="loss")), same_day=(), days=2)

    roster = GapSearch(problem=problem, seconds=FOREVER).run()

    assert [finding.amount for finding in evaluate(problem, roster).breaches] == [1, 1, 1, 1]


def test_a_score_without_an_objective_is_a_hard_rule_like_any_other():
    problem = ward(Cover(period="N", min=2, days=(3,)), Score(nurses=("b",)))

    conflict = find_conflict(problem, seconds=30, workers=1)

    assert conflict.irreducible
    assert conflict.requirements == (Requirement(0, None, 3), Requirement(1, "b"))
