import threading
from dataclasses import replace

import pytest
from hypothesis import given

from benchmarks.milad_instances import milad_ward
from solvers.annealing import Annealer, solve_with_annealing, warm_up
from solvers.compiled import compile_problem
from solvers.formats import read_problem
from solvers.methods import solve
from solvers.pins import with_pins
from solvers.roster import Place
from solvers.rules import Cover
from solvers.search import Search
from tests.solvers.shared import CASES, needs_shared
from tests.solvers.strategies import brute_force_optimum, seeded, tiny_problems

WARD = milad_ward(morning=3, evening=2, night=1, seed=1)
AN_HOUR = 3600


def prepared(problem, **options):
    search = Search(problem, **{"time_limit": AN_HOUR, "workers": 1} | options)
    return search, Annealer.prepare(compile_problem(problem), search)


def annealed(problem, iterations, **options):
    search, annealer = prepared(problem, **options)
    if annealer:
        annealer.solve(iterations)
    return search


@seeded(80)
@given(tiny_problems())
def test_the_optimum_of_a_tiny_problem_is_found(problem):
    best = annealed(problem, 6000).best
    assert (best and best.cost) == brute_force_optimum(problem)


@pytest.mark.parametrize("workers", [1, 3])
def test_a_seed_and_an_iteration_limit_decide_the_roster(workers):
    options = {"time_limit": AN_HOUR, "iterations": 200_000, "workers": workers}
    first, again, other = (solve(WARD, "sa", seed=seed, **options) for seed in (5, 5, 6))
    assert first.solutions[0].roster == again.solutions[0].roster != other.solutions[0].roster


def test_pins_are_kept():
    pins = {Place("n01", 9): "N", Place("n02", 9): "-", Place("n03", 22): "E"}
    roster = annealed(with_pins(WARD, pins), 300_000).best.roster
    assert {place: roster[place.nurse][place.day] for place in pins} == pins


def test_contradictory_pins_prove_the_problem_infeasible():
    problem = with_pins(with_pins(WARD, {Place("n01", 9): "N"}), {Place("n01", 9): "M"})
    assert annealed(problem, 1000).status == "infeasible"


def test_too_few_nurses_give_no_roster_and_no_claim():
    problem = replace(WARD, rules=(*WARD.rules, Cover(period="night", min=7)))
    assert annealed(problem, 100_000).status == "unknown"


def test_a_start_with_one_fault_is_repaired_with_most_cells_unchanged():
    good = annealed(WARD, 300_000).best.roster
    start = {**good, "n01": ("N", "M", *good["n01"][2:])}
    search, annealer = prepared(WARD, start=start)
    assert search.best is None
    assert annealer.find_legal(AN_HOUR, start)
    kept = sum(a == b for n in good for a, b in zip(good[n], search.best.roster[n], strict=True))
    assert kept > len(WARD.nurses) * WARD.days / 2


def test_finding_a_legal_roster_ends_at_the_first():
    search, annealer = prepared(WARD)
    assert annealer.find_legal(AN_HOUR)
    assert len(search.result().trace) == 1


def test_one_chain_improves_on_a_given_roster():
    search, annealer = prepared(WARD)
    annealer.find_legal(AN_HOUR)
    first = search.best
    annealer.improve(0.5, first.roster, heat=0.5)
    assert search.best.cost < first.cost


def test_a_cancel_ends_every_chain_and_keeps_the_roster():
    found = threading.Event()
    search = Search(
        WARD,
        time_limit=AN_HOUR,
        workers=2,
        on_progress=lambda progress: found.set(),
        should_stop=found.is_set,
    )
    solve_with_annealing(WARD, search)
    assert search.status == "feasible"
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("anneal")]


def test_the_time_limit_ends_the_search_with_a_roster():
    warm_up()
    search = Search(WARD, time_limit=2, workers=2)
    solve_with_annealing(WARD, search)
    assert search.status == "feasible"


@needs_shared
@pytest.mark.parametrize(
    ("case", "published"), [("sina-infant-20", (16, 53, 250)), ("sina-infant-50", (15, 64, 60))]
)
def test_the_infant_ward_beats_the_papers_best_in_each_objective_at_once(case, published):
    best = annealed(read_problem(CASES / f"{case}.json"), 5_000_000).best
    beaten = [
        ours < theirs for ours, theirs in zip(best.objectives.values(), published, strict=True)
    ]
    assert beaten == [True, True, True]
