"""Pricing against every line of a nurse."""

from itertools import product

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from solvers.columns.decomposition import decompose
from solvers.columns.mix import Lines
from solvers.columns.pricing import Pricer, PricingInput
from solvers.compiled import compile_problem
from solvers.compiled.amounts import line_amounts
from tests.solvers.strategies import problems, seeded

OWN_KINDS = ("total", "score", "run", "pattern")
one_nurse = problems(max_nurses=1, max_days=7, max_rules=6, kinds=OWN_KINDS, max_rosters=300)


def values_of_legal_lines(model, extra):
    days = np.arange(extra.shape[0])
    values = {}
    for line in product(*map(np.flatnonzero, model.cells.allowed[0])):
        amounts = line_amounts(model, 0, np.array(line))
        if not amounts.hard:
            values[line] = amounts.cost + extra[days, line].sum()
    return values


def answers(problem, seed, beam):
    """Twice with one pricer, since the second pricing starts from the first's multipliers."""
    model = compile_problem(problem).model
    decomposition = decompose(model)
    assume(not decomposition.contradictory)
    pricer, rng = Pricer(decomposition), np.random.default_rng(seed)
    nothing = Lines(np.zeros(0, np.int64), np.zeros((0, problem.days), np.int64), np.zeros(0))
    for _ in range(2):
        extra = rng.normal(rng.normal(0, 3000), 3000, decomposition.cell_cost.shape)
        given = PricingInput(
            np.zeros(0), model.cells.allowed, decomposition.cell_cost + extra, nothing, beam
        )
        values = values_of_legal_lines(model, extra[0])
        floor = decomposition.tracks.floor[0]
        yield pricer.price(given, lambda: False), {k: v - floor for k, v in values.items()}


@seeded(200)
@given(one_nurse, st.integers(0, 99))
def test_exact_pricing_equals_brute_force(problem, seed):
    for priced, values in answers(problem, seed, beam=10_000):
        least = min(values.values(), default=np.inf)
        assert (priced.best[0], priced.proved[0]) == pytest.approx((least, least), abs=1e-4)


@seeded(200)
@given(one_nurse, st.integers(0, 99))
def test_a_beam_of_one_finds_only_legal_lines_and_still_gives_a_true_bound(problem, seed):
    for priced, values in answers(problem, seed, beam=1):
        assert priced.proved[0] <= min(values.values(), default=np.inf) + 1e-4
        assert (priced.best[0] < np.inf) == bool(values)
        for line, value in zip(priced.lines[0], priced.values[0], strict=True):
            assert value == np.inf or value == pytest.approx(values[tuple(line)], abs=1e-4)


@seeded(150)
@given(one_nurse)
def test_the_tracks_admit_and_cost_each_line_as_the_model_does(problem):
    model = compile_problem(problem).model
    decomposition = decompose(model)
    every = np.array(list(product(*map(np.flatnonzero, model.cells.allowed[0]))), np.int64)
    every = every.reshape(-1, problem.days)
    legal = Pricer(decomposition).legal_lines(np.zeros(len(every), np.int64), every)
    costs = legal.costs(decomposition.cell_cost) + decomposition.tracks.floor[0]
    found = dict(zip(map(tuple, legal.duties), costs, strict=True))
    assert found == values_of_legal_lines(model, np.zeros(decomposition.cell_cost.shape[1:]))
