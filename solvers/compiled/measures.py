"""A rule's measure along one nurse's line, split into the known past and the horizon."""

from collections.abc import Sequence
from typing import NamedTuple

from solvers.compiled.arrays import RowPool, ints
from solvers.compiled.context import Context
from solvers.measures import day_value
from solvers.roster import Duty
from solvers.rules import Days, MeasuredRule


class SplitMeasure(NamedTuple):
    """`past`, plus the duty's value on each of `days`, plus 1 per block with a valued duty."""

    past: int
    values: int
    """A row of `Measurer.values`."""
    days: Days
    blocks: tuple[Days, ...]
    """Each has two days or more: a block of one day is among `days`."""


class Measurer:
    def __init__(self, context: Context) -> None:
        self.values = RowPool(len(context.table))
        self._context = context
        self._minutes = {shift.id: shift.minutes for shift in context.problem.shifts}
        self._rows: dict[object, int] = {}

    def measure(self, rule: MeasuredRule, nurse: int) -> SplitMeasure:
        history = self._context.histories[nurse]
        if rule.unit != "blocks":
            past = self._past(rule, rule.days or (), history)
            return SplitMeasure(past, self._row(rule), tuple(self._context.horizon(rule.days)), ())
        blocks = rule.blocks or ()
        undecided = [
            tuple(sorted(set(self._context.horizon(block))))
            for block in blocks
            if not self._past(rule, block, history)
        ]
        return SplitMeasure(
            past=len(blocks) - len(undecided),
            values=self._row(rule),
            days=tuple(block[0] for block in undecided if len(block) == 1),
            blocks=tuple(block for block in undecided if len(block) > 1),
        )

    def _past(self, rule: MeasuredRule, days: Days, history: Sequence[Duty]) -> int:
        return sum(self._value(rule, history[day]) for day in days if -len(history) <= day < 0)

    def _row(self, rule: MeasuredRule) -> int:
        key = (rule.unit, rule.of, rule.skill)
        if key not in self._rows:
            row = ints(self._value(rule, duty) for duty in self._context.table.duties)
            self._rows[key] = self.values.add(row)
        return self._rows[key]

    def _value(self, rule: MeasuredRule, duty: Duty) -> int:
        return day_value(duty, rule.unit, rule.of, rule.skill, self._minutes)
