"""How far each period has come and what to do next, in the same few queries for any number."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple, TypeVar

from django.db.models import F
from django.urls import reverse
from django.utils.translation import gettext as _

from scheduler.models import Draft, HistorySource
from scheduler.overview.absences import VacatedShift, approved_leave, first_absence
from scheduler.publishing.published import published_versions
from scheduler.publishing.warnings import HistoryWarning, warning_for
from scheduler.rosters.changes import differences
from scheduler.rosters.drafts import at_level, is_blank
from solvers.roster import Roster, parse_cell
from wards.models import Answer, Nurse, Period, Shift, Ward
from wards.staffing import is_employed

_Row = TypeVar("_Row", Period, Nurse, Shift)


class PublishedSummary(NamedTuple):
    number: int
    at: datetime.datetime
    cells: Roster
    shifts: list[dict[str, Any]]
    """Like `nurses`, as the version's layout stores them."""
    nurses: list[dict[str, Any]]
    time_zone: str


class NextStep(NamedTuple):
    label: str
    url: str


class Stage(NamedTuple):
    label: str
    badge: str


@dataclass(frozen=True)
class PeriodProgress:
    period: Period
    staff: int
    answered: int
    cells: Roster
    published: PublishedSummary | None
    shifts: Sequence[Shift]
    warning: HistoryWarning | None
    absence: VacatedShift | None

    @cached_property
    def has_draft(self) -> bool:
        return not is_blank(self.cells)

    @cached_property
    def changed(self) -> bool:
        if self.published is None:
            return False
        return self._edited(self.published) or self._retimed(self.published)

    def _edited(self, published: PublishedSummary) -> bool:
        if self.cells == published.cells:
            return False
        levels = {nurse["key"]: nurse["level"] for nurse in published.nurses}
        cells = {
            nurse: [at_level(cell, levels.get(nurse)) for cell in line]
            for nurse, line in self.cells.items()
        }
        return bool(differences(published.cells, cells))

    def _retimed(self, published: PublishedSummary) -> bool:
        """Whether a shift that is worked has new clock times. The past keeps its old ones."""
        if self.over:
            return False
        if published.time_zone != self.period.ward.time_zone:
            return True
        cells = {cell for line in published.cells.values() for cell in line}
        worked = {shift for cell in cells for shift, _level in parse_cell(cell)}
        then = {(s["key"], s["start"], s["end"]) for s in published.shifts if s["key"] in worked}
        return not then <= {(shift.key, shift.start, shift.end) for shift in self.shifts}

    @property
    def over(self) -> bool:
        return self.period.end < self.period.ward.today()

    @property
    def running(self) -> bool:
        return self.period.start <= self.period.ward.today() <= self.period.end

    @property
    def done(self) -> bool:
        return self.published is not None and not self.changed

    @property
    def state(self) -> Stage:
        if self.changed:
            return Stage(_("Changed since publishing"), "warning")
        if self.published:
            return Stage(_("Published"), "success")
        if self.has_draft:
            return Stage(_("Draft"), "")
        if self.period.takes_wishes:
            return Stage(_("Collecting wishes"), "")
        if self.period.wishes_deadline or self.answered:
            return Stage(_("Ready for a roster"), "")
        return Stage(_("Just started"), "plain")

    @property
    def step(self) -> NextStep:
        label, page = self._step()
        return NextStep(label, reverse(page, args=[self.period.pk]))

    def _step(self) -> tuple[str, str]:
        if self.changed:
            return _("Publish the changes"), "publish"
        if self.published:
            return _("Open the roster"), "roster"
        if self.has_draft:
            return _("Check and publish"), "publish"
        if self.period.takes_wishes and self.answered < self.staff:
            return _("See who has answered"), "wishes"
        if self.period.wishes_deadline or self.answered:
            return _("Make the roster"), "roster"
        return _("Ask for wishes"), "wishes"


def progress_by_ward(
    wards: Sequence[Ward], *, latest: int | None
) -> dict[int, list[PeriodProgress]]:
    """By ward, earliest first: the periods that are not over, and the `latest` few or all."""
    periods = _by_ward(Period.objects.filter(ward__in=wards).select_related("ward"))
    shown = [
        period
        for own in periods.values()
        for period in own
        if latest is None or period in own[-latest:] or period.end >= period.ward.today()
    ]
    before = {b: a for own in periods.values() for a, b in pairwise(own)}
    nurses = _by_ward(Nurse.objects.filter(ward__in=wards))
    shifts = _by_ward(Shift.objects.filter(ward__in=wards))
    answers = set(Answer.objects.filter(period__in=shown).values_list("period", "nurse"))
    drafts = dict(Draft.objects.filter(period__in=shown).values_list("period", "cells"))
    sources = {each.period_id: each for each in HistorySource.objects.filter(period__in=shown)}
    leave = approved_leave(wards)
    published = _published([*shown, *(before[period] for period in shown if period in before)])

    found: dict[int, list[PeriodProgress]] = {ward.pk: [] for ward in wards}
    for period in shown:
        staff = [
            nurse
            for nurse in nurses[period.ward_id]
            if is_employed(nurse, period.start, period.end)
        ]
        cells, previous = drafts.get(period.pk, {}), before.get(period)
        known = previous is not None and previous.pk in published
        live = published.get(period.pk)
        progress = PeriodProgress(
            period=period,
            staff=len(staff),
            answered=sum((period.pk, nurse.pk) in answers for nurse in staff),
            cells={nurse.key: cells[nurse.key] for nurse in staff if nurse.key in cells},
            published=live,
            shifts=shifts[period.ward_id],
            warning=warning_for(period, previous, known, sources.get(period.pk)),
            absence=first_absence(period, live.cells, staff, leave) if live else None,
        )
        found[period.ward_id].append(progress)
    return found


def _published(periods: list[Period]) -> dict[int, PublishedSummary]:
    versions = published_versions().filter(period__in=periods)
    layout = (F(f"snapshot_data__layout__{part}") for part in ("shifts", "nurses", "time_zone"))
    rows = versions.values_list("period", "number", "publication__at", "cells", *layout)
    return {period: PublishedSummary(*rest) for period, *rest in rows}


def _by_ward(rows: Iterable[_Row]) -> defaultdict[int, list[_Row]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row.ward_id].append(row)
    return grouped
