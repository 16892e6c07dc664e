"""What is particular to each of the five, against the papers' equations."""

import math
from dataclasses import replace

import numpy as np
import pytest

from solvers.tradeoffs import bco, de, grasp, vdo, wfa
from solvers.tradeoffs.wfa import Flow
from tests.solvers.tradeoffs.heuristics.engines import NIGHTS, Scripted, at, engine_for, spots


def figures(flows):
    return [
        (*flow.place.point.tolist(), round(flow.mass, 3), round(flow.velocity, 3)) for flow in flows
    ]


def test_a_flow_splits_by_its_momentum_and_the_lowest_part_gets_most_mass_and_speed():
    engine = Scripted((9, 6), (2, 9), (8, 8), (7, 7))

    parts = wfa.split_and_move(engine, Flow(at(10, 10), mass=30, velocity=10), wfa.PAPER)

    speeds = [round(math.sqrt(10**2 + 2 * 10 * improvement), 3) for improvement in (9, 6, 5)]
    assert figures(parts) == [(2, 9, 15, speeds[0]), (7, 7, 10, speeds[1]), (9, 6, 5, speeds[2])]


def test_a_flow_with_little_momentum_moves_as_one():
    parts = wfa.split_and_move(Scripted((9, 6), (2, 9)), Flow(at(10, 10), 2, 4), wfa.PAPER)

    assert figures(parts) == [(2, 9, 2, 14)]


def test_a_flow_in_a_local_optimum_stagnates_and_then_searches_no_more():
    engine = Scripted()
    (stagnant,) = wfa.split_and_move(engine, Flow(at(1, 1), 2, 4), wfa.PAPER)

    assert figures(wfa.split_and_move(engine, stagnant, wfa.PAPER)) == [(1, 1, 2, 0)]
    assert engine.operators == [0, 1, 2, 3]


def test_flows_in_one_place_merge_and_keep_their_momentum():
    flows = [Flow(at(1, 2), 3, 0), Flow(at(2, 1), 5, 5), Flow(at(1, 2), 1, 8)]

    assert figures(wfa.merge(flows)) == [(1, 2, 4, 2), (2, 1, 5, 5)]


def test_a_flow_left_alone_evaporates_evenly_until_nothing_is_left():
    flow, masses = Flow(at(1, 1), 40, 1), []
    for _ in range(21):
        flow = wfa.evaporate(flow, wfa.PAPER)
        masses.append(flow.mass)

    assert masses == pytest.approx([*range(38, -1, -2), 0])


def test_enforced_rain_brings_all_the_water_down_elsewhere():
    flows = [Flow(at(1, 5), 3, 0), Flow(at(5, 1), 1, 0)]

    rain = wfa.enforced_rain(Scripted(), flows, wfa.PAPER)

    assert figures(rain) == [(2, 6, 30, 15), (6, 2, 10, 15)]


def test_regular_rain_returns_what_has_evaporated_beside_each_flow():
    flows = [Flow(at(1, 5), 24, 7), Flow(at(5, 1), 8, 0)]

    rain = wfa.regular_rain(Scripted((0, 6), (6, 0)), flows, wfa.PAPER)

    assert figures(rain) == [(0, 6, 6, 15), (6, 0, 2, 15)]


def test_the_amplitude_dies_away():
    assert [vdo.amplitude(t, vdo.PAPER) for t in (0, 40)] == pytest.approx([6, 6 / math.e])


@pytest.mark.parametrize(("amplitude", "share"), [(6, 1), (1.5, 1 - math.exp(-0.5)), (0, 0)])
def test_a_worse_roster_is_accepted_with_the_rayleigh_chance(amplitude, share):
    engine = Scripted()

    taken = [vdo.accepts(engine, at(1, 1), at(2, 2), amplitude, vdo.PAPER) for _ in range(1000)]

    assert np.mean(taken) == pytest.approx(share, abs=0.04)


def test_a_better_roster_is_accepted_and_of_two_rivals_the_one_nearer_the_archive():
    engine = Scripted(archive=[(0, 9), (1, 8)])

    assert vdo.accepts(engine, at(1, 9), at(0, 0), 0, vdo.PAPER)
    assert vdo.accepts(engine, at(9, 1), at(2, 8), 6, vdo.PAPER)
    assert not vdo.accepts(engine, at(2, 8), at(9, 1), 6, vdo.PAPER)


def test_the_fitter_half_of_the_bees_is_the_first_swarm():
    first, second = bco.swarms([at(1, 6), at(4, 5), at(0, 10), at(10, 0)], bco.PAPER)

    assert (spots(first), spots(second)) == ([(0, 10), (10, 0)], [(4, 5), (1, 6)])


def test_a_bee_of_the_second_swarm_takes_the_unbeaten_neighbour_farthest_from_the_best():
    engine = Scripted((1, 2), (0, 6), (9, 9), (3, 1))

    assert spots([bco.random_search(engine, at(9, 9), bco.PAPER)]) == [(0, 6)]


def test_the_next_generation_is_chosen_by_rank_and_then_by_crowding():
    pool = [at(9, 9), at(1, 6), at(4, 5), at(0, 10), at(0, 10), at(10, 0)]

    chosen = bco.next_generation(pool, replace(bco.PAPER, population=3))

    assert spots(chosen) == [(0, 10), (10, 0), (4, 5)]


def test_a_mutant_is_its_base_plus_up_to_twice_the_difference_of_two_others():
    base, one, other = (
        np.tile(np.float32(row), (500, 1)) for row in ([1, 0, 1], [1, 1, 0], [1, 0, 1])
    )

    mutant = de.mutant_matrix(base, one, other, np.random.default_rng(0), de.PAPER)

    assert mutant.min(axis=0).tolist() == pytest.approx([1, 0, -1], abs=0.05)
    assert mutant.max(axis=0).tolist() == pytest.approx([1, 2, 1], abs=0.05)


def test_a_trial_takes_from_the_mutant_at_a_rate_that_is_drawn_for_each():
    parent, mutant = np.zeros(5000, np.float32), np.ones(5000, np.float32)

    for seed in range(3):
        trial = de.trial_matrix(parent, mutant, np.random.default_rng(seed))

        assert set(trial) == {0, 1}
        assert trial.mean() == pytest.approx(np.random.default_rng(seed).random(), abs=0.03)


def test_grasp_builds_each_roster_anew_with_its_own_greed_and_then_improves_it(monkeypatch):
    engine, alphas, improved = engine_for(NIGHTS), [], []
    construct = engine.construct
    monkeypatch.setattr(engine, "construct", lambda alpha: alphas.append(alpha) or construct(alpha))
    monkeypatch.setattr(grasp, "parallel_search", lambda _, built, patience: improved.append(built))

    grasp.construct_and_improve(engine, replace(grasp.PAPER, iterations=5))

    assert len(set(alphas)) == len(set(improved)) == 5
    assert 0 <= min(alphas) <= max(alphas) <= grasp.PAPER.greatest_alpha
