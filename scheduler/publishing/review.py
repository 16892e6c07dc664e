"""What publishing a roster would do."""

import datetime
import hashlib
import json
from functools import cached_property
from typing import Any, NamedTuple

from django.utils.translation import ngettext

from scheduler.models import Publication
from scheduler.publishing.duties import DatedShift, dated_shifts_by_day, stored_duty
from scheduler.publishing.events import DutyChange
from scheduler.publishing.published import layout_of
from scheduler.rosters.changes import differences
from scheduler.rosters.findings import finding_key
from scheduler.rosters.judged import JudgedRoster
from solvers.roster import Roster
from wards.refusal import Refusal
from wards.snapshot import Layout, NurseInfo, Snapshot


class Affected(NamedTuple):
    nurse: NurseInfo
    changes: list[DutyChange]


class Review(JudgedRoster):
    """A roster that is about to be published, beside the publication that it would replace."""

    def __init__(self, snapshot: Snapshot, cells: Roster, previous: Publication | None) -> None:
        super().__init__(snapshot, cells)
        self.previous = previous

    @cached_property
    def snapshot_data(self) -> Any:
        """As it comes back from the database, with lists for tuples."""
        return json.loads(json.dumps(self.snapshot.to_data()))

    @property
    def unchanged(self) -> bool:
        """Whether the published roster already shows all this. A policy alone shows nowhere."""
        if self.previous is None:
            return False
        version = self.previous.version
        same_layout = layout_of(version).shows_as(self.layout)
        return same_layout and not differences(version.cells, self.cells)

    @cached_property
    def affected(self) -> list[Affected]:
        """The nurses whose shifts differ from the published ones, in kind or by the clock."""
        if self.previous is None:
            return []
        version = self.previous.version
        return _affected(layout_of(version), version.cells, self.layout, self.cells)

    @property
    def to_tell(self) -> list[NurseInfo]:
        if self.previous is None:
            return list(self.layout.nurses)
        return [nurse for nurse, _changes in self.affected]

    @property
    def fingerprint(self) -> str:
        """Changes with what the head nurse agrees to, which editing the ward can alter too."""
        breaches = [finding_key(finding) for finding in self.evaluation.breaches]
        affected = [(nurse.key, changes) for nurse, changes in self.affected]
        return hashlib.sha256(repr((breaches, affected)).encode()).hexdigest()


def required_reason(broken: int, offered: str) -> str:
    if broken and not offered.strip():
        message = ngettext(
            "Nothing was published: %(count)d hard rule is broken. Fix it, or give a reason.",
            "Nothing was published: %(count)d hard rules are broken. Fix them, or give a reason.",
            broken,
        )
        raise Refusal(message % {"count": broken})
    return offered.strip() if broken else ""


def _affected(old: Layout, old_cells: Roster, new: Layout, new_cells: Roster) -> list[Affected]:
    edited = {(change.nurse, change.day) for change in differences(old_cells, new_cells)}
    gone = [nurse for nurse in old.nurses if nurse.key not in new.nurse]
    old_zone, new_zone = (
        ("", "") if old.time_zone == new.time_zone else (old.time_zone, new.time_zone)
    )
    affected = []
    for nurse in (*new.nurses, *gone):
        days = zip(
            dated_shifts_by_day(old, old_cells, nurse.key),
            dated_shifts_by_day(new, new_cells, nurse.key),
            strict=True,
        )
        # A shift that was only renamed is no news to the nurse who works it.
        changes = [
            DutyChange(new.date(day), stored_duty(before, old_zone), stored_duty(after, new_zone))
            for day, (before, after) in enumerate(days)
            if (nurse.key, day) in edited or _times(before) != _times(after)
        ]
        if changes := [change for change in changes if change.before != change.after]:
            affected.append(Affected(nurse, changes))
    return affected


def _times(
    dated_shifts: list[DatedShift],
) -> list[tuple[str, datetime.datetime, datetime.datetime]]:
    """On the ward's clocks and in a calendar, which another time zone moves apart."""
    return [
        (dated_shift.times, dated_shift.starts, dated_shift.ends) for dated_shift in dated_shifts
    ]
