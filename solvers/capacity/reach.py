"""One nurse's totals: a minimum that cannot be reached, or a maximum that is already passed."""

from collections.abc import Iterator, Mapping, Sequence

from solvers.capacity.facts import Measure, OutOfReach
from solvers.capacity.limits import NurseLimits, has_plain_days
from solvers.capacity.lines import Mask, PossibleLine, extreme, hard_of
from solvers.measures import day_value, is_daily
from solvers.problem import Problem
from solvers.result import Conflict, Requirement, Shortfall, in_order
from solvers.rules import Total


def own_conflicts(
    problem: Problem, lines: Mapping[str, PossibleLine], limits: Mapping[str, NurseLimits]
) -> Iterator[Conflict]:
    for line in lines.values():
        yield from (Conflict(requirements=in_order(reasons)) for reasons in line.clashes)
    for index, rule in hard_of(problem):
        if isinstance(rule, Total) and not is_daily(rule):
            for nurse in problem.nurses_of(rule):
                yield from _beyond_limits(problem, index, rule, lines[nurse], limits[nurse])


def _beyond_limits(
    problem: Problem, index: int, rule: Total, line: PossibleLine, limits: NurseLimits
) -> Iterator[Conflict]:
    rising, nurse = line.duty_set.by_value(rule.unit, rule.of, rule.skill), line.nurse
    if rule.min:
        values, reasons = _extremes(problem, rule, line, rising[::-1])
        most = sum(values)
        if most >= rule.min and has_plain_days(problem, rule):
            on = dict(sorted(zip(problem.days_or_horizon(rule.days), values, strict=True)))
            days, daily = tuple(on), tuple(on.values())
            most, rules = limits.most(Measure(rule.unit, rule.of, days), tuple(rising[::-1]), daily)
            reasons |= {Requirement(limit, nurse) for limit in rules}
        if most < rule.min:
            yield OutOfReach(
                requirements=in_order({*reasons, Requirement(index, nurse)}),
                shortfall=Shortfall(index, rule.min, most),
                nurse=nurse,
            )
    if rule.max is not None:
        values, reasons = _extremes(problem, rule, line, rising)
        if sum(values) > rule.max:
            yield Conflict(requirements=in_order({*reasons, Requirement(index, nurse)}))


def _extremes(
    problem: Problem, rule: Total, line: PossibleLine, ranked: Sequence[tuple[int, Mask]]
) -> tuple[list[int], set[Requirement]]:
    """What each day or block adds, if each day takes the first of the values that it can."""
    reasons: set[Requirement] = set()

    def value(day: int) -> int:
        if day in line.past:
            minutes = line.duty_set.minutes
            return day_value(line.past[day], rule.unit, rule.of, rule.skill, minutes)
        if not 0 <= day < problem.days:
            return 0
        found, beyond = extreme(ranked, line.possible[day])
        if beyond:
            reasons.update(line.why_not(day, beyond))
        return found

    if rule.unit == "blocks":
        return [max(map(value, block), default=0) for block in rule.blocks or ()], reasons
    return list(map(value, problem.days_or_horizon(rule.days))), reasons
