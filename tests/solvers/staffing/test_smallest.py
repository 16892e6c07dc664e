from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers import evaluate
from solvers.problem import Nurse, Problem, Shift
from solvers.rules import Cover, Pair, Total
from solvers.staffing.exact import Budget, Wanted, cheapest_with_roster
from solvers.staffing.pool import Size
from solvers.staffing.smallest import Staffing, smallest_team
from tests.solvers.staffing.teams import every_team, has_roster, pool_of, wards
from tests.solvers.strategies import seeded

PATIENCE = 120


def ward(*rules):
    nurses = tuple(Nurse(id=key) for key in "abcde")
    rules = (Cover(period="D", min=1, max=1), *rules)
    return Problem(days=6, shifts=(Shift(id="D", minutes=480),), nurses=nurses, rules=rules)


@seeded(60)
@given(wards(), st.integers(0, 2), st.lists(st.integers(0, 1), min_size=4, max_size=4))
def test_the_search_and_the_exact_model_agree_with_trying_every_team(problem, added, grades):
    ids = [nurse.id for nurse in problem.nurses]
    pool = pool_of(problem, ids[::-1][:added], dict(zip(ids, grades, strict=False)))
    teams = sorted(every_team(problem), key=pool.cost)
    best = next((pool.cost(team) for team in teams if has_roster(problem, team)), None)

    found = smallest_team(pool, time_limit=PATIENCE, workers=1)
    costs = range(pool.cost(ids) + 1)
    exact = cheapest_with_roster(pool, frozenset(ids), Wanted(costs), Budget(PATIENCE, 1, 0, bool))

    if best is None:
        assert (found, exact.bound, exact.team) == (Staffing(None), costs.stop, None)
        return
    assert found.least == found.size == pool.size_of(best)
    assert exact.bound == best
    for roster in (found.roster, exact.roster):
        assert evaluate(pool.problem_for(frozenset(roster)), roster).legal


def test_a_staff_too_large_for_its_minimum_hours_gets_a_smaller_team():
    found = smallest_team(pool_of(ward(Total(min=2, max=2))), time_limit=PATIENCE)

    assert found.least == found.size == Size(added=0, total=3)


@pytest.mark.parametrize("must_work", [Total(days=(0,), min=1), Total(of=("off",), max=0)])
def test_a_nurse_who_must_work_can_still_be_left_out(must_work):
    pool = pool_of(ward(must_work))

    found = cheapest_with_roster(
        pool, frozenset("abcde"), Wanted(range(6)), Budget(PATIENCE, 1, 0, bool)
    )

    assert (found.bound, len(found.team)) == (1, 1)


def test_three_part_timers_of_the_staff_come_before_one_added_nurse():
    problem = ward(Total(nurses=("a", "b", "c"), max=2))

    found = smallest_team(pool_of(problem, added="de"), time_limit=PATIENCE)

    assert sorted(found.roster) == ["a", "b", "c"]


def test_rules_that_depend_on_the_team_are_kept_and_part_of_the_proof():
    pool = replace(pool_of(ward(Total(max=3))), further_rules=lambda team: [Total(max=2)])

    found = smallest_team(pool, time_limit=PATIENCE, workers=1)

    assert found.least == found.size == Size(added=0, total=3)


def test_a_trainee_is_not_counted_on_without_the_preceptor():
    problem = ward(Total(nurses=tuple("bcde"), max=3), Pair(mode="together", nurses=("a", "b")))

    found = smallest_team(pool_of(problem), time_limit=PATIENCE, workers=1)

    assert found.least == found.size == Size(added=0, total=2)
    assert "a" not in found.roster


def test_a_search_stopped_at_once_claims_only_the_count():
    found = smallest_team(pool_of(ward()), time_limit=PATIENCE, should_stop=lambda: True)

    assert found == Staffing(least=Size(0, 1))
