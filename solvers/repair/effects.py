"""What a change of a few cells does to a roster, judged by the rules that look at those cells."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from solvers.evaluation import DECIMALS, worth_reporting
from solvers.evaluation.amounts import Occurrence, occurrences
from solvers.evaluation.cells import impossible_cells
from solvers.evaluation.indexed import IndexedRoster
from solvers.evaluation.sentences import describe
from solvers.findings import Finding
from solvers.problem import Problem
from solvers.roster import Place, Roster, format_cell, parse_cell
from solvers.rules import Cover, MeasuredRule, Pair, Rule, Run, Spread, Total
from solvers.slices.days import days_seen
from solvers.wording import Names


@dataclass(frozen=True, kw_only=True)
class Effect:
    broken: tuple[Finding, ...]
    """Breaches of hard rules that the change adds or makes worse."""
    resolved: tuple[Finding, ...]
    """Those that it ends or lessens, as they stood before."""
    unmet: tuple[Finding, ...]
    """Like `broken`, for wishes and preferences."""
    granted: tuple[Finding, ...]
    cost: float
    """What it adds to the roster's cost."""

    @property
    def legal(self) -> bool:
        """Whether it breaks nothing that was not broken as badly already."""
        return not self.broken


class _RulePart(NamedTuple):
    """A rule, narrowed to one nurse or one day where it speaks of each alone."""

    rule_index: int
    nurse: str | None = None
    day: int | None = None


class Effects:
    """Judges any number of changes to one roster, each on its own."""

    def __init__(self, problem: Problem, roster: Roster) -> None:
        self.problem = problem
        self._indexed, self._names = IndexedRoster(problem, roster), Names(problem)
        self._nurses = {nurse.id: nurse for nurse in problem.nurses}
        self._weights = {goal.id: goal.signed_weight for goal in problem.objectives}
        self._rewards = {goal.id for goal in problem.objectives if goal.sense == "max"}
        self._days = [days_seen(rule) for rule in problem.rules]
        self._rules_of: dict[str, list[int]] = defaultdict(list)
        for index, rule in enumerate(problem.rules):
            for nurse in problem.nurses_of(rule):
                self._rules_of[nurse].append(index)
        self._before: dict[_RulePart, tuple[Rule, list[Occurrence]]] = {}
        self._measures: dict[tuple[str, int], int] = {}

    def of(self, cells: Mapping[Place, str]) -> Effect:
        """`cells` holds what each changed place would hold."""
        indexed = _ChangedRoster(self._indexed, cells, self._measures)
        worse, better, cost = list(self._impossible(cells)), [], 0.0
        for part in self._parts(cells):
            rule, before = self._as_it_stands(part)
            after = list(occurrences(indexed, rule))
            barred = self._newly_barred(indexed, part, rule, cells) if after and before else []
            worse += barred
            if after == before:
                continue
            if rule.objective is not None:
                amount = sum(o.amount for o in after) - sum(o.amount for o in before)
                cost += self._weights[rule.objective] * rule.weight * amount
            old, new = self._reported(rule, before), self._reported(rule, after)
            worse += [] if barred else self._describe(indexed, part, beyond(rule, new, old))
            better += self._describe(self._indexed, part, beyond(rule, old, new))
        return Effect(
            broken=_distinct(worse, hard=True),
            resolved=_distinct(better, hard=True),
            unmet=_distinct(worse, hard=False),
            granted=_distinct(better, hard=False),
            cost=round(cost, DECIMALS) + 0.0,
        )

    def _parts(self, cells: Mapping[Place, str]) -> list[_RulePart]:
        parts: dict[_RulePart, None] = {}
        for nurse, day in cells:
            for index in self._rules_of[nurse]:
                days, rule = self._days[index], self.problem.rules[index]
                if days is not None and day not in days:
                    continue
                if isinstance(rule, Cover | Pair):
                    parts[_RulePart(index, day=day)] = None
                else:
                    parts[_RulePart(index, None if isinstance(rule, Spread) else nurse)] = None
        return sorted(parts, key=lambda part: part.rule_index)

    def _as_it_stands(self, part: _RulePart) -> tuple[Rule, list[Occurrence]]:
        if part not in self._before:
            rule = self.problem.rules[part.rule_index]
            if part.nurse is not None:
                rule = replace(rule, nurses=(part.nurse,))
            elif part.day is not None and isinstance(rule, Cover | Pair):
                rule = replace(rule, days=(part.day,))
            self._before[part] = rule, list(occurrences(self._indexed, rule))
        return self._before[part]

    def _reported(self, rule: Rule, found: list[Occurrence]) -> list[Occurrence]:
        return list(worth_reporting(self.problem, rule, found, self._rewards))

    def _describe(
        self, indexed: IndexedRoster, part: _RulePart, found: Sequence[Occurrence]
    ) -> list[Finding]:
        rule = self.problem.rules[part.rule_index]
        return [describe(indexed, self._names, part.rule_index, rule, each) for each in found]

    def _newly_barred(
        self, indexed: IndexedRoster, part: _RulePart, rule: Rule, cells: Mapping[Place, str]
    ) -> list[Finding]:
        """A shift that moves from one day of leave to another is a new breach of the same size."""
        if not (isinstance(rule, Total) and forbids_outright(rule)):
            return []
        counts, seen = indexed.values(rule.of, rule.unit, rule.skill), self._days[part.rule_index]

        def is_new(before: str, after: str) -> bool:
            known = {each.shift for each in parse_cell(before)}
            added = tuple(each for each in parse_cell(after) if each.shift not in known)
            return bool(
                counts[after] and (not counts[before] or (added and counts[format_cell(added)]))
            )

        days = sorted(
            day
            for (nurse, day), cell in cells.items()
            if nurse == part.nurse
            and (seen is None or day in seen)
            and is_new(self._indexed.lines[nurse][day], cell)
        )
        narrowed = replace(rule, days=tuple(days))
        return [
            describe(indexed, self._names, part.rule_index, narrowed, each)
            for each in occurrences(indexed, narrowed)
        ]

    def _impossible(self, cells: Mapping[Place, str]) -> Iterator[Finding]:
        for nurse in dict.fromkeys(place.nurse for place in cells):
            alone, known = replace(self.problem, nurses=(self._nurses[nurse],)), self._indexed.lines
            line = [cells.get(Place(nurse, day), known[nurse][day]) for day in range(alone.days)]
            for finding in impossible_cells(IndexedRoster(alone, {nurse: line}), self._names):
                if finding.cells[0] in cells:
                    yield finding


