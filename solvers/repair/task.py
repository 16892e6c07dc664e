"""What is to be changed: a roster, the cells that must stay, and what it breaks to begin with."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from solvers.evaluation import evaluate
from solvers.findings import Finding
from solvers.measures import day_value
from solvers.problem import Problem
from solvers.repair.effects import forbids_outright
from solvers.roster import DAY_OFF, Place, Roster, format_cell, parse_cell
from solvers.rules import Cover, Pair, Rule, Spread, Total
from solvers.slices.days import days_seen, without_days


@dataclass(frozen=True)
class Task:
    """No change may add to the roster's breaches, except that a fix may leave shifts open."""

    problem: Problem
    roster: Roster
    fixed: frozenset[Place] = frozenset()
    begun: Mapping[int, Collection[str]] = field(default_factory=dict)
    """By day, the shifts that nobody can join or leave any more."""
    wanted: tuple[Rule, ...] | None = None
    """Hard rules to meet, in place of fixing what the roster breaks."""

    @property
    def fixes_breaches(self) -> bool:
        return self.wanted is None

    @cached_property
    def _first_breaches(self) -> tuple[Finding, ...]:
        return _breaches(self.problem, self.roster)

    @cached_property
    def vacated(self) -> dict[Place, str]:
        """The cells that are wrong whatever the others hold, such as work on leave, emptied."""
        if not self.fixes_breaches:
            return {}
        emptied = {}
        for finding in self._first_breaches:
            for place in finding.cells:
                if place.day >= 0 and place not in self.fixed and self._is_barred(finding, place):
                    duty = parse_cell(self.roster[place.nurse][place.day])
                    begun = self.begun.get(place.day, ())
                    emptied[place] = format_cell(tuple(a for a in duty if a.shift in begun))
        return emptied

    def _is_barred(self, finding: Finding, place: Place) -> bool:
        rule, begun = finding.rule, self.begun.get(place.day, ())
        duty = parse_cell(self.roster[place.nurse][place.day])
        to_come = tuple(assignment for assignment in duty if assignment.shift not in begun)
        if rule is None or not to_come:
            return bool(to_come)
        if not isinstance(rule, Total) or rule.max != 0:
            return False
        minutes = {shift.id: shift.minutes for shift in self.problem.shifts}
        counts = [day_value(d, rule.unit, rule.of, rule.skill, minutes) for d in (to_come, ())]
        return counts[0] > 0 and counts[1] == 0

    @cached_property
    def start(self) -> Roster:
        """The roster without the vacated cells. Its breaches are the ones that may stay."""
        lines = {nurse.id: list(self.roster[nurse.id]) for nurse in self.problem.nurses}
        for (nurse, day), cell in self.vacated.items():
            lines[nurse][day] = cell
        return lines

    @cached_property
    def breaches(self) -> tuple[Finding, ...]:
        return _breaches(self.problem, self.start) if self.vacated else self._first_breaches

    @cached_property
    def free(self) -> frozenset[Place]:
        """Without the cells that hold something which no model can express."""
        odd = {finding.cells[0] for finding in self.breaches if finding.rule is None}
        odd |= {place for place, cell in self.vacated.items() if cell != DAY_OFF}
        days = range(self.problem.days)
        places = {Place(nurse.id, day) for nurse in self.problem.nurses for day in days}
        return frozenset(places - self.fixed - odd)

    @cached_property
    def split_rules(self) -> tuple[list[Rule], list[Rule]]:
        """The rules, or the nurses and days of them, that the start keeps and that it breaks."""
        found = defaultdict(list)
        for finding in self.breaches:
            found[finding.rule_index].append(finding)
        kept: list[Rule] = []
        broken: list[Rule] = []
        for index, rule in enumerate(self.problem.rules):
            if index in found:
                part = _broken_part(rule, found[index])
                kept += self._rest(rule, part)
                if isinstance(rule, Total) and forbids_outright(rule):
                    kept += (self._on_days(rule, each, at_fault=False) for each in found[index])
                    broken += (self._on_days(rule, each, at_fault=True) for each in found[index])
                else:
                    broken.append(part)
            else:
                kept.append(rule)
        return kept, broken

    def _on_days(self, rule: Total, finding: Finding, *, at_fault: bool) -> Total:
        """A shift on one day of leave does not allow one on another."""
        faults = {place.day for place in finding.cells}
        days = (d for d in self.problem.days_or_horizon(rule.days) if (d in faults) == at_fault)
        return replace(rule, nurses=(finding.cells[0].nurse,), days=tuple(days))

    def _rest(self, rule: Rule, part: Rule) -> Iterator[Rule]:
        if isinstance(rule, Cover | Pair):
            yield without_days(self.problem, rule, days_seen(part) or set())
        elif not isinstance(rule, Spread):
            nurses = self.problem.nurses_of(rule)
            yield replace(rule, nurses=tuple(n for n in nurses if n not in (part.nurses or ())))

    @cached_property
    def troubled_days(self) -> frozenset[int]:
        """Where to look first."""
        if self.wanted is not None:
            return frozenset(day for rule in self.wanted for day in days_seen(rule) or ())
        days = {place.day for place in self.vacated}
        days |= {finding.day for finding in self.breaches if finding.day is not None}
        return frozenset(days)

    def fewest_for_cover(self, days: Collection[int]) -> int:
        """A bound on the changes, besides the vacated cells, that fix cover on these days."""
        missing: dict[int, int] = defaultdict(int)
        for finding in self.breaches:
            if isinstance(finding.rule, Cover) and finding.day is not None:
                missing[finding.day] = max(missing[finding.day], finding.amount)
        resting = {
            Place(nurse, day)
            for rule in self.problem.rules
            if isinstance(rule, Total) and rule.hard and _bars_all_work(rule)
            for nurse in self.problem.nurses_of(rule)
            for day in self.problem.days_or_horizon(rule.days)
        }
        for place in self.vacated.keys() - resting:
            missing[place.day] -= 1
        return sum(max(0, count) for day, count in missing.items() if day in days)


def _breaches(problem: Problem, roster: Roster) -> tuple[Finding, ...]:
    """The soft rules are left out for speed, in a way that keeps the indexes."""
    indexes = [index for index, rule in enumerate(problem.rules) if rule.hard]
    hard = replace(problem, rules=tuple(problem.rules[index] for index in indexes))
    return tuple(
        f if f.rule_index is None else replace(f, rule_index=indexes[f.rule_index])
        for f in evaluate(hard, roster).findings
    )


def _broken_part(rule: Rule, findings: list[Finding]) -> Rule:
    if isinstance(rule, Spread):
        return rule
    if isinstance(rule, Cover | Pair):
        return replace(rule, days=tuple({f.day: None for f in findings if f.day is not None}))
    return replace(rule, nurses=tuple({f.nurse: None for f in findings if f.nurse}))


def _bars_all_work(rule: Total) -> bool:
    return (rule.unit, rule.of, rule.max) == ("days", ("work",), 0)
