from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from solvers.compiled.rng import new_rng
from solvers.problem import Objective
from solvers.rules import Cover, Pattern, Score, Total
from solvers.tradeoffs.engine import Candidate, Operator
from solvers.tradeoffs.engine.archive import CAPACITY, MOST_ROSTERS, Archive, joint_front
from solvers.tradeoffs.engine.candidates import by_fitness, by_rank_and_crowding, crowding
from solvers.tradeoffs.engine.core.assignments import list_assignments
from solvers.tradeoffs.engine.core.workspace import Workspace
from solvers.tradeoffs.engine.neighbourhoods import parallel_search, variable_search
from solvers.tradeoffs.engine.pass_settings import MOVE_POOLS
from tests.solvers.strategies import problems_with_rosters, seeded
from tests.solvers.tradeoffs.heuristics.engines import (
    NIGHTS,
    Scripted,
    at,
    engine_for,
    evaluated,
    goals_of,
    spots,
)
from tests.solvers.wards import roster, ward


@seeded(150)
@given(problems_with_rosters(), st.lists(st.sampled_from(Operator), min_size=1, max_size=3))
def test_after_any_operators_the_running_values_are_the_evaluators(case, operators):
    problem, cells = case
    goals = goals_of(problem)
    assume(not goals.contradictory)
    archive = Archive(goals)
    workspace = Workspace(goals, list_assignments(goals), archive.arrays, new_rng(0))
    workspace.load(goals.table.encode(cells).astype(np.int32))
    workspace.scores.weights[:] = 0.001
    workspace.controls["focus"], workspace.controls["interval"] = 0.5, 10

    for operator in operators:
        workspace.controls["operator"] = operator
        workspace.make_pass(MOVE_POOLS[operator], workspace.blank.shape, 1000, 60, 60)

        point = pytest.approx(tuple(workspace.scores.point / goals.units))
        assert evaluated(goals, workspace.lines()) == (point, workspace.legal)
    for member in archive.members()[:3]:
        point = pytest.approx(tuple(member.point / goals.units))
        assert evaluated(goals, member.lines) == (point, True)


def test_a_weight_that_only_its_objective_makes_whole_is_not_rounded():
    problem = ward(Cover(period="N", min=2), Score(objective="loss", weight=0.00025))
    objectives = (Objective(id="loss", sense="min", weight=4), *problem.objectives[1:])
    problem = replace(problem, objectives=objectives)

    point = engine_for(problem).construct().point / goals_of(problem).units

    assert point.tolist() == [0.0035, 0]


NIGHTLY = Cover(period="N", min=1, max=1)


@pytest.mark.parametrize(
    ("operator", "rules", "cells"),
    [
        (
            Operator.REQUESTS,
            [NIGHTLY, Score(nurses=("a",), days=(2,), objective="loss")],
            roster(a="N N N N N N N"),
        ),
        (
            Operator.LEVELS,
            [
                Cover(period="N", min=2),
                Score(nurses=("a",), unit="shifts", skill="NP", objective="loss"),
            ],
            roster(a="N:NP " * 7, b="N:NP " * 7),
        ),
        (
            Operator.LONE_DAYS,
            [NIGHTLY, Pattern(sequence=(("off",), ("work",), ("off",)), objective="loss")],
            roster(a="N - N - N - N", b="- N - N - N -"),
        ),
        (
            Operator.HOURS,
            [NIGHTLY, Total(unit="minutes", max=4 * 720, objective="loss")],
            roster(a="N N N N N N N"),
        ),
    ],
)
def test_each_operator_removes_its_own_kind_of_fault(operator, rules, cells):
    problem = ward(*rules, skills=("RN", "NP") if operator == Operator.LEVELS else ())
    goals = goals_of(problem)
    engine = engine_for(problem, start=goals.table.encode(cells).astype(np.int32))
    before = engine.construct()

    after = engine.apply(operator, before)

    assert before.point[0] > 0
    assert evaluated(goals, after.lines) == ((0, 0), True)


def test_a_greedy_construction_takes_the_cheapest_nurse_and_a_random_one_any():
    problem = ward(NIGHTLY, Score(nurses=("a",), objective="loss"))
    engine = engine_for(problem)

    greedy = {engine.construct(alpha=0).point[0] for _ in range(5)}
    random = {engine.construct(alpha=1).point[0] for _ in range(5)}

    assert greedy == {0}
    assert len(random) > 1


def test_priorities_decide_who_works_whatever_it_costs():
    problem = ward(NIGHTLY, Score(nurses=("a",), objective="loss"))
    engine, table = engine_for(problem), goals_of(problem).table
    wanted = roster(a="N - - N N - N", b="- N N - - N -")
    priorities = engine.assignments(Candidate(table.encode(wanted), None, None))

    built = engine.rebuild(priorities, engine.new_aim())

    assert table.decode(built.lines) == wanted


def test_priorities_that_cannot_be_repaired_give_no_roster():
    engine = engine_for(ward(Cover(period="N", min=3)))

    assert engine.rebuild(np.zeros((2, 7, 3), np.float32), engine.new_aim()) is None


def test_crowding_is_the_room_between_a_points_neighbours():
    points = np.array([[0, 10], [1, 6], [4, 5], [10, 0]], float)

    assert crowding(points).tolist() == pytest.approx([np.inf, 0.9, 1.5, np.inf])


def test_selection_puts_rank_first_and_fitness_divides_it_by_crowding():
    pool = [at(1, 6), at(9, 9), at(4, 5), at(0, 10), at(10, 0)]

    assert spots(by_rank_and_crowding(pool)) == [(0, 10), (10, 0), (4, 5), (1, 6), (9, 9)]
    assert spots(by_fitness(pool)) == [(0, 10), (10, 0), (9, 9), (4, 5), (1, 6)]


def test_a_crowded_front_keeps_its_ends_and_its_cheapest_and_leaves_no_gap():
    line = [at(x, 999 - x - (x == 500)) for x in range(1000) if x != 501]

    kept = sorted(spots(joint_front(goals_of(NIGHTS), [*line, at(5, 999), at(0, 999)])))

    assert len(set(kept)) == MOST_ROSTERS
    assert {(0, 999), (500, 498), (999, 0)} <= set(kept)
    assert np.diff(np.array(kept)[:, 0]).max() < 20


def test_a_full_archive_is_thinned_and_each_roster_keeps_its_point():
    archive, aim = Archive(goals_of(NIGHTS)), np.ones(2)
    archive.replace(
        [Candidate(np.full((2, 7), x), np.array([x, -x]), aim) for x in range(CAPACITY)]
    )

    assert archive.make_room()

    assert len(archive) == MOST_ROSTERS
    assert all(member.lines[0, 0] == member.point[0] for member in archive.members())


def test_vns_returns_to_the_first_operator_after_a_gain_and_ends_when_all_fail():
    engine = Scripted((9, 9), (8, 9))

    found = variable_search(engine, at(9, 9), most_steps=99)

    assert (spots([found]), engine.operators) == ([(8, 9)], [0, 1, 0, 1, 2, 3])


def test_the_parallel_search_follows_the_best_neighbour_until_its_patience_is_spent():
    engine = Scripted((8, 8), (5, 5), (9, 9), (5, 6))

    found = parallel_search(engine, at(9, 9), patience=2)

    assert (spots([found]), engine.operators) == ([(5, 5)], [0, 1, 2, 3] * 3)
