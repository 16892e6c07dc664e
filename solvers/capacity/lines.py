"""What each cell can still hold after leave, pins and the history, and why nothing else."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, cached_property, reduce
from operator import or_
from typing import NamedTuple, TypeAlias

from solvers.duties import possible_duties
from solvers.measures import day_value, is_daily, matches, outside
from solvers.problem import Nurse, Problem
from solvers.result import Requirement
from solvers.roster import parse_cell
from solvers.rules import Pattern, Rule, Run, Selector, Total, Unit

Mask: TypeAlias = int
"""A set of duties: one bit for each duty of a `DutySet`."""
Reasons: TypeAlias = frozenset[Requirement]
Ranking: TypeAlias = tuple[tuple[int, Mask], ...]
"""The duties by what each adds to a count, the most first."""
DayMatch: TypeAlias = tuple[Selector, bool]
"""A day that matches the selector, or one that does not."""

NO_WORK: Mask = 1
"""The day off is the first duty of every set."""
LONGEST_RUN = 14
ROUNDS = 3


class DutySet:
    """Every duty of the nurses who have the same skills."""

    def __init__(self, problem: Problem, skills: tuple[str, ...]) -> None:
        self.duties = possible_duties(problem, skills)
        self.everything: Mask = (1 << len(self.duties)) - 1
        self.minutes = {shift.id: shift.minutes for shift in problem.shifts}
        self.by_value = cache(self._by_value)
        self.fitting = cache(self._fitting)
        self.counted = cache(self._counted)

    def _by_value(self, unit: Unit, of: Selector, skill: str | None) -> list[tuple[int, Mask]]:
        """What the duties add to a measure, the least first."""
        masks: dict[int, Mask] = defaultdict(int)
        for bit, duty in enumerate(self.duties):
            masks[day_value(duty, unit, of, skill, self.minutes)] |= 1 << bit
        return sorted(masks.items())

    def _counted(self, unit: Unit, of: Selector, skill: str | None) -> Mask:
        return sum(mask for value, mask in self.by_value(unit, of, skill) if value)

    def _fitting(self, step: DayMatch) -> Mask:
        return dict(self.by_value("days", step[0], None)).get(step[1], 0)


class Extreme(NamedTuple):
    value: int
    beyond: Mask
    """The duties that would have gone further, had they not been ruled out."""


def extreme(ranked: Sequence[tuple[int, Mask]], possible: Mask) -> Extreme:
    """The first of the values that a possible duty has."""
    beyond = 0
    for value, mask in ranked:
        if mask & possible:
            return Extreme(value, beyond)
        beyond |= mask
    return Extreme(0, beyond)


class PossibleLine:
    """One nurse's days. A clash is noted and not applied, so no day is left without a duty."""

    def __init__(self, nurse: Nurse, duty_set: DutySet, days: int) -> None:
        self.nurse, self.duty_set = nurse.id, duty_set
        self.past = dict(enumerate(map(parse_cell, nurse.history), -len(nurse.history)))
        self.possible = [duty_set.everything] * days
        self.clashes: dict[Reasons, None] = {}
        self._losses: dict[int, list[tuple[Mask, Reasons]]] = {}

    @cached_property
    def ever(self) -> Mask:
        """The duties that are possible on some day. Read it only once all rules are applied."""
        return reduce(or_, set(self.possible), 0)

    def why_not(self, day: int, duties: Mask) -> Reasons:
        """What rules out those of the duties that are not possible."""
        losses = self._losses.get(day, ())
        return frozenset().union(*(reasons for lost, reasons in losses if lost & duties))

    def rule_out(self, day: int, duties: Mask, reasons: Reasons) -> bool:
        lost = self.possible[day] & duties
        if lost == self.possible[day]:
            self.clashes[reasons | self.why_not(day, ~duties)] = None
        elif lost:
            self.possible[day] &= ~lost
            self._losses.setdefault(day, []).append((lost, reasons))
            return True
        return False

    def apply_daily(self, index: int, rule: Total) -> None:
        values = self.duty_set.by_value(rule.unit, rule.of, rule.skill)
        barred = sum(mask for value, mask in values if outside(value, rule.min, rule.max))
        for day in range(len(self.possible)) if rule.days is None else rule.days:
            if day >= 0:
                self.rule_out(day, barred, frozenset([Requirement(index, self.nurse, day)]))

    def apply_sequences(self, index: int, rule: Pattern | Run) -> bool:
        """Where all days of a forbidden sequence but one are certain, that one must differ."""
        changed = False
        for steps in _sequences(rule):
            masks = [self.duty_set.fitting(step) for step in steps]
            for start in self._starts(rule, masks):
                if (last := self._open_step(start, steps, masks)) is None:
                    continue
                day = start if isinstance(rule, Pattern) else None
                others = (k for k in range(len(steps)) if k != last)
                reasons = frozenset([Requirement(index, self.nurse, day)]).union(
                    *(self.why_not(start + k, ~masks[k]) for k in others)
                )
                changed |= self.rule_out(start + last, masks[last], reasons)
        return changed

    def _starts(self, rule: Pattern | Run, masks: list[Mask]) -> list[int]:
        """One of a sequence's first two days must be certain, or two would be open."""
        size, days = len(masks), len(self.possible)
        starts = set(range(days) if size == 1 else range(max(1 - size, -len(self.past)), 0))
        for offset, mask in enumerate(masks[:2]):
            starts.update(day - offset for day in self._losses if not self.possible[day] & ~mask)
        if isinstance(rule, Pattern) and rule.days is not None:
            starts.intersection_update(rule.days)
        return sorted(start for start in starts if -len(self.past) <= start <= days - size)

    def _open_step(self, start: int, steps: Sequence[DayMatch], masks: list[Mask]) -> int | None:
        """The only step that is uncertain, or the last if none is. None if nothing follows."""
        uncertain = None
        for k, (of, wanted) in enumerate(steps):
            if start + k < 0:
                if matches(self.past[start + k], of) != wanted:
                    return None
            elif not self.possible[start + k] & masks[k]:
                return None
            elif self.possible[start + k] & ~masks[k]:
                if uncertain is not None:
                    return None
                uncertain = k
        return len(steps) - 1 if uncertain is None else uncertain


def _sequences(rule: Pattern | Run) -> Iterator[list[DayMatch]]:
    if isinstance(rule, Pattern):
        yield [(of, True) for of in rule.sequence]
        return
    on, off = (rule.of, True), (rule.of, False)
    if rule.max is not None and rule.max <= LONGEST_RUN:
        yield [on] * (rule.max + 1)
    for length in range(1, min(rule.min or 0, LONGEST_RUN)):
        yield [off, *[on] * length, off]


def hard_of(problem: Problem) -> Iterator[tuple[int, Rule]]:
    return ((index, rule) for index, rule in enumerate(problem.rules) if rule.hard)


def lines_of(problem: Problem) -> dict[str, PossibleLine]:
    duty_set = cache(lambda skills: DutySet(problem, skills))
    lines = {n.id: PossibleLine(n, duty_set(n.skills), problem.days) for n in problem.nurses}
    sequences = defaultdict(list)
    for index, rule in hard_of(problem):
        if isinstance(rule, Pattern | Run):
            for nurse in problem.nurses_of(rule):
                sequences[nurse].append((index, rule))
        elif is_daily(rule):
            for nurse in problem.nurses_of(rule):
                lines[nurse].apply_daily(index, rule)
    for nurse, rules in sequences.items():
        for _ in range(ROUNDS):
            if not sum(lines[nurse].apply_sequences(*rule) for rule in rules):
                break
    return lines
