"""The most that one nurse can work under the hard rules. It may overstate, but never understate."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from solvers.measures import day_value, matches
from solvers.problem import Problem
from solvers.roster import Assignment, Duty
from solvers.rules import OFF, WORK, Days, Pattern, Rule, Run, Selector, Total, Unit


class Measure(NamedTuple):
    unit: Unit
    of: Selector
    days: Days
    blocks: tuple[Days, ...] = ()


class Duties:
    """A problem's shifts and doubles, without skills. A set of them is a set of their indexes."""

    def __init__(self, problem: Problem) -> None:
        combinations = (*((shift.id,) for shift in problem.shifts), *problem.same_day)
        self.all: list[Duty] = [tuple(map(Assignment, shifts)) for shifts in combinations]
        self.horizon = tuple(range(problem.days))
        self._minutes = {shift.id: shift.minutes for shift in problem.shifts}
        self.values = cache(self._values)
        self.counted = cache(self._counted)
        self.most = cache(self._most)

    def _values(self, unit: Unit, of: Selector) -> tuple[int, ...]:
        return tuple(day_value(duty, unit, of, None, self._minutes) for duty in self.all)

    def _counted(self, unit: Unit, of: Selector) -> frozenset[int]:
        return frozenset(index for index, value in enumerate(self.values(unit, of)) if value)

    def _most(self, unit: Unit, of: Selector, among: frozenset[int]) -> int:
        values = self.values(unit, of)
        return max((values[index] for index in among), default=0)

    def ceiling(self, rule: Total) -> tuple[Measure, int] | None:
        """The rule as a limit on work. What the history adds to it is left out."""
        if rule.skill and rule.unit in ("shifts", "minutes"):
            return None
        if (rule.unit, rule.of, rule.days) == ("days", (OFF,), None) and rule.min:
            return Measure("days", (WORK,), self.horizon), max(0, len(self.horizon) - rule.min)
        if rule.max is None or OFF in rule.of:
            return None
        if rule.unit == "blocks":
            blocks = tuple(filter(None, map(_ahead, rule.blocks or ())))
            return Measure("blocks", rule.of, (), blocks), rule.max
        days = self.horizon if rule.days is None else _ahead(rule.days)
        return Measure(rule.unit, rule.of, days), rule.max


def _ahead(days: Iterable[int]) -> Days:
    return tuple(sorted({day for day in days if day >= 0}))


class Capacity:
    """Of a nurse with these hard rules."""

    def __init__(self, duties: Duties, rules: Sequence[Rule]) -> None:
        self._duties = duties
        self._open = [frozenset(range(len(duties.all)))] * len(duties.horizon)
        self.ceilings: dict[Measure, int] = {}
        self.streaks: dict[Selector, int] = {}
        """The most days in a row."""
        self.tiring: frozenset[int] = frozenset()
        """The duties that a day off must follow."""
        self.barred_skills = {r.skill for r in rules if isinstance(r, Total) and _bars_skill(r)}
        for rule in rules:
            if isinstance(rule, Total) and (ceiling := duties.ceiling(rule)):
                self._note_ceiling(*ceiling)
            elif isinstance(rule, Run) and rule.max is not None and not matches((), rule.of):
                self.streaks[rule.of] = min(rule.max, self.streaks.get(rule.of, rule.max))
            elif isinstance(rule, Pattern) and _asks_for_a_day_off(rule):
                self.tiring |= duties.counted("days", rule.sequence[0])
        self.duties = frozenset[int]().union(*self._open)
        self._working_days = len(duties.horizon)
        self._working_days = self.of(Measure("days", (WORK,), duties.horizon))

    def _note_ceiling(self, measure: Measure, most: int) -> None:
        if most or measure.unit == "blocks":
            self.ceilings[measure] = min(most, self.ceilings.get(measure, most))
            return
        for day in measure.days:
            self._open[day] -= self._duties.counted(measure.unit, measure.of)

    def of(self, measure: Measure) -> int:
        unit, of, days, blocks = measure
        most = self._duties.most
        if unit == "blocks":
            free = sum(any(most(unit, of, self._open[day]) for day in block) for block in blocks)
            return min(free, self.ceilings.get(measure, free))
        daily = {day: most(unit, of, self._open[day]) for day in days}
        limits = [sum(sorted(daily.values(), reverse=True)[: self._working_days])]
        limits.append(self.ceilings.get(measure, limits[0]))
        if days == self._duties.horizon:
            limits += [self._by_stretches(measure, daily), self._by_streaks(measure, daily)]
        step = math.gcd(*self._duties.values(unit, of)) or 1
        return min(limits) // step * step

    def with_rest(self, tiring: frozenset[int]) -> int:
        """Days worked, with the tiring ones counted twice. The last rest may fall after the end."""
        return min(len(self._open) + 1, self._working_days * (2 if self.duties & tiring else 1))

    def _by_stretches(self, measure: Measure, daily: dict[int, int]) -> int:
        """Adds up the limits on parts of the horizon that do not overlap, such as its weeks."""
        left, total = dict(daily), 0
        for (unit, of, days, _blocks), most in self.ceilings.items():
            fits = (unit, of) == measure[:2] and len(days) < len(daily)
            if fits and all(day in left for day in days) and most < sum(left[d] for d in days):
                total += most
                for day in days:
                    del left[day]
        return total + sum(left.values())

    def _by_streaks(self, measure: Measure, daily: dict[int, int]) -> int:
        counted = self._duties.counted(measure.unit, measure.of)
        longest = min(
            (
                most
                for of, most in self.streaks.items()
                if counted <= self._duties.counted("days", of)
            ),
            default=len(daily),
        )
        if counted <= self.tiring:
            longest = min(longest, 1)
        worked = streak = 0
        for value in daily.values():
            streak = streak + 1 if value and streak < longest else 0
            worked += streak > 0
        return worked * max(daily.values())


def _bars_skill(rule: Total) -> bool:
    return (rule.unit, rule.max, rule.days) == ("shifts", 0, None) and WORK in rule.of


def _asks_for_a_day_off(rule: Pattern) -> bool:
    return rule.days is None and len(rule.sequence) == 2 and WORK in rule.sequence[1]


def capacities(problem: Problem, duties: Duties) -> dict[str, Capacity]:
    """Nurses under the same rules share one."""
    own = defaultdict(list)
    for index, rule in enumerate(problem.rules):
        if rule.hard and isinstance(rule, Total | Run | Pattern):
            for nurse in problem.nurses_of(rule):
                own[nurse].append(index)

    @cache
    def capacity(indexes: tuple[int, ...]) -> Capacity:
        return Capacity(duties, [problem.rules[index] for index in indexes])

    return {nurse.id: capacity(tuple(own[nurse.id])) for nurse in problem.nurses}
