from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from benchmarks.milad_instances import milad_ward
from solvers.annealing.chain import Chain, MoveMix, build_chain_data
from solvers.annealing.neighbourhoods import Move
from solvers.compiled import compile_problem
from solvers.compiled.amounts import cover_counts, roster_amounts
from solvers.problem import Nurse, Objective, Problem, Shift
from solvers.rules import Cover, Run, Score, Total
from tests.solvers.compiled.figures import allowed_lines, evaluator_amounts
from tests.solvers.strategies import problems, seeded

ONLY_REPLANNING = MoveMix(replanning=1.0)


def only(move):
    return MoveMix({move: 1}, replanning=0.0)


def random_chain(problem, move_mix):
    compiled = compile_problem(problem)
    assume(not compiled.contradictory)
    start = allowed_lines(compiled, np.random.default_rng(0))
    return compiled, Chain(build_chain_data(compiled), move_mix, (0,), start)


def running_amounts(chain):
    return chain.ledger.totals[["cost", "hard"]][0].item()


@seeded(300)
@given(
    problems(max_days=12, max_rules=7),
    st.sampled_from([MoveMix(), ONLY_REPLANNING, *map(only, Move)]),
)
def test_the_running_cost_and_hard_amount_are_the_evaluators_after_any_moves(problem, move_mix):
    compiled, chain = random_chain(problem, move_mix)
    chain.construct(lambda: False)
    for heat, iterations in ((1.0, 0), (3.0, 7), (2.0, 300), (0.0, 300)):
        chain.anneal(heat, iterations)
        assert running_amounts(chain) == evaluator_amounts(compiled, chain.ledger.lines)
    if chain.best_cost is not None:
        assert evaluator_amounts(compiled, chain.best_lines) == (chain.best_cost, 0)


@pytest.mark.parametrize("move", Move)
def test_each_neighbourhood_alone_changes_the_roster_and_keeps_the_figures_true(move):
    compiled = compile_problem(milad_ward(morning=3, evening=2, night=1, seed=1))
    start = allowed_lines(compiled, np.random.default_rng(0))
    chain = Chain(build_chain_data(compiled), only(move), (0,), start)
    chain.anneal(1.0, 5000)
    assert (chain.ledger.lines != start).any()
    assert running_amounts(chain) == roster_amounts(compiled.model, chain.ledger.lines)


@pytest.mark.parametrize("move", [Move.MERGE, Move.SPLIT, Move.REGROUP, Move.CYCLE_THREE])
def test_the_moves_within_a_day_keep_its_cover(move):
    compiled = compile_problem(milad_ward(morning=3, evening=2, night=1, seed=1))
    start = allowed_lines(compiled, np.random.default_rng(0))
    chain = Chain(build_chain_data(compiled), only(move), (0,), start)
    chain.anneal(1.0, 5000)
    covers = compiled.model.covers
    assert cover_counts(covers, chain.ledger.lines).tolist() == cover_counts(covers, start).tolist()


def day_ward(nurses, *rules):
    return Problem(
        days=14,
        shifts=(Shift(id="D", minutes=480),),
        nurses=tuple(Nurse(id=f"n{number}") for number in range(nurses)),
        objectives=(Objective(id="wishes", sense="max"),),
        rules=rules,
    )


def test_the_construction_respects_leave_staffs_each_day_and_tops_up_the_hours():
    leave = Total(nurses=("n0",), days=(0, 5), max=0)
    problem = day_ward(4, leave, Cover(period="D", min=1), Total(unit="minutes", min=2400))
    compiled = compile_problem(problem)
    chain = Chain(build_chain_data(compiled), MoveMix(), (0,), None)
    chain.construct(lambda: False)
    assert evaluator_amounts(compiled, chain.ledger.lines) == (0, 0)


def test_replanning_alone_finds_the_best_line_under_sequence_rules():
    # Three days on and one off, three times over, leave room for two more days.
    problem = day_ward(1, Run(max=3), Score(objective="wishes"))
    chain = Chain(build_chain_data(compile_problem(problem)), ONLY_REPLANNING, (0,), None)
    chain.anneal(0.0, 1)
    assert chain.best_cost == -11_000


def test_replanning_alone_prices_a_limit_on_weekends():
    weekends = Total(unit="blocks", blocks=((5, 6), (12, 13)), max=1)
    second = Score(days=(12, 13), objective="wishes")
    problem = day_ward(1, weekends, second, replace(second, days=None))
    chain = Chain(build_chain_data(compile_problem(problem)), ONLY_REPLANNING, (0,), None)
    chain.reset_weights(0.0)
    chain.anneal(0.5, 5000)
    assert chain.best_lines.tolist() == [[1] * 5 + [0] * 2 + [1] * 7]
