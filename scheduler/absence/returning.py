"""Giving a nurse back the shifts that an absence took off, and undoing what covered them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from scheduler.absence.events import LeaveUnmarked, ShiftsGivenBack
from scheduler.absence.vacancies import with_shift
from scheduler.models import LostShift, Version
from scheduler.proposals.preview import duty_words, shift_words
from scheduler.publishing.editable import EditableRoster
from scheduler.publishing.published import layout_of
from scheduler.rosters.changes import Change, changed, differences
from scheduler.rosters.drafts import at_level
from solvers.findings import Finding
from solvers.roster import Assignment, format_cell, parse_cell
from solvers.rules import Cover, Pair
from wards import wording
from wards.models import Period, User


@dataclass
class Returned:
    """What giving shifts back did, and what it left for the head nurse to do."""

    shifts: int = 0
    undone: list[str] = field(default_factory=list)
    """The changes that had covered them."""
    left: list[tuple[Period, str]] = field(default_factory=list)
    """Days that are not given back, cover that stays, and what the draft lost or kept."""
    agency: list[tuple[Period, str]] = field(default_factory=list)


def give_back(
    roster: EditableRoster, nurse: str, rows: Sequence[LostShift], user: User, report: Returned
) -> None:
    """The roster was read with its lock, after the leave was changed and the rows deleted."""
    plan = _ReturnPlan(roster, nurse, rows)
    changes, refused = plan.legal_changes()
    pk = roster.layout.nurse[nurse].pk
    sentences = roster.draft_warnings(changes)
    if changes:
        roster.apply(changes, user, ShiftsGivenBack(pk))
    elif _shows_ended_leave(roster, nurse):
        roster.amend([], user, LeaveUnmarked(pk), origin=Version.Origin.REPAIRED)
    after = roster.after(changes)
    if rows:
        # What is given back later must still be known to have been there before.
        kept = roster.period.lost_shifts.filter(nurse=rows[0].nurse_id)
        same = [row.pk for row in kept if row.line == roster.cells[nurse]]
        kept.filter(pk__in=same).update(line=after.cells[nurse])
    back = [(row, lost) for row, lost in plan.lost if _works(after, nurse, row.day, lost)]
    staying = [each for each in plan.cover if after.cells[each.nurse][each.day] == each.after]
    report.shifts += len(back)
    report.undone += [_change_words(roster, each) for each in changes if each.nurse != nurse]
    sentences += [_refusal(roster, day, finding) for day, finding in refused]
    if staying:
        text = _("This cover stays, as it has begun or undoing it would break a rule: %s.")
        sentences.append(text % "; ".join(_change_words(roster, each) for each in staying))
    for row, lost in back:
        if row.needed and _is_spare(after, nurse, row.day, lost):
            report.agency += [(roster.period, each) for each in _agency_words(after, row.day, lost)]
            if all(change.day != row.day for change in staying):
                sentences += _colleague_words(after, nurse, row.day, lost)
    report.left += [(roster.period, sentence) for sentence in sentences]


def _shows_ended_leave(roster: EditableRoster, nurse: str) -> bool:
    """Whether the published roster marks the nurse as on leave on a day that no longer is."""
    if roster.publication is None:
        return False
    today = {(mark.nurse, mark.day) for mark in roster.layout.marks if mark.kind == "leave"}
    return any(
        (mark.nurse, mark.kind) == (nurse, "leave") and (nurse, mark.day) not in today
        for mark in layout_of(roster.publication.version).marks
    )


class _ReturnPlan:
    """The ways to give shifts back in one period, from the one that undoes most."""

    def __init__(self, roster: EditableRoster, nurse: str, rows: Sequence[LostShift]) -> None:
        self.roster, self.nurse = roster, nurse
        level = roster.layout.nurse[nurse].level
        taken = ((row, parse_cell(at_level(row.cell, level))[0]) for row in rows)
        self.lost = [
            (row, lost)
            for row, lost in taken
            if lost.shift in roster.layout.shift and not _works(roster, nurse, row.day, lost)
        ]
        self.days = sorted({row.day for row, _lost in self.lost})
        self.cover = self._cover()
        self._as_left = bool(rows) and rows[0].line == roster.cells[nurse]

    def _cover(self) -> list[Change]:
        """Replacements and repairs, but not on days that an absence still needs them for."""
        needed = set(self.roster.period.lost_shifts.values_list("day", flat=True)) - set(self.days)
        made = (change for row, _lost in self.lost for change in row.cover)
        return [
            change
            for change in dict.fromkeys(Change(*each) for each in made)
            if change.nurse in self.roster.cells
            and change.day not in needed
            and (change.day in self.days or not self.roster.clock.is_over(change.day))
        ]

    def legal_changes(self) -> tuple[list[Change], list[tuple[int, Finding]]]:
        """And the days that cannot be given back, each with a rule that it would break."""
        undoable = [change for change in self.cover if not self.roster.clock.touches_begun(change)]
        everything = self._changes(self.days, undoable)
        if not self._broken(everything):
            return everything, []
        days: list[int] = []
        undone: list[Change] = []
        refused = []
        for day in self.days:
            own = [change for change in undoable if change.day == day]
            for part in (own, *([change] for change in own), []):
                if not (broken := self._broken(self._changes([*days, day], undone + part))):
                    days, undone = [*days, day], undone + part
                    break
            else:
                refused.append((day, broken[0]))
        elsewhere = [change for change in undoable if change.day not in self.days]
        if days and not self._broken(self._changes(days, undone + elsewhere)):
            undone += elsewhere
        return self._changes(days, undone), refused

    def _changes(self, days: Sequence[int], undone: Iterable[Change]) -> list[Change]:
        """A cell that was changed again since is undone only after that later change."""
        cells, waiting = changed(self.roster.cells, ()), list(undone)
        while last := next((c for c in waiting if cells[c.nurse][c.day] == c.after), None):
            cells[last.nurse][last.day] = last.before
            waiting.remove(last)
        line = cells[self.nurse]
        for row, lost in self.lost:
            if row.day in days:
                line[row.day] = with_shift(self.roster, line[row.day], lost)
        return differences(self.roster.cells, cells)

    def _broken(self, changes: Sequence[Change]) -> list[Finding]:
        """What a line that is as the absence left it breaks with its shifts, it broke before."""
        return [
            finding
            for finding in self.roster.effect(changes).broken
            if not (self._as_left and finding.nurse == self.nurse and not _bars_the_day(finding))
        ]


def _bars_the_day(finding: Finding) -> bool:
    return finding.rule is None or finding.rule.source in ("leave", "employment", "restriction")


def _works(roster: EditableRoster, nurse: str, day: int, lost: Assignment) -> bool:
    return any(each.shift == lost.shift for each in parse_cell(roster.cells[nurse][day]))


def _is_spare(roster: EditableRoster, nurse: str, day: int, lost: Assignment) -> bool:
    """Whether the shift would be staffed without the nurse."""
    cell = roster.cells[nurse][day]
    rest = format_cell(tuple(each for each in parse_cell(cell) if each.shift != lost.shift))
    broken = roster.effect([Change(nurse, day, cell, rest)]).broken
    return not any(isinstance(finding.rule, Cover | Pair) for finding in broken)


def _alike(roster: EditableRoster, shift: str) -> set[str]:
    """The shifts that staff some of the same parts of the day."""
    shifts = roster.snapshot.problem.shifts
    parts = {part for each in shifts if each.id == shift for part in each.periods}
    parts &= {line.day_part for line in roster.layout.demand}
    return {each.id for each in shifts if each.id == shift or parts.intersection(each.periods)}


def _agency_words(roster: EditableRoster, day: int, lost: Assignment) -> Iterator[str]:
    text = _("Agency staff are still booked for %(day)s, %(shift)s. Cancel them with the agency.")
    for duty in roster.layout.agency:
        if duty.day == day and duty.shift in _alike(roster, lost.shift):
            shift = f"{duty.label} ({duty.agency})" if duty.agency else duty.label
            yield text % {"day": wording.day(roster.layout.date(day)), "shift": shift}


def _colleague_words(roster: EditableRoster, nurse: str, day: int, lost: Assignment) -> list[str]:
    """For cover of which there is no record, such as an edit in the grid."""
    layout, alike = roster.layout, _alike(roster, lost.shift)
    names = [
        each.name
        for each in layout.nurses
        if each.key != nurse
        and any(shift in alike for shift, _level in parse_cell(roster.cells[each.key][day]))
    ]
    if not names or any(_agency_words(roster, day, lost)):
        return []
    text = _(
        "%(day)s, %(shift)s was covered meanwhile, and that cover stays, so it has a nurse to "
        "spare. Also on it: %(nurses)s."
    )
    words = {"day": wording.day(layout.date(day)), "shift": shift_words(layout, *lost)}
    return [text % {**words, "nurses": ", ".join(names)}]


def _change_words(roster: EditableRoster, change: Change) -> str:
    layout, (nurse, day, before, after) = roster.layout, change
    return _("%(nurse)s, %(day)s: was %(before)s, now %(after)s") % {
        "nurse": layout.nurse[nurse].name,
        "day": wording.day(layout.date(day)),
        "before": duty_words(layout, nurse, before),
        "after": duty_words(layout, nurse, after),
    }


def _refusal(roster: EditableRoster, day: int, finding: Finding) -> str:
    text = _(
        "%(day)s is not given back, as that would break a rule: %(why)s. "
        "To undo more, edit that day in the roster."
    )
    if isinstance(finding.rule, Cover) and any(duty.day == day for duty in roster.layout.agency):
        text = _(
            "%(day)s is not given back, as agency staff are booked that day: %(why)s. "
            "Remove the agency shift, then give the shift from the list."
        )
    return text % {"day": wording.day(roster.layout.date(day)), "why": finding.sentence}
