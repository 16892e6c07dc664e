"""A roster that is about to be changed, by the ward's rules and clock of this moment."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from django.utils import timezone
from django.utils.translation import gettext as _

from scheduler.models import Draft, Publication, Version
from scheduler.publishing.amending import amend
from scheduler.publishing.duties import Booking
from scheduler.publishing.leave import WaitingLeave
from scheduler.publishing.published import layout_of
from scheduler.publishing.trials import Trials, changed
from scheduler.rosters.amendments import draft_warnings
from scheduler.rosters.changes import Change
from scheduler.rosters.drafts import draft_of, fit, is_blank, lock_draft, pinned_cells
from scheduler.rosters.edits import edit_draft
from scheduler.rosters.versions import current_publication
from solvers.roster import Place, Roster, parse_cell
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

    @cached_property
    def _draft(self) -> Draft:
        return draft_of(self.period)

    def draft_warnings(self, changes: Sequence[Change]) -> list[str]:
        """The pins that the changes would drop, and the unpublished edits that they would leave."""
        return draft_warnings(self._draft, self.layout, changes)

    def cautions(self, changes: Sequence[Change]) -> list[str]:
        """What no rule says against the changes."""
        return [*self.waiting_leave.against(changes), *self.draft_warnings(changes)]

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

    def touches_begun(self, change: Change) -> bool:
        """Whether it adds or removes a shift that has begun."""
        moved = set(parse_cell(change.before)) ^ set(parse_cell(change.after))
        return any(self.has_begun(change.day, shift) for shift, _level in moved)

    def is_over(self, day: int) -> bool:
        return all(self.has_ended(day, shift.id) for shift in self.snapshot.problem.shifts)

    def make(self, changes: Sequence[Change], user: User, what: str) -> None:
        """Publish the changes, or edit the draft. The caller has held `lock` since reading."""
        if not changes:
            return
        if self.publication is None:
            edit_draft(self.period, self.layout, user, changes)
        else:
            self._publish(self.publication, changes, user, what)

    def unmark_leave(self, nurse: str, user: User, what: str) -> None:
        """Publish the same shifts again if the nurses see the nurse on leave that is no more."""
        if self.publication and (
            _leave_days(layout_of(self.publication.version), nurse)
            - _leave_days(self.layout, nurse)
        ):
            self._publish(self.publication, [], user, what)

    def _publish(self, old: Publication, changes: Sequence[Change], user: User, what: str) -> None:
        amend(
            self.period,
            user,
            changed(self.cells, changes),
            replaces=old.version.number,
            origin=Version.Origin.REPAIRED,
            what=what,
            override_reason=_("Follows from an absence"),
        )


def _leave_days(layout: Layout, nurse: str) -> set[int]:
    return {mark.day for mark in layout.marks if (mark.nurse, mark.kind) == (nurse, "leave")}


def lock(period: Period) -> None:
    """In the order in which publishing takes them."""
    period.ward.lock()
    lock_draft(period)
