"""Some nurses over some days, cut out of a roster as a small problem of their own.

A subproblem's roster is legal exactly if the whole stays legal, and changes the cost by as much.
The time to cut one out depends on its own size, not on that of the ward.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple, TypeVar

from solvers.evaluation.indexed import CellValues
from solvers.measures import day_value
from solvers.problem import Nurse, Problem
from solvers.roster import Place, Roster
from solvers.rules import (
    Cover,
    MeasuredRule,
    Pair,
    Pattern,
    Rule,
    Run,
    Score,
    Selector,
    Spread,
    Total,
    Unit,
)
from solvers.slices.days import EVERY_DAY, R, on_days

Limited = TypeVar("Limited", Cover, Total)


class Area(NamedTuple):
    """The cells that may change."""

    nurses: tuple[str, ...]
    days: range


class Remainder(NamedTuple):
    """What a measure has counted outside the area, and its rule on the area's days."""

    counted: int
    rule: Total | Score | Spread


@dataclass(frozen=True)
class Subproblem:
    area: Area
    problem: Problem
    """Its day 0 is the area's first. It runs on past the area for as far as rules look back."""
    roster: Roster
    fixed: Mapping[Place, str]
    spreads: Mapping[tuple[MeasuredRule, str], Remainder]
    """A spread has no limit per nurse to take off what is counted, so that is kept here."""

    def pasted(self, cells: Roster, whole: Roster) -> Roster:
        """The whole roster with the area taken from a roster of this subproblem."""
        days, result = self.area.days, dict(whole)
        for nurse in self.area.nurses:
            line = whole[nurse]
            result[nurse] = (*line[: days.start], *cells[nurse][: len(days)], *line[days.stop :])
        return result


