"""What selectors match and what measures count on one day, for the evaluator and all solvers."""

from collections.abc import Mapping
from typing import TypeGuard

from solvers.roster import Duty
from solvers.rules import OFF, WORK, Rule, Selector, Total, Unit


def matches(duty: Duty, of: Selector) -> bool:
    if not duty:
        return OFF in of
    if WORK in of:
        return True
    worked = {assignment.shift for assignment in duty}
    return any(term != OFF and worked.issuperset(term.split("+")) for term in of)


def names_shift(of: Selector, shift: str) -> bool:
    """Whether a count of shifts includes this one. The terms `off` and `M+N` name no shift."""
    return WORK in of or shift in of


def counted_shifts(duty: Duty, of: Selector, skill: str | None) -> list[str]:
    return [
        shift for shift, worked_as in duty if names_shift(of, shift) and skill in (None, worked_as)
    ]


def day_value(
    duty: Duty, unit: Unit, of: Selector, skill: str | None, minutes: Mapping[str, int]
) -> int:
    """What one day adds to a measure; for `blocks`, whether it makes its block count."""
    if unit in ("days", "blocks"):
        return int(matches(duty, of))
    shifts = counted_shifts(duty, of, skill)
    return len(shifts) if unit == "shifts" else sum(minutes.get(shift, 0) for shift in shifts)


def is_daily(rule: Rule) -> TypeGuard[Total]:
    """Whether it is a total that judges each of its days alone, as leave and pins do."""
    if not isinstance(rule, Total) or rule.unit == "blocks":
        return False
    return (rule.max == 0 and rule.days != ()) or (rule.days is not None and len(rule.days) == 1)


def outside(value: int, least: int | None, most: int | None) -> int:
    """How far a value lies outside its limits."""
    if least is not None and value < least:
        return least - value
    if most is not None and value > most:
        return value - most
    return 0
