"""Duties as swaps and events store them. A later change of the ward's shifts leaves them alone."""

import datetime
from dataclasses import dataclass

from django.utils.translation import gettext as _

from wards.events import Key
from wards.wording import clock, day


@dataclass(frozen=True)
class StoredShift:
    date: datetime.date
    name: Key
    level: Key
    """The name of the level worked, where it is not the nurse's own."""
    start: int
    end: int

    @property
    def title(self) -> str:
        if not self.level:
            return self.name
        return _("%(shift)s as %(level)s") % {"shift": self.name, "level": self.level}

    @property
    def times(self) -> str:
        return f"{clock(self.start)}–{clock(self.end)}"


@dataclass(frozen=True)
class StoredDuty:
    shifts: tuple[StoredShift, ...] = ()
    time_zone: Key = ""
    """Only where it has to be shown."""

    def __str__(self) -> str:
        """Such as "Night 19:00–07:00" or "Off"."""
        if not self.shifts:
            return _("Off")
        words = " + ".join(f"{shift.title} {shift.times}" for shift in self.shifts)
        return f"{words} ({self.time_zone})" if self.time_zone else words

    @property
    def with_date(self) -> str:
        """Such as "Tue 12 Jan, Night 19:00–07:00", or "" for no shifts."""
        return f"{day(self.shifts[0].date)}, {self}" if self.shifts else ""
