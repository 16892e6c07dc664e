"""`auto` as a whole."""

from dataclasses import replace

import pytest
from hypothesis import given

from benchmarks.shapes import shaped_ward
from solvers import ProblemError, evaluate, solve
from solvers.auto import state
from solvers.cpsat import size
from solvers.kernels import Kernels
from solvers.rules import Cover, Score
from tests.solvers.strategies import brute_force_optimum, seeded, tiny_problems
from tests.solvers.wards import ward

# Each of the seven nights needs a nurse, and every shift costs 1.
NIGHTS = ward(Cover(period="N", min=1), Score(unit="shifts", objective="loss"))


def outcome(result):
    return result.status, result.solutions[0].cost if result.solutions else None


def until_first_roster(problem, **options):
    found = []
    return solve(
        problem,
        on_progress=lambda progress: found.extend(filter(None, [progress.best])),
        should_stop=lambda: bool(found),
        **options,
    )


@pytest.mark.parametrize("workers", [1, 2, 8])
def test_the_tactics_find_the_optimum_of_brute_force_or_prove_there_is_none(
    every_tactic, monkeypatch, workers
):
    monkeypatch.setattr(state, "SHORTEST_TURN_SECONDS", 0.01)

    @seeded(30)
    @given(tiny_problems())
    def check(problem):
        optimum = brute_force_optimum(problem)
        status = "infeasible" if optimum is None else "optimal"
        assert outcome(solve(problem, workers=workers)) == (status, optimum)

    check()


def test_a_tiny_problem_is_solved_without_asking_for_kernels(monkeypatch):
    asked = []
    monkeypatch.setattr(Kernels, "available", lambda self: asked.append(self))
    monkeypatch.setattr("solvers.auto.portfolio.TINY_SECONDS", 60)

    assert (outcome(solve(NIGHTS)), asked) == (("optimal", 7), [])


@pytest.mark.parametrize("workers", [1, 2])
def test_a_month_with_too_few_nurses_is_proved_impossible(every_tactic, workers):
    month = shaped_ward("pairs-spreads", 0)
    # Nobody may work more than three nights in a row, nor most of the month.
    short = replace(month, rules=(*month.rules, Cover(period="N", min=12)))

    assert outcome(solve(short, workers=workers)) == ("infeasible", None)


@pytest.mark.parametrize("workers", [1, 2])
def test_cpsat_does_it_all_while_the_kernels_are_compiled(every_tactic, monkeypatch, workers):
    monkeypatch.setattr(Kernels, "available", lambda self: False)
    monkeypatch.setattr(Kernels, "load", None)

    assert outcome(solve(NIGHTS, workers=workers)) == ("optimal", 7)


def test_a_problem_too_large_for_cpsat_is_left_to_the_others(every_tactic, monkeypatch):
    monkeypatch.setattr(size, "memory_limit", lambda: 1)
    month = shaped_ward("doubles", 0)

    (solution,) = until_first_roster(month).solutions

    assert evaluate(month, solution.roster).legal


def test_a_problem_too_large_for_every_method_is_refused(every_tactic, monkeypatch):
    def refuse(*_):
        raise ProblemError("the problem is too large")

    monkeypatch.setattr(size, "memory_limit", lambda: 1)
    monkeypatch.setattr("solvers.compiled.compile_problem", refuse)

    with pytest.raises(ProblemError, match="too large"):
        solve(NIGHTS)


def test_a_tactic_that_fails_is_logged_and_the_others_go_on(monkeypatch, caplog):
    monkeypatch.setattr("solvers.auto.portfolio.TINY_CHOICES", 0)
    monkeypatch.setattr(Kernels, "available", lambda self: "annealing" in self.package)
    monkeypatch.setattr(Kernels, "load", lambda self: 1 / 0)

    assert outcome(solve(NIGHTS, workers=1)) == ("optimal", 7)
    assert caplog.messages == ["The tactic 'load annealing' failed"]


def test_an_error_in_the_callers_callback_reaches_the_caller(every_tactic):
    def fail(_progress):
        raise LookupError("from the caller")

    with pytest.raises(LookupError, match="from the caller"):
        solve(NIGHTS, on_progress=fail)
