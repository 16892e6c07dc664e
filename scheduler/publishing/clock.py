"""Which shifts of a period have begun or ended."""

from functools import cached_property

from django.utils import timezone

from scheduler.publishing.duties import DatedShift
from scheduler.rosters.changes import Change
from solvers.roster import parse_cell
from wards.snapshot import Snapshot


class ShiftClock:
    """Reads the time once, so that all its answers agree."""

    def __init__(self, snapshot: Snapshot) -> None:
        self.now, self._layout = timezone.now(), snapshot.layout
        self._in_use = [shift.id for shift in snapshot.problem.shifts]

    def dated_shift(self, day: int, shift: str) -> DatedShift:
        layout = self._layout
        return DatedShift(layout.date(day), layout.shift[shift], "", layout.time_zone)

    @cached_property
    def begun(self) -> dict[int, list[str]]:
        """By day, the shifts in use that have begun."""
        days = {
            day: [
                shift for shift in self._in_use if self.dated_shift(day, shift).starts <= self.now
            ]
            for day in range(self._layout.days)
        }
        return {day: begun for day, begun in days.items() if begun}

    def has_begun(self, day: int, shift: str) -> bool:
        return shift in self.begun.get(day, ())

    def has_ended(self, day: int, shift: str) -> bool:
        return self.has_begun(day, shift) and self.dated_shift(day, shift).ends <= self.now

    def touches_begun(self, change: Change) -> bool:
        """Whether it adds or removes a shift that has begun."""
        moved = set(parse_cell(change.before)) ^ set(parse_cell(change.after))
        return any(self.has_begun(change.day, shift) for shift, _level in moved)

    def is_over(self, day: int) -> bool:
        return all(self.has_ended(day, shift) for shift in self._in_use)
