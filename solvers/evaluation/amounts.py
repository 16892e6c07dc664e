"""The meaning of the seven rule kinds: where each one has an amount, and how much."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import groupby
from typing import Any, NamedTuple

from solvers.evaluation.indexed import IndexedRoster
from solvers.measures import counted_shifts, outside
from solvers.roster import parse_cell
from solvers.rules import Cover, Pair, Pattern, Rule, Run, Score, Spread, Total


class Occurrence(NamedTuple):
    """One place at which a rule has an amount."""

    amount: int
    value: int = 0
    """What was counted: the staff, the measure or the length of the run."""
    nurses: Sequence[str] = ()
    days: Sequence[int] = ()
    shift: str = ""


def occurrences(indexed: IndexedRoster, rule: Rule) -> Iterator[Occurrence]:
    return _BY_KIND[rule.kind](indexed, rule)


def _cover(indexed: IndexedRoster, rule: Cover) -> Iterator[Occurrence]:
    problem = indexed.problem
    staffs = indexed.values(problem.shifts_covering(rule.period), "shifts", rule.skill)
    lines = [(nurse, indexed.lines[nurse]) for nurse in problem.nurses_of(rule)]
    for day in problem.days_or_horizon(rule.days):
        present = [nurse for nurse, line in lines if day in line and staffs[line[day]]]
        if amount := outside(len(present), rule.min, rule.max):
            yield Occurrence(amount, len(present), present, (day,))


def _total(indexed: IndexedRoster, rule: Total) -> Iterator[Occurrence]:
    for nurse in indexed.problem.nurses_of(rule):
        value = indexed.measure(nurse, rule)
        if amount := outside(value, rule.min, rule.max):
            yield Occurrence(amount, value, (nurse,))


def _score(indexed: IndexedRoster, rule: Score) -> Iterator[Occurrence]:
    for nurse in indexed.problem.nurses_of(rule):
        if value := indexed.measure(nurse, rule):
            yield Occurrence(value, value, (nurse,))


def _run(indexed: IndexedRoster, rule: Run) -> Iterator[Occurrence]:
    is_match = indexed.values(rule.of).__getitem__
    for nurse in indexed.problem.nurses_of(rule):
        line = indexed.lines[nurse]
        first = earliest = next(iter(line))
        for matching, cells in groupby(line.values(), is_match):
            run = range(first, first + len(list(cells)))
            first = run.stop
            if not matching:
                continue
            enclosed = run.start > earliest and 0 <= run.stop < indexed.problem.days
            if amount := _run_amount(rule, run, enclosed):
                yield Occurrence(amount, len(run), (nurse,), run)


def _run_amount(rule: Run, run: range, enclosed: bool) -> int:
    if rule.max is not None and len(run) > rule.max:
        # Days of the history lengthen a run, but are not held against this roster.
        return min(len(run) - rule.max, max(run.stop, 0))
    return outside(len(run), rule.min, None) if enclosed else 0


def _pattern(indexed: IndexedRoster, rule: Pattern) -> Iterator[Occurrence]:
    steps = [indexed.values(of) for of in rule.sequence]
    size, last_start = len(steps), indexed.problem.days - len(steps)
    for nurse in indexed.problem.nurses_of(rule):
        line = indexed.lines[nurse]
        possible = range(max(next(iter(line)), 1 - size), last_start + 1)
        starts = possible if rule.days is None else [day for day in rule.days if day in possible]
        for offset, step in enumerate(steps):
            starts = [day for day in starts if step[line[day + offset]]]
        for day in starts:
            yield Occurrence(1, 1, (nurse,), range(day, day + size))


def _spread(indexed: IndexedRoster, rule: Spread) -> Iterator[Occurrence]:
    values = {nurse: indexed.measure(nurse, rule) for nurse in indexed.problem.nurses_of(rule)}
    if values:
        highest, lowest = max(values, key=values.__getitem__), min(values, key=values.__getitem__)
        gap = values[highest] - values[lowest]
        if gap > rule.max:
            yield Occurrence(gap - rule.max, gap, (highest, lowest))


def _pair(indexed: IndexedRoster, rule: Pair) -> Iterator[Occurrence]:
    @cache
    def shifts_in(cell: str | None) -> list[str]:
        return [] if cell is None else counted_shifts(parse_cell(cell), rule.of, rule.skill)

    lines = indexed.lines
    first, *others = indexed.problem.nurses_of(rule)
    for day in indexed.problem.days_or_horizon(rule.days):
        for shift in dict.fromkeys(shifts_in(lines[first].get(day))):
            company = [other for other in others if shift in shifts_in(lines[other].get(day))]
            if bool(company) == (rule.mode == "apart"):
                yield Occurrence(1, len(company), (first, *company), (day,), shift)


_BY_KIND: dict[str, Callable[[IndexedRoster, Any], Iterator[Occurrence]]] = {
    "cover": _cover,
    "total": _total,
    "score": _score,
    "run": _run,
    "pattern": _pattern,
    "spread": _spread,
    "pair": _pair,
}
