"""Conflicts of tiny random problems, against brute force."""

from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from solvers.checks import check_problem
from solvers.diagnosis import find_conflict, instant_conflicts
from solvers.diagnosis.loosening import loosened_for, with_priced_breaches
from solvers.diagnosis.words import causes
from solvers.evaluation import evaluate, vet
from solvers.problem import empty_roster
from solvers.rules import Score
from solvers.slices.windows import window
from tests.solvers.strategies import legal_solutions, problems, problems_with_rosters, seeded


def hardened(problem):
    rules = (replace(r, objective=None) for r in problem.rules if not isinstance(r, Score))
    return replace(problem, rules=tuple(rules))


def possible(problem, requirements):
    """Reads each entry as the result file's description does, without the engine's help."""
    rules = []
    for index, nurse, day in requirements:
        rule = problem.rules[index]
        rule = rule if nurse is None else replace(rule, nurses=(nurse,))
        rules.append(rule if day is None else replace(rule, days=(day,)))
    return any(legal_solutions(replace(problem, rules=tuple(rules))))


def kept_by(problem, roster):
    """The problem with just the rules that the roster keeps."""
    problem = hardened(problem)
    broken = {finding.rule_index for finding in evaluate(problem, roster).breaches}
    return replace(problem, rules=tuple(r for i, r in enumerate(problem.rules) if i not in broken))


TINY = problems(max_nurses=3, max_days=6, max_rules=6, max_rosters=130).map(hardened)


@seeded(120)
@given(TINY)
def test_a_conflict_is_found_exactly_where_no_roster_is_legal_and_none_of_it_can_go(problem):
    conflict = find_conflict(problem, seconds=600, workers=1)

    assert (conflict is None) == any(legal_solutions(problem))
    if conflict:
        entries = set(conflict.requirements)
        assert conflict.irreducible
        assert not possible(problem, entries)
        assert all(possible(problem, entries - {entry}) for entry in entries)
        assert {cause.rule for cause in causes(problem, entries)} == {
            problem.rules[entry.rule] for entry in entries
        }


@seeded(120)
@given(TINY)
def test_what_an_instant_check_names_is_impossible_by_itself(problem):
    for conflict in instant_conflicts(problem):
        assert not possible(problem, conflict.requirements)


@seeded(80)
@given(problems_with_rosters(max_rules=14), st.data())
def test_a_problem_with_a_roster_raises_no_alarm_and_each_window_has_a_roster(case, data):
    problem, roster = kept_by(*case), case[1]
    first = data.draw(st.integers(0, problem.days - 1))
    stop = data.draw(st.integers(first + 1, problem.days))

    piece = window(problem, range(first, stop))

    assert list(instant_conflicts(problem)) == []
    assert vet(piece, {nurse.id: roster[nurse.id][first:stop] for nurse in piece.nurses})


@seeded(60)
@given(problems_with_rosters(max_rules=8))
def test_rules_that_give_way_admit_the_roster_and_ask_nothing_new(case):
    problem, roster = hardened(case[0]), case[1]
    loosest, just_enough = (
        with_priced_breaches(problem, only_cover=False),
        loosened_for(problem, roster),
    )

    check_problem(loosest)
    check_problem(just_enough)
    assert vet(loosest, empty_roster(problem))
    assert vet(just_enough, roster)
    if vet(problem, roster):
        assert (vet(loosest, roster).cost, just_enough) == (0, problem)
