"""The usual causes, found by counting alone. Each is a proof: there are no false alarms."""

from collections.abc import Iterator, Mapping

from solvers.diagnosis.needs import Demand
from solvers.diagnosis.options import Line, Reasons, extreme, hard_of, lines_of
from solvers.diagnosis.requirements import is_daily
from solvers.diagnosis.shrinking import in_order
from solvers.measures import day_value
from solvers.problem import Problem
from solvers.result import Conflict, Requirement, Shortfall
from solvers.rules import Cover, Total

MOST_DUTIES = 2000
MOST_CHOICES = 150_000
"""Beyond these two, counting would no longer be instant, and nothing is checked."""


def instant_conflicts(problem: Problem) -> Iterator[Conflict]:
    """Clashes in a nurse's line, dates with too few nurses, and too few hours. Not irreducible."""
    if problem.choices > MOST_CHOICES or _most_duties(problem) > MOST_DUTIES:
        return
    lines = lines_of(problem)
    for line in lines.values():
        yield from map(_conflict, line.clashes)
    for index, rule in hard_of(problem):
        if isinstance(rule, Total) and not is_daily(rule):
            for nurse in problem.nurses_of(rule):
                yield from _out_of_reach(problem, index, rule, lines[nurse])
        elif isinstance(rule, Cover) and rule.max is not None:
            yield from _overstaffed(problem, index, rule, lines)
    demand = Demand(problem, lines)
    yield from map(_conflict, demand.short_days())
    for reasons, shortfall in demand.short_of_hours():
        yield _conflict(reasons, shortfall)


def _most_duties(problem: Problem) -> int:
    skills = max((len(nurse.skills) for nurse in problem.nurses), default=0) or 1
    return len(problem.shifts) * skills + sum(skills ** len(both) for both in problem.same_day)


def _conflict(reasons: Reasons, shortfall: Shortfall | None = None) -> Conflict:
    return Conflict(requirements=in_order(reasons), shortfall=shortfall)


def _out_of_reach(problem: Problem, index: int, rule: Total, line: Line) -> Iterator[Conflict]:
    """A minimum that the nurse's open days cannot reach, or a maximum already passed."""
    rising = line.repertoire.by_value(rule.unit, rule.of, rule.skill)
    if rule.min:
        most, reasons = _bound(problem, rule, line, rising[::-1])
        if most < rule.min:
            reasons |= {Requirement(index, line.nurse)}
            yield _conflict(reasons, Shortfall(index, rule.min, most))
    if rule.max is not None:
        least, reasons = _bound(problem, rule, line, rising)
        if least > rule.max:
            yield _conflict(reasons | {Requirement(index, line.nurse)})


def _bound(
    problem: Problem, rule: Total, line: Line, ranked: list[tuple[int, int]]
) -> tuple[int, Reasons]:
    """The measure if each day took the first of the ranked values that it can."""
    reasons: set[Requirement] = set()

    def value(day: int) -> int:
        if day in line.past:
            minutes = line.repertoire.minutes
            return day_value(line.past[day], rule.unit, rule.of, rule.skill, minutes)
        if not 0 <= day < problem.days:
            return 0
        found, beyond = extreme(ranked, line.possible[day])
        if beyond:
            reasons.update(line.why_not(day, beyond))
        return found

    if rule.unit == "blocks":
        total = sum(max(map(value, block), default=0) for block in rule.blocks or ())
    else:
        total = sum(map(value, problem.days_or_horizon(rule.days)))
    return total, frozenset(reasons)


def _overstaffed(
    problem: Problem, index: int, rule: Cover, lines: Mapping[str, Line]
) -> Iterator[Conflict]:
    """More nurses are bound to a shift, by pins say, than it may have."""
    shifts = problem.shifts_covering(rule.period)
    elsewhere = [
        (line, dict(line.repertoire.by_value("shifts", shifts, rule.skill))[0])
        for line in map(lines.__getitem__, problem.nurses_of(rule))
    ]
    for day in problem.days_or_horizon(rule.days):
        bound = [(line, away) for line, away in elsewhere if not line.possible[max(day, 0)] & away]
        if day >= 0 and len(bound) > (rule.max or 0):
            reasons = (line.why_not(day, away) for line, away in bound)
            yield _conflict(frozenset([Requirement(index, None, day)]).union(*reasons))
