"""What each cell may still hold once leave, pins and bans are taken into account."""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from solvers.measures import day_value, names_shift
from solvers.problem import Problem
from solvers.roster import Assignment, Duty, Place
from solvers.rules import Total


class Domain(NamedTuple):
    duties: tuple[Duty, ...]
    """Without skills, which are chosen apart."""
    barred: frozenset[Assignment] = frozenset()


def plain_duties(problem: Problem) -> tuple[Duty, ...]:
    """The day off, each shift and each combination, without skills."""
    doubles = {frozenset(shifts): shifts for shifts in reversed(problem.same_day)}
    combinations = [(), *((shift.id,) for shift in problem.shifts), *reversed(doubles.values())]
    return tuple(tuple(map(Assignment, shifts)) for shifts in combinations)


def cell_domains(problem: Problem, step: Callable[[int], None]) -> dict[Place, Domain]:
    """Prunes by the hard totals that decide a day on their own. They stay in the model too."""
    whole = Domain(plain_duties(problem))
    domains: dict[Place, Domain] = defaultdict(lambda: whole)
    for rule in problem.rules:
        if not (isinstance(rule, Total) and rule.hard and rule.unit != "blocks"):
            continue
        days = problem.days_or_horizon(rule.days)
        if rule.max != 0 and len(days) != 1:
            continue
        ruled_out, barred = _excluded(problem, whole, rule)
        for nurse in problem.nurses_of(rule):
            step(len(days))
            for day in days:
                domain = domains[Place(nurse, day)]
                duties = tuple(duty for duty in domain.duties if duty not in ruled_out)
                domains[Place(nurse, day)] = Domain(duties, domain.barred | barred)
    return domains


def _excluded(problem: Problem, whole: Domain, rule: Total) -> tuple[set[Duty], set[Assignment]]:
    minutes = {shift.id: shift.minutes for shift in problem.shifts}
    values = {duty: day_value(duty, rule.unit, rule.of, None, minutes) for duty in whole.duties}
    ruled_out = {duty for duty, value in values.items() if value < (rule.min or 0)}
    if rule.skill is None or rule.unit == "days":
        if rule.max is not None:
            ruled_out |= {duty for duty, value in values.items() if value > rule.max}
        return ruled_out, set()
    return ruled_out, {
        Assignment(shift, rule.skill)
        for shift, length in minutes.items()
        if rule.max == 0 and names_shift(rule.of, shift) and (length or rule.unit == "shifts")
    }
