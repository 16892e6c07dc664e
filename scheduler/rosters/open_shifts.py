"""Open shifts: the nurses who are missing from a hard minimum of cover."""

import datetime
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from scheduler.rosters.tallies import staffed
from solvers.findings import Finding
from solvers.problem import Problem
from solvers.roster import Roster
from solvers.rules import Cover
from wards import wording
from wards.snapshot import DEMAND_SOURCE, DemandLine, ShiftInfo, Snapshot


@dataclass(frozen=True)
class OpenShift:
    day: int
    date: datetime.date
    line: DemandLine
    missing: int
    shifts: tuple[ShiftInfo, ...]
    """Those that would fill it, the best fit first."""
    booked: int
    """How many agency shifts that date has already."""

    def __str__(self) -> str:
        return f"{wording.day(self.date)}, {self.line.label}"


class AgencyNeed(NamedTuple):
    """One agency shift that is yet to be booked."""

    day: int
    shift: str
    parts: tuple[str, ...]
    level: str | None
    skill: str | None

    def counts_for(self, line: DemandLine) -> bool:
        suits = line.for_anyone or (line.level, line.skill) == (self.level, self.skill)
        return suits and line.day_part in self.parts


def is_open_shift(finding: Finding) -> bool:
    """Too many staff is the same rule's other finding, which has cells at fault."""
    rule = finding.rule
    is_demand = isinstance(rule, Cover) and rule.source == DEMAND_SOURCE
    return is_demand and finding.hard and not finding.cells


def open_shifts(snapshot: Snapshot, cells: Roster) -> list[OpenShift]:
    """By date. `cells` must fit the snapshot."""
    layout = snapshot.layout
    parts = {part for shift in snapshot.problem.shifts for part in shift.periods}
    lines = [line for line in layout.demand if line.day_part in parts]
    counts = [staffed(snapshot, cells, line) for line in lines]
    found = []
    for day in range(layout.days):
        short = [
            (line, line.minimum[day] - count[day])
            for line, count in zip(lines, counts, strict=True)
            if count[day] < line.minimum[day]
        ]
        open_parts = {line.day_part for line, _missing in short}
        booked = sum(duty.day == day for duty in layout.agency)
        for line, missing in _counted_once(short):
            keys = _shifts_for(snapshot.problem, line.day_part, open_parts)
            shifts = tuple(layout.shift[key] for key in keys)
            found.append(OpenShift(day, layout.date(day), line, missing, shifts, booked))
    return found


def open_count(snapshot: Snapshot, cells: Roster) -> int:
    return sum(each.missing for each in open_shifts(snapshot, cells))


def agency_needs(problem: Problem, gaps: Iterable[OpenShift]) -> list[AgencyNeed]:
    """What fills them all. A long shift fills an open morning and an open evening at once."""
    by_day: dict[int, list[DemandLine]] = defaultdict(list)
    for gap in sorted(gaps, key=lambda gap: (gap.day, gap.line.for_anyone)):
        by_day[gap.day] += [gap.line] * gap.missing
    parts = {shift.id: tuple(shift.periods) for shift in problem.shifts}
    needs = []
    for day, lines in by_day.items():
        while lines:
            first = lines[0]
            anywhere = AgencyNeed(
                day, "", tuple(line.day_part for line in lines), first.level, first.skill
            )
            open_parts = {line.day_part for line in lines if anywhere.counts_for(line)}
            shift = _shifts_for(problem, first.day_part, open_parts)[0]
            needs.append(need := anywhere._replace(shift=shift, parts=parts[shift]))
            for part in open_parts.intersection(need.parts):
                lines.remove(next(x for x in lines if x.day_part == part and need.counts_for(x)))
    return needs


def _counted_once(short: Sequence[tuple[DemandLine, int]]) -> list[tuple[DemandLine, int]]:
    """A missing RN is missing from the line for any nurse too, and is still one open shift."""
    named: dict[str, int] = defaultdict(int)
    for line, missing in short:
        if not line.for_anyone:
            named[line.day_part] += missing
    rest = [(line, n - named[line.day_part] if line.for_anyone else n) for line, n in short]
    return [(line, missing) for line, missing in rest if missing > 0]


def _shifts_for(problem: Problem, part: str, open_parts: Collection[str]) -> list[str]:
    """Those that staff nothing needless come first, and of these the ones that fill most."""
    demanded = {
        rule.period
        for rule in problem.rules
        if isinstance(rule, Cover) and rule.source == DEMAND_SOURCE
    }
    staffs = {s.id: demanded.intersection(s.periods) for s in problem.shifts if part in s.periods}
    ranks = {key: (len(parts.difference(open_parts)), -len(parts)) for key, parts in staffs.items()}
    return sorted(ranks, key=ranks.__getitem__)
