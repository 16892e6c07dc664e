"""A roster as the grid shows it: cells, sums, and findings with their places."""

import math
from dataclasses import dataclass, field
from typing import Any

from pydantic_core import to_jsonable_python

from scheduler.grid.frame import GridFrame, for_colleagues, frame_of
from scheduler.models import Draft, Job
from scheduler.models.jobs import GENERATE
from scheduler.rosters.findings import finding_key, finding_words
from scheduler.rosters.judged import JudgedRoster
from scheduler.rosters.open_shifts import is_open_shift
from scheduler.rosters.tallies import is_own_wish, staffed, tally
from solvers.findings import Finding
from solvers.roster import DAY_OFF, Place, Roster
from solvers.rules import Cover, MeasuredRule
from solvers.wording import one_language
from wards import wording
from wards.snapshot import Layout, Snapshot


@dataclass(frozen=True)
class Sums:
    hours: str
    nights: int
    weekends: int


@dataclass(frozen=True)
class PlacedFinding:
    hard: bool
    open_shift: bool
    sentence: str
    key: str
    """By which "Why?" is asked about an unmet wish. Empty for a broken rule."""
    cells: tuple[Place, ...]
    nurse: str | None
    day: int | None
    demand_line: int | None
    """The line at the foot of the grid that it is about."""
    about_hours: bool
    own_wish: bool
    """Made by a nurse, as opposed to a preference of the ward."""


@dataclass(frozen=True, kw_only=True)
class GridState:
    frame: GridFrame
    cells: Roster
    sums: dict[str, Sums]
    staffed: list[list[int]] = field(default_factory=list)
    findings: list[PlacedFinding] = field(default_factory=list)
    open_shifts: int = 0
    blank: bool = False
    pins: dict[str, list[int]] = field(default_factory=dict)
    revision: int = 0
    changed_by: str = ""
    last_job: int = 0
    """The id of the period's last Generate, by which an open grid notices a colleague's."""
    compared_with: Roster | None = None
    own_row: str | None = None

    def to_data(self) -> dict[str, Any]:
        data: dict[str, Any] = to_jsonable_python(self)
        return data


@one_language()
def judged_state(snapshot: Snapshot, roster: Roster, **more: Any) -> GridState:
    """For those who run the ward. A blank roster has no findings: it is not begun, not wrong."""
    judged = JudgedRoster(snapshot, roster)
    layout, cells, blank = judged.layout, judged.cells, judged.blank
    findings = () if blank else judged.evaluation.findings
    return GridState(
        frame=frame_of(snapshot),
        cells=cells,
        sums=_sums(layout, cells),
        staffed=[staffed(snapshot, cells, line) for line in layout.demand],
        findings=[_placed(layout, cells, finding) for finding in sorted(findings, key=_urgency)],
        open_shifts=0 if blank else judged.open_count,
        blank=blank,
        **more,
    )


def draft_state(snapshot: Snapshot, draft: Draft) -> GridState:
    return judged_state(
        snapshot,
        draft.cells,
        pins=draft.pins,
        revision=draft.revision,
        changed_by=str(draft.changed_by or ""),
        last_job=last_job(draft),
    )


def last_job(draft: Draft) -> int:
    jobs = Job.objects.filter(period=draft.period_id, kind=GENERATE)
    return jobs.values_list("pk", flat=True).last() or 0


def colleagues_state(snapshot: Snapshot, cells: Roster, own_row: str | None) -> GridState:
    """For a nurse. Findings would give away their colleagues' wishes, so there are none."""
    return GridState(
        frame=for_colleagues(frame_of(snapshot)),
        cells=cells,
        sums=_sums(snapshot.layout, cells),
        own_row=own_row,
    )


def _sums(layout: Layout, cells: Roster) -> dict[str, Sums]:
    tallies = {nurse: tally(layout, line) for nurse, line in cells.items()}
    return {
        nurse: Sums(wording.hours(found.minutes), found.nights, found.weekends)
        for nurse, found in tallies.items()
    }


def _urgency(finding: Finding) -> tuple[bool, bool, float]:
    """Broken rules, then the nurses' own wishes, then the ward's preferences, each by date."""
    day = math.inf if finding.day is None else finding.day
    return not finding.hard, not is_own_wish(finding), day


def _placed(layout: Layout, cells: Roster, finding: Finding) -> PlacedFinding:
    rule = finding.rule
    return PlacedFinding(
        hard=finding.hard,
        open_shift=is_open_shift(finding),
        sentence=finding_words(layout, cells, finding),
        key="" if finding.hard else finding_key(finding),
        cells=finding.cells if finding.hard else _worked(cells, finding.cells),
        nurse=finding.nurse,
        day=finding.day,
        demand_line=_demand_line(layout, rule) if isinstance(rule, Cover) else None,
        about_hours=isinstance(rule, MeasuredRule) and rule.unit == "minutes",
        own_wish=is_own_wish(finding),
    )


def _worked(cells: Roster, places: tuple[Place, ...]) -> tuple[Place, ...]:
    """An unmet wish is flagged on its shifts, and on days off only where it has no shift."""
    worked = (
        place for place in places if place.day >= 0 and cells[place.nurse][place.day] != DAY_OFF
    )
    return tuple(worked) or places


def _demand_line(layout: Layout, rule: Cover) -> int | None:
    about = (rule.period, rule.skill, rule.nurses)
    lines = [(line.day_part, line.level, line.holders) for line in layout.demand]
    return lines.index(about) if about in lines else None
