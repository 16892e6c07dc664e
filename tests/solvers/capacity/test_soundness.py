"""Counting never calls a possible problem impossible: random problems against CP-SAT."""

from collections import Counter
from dataclasses import replace
from random import Random

from hypothesis import given

from solvers.capacity import Capacity, binding, fewest
from solvers.diagnosis.feasibility import FeasibilityChecker
from solvers.diagnosis.requirements import restricted
from solvers.problem import Nurse, Problem, Shift
from solvers.rules import Cover, Pattern, Run, Total
from tests.solvers.staffing.teams import every_team, pool_of, wards
from tests.solvers.strategies import seeded


def impossible(problem):
    """By the model alone, since `solve` would count first."""
    return FeasibilityChecker(float("inf"), 1, lambda: False).decide(problem, 600).impossible


def made_up_ward(random):
    """Small, with demand close to what the nurses can do, and every kind of limit that counts."""
    days, pick = random.randint(3, 7), random.choice
    skills = pick([(), (), ("RN", "AN")])
    ids = [f"n{number}" for number in range(random.randint(2, 5))]
    nurses = [Nurse(id=n, skills=skills and pick([skills, skills[:1], skills[1:]])) for n in ids]
    shifts = [Shift(id=shift, minutes=pick([360, 480])) for shift in "ELN"]
    shifts += pick([[], [], [Shift(id="X", minutes=720, covers=("E", "L"))]])

    def some(items):
        return tuple(sorted(random.sample(list(items), random.randint(1, len(items)))))

    def often_all(items):
        return pick([None, None, some(items)])

    def cover(**limit):
        who = pick([{}, {}, {"nurses": some(ids)}, {"skill": pick([None, *skills])}])
        parts, on = pick(["ELN", "ELN", some("ELN")]), often_all(range(days))
        return [Cover(period=part, days=on, **who, **limit) for part in parts]

    few, half = random.randint(1, days), tuple(range(days // 2))
    limits = [
        Run(max=random.randint(1, 3)),
        Run(of=("N",), max=random.randint(1, 2)),
        Pattern(sequence=(pick([("N",), ("N", "L")]), pick([("work",), ("E", "N")]))),
        Total(unit="minutes", max=few * 450, days=often_all(range(days))),
        Total(unit="minutes", min=few * 400, days=often_all(range(days))),
        Total(unit="shifts", of=some("ELN"), min=random.randint(1, 3)),
        Total(unit="shifts", skill=pick([None, *skills]), max=pick([0, 2]) if skills else 2),
        Total(of=("off",), **{pick(["min", "max"]): random.randint(1, 3)}),
        Total(unit="blocks", blocks=(half, tuple(range(len(half), days))), max=1),
        Total(days=half, max=1),
        Total(of=some("ELN"), max=pick([0, 0, 2])),
    ]
    rules = [replace(r, nurses=often_all(ids)) for r in random.sample(limits, random.randint(1, 4))]
    rules += [Total(nurses=(pick(ids),), days=some(range(days)), max=0)] * random.randint(0, 1)
    rules += cover(min=pick([1, 1, 2])) * pick([0, 1, 1, 1]) + cover(min=1) * pick([0, 0, 1])
    rules += cover(max=pick([0, 1, 1])) * pick([0, 1])
    return Problem(
        days=days,
        shifts=tuple(shifts),
        nurses=tuple(nurses),
        skills=skills,
        same_day=pick([(), (), (("E", "L"),), (("E", "N"), ("E", "L"))]),
        rules=tuple(rules),
    )


def test_what_each_count_names_is_impossible_by_itself():
    seen = Counter()
    for seed in range(300):
        problem = made_up_ward(Random(seed))
        # One of each kind and unit, so that the rare ones get their share of the time.
        found = {kind_of(conflict): conflict for conflict in Capacity(problem).conflicts()}
        for conflict in found.values():
            assert impossible(restricted(problem, conflict.requirements)), seed
        seen.update(list(found))
    units = {"days", "minutes", "blocks", "rest", "places"}
    assert set(seen) >= {"Surplus", "Overfull", "OutOfReach", *units}


def kind_of(conflict):
    return conflict.load.measure.unit if hasattr(conflict, "load") else type(conflict).__name__


@seeded(120)
@given(wards())
def test_no_team_that_the_loads_rule_out_has_a_roster(problem):
    loads = Capacity(problem).loads()
    least = fewest(binding(loads))
    for team in every_team(problem):
        if len(team) < least or any(load.supply(team) < load.need for load in loads):
            assert impossible(pool_of(problem).problem_for(team))
