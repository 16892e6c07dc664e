"""Tiny pools, and their smallest teams by trying every one."""

from dataclasses import replace
from itertools import combinations

from hypothesis import strategies as st

from solvers import solve
from solvers.problem import hard_part
from solvers.rules import Cover, Pair, Pattern, Run, Total
from solvers.staffing.pool import Pool
from tests.solvers.strategies import problems


def pool_of(problem, added=(), grades=None):
    return Pool(
        problem=problem,
        added=frozenset(added),
        grades=grades or {nurse.id: 0 for nurse in problem.nurses},
    )


def every_team(problem):
    ids = [nurse.id for nurse in problem.nurses]
    return [frozenset(team) for size in range(len(ids)) for team in combinations(ids, size + 1)]


def has_roster(problem, team):
    result = solve(pool_of(problem).problem_for(team), "cpsat", workers=1)
    assert result.status != "unknown"
    return bool(result.solutions)


@st.composite
def wards(draw):
    """Any hard rules, with demand and the limits that the counts read."""
    kinds = ("total", "run", "pattern", "pair", "cover")
    problem = draw(problems(max_nurses=4, max_days=5, max_rules=1, kinds=kinds))
    parts = sorted({part for shift in problem.shifts for part in shift.periods})
    days, last = problem.days, (problem.shifts[-1].id,)
    first_half, second_half = tuple(range(days // 2)), tuple(range(days // 2, days))
    limits = [
        Total(unit="blocks", blocks=(first_half, second_half), max=1),
        Total(unit="minutes", max=400 * days),
        Total(unit="minutes", min=360),
        Total(unit="shifts", days=second_half, max=2),
        Total(of=("off",), min=1),
        Total(of=last, max=2),
        Total(nurses=("n0",), days=(0,), max=0),
        Total(nurses=("n0",), days=(0,), min=1),
        Run(max=2),
        Run(of=("off",), max=1),
        Pattern(sequence=(last, ("work",))),
        Pattern(sequence=(("off",), ("off",), ("off",))),
        *(Total(nurses=("n0",), unit="shifts", skill=skill, max=0) for skill in problem.skills),
    ]
    cover = st.builds(
        Cover,
        period=st.sampled_from(parts),
        skill=st.sampled_from([None, *problem.skills]),
        min=st.sampled_from([1, 1, 2]),
    )
    # Demand on a day of the history would be met, or not, by whoever was there then.
    drawn = [replace(r, days=None) if isinstance(r, Cover | Pair) else r for r in problem.rules]
    rules = [
        *(replace(rule, objective=None) for rule in drawn if draw(st.booleans())),
        *draw(st.lists(cover, min_size=1, max_size=2)),
        *draw(st.lists(st.sampled_from(limits), max_size=3)),
    ]
    return hard_part(replace(problem, rules=tuple(rules)))
