"""What publishing the draft would do."""

import datetime
import hashlib
import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from scheduler.models import Draft, Publication
from scheduler.publishing.duties import Booking, bookings_by_day, in_words
from scheduler.publishing.published import layout_of
from scheduler.rosters.changes import differences
from scheduler.rosters.drafts import fit, is_blank
from scheduler.rosters.open_shifts import OpenShift, is_open_shift, open_shifts
from scheduler.rosters.versions import current_publication
from solvers.evaluation import evaluate
from solvers.findings import Evaluation, Finding
from solvers.roster import Roster
from wards.models import Period
from wards.problems import take_snapshot
from wards.snapshot import Layout, NurseInfo, Snapshot


class DayChange(NamedTuple):
    date: datetime.date
    before: str
    after: str


class Affected(NamedTuple):
    nurse: NurseInfo
    changes: list[DayChange]


@dataclass(frozen=True)
class Review:
    revision: int
    snapshot: Snapshot
    cells: Roster
    previous: Publication | None

    @classmethod
    def of(cls, period: Period, draft: Draft) -> "Review":
        snapshot = take_snapshot(period)
        cells = fit(draft.cells, snapshot.layout)
        return cls(draft.revision, snapshot, cells, current_publication(period))

    @cached_property
    def evaluation(self) -> Evaluation:
        return evaluate(self.snapshot.problem, self.cells)

    @cached_property
    def broken(self) -> list[Finding]:
        """The broken hard rules, apart from open shifts."""
        return [finding for finding in self.evaluation.breaches if not is_open_shift(finding)]

    @cached_property
    def open_shifts(self) -> list[OpenShift]:
        return open_shifts(self.snapshot, self.cells)

    @property
    def open_count(self) -> int:
        return sum(each.missing for each in self.open_shifts)

    @cached_property
    def snapshot_data(self) -> Any:
        """As it comes back from the database, with lists for tuples."""
        return json.loads(json.dumps(self.snapshot.to_data()))

    @property
    def unmet_wishes(self) -> int:
        return len(self.evaluation.findings) - len(self.evaluation.breaches)

    @property
    def blank(self) -> bool:
        return is_blank(self.cells)

    @property
    def unchanged(self) -> bool:
        """Whether the published roster already shows all this. A policy alone shows nowhere."""
        if self.previous is None:
            return False
        version = self.previous.version
        same_layout = layout_of(version).shows_as(self.snapshot.layout)
        return same_layout and not differences(version.cells, self.cells)

    @cached_property
    def affected(self) -> list[Affected]:
        """The nurses whose shifts differ from the published ones, in kind or by the clock."""
        if self.previous is None:
            return []
        version = self.previous.version
        return _affected(layout_of(version), version.cells, self.snapshot.layout, self.cells)

    @property
    def to_tell(self) -> list[NurseInfo]:
        if self.previous is None:
            return list(self.snapshot.layout.nurses)
        return [nurse for nurse, _changes in self.affected]

    @property
    def fingerprint(self) -> str:
        """Changes with what the head nurse agrees to, which editing the ward can alter too."""
        breaches = [finding.sentence for finding in self.evaluation.breaches]
        affected = [(nurse.key, changes) for nurse, changes in self.affected]
        return hashlib.sha256(json.dumps([breaches, affected], default=str).encode()).hexdigest()


def _affected(old: Layout, old_cells: Roster, new: Layout, new_cells: Roster) -> list[Affected]:
    edited = {(change.nurse, change.day) for change in differences(old_cells, new_cells)}
    gone = [nurse for nurse in old.nurses if nurse.key not in new.nurse]
    words = in_words if old.time_zone == new.time_zone else _in_words_with_zone
    affected = []
    for nurse in (*new.nurses, *gone):
        days = zip(
            bookings_by_day(old, old_cells, nurse.key),
            bookings_by_day(new, new_cells, nurse.key),
            strict=True,
        )
        # A shift that was only renamed is no news to the nurse who works it.
        changes = [
            DayChange(new.date(day), words(before), words(after))
            for day, (before, after) in enumerate(days)
            if (nurse.key, day) in edited or _times(before) != _times(after)
        ]
        if changes := [change for change in changes if change.before != change.after]:
            affected.append(Affected(nurse, changes))
    return affected


def _times(bookings: list[Booking]) -> list[tuple[str, datetime.datetime, datetime.datetime]]:
    """On the ward's clocks and in a calendar, which another time zone moves apart."""
    return [(booking.times, booking.starts, booking.ends) for booking in bookings]


def _in_words_with_zone(bookings: list[Booking]) -> str:
    return f"{in_words(bookings)} ({bookings[0].time_zone})" if bookings else in_words(bookings)
