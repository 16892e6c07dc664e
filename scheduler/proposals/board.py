"""A roster that is about to be changed, by the ward's rules and clock of this moment."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from django.utils import timezone
from django.utils.translation import gettext as _

from scheduler.models import Publication, Version
from scheduler.publishing.amending import amend
from scheduler.publishing.duties import Booking
from scheduler.publishing.leave import WaitingLeave
from scheduler.rosters.changes import Change
from scheduler.rosters.drafts import draft_of, fit, is_blank, lock_draft, pinned_cells
from scheduler.rosters.edits import edit_draft
from scheduler.rosters.trials import Trials, changed
from scheduler.rosters.versions import current_publication
from solvers.roster import Place, Roster
from wards.models import Period, User
from wards.problems import take_snapshot
from wards.snapshot import Layout, Snapshot


@dataclass(frozen=True)
class Board:
    period: Period
    snapshot: Snapshot
    cells: Roster
    publication: Publication | None = None
    """None where the roster is the draft."""
    pins: Sequence[Place] = ()
    now: datetime.datetime = field(default_factory=lambda: timezone.now())

    @classmethod
    def of(cls, period: Period) -> "Board":
        """The published roster, or the draft while there is none."""
        publication = current_publication(period)
        if publication is None:
            return cls.of_draft(period)
        snapshot = take_snapshot(period)
        return cls(period, snapshot, fit(publication.version.cells, snapshot.layout), publication)

    @classmethod
    def of_draft(cls, period: Period) -> "Board":
        snapshot, draft = take_snapshot(period), draft_of(period)
        pins = sorted(pinned_cells(draft, snapshot.layout))
        return cls(period, snapshot, fit(draft.cells, snapshot.layout), pins=pins)

    @property
    def layout(self) -> Layout:
        return self.snapshot.layout

    @property
    def blank(self) -> bool:
        return is_blank(self.cells)

    @cached_property
    def trials(self) -> Trials:
        return Trials(self.period, self.snapshot, self.cells)

    @cached_property
    def waiting_leave(self) -> WaitingLeave:
        return WaitingLeave(self.period, self.layout)

    def booking(self, day: int, shift: str) -> Booking:
        return Booking(self.layout.date(day), self.layout.shift[shift], "", self.layout.time_zone)

    @cached_property
    def begun(self) -> dict[int, list[str]]:
        """By day, the shifts in use that have begun."""
        shifts = [shift.id for shift in self.snapshot.problem.shifts]
        days = {
            day: [shift for shift in shifts if self.booking(day, shift).starts <= self.now]
            for day in range(self.layout.days)
        }
        return {day: begun for day, begun in days.items() if begun}

    def has_begun(self, day: int, shift: str) -> bool:
        return shift in self.begun.get(day, ())

    def has_ended(self, day: int, shift: str) -> bool:
        return self.has_begun(day, shift) and self.booking(day, shift).ends <= self.now

    def is_over(self, day: int) -> bool:
        return all(self.has_ended(day, shift.id) for shift in self.snapshot.problem.shifts)

    def make(self, changes: Sequence[Change], user: User, what: str) -> None:
        """Publish the changes, or edit the draft. The caller has held `lock` since reading."""
        if not changes:
            return
        if self.publication is None:
            edit_draft(self.period, self.layout, user, changes)
            return
        amend(
            self.period,
            user,
            changed(self.cells, changes),
            replaces=self.publication.version.number,
            origin=Version.Origin.REPAIRED,
            what=what,
            override_reason=_("Follows from an absence"),
        )


def lock(period: Period) -> None:
    """In the order in which publishing takes them."""
    period.ward.lock()
    lock_draft(period)