class _ChangedRoster(IndexedRoster):
    """Shares all that a change leaves alone, down to the other nurses' counts for fair shares."""

    def __init__(
        self,
        indexed: IndexedRoster,
        cells: Mapping[Place, str],
        measures: dict[tuple[str, int], int],
    ) -> None:
        vars(self).update(vars(indexed))
        self._changed = {nurse: dict(indexed.lines[nurse]) for nurse, _day in cells}
        for (nurse, day), cell in cells.items():
            self._changed[nurse][day] = cell
        self.lines = {**indexed.lines, **self._changed}
        self._measures = measures

    def measure(self, nurse: str, rule: MeasuredRule) -> int:
        if nurse in self._changed:
            return super().measure(nurse, rule)
        if (key := (nurse, id(rule))) not in self._measures:
            self._measures[key] = super().measure(nurse, rule)
        return self._measures[key]


def forbids_outright(rule: Total) -> bool:
    """As leave does: each of its days is barred by itself."""
    return rule.hard and rule.max == 0 and rule.unit != "blocks"


def beyond(
    rule: Rule, found: Sequence[Occurrence], others: Sequence[Occurrence]
) -> list[Occurrence]:
    """Those of a rule's occurrences that the others do not match in place and amount."""
    return [
        one
        for one in found
        if one.amount > sum(other.amount for other in others if _same_fault(rule, one, other))
    ]


def _same_fault(rule: Rule, one: Occurrence, other: Occurrence) -> bool:
    if isinstance(rule, Cover | Total | Run):
        least = rule.min or 0
        if (one.value < least) != (other.value < least):
            return False
    if isinstance(rule, Run):
        return not set(one.days).isdisjoint(other.days)
    return (one.days, one.shift) == (other.days, other.shift)


def _distinct(findings: Sequence[Finding], *, hard: bool) -> tuple[Finding, ...]:
    return tuple({f.sentence: f for f in reversed(findings) if f.hard == hard}.values())[::-1]
