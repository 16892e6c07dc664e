"""A task as a CP-SAT model, in which some days may change and old breaches may stay."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from solvers.cpsat import constraints
from solvers.cpsat.builder import FALSE, Linear, constant, indicator, sum_of
from solvers.cpsat.model import RosterModel
from solvers.problem import Problem
from solvers.repair.task import Task
from solvers.roster import Assignment, Place, Roster, parse_cell
from solvers.rules import Cover, Pair, Rule, Spread
from solvers.slices.days import rules_reading

_ADD: dict[str, Callable[[RosterModel, Any], None]] = {
    "cover": constraints.add_cover,
    "total": constraints.add_total,
    "run": constraints.add_run,
    "pattern": constraints.add_pattern,
    "spread": constraints.add_spread,
    "pair": constraints.add_pair,
}


class RepairObjectives(NamedTuple):
    """What to keep small, the most important first."""

    breaches: Linear
    open_shifts: Linear
    changes: Linear


class StartValues(RosterModel):
    """Gives the value that the task's start has in each constraint that a rule makes."""

    def __init__(self, task: Task) -> None:
        problem = replace(task.problem, rules=())
        super().__init__(problem, _cells(problem, task.start, ()), lambda: False)
        self._seen: list[int] = []

    def values_of(self, rule: Rule) -> list[int]:
        """In the order in which any model of the problem is given those constraints."""
        self._seen = []
        _ADD[rule.kind](self, rule)
        return self._seen

    def limit(self, rule: Rule, value: Linear, least: int | None, most: int | None) -> None:
        self._seen.append(value.constant)

    def forbid(self, rule: Rule, conditions: Sequence[int], amount: int = 1) -> None:
        self._seen.append(FALSE not in conditions)


class RepairModel(RosterModel):
    def __init__(
        self,
        task: Task,
        start_values: StartValues,
        days: Collection[int],
        should_stop: Callable[[], bool],
        *,
        nurses: Collection[str] = (),
        with_cost: bool = False,
    ) -> None:
        """The free cells may change on the `days`, and on any day for the `nurses`."""
        self.task = task
        self.free = sorted(p for p in task.free if p.day in days or p.nurse in nurses)
        kept, broken = task.split_rules
        kept = [rule for rule in kept if rule.hard or with_cost]
        rules = _that_matter(task.problem, kept, set(days), nurses)
        problem = replace(task.problem, rules=(*rules, *(task.wanted or ())))
        super().__init__(problem, _cells(problem, task.start, set(self.free)), should_stop)
        self._breaches: list[Linear] = []
        self._open: list[Linear] = []
        self._open_at_start = 0
        self._start_values: Iterator[int] | None = None
        constraints.add_rules(self)
        for rule in broken:
            self._start_values = iter(start_values.values_of(rule))
            _ADD[rule.kind](self, rule)
        self._hold_begun_shifts()
        self._changed = {p: ~self._unchanged(p) for p in self.free if p not in task.vacated}
        changes = sum_of(map(indicator, self._changed.values()))
        self.aims = RepairObjectives(sum_of(self._breaches), sum_of(self._open), changes)
        self.start_score = len(self._breaches), self._open_at_start, 0

    def limit(self, rule: Rule, value: Linear, least: int | None, most: int | None) -> None:
        now = None if self._start_values is None else next(self._start_values)
        if least and self.task.fixes_breaches and rule.hard and isinstance(rule, Cover):
            missing = value.times(-1).plus(least)
            self._open.append(self.builder.largest([constant(0), missing], exact=False))
            self._open_at_start += 0 if now is None else max(0, least - now)
            least = None
        if now is not None and least is not None and now < least:
            value_with_slack = sum_of([value, self._stays().times(least - now)])
            self.builder.require(value_with_slack, least=least)
            least = None
        if now is not None and most is not None and now > most:
            self.builder.require(sum_of([value, self._stays().times(most - now)]), most=most)
            most = None
        super().limit(rule, value, least, most)

    def forbid(self, rule: Rule, conditions: Sequence[int], amount: int = 1) -> None:
        if self._start_values is None or not next(self._start_values):
            super().forbid(rule, conditions, amount)
        elif self.task.fixes_breaches:
            self._breaches.append(indicator(self.builder.all_of(conditions)))

    def _stays(self) -> Linear:
        """1 where a breach is left. Fixing only a part earns nothing, so nobody moves for it."""
        if not self.task.fixes_breaches:
            return constant(1)
        self._breaches.append(stays := self.builder.integer(0, 1))
        return stays

    def _hold_begun_shifts(self) -> None:
        for nurse, day in self.free:
            cell, worked = self.lines[nurse][day], dict(parse_cell(self.task.start[nurse][day]))
            for shift in self.task.begun.get(day, ()):
                held = cell.working(shift, worked.get(shift))
                self.builder.clause([held if shift in worked else ~held])

    def _unchanged(self, place: Place) -> int:
        cell = self.lines[place.nurse][place.day]
        duty = parse_cell(self.task.start[place.nurse][place.day])
        shifts = tuple(Assignment(shift) for shift, _skill in duty)
        # The hint is silent where the cell has no choice, and also where a wish rules this out.
        same = [literal for literal, value in cell.hint(shifts) if value] or [
            cell.matching((s.id,)) if Assignment(s.id) in shifts else ~cell.matching((s.id,))
            for s in self.problem.shifts
        ]
        levels = (cell.working(shift, skill) for shift, skill in duty if skill)
        return self.builder.all_of([*same, *levels])

    def nurses_disturbed(self) -> Linear:
        """Besides those who lose a vacated cell in any case."""
        changed: dict[str, list[int]] = {}
        for place, literal in self._changed.items():
            changed.setdefault(place.nurse, []).append(literal)
        for place in self.task.vacated:
            changed.pop(place.nurse, None)
        return sum_of(indicator(self.builder.any_of(each)) for each in changed.values())

    def roster_in(self, values: Sequence[int]) -> Roster:
        """A cell that stays keeps its spelling."""
        read, lines = self.read(values), {n: list(line) for n, line in self.task.start.items()}
        for nurse, day in self.free:
            if set(parse_cell(read[nurse][day])) != set(parse_cell(lines[nurse][day])):
                lines[nurse][day] = read[nurse][day]
        return lines


def _cells(problem: Problem, roster: Roster, but: Collection[Place]) -> dict[Place, str]:
    return {
        place: cell
        for nurse in problem.nurses
        for day, cell in enumerate(roster[nurse.id])
        if (place := Place(nurse.id, day)) not in but
    }


def _that_matter(
    problem: Problem, rules: list[Rule], days: set[int], nurses: Collection[str]
) -> list[Rule]:
    whole: list[Rule] = []
    partly: list[Rule] = []
    for rule in rules:
        concerned = problem.nurses_of(rule)
        if not (own := tuple(nurse for nurse in concerned if nurse in nurses)):
            partly.append(rule)
        elif isinstance(rule, Cover | Pair | Spread):
            whole.append(rule)
        else:
            whole.append(replace(rule, nurses=own))
            partly.append(replace(rule, nurses=tuple(n for n in concerned if n not in nurses)))
    return [*whole, *rules_reading(problem, partly, days)]
