"""The smallest change, against trying every roster."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.evaluation import evaluate
from solvers.problem import Nurse, Objective, Problem, Shift
from solvers.repair.effects import Effects
from solvers.repair.granting import as_hard_rules
from solvers.repair.search import smallest_change
from solvers.repair.task import Task
from solvers.roster import Place, parse_cell
from solvers.rules import Cover, Pattern, Score, Total
from tests.solvers.strategies import all_rosters, legal_solutions, problems, rosters, seeded


def search(task):
    return smallest_change(task, time_limit=600, patience=600)


def changes(before, after):
    return {
        Place(nurse, day): cell
        for nurse, line in after.items()
        for day, cell in enumerate(line)
        if set(parse_cell(cell)) != set(parse_cell(before[nurse][day]))
    }


def size(problem, before, after):
    changed = changes(before, after)
    return len(changed), len({place.nurse for place in changed}), evaluate(problem, after).cost


@st.composite
def tasks(draw, hard_share=0.5):
    problem = draw(problems(max_nurses=3, max_days=6, max_rules=4, max_rosters=300))
    rules = (
        replace(rule, objective=None)
        if rule.kind != "score" and draw(st.floats(0, 1)) < hard_share
        else rule
        for rule in problem.rules
    )
    kept = tuple(rule for rule in rules if not (rule.kind == "score" and rule.hard))
    past = range(draw(st.integers(0, problem.days - 1)) // 2)
    fixed = frozenset(Place(nurse.id, day) for nurse in problem.nurses for day in past)
    return Task(replace(problem, rules=kept), draw(rosters(problem)), fixed)


@seeded(80)
@given(tasks())
def test_a_repair_is_the_smallest_and_then_the_kindest_legal_roster(task):
    problem, roster = task.problem, task.roster
    legal = [
        size(problem, roster, solution.roster)
        for solution in legal_solutions(problem)
        if task.fixed.isdisjoint(changes(roster, solution.roster))
    ]

    found = search(task)

    assert found.proved
    assert task.fixed.isdisjoint(changes(roster, found.roster))
    if legal:
        assert evaluate(problem, found.roster).legal
        assert size(problem, roster, found.roster) == pytest.approx(min(legal))
    else:
        added = Effects(problem, task.start).of(changes(task.start, found.roster)).broken
        assert all(isinstance(f.rule, Cover) and not f.cells for f in added)


@seeded(80)
@given(tasks(hard_share=0.1), st.integers(0, 5))
def test_a_wish_is_granted_by_the_smallest_change_that_breaks_nothing_more(task, choice):
    problem, roster = task.problem, task.roster
    unmet = [finding for finding in evaluate(problem, roster).findings if not finding.hard]
    if not unmet:
        return
    wish = unmet[choice % len(unmet)]
    musts, effects = as_hard_rules(problem, wish), Effects(problem, roster)
    granting = replace(problem, rules=musts)
    assert not evaluate(granting, roster).legal
    sizes = [
        len(changed)
        for other in all_rosters(problem)
        if task.fixed.isdisjoint(changed := changes(roster, other))
        and evaluate(granting, other).legal
        and effects.of(changed).legal
    ]

    found = search(replace(task, wanted=musts))

    assert found.proved
    assert (found.roster and len(changes(roster, found.roster))) == min(sizes, default=None)
    if found.roster:
        assert wish.sentence in [
            f.sentence for f in effects.of(changes(roster, found.roster)).granted
        ]


@seeded(60)
@given(st.data())
def test_the_effect_of_a_change_is_what_the_evaluator_says_of_both_rosters(data):
    problem = data.draw(problems())
    before, after = data.draw(rosters(problem)), data.draw(rosters(problem))
    old, new = evaluate(problem, before), evaluate(problem, after)

    effect = Effects(problem, before).of(changes(before, after))

    assert effect.cost == pytest.approx(new.cost - old.cost)
    if old.legal:
        assert effect.legal == new.legal
    if new.legal:
        assert bool(effect.resolved) == (not old.legal)


def ward(*rules):
    """Three nurses, three days, and one nurse needed on each shift."""
    return Problem(
        days=3,
        shifts=(Shift(id="D", minutes=720), Shift(id="N", minutes=720)),
        nurses=tuple(Nurse(id=name) for name in "abc"),
        rules=(Cover(period="D", min=1), Cover(period="N", min=1), *rules),
    )


def lines(found):
    return ["".join(line) for line in found.roster.values()]


ROSTER = {"a": "DDD", "b": "NNN", "c": "---"}


def test_a_shift_stays_open_rather_than_break_a_rule():
    leave = Total(nurses=("a",), days=(1, 2), max=0)
    rest = Pattern(sequence=(("N",), ("D",)))

    found = search(Task(ward(leave, rest, Total(nurses=("c",), max=1)), ROSTER))

    assert found.proved
    assert lines(found) in (["D--", "NNN", "-D-"], ["D--", "NNN", "--D"])


def test_a_minimum_that_the_absence_puts_out_of_reach_does_not_stop_the_repair():
    leave, hours = Total(nurses=("a",), days=(1,), max=0), Total(nurses=("a",), min=3)

    assert lines(search(Task(ward(leave, hours), ROSTER))) == ["D-D", "NNN", "-D-"]


def test_nobody_joins_or_leaves_a_shift_that_has_begun():
    leave = Total(nurses=("a", "b"), days=(0,), max=0)

    found = search(Task(ward(leave), ROSTER, begun={0: ["D"]}))

    assert lines(found) == ["DDD", "-NN", "N--"]


def test_a_shift_on_one_day_of_leave_does_not_move_to_another():
    problem = replace(ward(), rules=(Total(nurses=("c",), days=(0, 1), max=0),))
    roster, moved = {**ROSTER, "c": "D--"}, {Place("c", 0): "-", Place("c", 1): "D"}
    effects = Effects(problem, roster)

    assert [finding.cells for finding in effects.of(moved).broken] == [(("c", 1),)]
    assert not effects.of({Place("c", 0): "N"}).legal
    assert effects.of({Place("c", 0): "-", Place("c", 2): "D"}).legal
    wish = Total(nurses=("c",), days=(1,), min=1)
    assert search(Task(problem, roster, wanted=(wish,))).roster is None


def test_in_a_large_ward_the_cheapest_day_for_an_extra_shift_is_found():
    nurses = tuple(Nurse(id=f"n{number}") for number in range(10))
    dislikes = Score(days=tuple(day for day in range(28) if day != 17), objective="wishes")
    problem = replace(
        ward(),
        days=28,
        nurses=nurses,
        rules=(dislikes,),
        objectives=(Objective(id="wishes", sense="min"),),
    )
    idle = {nurse.id: "-" * 28 for nurse in nurses}

    found = search(Task(problem, idle, wanted=(Total(nurses=("n3",), min=1),)))

    assert list(changes(idle, found.roster)) == [("n3", 17)]


def test_a_search_that_is_stopped_at_once_leaves_the_roster_no_worse():
    task = Task(ward(Total(nurses=("a",), days=(1,), max=0)), ROSTER)

    found = smallest_change(task, time_limit=600, patience=600, should_stop=lambda: True)

    assert found.roster["a"][1] == "-"
    assert len(evaluate(task.problem, found.roster).breaches) <= 1
