"""A proposed change in the head nurse's terms: who works what instead, and who pays for it."""

import datetime
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from scheduler.models import Job
from scheduler.proposals.asking import changes_in, staleness
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.changes import Change, changed
from scheduler.rosters.findings import finding_words
from scheduler.rosters.open_shifts import is_open_shift
from scheduler.rosters.tallies import tally
from solvers.evaluation import evaluate
from solvers.findings import Finding
from solvers.roster import Roster, parse_cell
from wards.models import Period
from wards.snapshot import Layout, NurseInfo

HALF_HOUR = 30


class DayChange(NamedTuple):
    date: datetime.date
    before: str
    after: str


class Hours(NamedTuple):
    """In minutes, over the period."""

    before: int
    after: int
    contract: int


class Moved(NamedTuple):
    nurse: NurseInfo
    days: list[DayChange]
    hours: Hours


@dataclass(frozen=True)
class Preview:
    changes: Sequence[Change]
    moved: list[Moved]
    unmet: list[str]
    """The wishes and preferences that it costs."""
    granted: list[str]
    waiting_leave: list[str]
    draft_warnings: list[str]
    open_shifts: list[str]
    broken: list[str]
    """Like `open_shifts`, what is still wrong afterwards, without the days that are over."""
    legal: bool
    """Whether nothing is wrong afterwards, on those days either."""


def preview(roster: EditableRoster, changes: Sequence[Change]) -> Preview:
    layout, after = roster.layout, changed(roster.cells, changes)
    effect = roster.effect(changes)
    breaches = evaluate(roster.snapshot.problem, after).breaches
    left = [finding for finding in breaches if not _is_past(roster, finding)]
    nurses = {change.nurse for change in changes}
    return Preview(
        changes=changes,
        moved=[_moved(roster, nurse, changes) for nurse in layout.nurses if nurse.key in nurses],
        unmet=in_words(layout, after, effect.unmet),
        granted=in_words(layout, roster.cells, effect.granted),
        waiting_leave=roster.waiting_leave.against(changes),
        draft_warnings=roster.draft_warnings(changes),
        open_shifts=in_words(layout, after, filter(is_open_shift, left)),
        broken=in_words(layout, after, (f for f in left if not is_open_shift(f))),
        legal=not breaches,
    )


def answer_context(job: Job, roster_of: Callable[[Period], EditableRoster]) -> dict[str, Any]:
    """For the page of a question: once it is answered, the preview or why that no longer holds."""
    context: dict[str, Any] = {"ward": job.period.ward, "period": job.period, "job": job}
    if job.answer and not job.active:
        roster = context["roster"] = roster_of(job.period)
        context["stale"] = staleness(roster, job)
        if not context["stale"]:
            context["preview"] = preview(roster, changes_in(job))
    return context


def _is_past(roster: EditableRoster, finding: Finding) -> bool:
    last = max((place.day for place in finding.cells), default=finding.day)
    return last is not None and (last < 0 or roster.clock.is_over(last))


def in_words(layout: Layout, cells: Roster, findings: Iterable[Finding]) -> list[str]:
    return list(dict.fromkeys(finding_words(layout, cells, finding) for finding in findings))


def _moved(roster: EditableRoster, nurse: NurseInfo, changes: Sequence[Change]) -> Moved:
    layout, own = roster.layout, sorted(change for change in changes if change.nurse == nurse.key)
    days = [
        DayChange(layout.date(day), duty_words(layout, key, old), duty_words(layout, key, new))
        for key, day, old, new in own
    ]
    return Moved(nurse, days, hours_with(roster, nurse.key, own))


def hours_with(roster: EditableRoster, nurse: str, changes: Iterable[Change]) -> Hours:
    layout, line = roster.layout, roster.cells[nurse]
    after = changed({nurse: line}, changes)[nurse]
    contract = round(layout.nurse[nurse].contract_minutes / HALF_HOUR) * HALF_HOUR
    return Hours(tally(layout, line).minutes, tally(layout, after).minutes, contract)


def duty_words(layout: Layout, nurse: str, cell: str) -> str:
    """Such as "Morning + Night as RN", or "Off". It names a level that is not the nurse's own."""
    own = layout.nurse[nurse].level
    parts = [
        shift_words(layout, s, None if level == own else level) for s, level in parse_cell(cell)
    ]
    return " + ".join(parts) or _("Off")


def shift_words(layout: Layout, shift: str, level: str | None) -> str:
    name = layout.shift[shift].name if shift in layout.shift else shift
    if level is None or level not in layout.level:
        return name
    code = layout.level[level].code or layout.level[level].name
    return _("%(shift)s as %(level)s") % {"shift": name, "level": code}
