"""The shifts still to come that an absence has emptied, or that are open for another reason."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from scheduler.models import LostShift
from scheduler.proposals.preview import shift_words
from scheduler.publishing.duties import DatedShift
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.changes import Change
from scheduler.rosters.drafts import at_level
from scheduler.rosters.findings import finding_key
from scheduler.rosters.open_shifts import OpenShift
from solvers.evaluation import evaluate
from solvers.findings import Finding
from solvers.roster import Assignment, format_cell, parse_cell
from solvers.rules import Cover, Pair


@dataclass
class Vacancy:
    roster: EditableRoster
    day: int
    assignment: Assignment
    lost: list[LostShift] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    """What is amiss because nobody works it."""
    agency: OpenShift | None = None

    @property
    def key(self) -> str:
        return f"{self.day}:{format_cell((self.assignment,))}"

    @cached_property
    def dated_shift(self) -> DatedShift:
        return self.roster.clock.dated_shift(self.day, self.assignment.shift)

    @property
    def title(self) -> str:
        return shift_words(self.roster.layout, *self.assignment)

    @property
    def open(self) -> bool:
        return any(finding.hard for finding in self.findings)

    @property
    def needs(self) -> list[Finding]:
        """The broken rules or, where there is none, the preferences that a replacement meets."""
        own = (finding for finding in self.findings if finding.hard == self.open)
        return list({finding.sentence: finding for finding in own}.values())

    @property
    def absent(self) -> list[str]:
        return list(dict.fromkeys(row.nurse.name for row in self.lost))

    @property
    def replaced_by(self) -> list[str]:
        layout, cells = self.roster.layout, self.roster.cells
        changes = (Change(*row.replacement) for row in self.lost if row.replacement)
        return [
            layout.nurse[nurse].name
            for nurse, day, _before, after in changes
            if nurse in cells and cells[nurse][day] == after
        ]

    @property
    def was_open(self) -> bool:
        return any(row.needed for row in self.lost)


def vacancies(roster: EditableRoster) -> list[Vacancy]:
    """In order of time."""
    if roster.blank:
        return []
    found: dict[tuple[int, Assignment], Vacancy] = {}

    def vacancy(day: int, assignment: Assignment) -> Vacancy:
        return found.setdefault((day, assignment), Vacancy(roster, day, assignment))

    for row, assignment in _lost(roster):
        own = vacancy(row.day, assignment)
        own.lost.append(row)
        own.findings += needs_of(roster, row.nurse.key, row.day, assignment)
    claimed = {finding_key(finding) for each in found.values() for finding in each.findings}
    for finding, day, assignment in _short(roster):
        if finding_key(finding) not in claimed:
            vacancy(day, assignment).findings.append(finding)
    gaps = roster.open_shifts
    for each in found.values():
        each.agency = _gap_of(each, gaps)
    return sorted(found.values(), key=lambda each: each.dated_shift.starts)


def needs_of(roster: EditableRoster, nurse: str, day: int, lost: Assignment) -> list[Finding]:
    """What the team lacks that it would have if the nurse worked the shift after all."""
    cell = roster.cells[nurse][day]
    effect = roster.effect([Change(nurse, day, cell, with_shift(roster, cell, lost))])
    return [f for f in (*effect.resolved, *effect.granted) if isinstance(f.rule, Cover | Pair)]


def with_shift(roster: EditableRoster, cell: str, added: Assignment) -> str:
    """A double is written in order of time."""
    duty, shifts = {*parse_cell(cell), added}, roster.layout.shift
    return format_cell(
        tuple(sorted(duty, key=lambda a: shifts[a.shift].start if a.shift in shifts else 0))
    )


def _lost(roster: EditableRoster) -> Iterator[tuple[LostShift, Assignment]]:
    in_use = {shift.id for shift in roster.snapshot.problem.shifts}
    for row in roster.period.lost_shifts.select_related("nurse", "leave"):
        if nurse := roster.layout.nurse.get(row.nurse.key):
            (lost,) = parse_cell(at_level(row.cell, nurse.level))
            back = lost in parse_cell(roster.cells[nurse.key][row.day])
            if (
                lost.shift in in_use
                and not back
                and not roster.clock.has_ended(row.day, lost.shift)
            ):
                yield row, lost


def _short(roster: EditableRoster) -> Iterator[tuple[Finding, int, Assignment]]:
    """Each lack of cover, with the shortest shift that would fill it."""
    problem = roster.snapshot.problem
    rules = tuple(rule for rule in problem.rules if isinstance(rule, Cover) and rule.hard)
    for finding in evaluate(replace(problem, rules=rules), roster.cells).findings:
        rule, day = finding.rule, finding.day
        if isinstance(rule, Cover) and day is not None and not finding.cells:
            shifts = [s for s in problem.shifts if rule.period in s.periods]
            to_come = [shift for shift in shifts if not roster.clock.has_ended(day, shift.id)]
            if shift := min(to_come, key=lambda shift: len(shift.periods), default=None):
                yield finding, day, Assignment(shift.id, rule.skill)


def _gap_of(vacancy: Vacancy, gaps: list[OpenShift]) -> OpenShift | None:
    shift = vacancy.dated_shift.shift
    for gap in gaps:
        fits = gap.line.level in (None, vacancy.assignment.skill) and shift in gap.shifts
        if vacancy.open and gap.day == vacancy.day and fits:
            return gap
    return None
