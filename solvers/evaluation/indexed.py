"""A roster laid out for counting: one line per nurse, with the history before it."""

from collections.abc import Callable, Mapping
from typing import TypeAlias

from solvers.measures import day_value
from solvers.problem import Problem
from solvers.roster import Duty, Roster, parse_cell
from solvers.rules import MeasuredRule, Selector, Unit

Line: TypeAlias = Mapping[int, str]
"""The cell of every known day, in the order of the days."""


class CellValues(dict[str, int]):
    """What each cell counts for. A roster has few distinct cells, so each is worked out once."""

    def __init__(self, count: Callable[[Duty], int]) -> None:
        self._count = count

    def __missing__(self, cell: str) -> int:
        value = self[cell] = self._count(parse_cell(cell))
        return value


class IndexedRoster:
    def __init__(self, problem: Problem, roster: Roster) -> None:
        self.problem = problem
        self.lines: dict[str, Line] = {}
        for nurse in problem.nurses:
            row = roster.get(nurse.id, ())
            if len(row) != problem.days:
                raise ValueError(f"nurse {nurse.id!r} has {len(row)} cells for {problem.days} days")
            self.lines[nurse.id] = dict(enumerate((*nurse.history, *row), -len(nurse.history)))
        self._minutes = {shift.id: shift.minutes for shift in problem.shifts}
        self._values: dict[tuple[Unit, Selector, str | None], CellValues] = {}

    def duty(self, nurse: str, day: int) -> Duty:
        """What a nurse works on a day; nothing on a day that is not known."""
        cell = self.lines[nurse].get(day)
        return () if cell is None else parse_cell(cell)

    def values(self, of: Selector, unit: Unit = "days", skill: str | None = None) -> CellValues:
        key = unit, of, skill
        if key not in self._values:
            minutes = self._minutes
            self._values[key] = CellValues(lambda duty: day_value(duty, unit, of, skill, minutes))
        return self._values[key]

    def measure(self, nurse: str, rule: MeasuredRule) -> int:
        line, values = self.lines[nurse], self.values(rule.of, rule.unit, rule.skill)
        if rule.unit == "blocks":
            blocks = rule.blocks or ()
            return sum(any(values[line[day]] for day in block if day in line) for block in blocks)
        total = 0
        for day in self.problem.days_or_horizon(rule.days):
            if day in line:
                total += values[line[day]]
        return total

    def measured_days(self, nurse: str, rule: MeasuredRule) -> dict[int, int]:
        """The known days at which a measure looks, in order, with what each counts for."""
        line, values = self.lines[nurse], self.values(rule.of, rule.unit, rule.skill)
        if rule.unit == "blocks":
            days = {day for block in rule.blocks or () for day in block}
        else:
            days = set(self.problem.days_or_horizon(rule.days))
        return {day: values[line[day]] for day in sorted(days) if day in line}