class SubproblemBuilder:
    """A problem's rules, indexed by the nurses and days that they concern."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.nurses = {nurse.id: nurse for nurse in problem.nurses}
        self.values = cache(self._values)
        self.shifts_covering = cache(problem.shifts_covering)
        self.reach = max(map(_reach, problem.rules), default=0)
        self.by_nurse: dict[str, list[int]] = defaultdict(list)
        self.by_day: dict[int, list[Cover]] = defaultdict(list)
        for index, rule in enumerate(problem.rules):
            if isinstance(rule, Cover):
                for day in problem.days_or_horizon(rule.days):
                    self.by_day[day].append(rule)
            else:
                for nurse in problem.nurses_of(rule):
                    self.by_nurse[nurse].append(index)

    def cut(self, roster: Roster, area: Area) -> Subproblem:
        """The roster must be legal."""
        return _Cut(self, roster, area).subproblem()

    def _values(self, unit: Unit, of: Selector, skill: str | None) -> CellValues:
        minutes = {shift.id: shift.minutes for shift in self.problem.shifts}
        return CellValues(lambda duty: day_value(duty, unit, of, skill, minutes))


def _reach(rule: Rule) -> int:
    """How many days before a day can bear on what the rule makes of it."""
    if isinstance(rule, Run):
        return max(rule.min or 0, rule.max or 0)
    return len(rule.sequence) - 1 if isinstance(rule, Pattern) else 0


class _Cut:
    def __init__(self, builder: SubproblemBuilder, roster: Roster, area: Area) -> None:
        self._builder, self._problem = builder, builder.problem
        self._roster, self._area = roster, area
        self._first = area.days.start
        self._end = min(self._problem.days, area.days.stop + builder.reach)
        self._spreads: dict[tuple[MeasuredRule, str], Remainder] = {}
        self._settled_line = cache(self._line_outside)

    def subproblem(self) -> Subproblem:
        area = self._area
        rules = (*self._covers(), *self._nurses_rules())
        partners = (nurse for r in rules if isinstance(r, Pair) for nurse in r.nurses or ())
        ids = dict.fromkeys((*area.nurses, *partners))
        roster = {nurse: self._roster[nurse][self._first : self._end] for nurse in ids}
        fixed = {
            Place(nurse, day): line[day]
            for nurse, line in roster.items()
            for day in range(len(area.days) if nurse in area.nurses else 0, len(line))
        }
        nurses = tuple(map(self._with_history, ids))
        problem = replace(self._problem, days=self._end - self._first, nurses=nurses, rules=rules)
        return Subproblem(area, problem, roster, fixed, self._spreads)

    def _with_history(self, nurse_id: str) -> Nurse:
        nurse = self._builder.nurses[nurse_id]
        past = (*nurse.history, *self._roster[nurse_id][: self._first])
        return replace(nurse, history=past[max(0, len(past) - self._builder.reach) :])

    def _covers(self) -> Iterator[Cover]:
        for day in self._area.days:
            working: dict[str, set[str]] = defaultdict(set)
            for nurse, line in self._roster.items():
                if nurse not in self._area.nurses:
                    working[line[day]].add(nurse)
            for rule in self._builder.by_day[day]:
                free = tuple(n for n in self._area.nurses if not rule.nurses or n in rule.nurses)
                if rule.nurses != () and free:
                    cut = replace(rule, nurses=free, days=(day - self._first,))
                    yield _less(cut, self._staff(rule, working))

    def _staff(self, rule: Cover, working: Mapping[str, set[str]]) -> int:
        staffs = self._builder.values(
            "shifts", self._builder.shifts_covering(rule.period), rule.skill
        )
        return sum(
            len(nurses if rule.nurses is None else nurses.intersection(rule.nurses))
            for cell, nurses in working.items()
            if staffs[cell]
        )

    def _nurses_rules(self) -> Iterator[Rule]:
        concerned: dict[int, list[str]] = defaultdict(list)
        for nurse in self._area.nurses:
            for index in self._builder.by_nurse[nurse]:
                concerned[index].append(nurse)
        for index, free in concerned.items():
            yield from self._cut_rule(self._problem.rules[index], tuple(free))

    def _cut_rule(self, rule: Rule, free: tuple[str, ...]) -> Iterator[Rule]:
        if isinstance(rule, Total | Score):
            yield from self._counts(rule, free)
        elif isinstance(rule, Spread):
            named = replace(rule, nurses=(nurses := tuple(self._problem.nurses_of(rule))))
            for nurse, remainder in self._remainders(rule, nurses):
                self._spreads[named, nurse] = remainder
            yield named
        elif isinstance(rule, Pair):
            nurses = tuple(self._problem.nurses_of(rule))
            yield self._inside(replace(rule, nurses=nurses))
        else:
            yield on_days(self._problem, replace(rule, nurses=free), EVERY_DAY, self._first)

    def _counts(self, rule: Total | Score, free: tuple[str, ...]) -> Iterator[Rule]:
        if rule.unit != "blocks" and not self._inside(rule).days:
            return
        for nurse, (counted, inside) in self._remainders(rule, free):
            cut = replace(inside, nurses=(nurse,))
            yield _less(cut, counted) if isinstance(cut, Total) else cut

    def _remainders(
        self, rule: Total | Score | Spread, nurses: Sequence[str]
    ) -> Iterator[tuple[str, Remainder]]:
        values = self._builder.values(rule.unit, rule.of, rule.skill)
        inside = self._inside(rule)
        for nurse in nurses:
            line = self._settled_line(nurse)
            if rule.unit == "blocks":
                blocks = rule.blocks or ()
                left = [b for b in blocks if not any(values[line[d]] for d in b if d in line)]
                undecided = self._inside(replace(rule, blocks=tuple(left)))
                yield nurse, Remainder(len(blocks) - len(left), undecided)
            else:
                every_day = self._problem.days_or_horizon(rule.days)
                counted = sum(values[line[day]] for day in every_day if day in line)
                yield nurse, Remainder(counted, inside)

    def _line_outside(self, nurse: str) -> dict[int, str]:
        """The known cells that cannot change, by their day in the whole problem."""
        history = self._builder.nurses[nurse].history
        line = dict(enumerate((*history, *self._roster[nurse]), -len(history)))
        for day in self._area.days if nurse in self._area.nurses else ():
            del line[day]
        return line

    def _inside(self, rule: R) -> R:
        return on_days(self._problem, rule, self._area.days, self._first)


def _less(rule: Limited, counted: int) -> Limited:
    least, most = (limit if limit is None else limit - counted for limit in (rule.min, rule.max))
    return replace(rule, min=least, max=most)
