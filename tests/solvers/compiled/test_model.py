import itertools
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given

from solvers.compiled import SCALE, automata, compile_problem
from solvers.compiled.amounts import roster_amounts
from solvers.evaluation import evaluate
from solvers.pins import with_pins
from solvers.problem import Nurse, Objective, Problem, Shift
from solvers.roster import Place
from solvers.rules import Pattern, Run, Score, Total
from tests.solvers.compiled.figures import allowed_lines, evaluator_amounts
from tests.solvers.strategies import problems, problems_with_rosters, seeded


def ward(*rules, days=7):
    return Problem(
        days=days,
        shifts=(Shift(id="D", minutes=480), Shift(id="N", minutes=600)),
        same_day=(("N", "D"),),
        nurses=(Nurse(id="a"), Nurse(id="b", history=("-", "N"))),
        objectives=(Objective(id="loss", sense="min"),),
        rules=rules,
    )


def assert_agrees_with_the_evaluator(compiled):
    generator = np.random.default_rng(0)
    for _ in range(4):
        lines = allowed_lines(compiled, generator)
        assert roster_amounts(compiled.model, lines) == evaluator_amounts(compiled, lines)


@seeded(300)
@given(problems())
def test_rosters_of_allowed_duties_have_the_evaluators_cost_and_hard_amount(problem):
    compiled = compile_problem(problem)
    assume(not compiled.contradictory)
    assert compiled.exact
    assert_agrees_with_the_evaluator(compiled)


@seeded(200)
@given(problems_with_rosters(max_days=4, max_rules=2))
def test_any_roster_is_legal_just_when_the_evaluator_says_so(case):
    problem, roster = case
    compiled = compile_problem(problem)
    hard = roster_amounts(compiled.model, compiled.table.encode(roster)).hard
    assert (hard == 0) == evaluate(problem, roster).legal


@seeded(60)
@given(problems(max_days=10, kinds=("run", "pattern")))
def test_rules_split_over_several_automata_mean_the_same(problem):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(automata, "MOST_STATES", 1)
        assert_agrees_with_the_evaluator(compile_problem(problem))


@seeded(60)
@given(problems())
def test_a_single_weight_makes_the_cost_that_objective(problem):
    compiled = compile_problem(problem, weights={"gain": 1})
    assume(not compiled.contradictory)
    lines = allowed_lines(compiled, np.random.default_rng(0))
    gain = evaluate(problem, compiled.table.decode(lines)).objectives["gain"]
    assert roster_amounts(compiled.model, lines).cost == round(-gain * SCALE)


def test_a_pattern_that_would_need_a_million_states_is_split():
    sequence = (("N",), *[("work", "off")] * 19, ("N",))
    compiled = compile_problem(ward(Pattern(sequence=sequence), days=60))
    assert compiled.model.automata.states.max() <= automata.MOST_STATES
    assert_agrees_with_the_evaluator(compiled)


def test_nurses_with_the_same_rules_share_one_smallest_automaton():
    # The run needs the states 0, 1 and 2 days worked, whatever the history.
    tracks = compile_problem(ward(Run(max=2))).model.automata
    assert (tracks.automaton.tolist(), tracks.states.max()) == ([0, 0], 3)


def test_leave_pins_and_requests_need_no_counter():
    leave = Total(nurses=("a",), days=(1, 2), max=0)
    request = Total(nurses=("b",), days=(0,), of=("D",), min=1, objective="loss", weight=2)
    model = compile_problem(with_pins(ward(leave, request), {Place("a", 3): "N"})).model
    # The duties are off, D, N and D+N.
    assert model.cells.allowed[0, :4].tolist() == [
        [1] * 4,
        [1, 0, 0, 0],
        [1, 0, 0, 0],
        [0, 0, 1, 0],
    ]
    assert model.cells.cost[1, 0].tolist() == [2000, 0, 2000, 0]
    assert len(model.counters.nurse) == 0


def test_a_pin_on_a_day_of_leave_is_a_contradiction():
    problem = with_pins(ward(Total(days=(1,), max=0)), {Place("a", 1): "D"})
    assert compile_problem(problem).contradictory


@pytest.mark.parametrize("weight", [0.0001, 10**9])
def test_a_weight_that_cannot_be_kept_makes_the_model_inexact(weight):
    problem = ward(Score(objective="loss", weight=weight))
    doubled = replace(problem, objectives=(Objective(id="loss", sense="min", weight=2),))
    assert not compile_problem(doubled).exact


def test_missing_and_unknown_cells_are_encoded_as_days_off():
    table = compile_problem(ward(days=3)).table
    lines = table.encode({"a": ["N+D", "X"], "stranger": ["D"] * 3})
    assert table.decode(lines) == {"a": ["D+N", "-", "-"], "b": ["-", "-", "-"]}


def test_compiling_gives_up_when_told_to_stop():
    asked = itertools.count()
    assert compile_problem(ward(Run(max=2), Total(max=3)), lambda: next(asked) >= 2) is None
