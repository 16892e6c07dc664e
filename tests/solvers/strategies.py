"""Tiny random problems that use every feature of the format, and their optimum by brute force."""

import datetime
from dataclasses import replace
from functools import cache
from itertools import product

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from solvers.evaluation import vet
from solvers.problem import Nurse, Objective, Problem, Shift
from solvers.roster import Assignment, format_cell
from solvers.rules import Cover, Pair, Pattern, Run, Score, Spread, Total

KINDS = ("cover", "total", "score", "run", "pattern", "spread", "pair")
WEIGHTS = st.sampled_from([1, 2, 7, 0.5, 0])
OBJECTIVE_WEIGHTS = st.sampled_from([1, 3, 0.25, 0])


def seeded(examples):
    """Settings for a property that tries the same examples on every run."""
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


def possible_cells(problem, nurse):
    """Every cell that a nurse could be given, rules aside."""
    combinations = [(), *((shift.id,) for shift in problem.shifts), *problem.same_day]
    return [
        format_cell(tuple(map(Assignment, shifts, skills)))
        for shifts in combinations
        for skills in product(nurse.skills or [None], repeat=len(shifts))
    ]


def all_rosters(problem):
    ids = [nurse.id for nurse in problem.nurses]
    rows = [product(possible_cells(problem, n), repeat=problem.days) for n in problem.nurses]
    return (dict(zip(ids, lines, strict=True)) for lines in product(*rows))


def legal_solutions(problem):
    return filter(None, (vet(problem, roster) for roster in all_rosters(problem)))


def brute_force_optimum(problem):
    """The lowest cost of a legal roster, or None where there is none."""
    return min((solution.cost for solution in legal_solutions(problem)), default=None)


# Hypothesis takes longer to build and check a strategy than to draw from it, so these are kept.
@cache
def _one(*items):
    return st.sampled_from(items)


@cache
def _some(*items, or_none=False, **limits):
    some = st.lists(_one(*items), **limits).map(tuple)
    return st.none() | some if or_none else some


def _count_rosters(problem):
    count = 1
    for nurse in problem.nurses:
        count *= len(possible_cells(problem, nurse)) ** problem.days
    return count


@st.composite
def _wards(draw, max_nurses, max_days):
    ids = "MAN"[: draw(st.integers(1, 3))]
    covers = _some("early", "late", min_size=1, unique=True, or_none=True)
    minutes = _one(360, 480, 720)
    doubles = [tuple(shifts) for shifts in ("MA", "NM", "MAN") if set(shifts) <= set(ids)]
    same_day = draw(_some(*doubles, unique=True)) if doubles else ()
    skills = draw(_one((), ("RN", "NP")))
    past = ["-", *ids, *map("+".join, doubles), *(f"M:{skill}" for skill in skills)]
    nurses = [
        Nurse(
            id=f"n{number}",
            skills=draw(_some(*skills, unique=True)) if skills else (),
            history=draw(_some(*past, max_size=3)),
        )
        for number in range(draw(st.integers(1, max_nurses)))
    ]
    return Problem(
        days=draw(st.integers(1, max_days)),
        start=draw(_one(None, datetime.date(2027, 1, 29))),
        shifts=tuple(Shift(id=i, minutes=draw(minutes), covers=draw(covers)) for i in ids),
        same_day=same_day,
        skills=skills,
        nurses=tuple(nurses),
        objectives=(
            Objective(id="loss", sense="min", weight=draw(OBJECTIVE_WEIGHTS)),
            Objective(id="gain", sense="max", weight=draw(OBJECTIVE_WEIGHTS)),
        ),
    )


def _selectors(ward):
    terms = ["work", "off", *(shift.id for shift in ward.shifts), *map("+".join, ward.same_day)]
    return _some(*terms, min_size=1, max_size=2)


def _days(ward, earliest=-4, or_none=True):
    return _some(*range(ward.days), *range(earliest, 0), max_size=4, or_none=or_none)


@st.composite
def _limits(draw, step=1):
    low, high = sorted(step * draw(st.integers(0, 3)) for _ in range(2))
    limits = {"min": low, "max": high}
    return {name: limits[name] for name in draw(_one(("max",), ("min",), ("min", "max")))}


@st.composite
def _measures(draw, ward):
    unit = draw(_one("days", "shifts", "minutes", "blocks"))
    blocks = st.lists(_days(ward, or_none=False), max_size=3)
    return {
        "unit": unit,
        "of": draw(_selectors(ward)),
        "days": draw(_days(ward)),
        "skill": draw(_one(None, *ward.skills)),
        "blocks": tuple(draw(blocks)) if unit == "blocks" else None,
    }


@st.composite
def rules(draw, ward, kinds=KINDS):
    kind = draw(_one(*kinds))
    ids = [nurse.id for nurse in ward.nurses]
    common = {
        "nurses": draw(_some(*ids, min_size=1, unique=True, or_none=True)),
        "objective": draw(_one("loss", None, "gain")),
        "weight": draw(WEIGHTS),
    }
    if kind in ("cover", "pair"):
        known_to_all = -min(len(nurse.history) for nurse in ward.nurses)
        common["days"] = draw(_days(ward, known_to_all))
        common["skill"] = draw(_one(None, *ward.skills))
    if kind == "cover":
        periods = sorted({period for shift in ward.shifts for period in shift.periods})
        return Cover(period=draw(_one(*periods)), **draw(_limits()), **common)
    if kind == "pair":
        mode = draw(_one("apart", "together"))
        return Pair(mode=mode, of=draw(_selectors(ward)), **common)
    if kind == "run":
        return Run(of=draw(_selectors(ward)), **draw(_limits()), **common)
    if kind == "pattern":
        sequence = tuple(draw(st.lists(_selectors(ward), min_size=1, max_size=3)))
        return Pattern(sequence=sequence, days=draw(_days(ward)), **common)
    measure = draw(_measures(ward))
    step = 400 if measure["unit"] == "minutes" else 1
    if kind == "total":
        return Total(**measure, **draw(_limits(step)), **common)
    if kind == "spread":
        return Spread(**measure, max=step * draw(st.integers(0, 2)), **common)
    return Score(**measure, wish=draw(_one(None, "for", "against")), **common)


@st.composite
def problems(draw, max_nurses=4, max_days=7, max_rules=5, kinds=KINDS, max_rosters=None):
    """Valid problems; with `max_rosters`, cut down until they have no more rosters than that."""
    ward = draw(_wards(max_nurses, max_days))
    while max_rosters and _count_rosters(ward) > max_rosters:
        if ward.days > 1 and (ward.days >= len(ward.nurses) or draw(st.booleans())):
            ward = replace(ward, days=ward.days - 1)
        else:
            ward = replace(ward, nurses=ward.nurses[:-1])
    drawn = draw(st.lists(rules(ward, kinds), min_size=1, max_size=max_rules))
    return replace(ward, rules=tuple(drawn))


def tiny_problems(kinds=KINDS):
    """Problems small enough for `brute_force_optimum`."""
    return problems(max_nurses=3, max_days=6, max_rules=4, kinds=kinds, max_rosters=750)


def rosters(problem):
    """Rosters of possible cells, which may break any rule."""
    days = {"min_size": problem.days, "max_size": problem.days}
    return st.fixed_dictionaries(
        {nurse.id: _some(*possible_cells(problem, nurse), **days) for nurse in problem.nurses}
    )


@st.composite
def problems_with_rosters(draw, **limits):
    problem = draw(problems(**limits))
    return problem, draw(rosters(problem))
