"""Agency shifts, in the audit trail."""

import datetime
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _

from wards.events import Event, Key, Names, Text
from wards.models import AgencyShift
from wards.wording import day


@dataclass(frozen=True)
class StoredAgencyShift:
    date: datetime.date
    label: Key
    """The names of its shift, level and skill, such as "Night, RN"."""
    agency: Text

    def __str__(self) -> str:
        words = f"{day(self.date)}, {self.label}"
        return f"{words} ({self.agency})" if self.agency else words


def stored(shifts: Iterable[AgencyShift]) -> tuple[StoredAgencyShift, ...]:
    return tuple(StoredAgencyShift(shift.date, shift.label, shift.agency) for shift in shifts)


def listed(shifts: Iterable[StoredAgencyShift]) -> list[str]:
    """Those that are alike stand once, with their number."""
    return [f"{shift} (×{n})" if n > 1 else str(shift) for shift, n in Counter(shifts).items()]


class AgencyEvent(Event):
    shifts: tuple[StoredAgencyShift, ...]

    def blanks(self, names: Names) -> dict[str, object]:
        return {"shift": "; ".join(listed(self.shifts))}


class AgencyBooked(AgencyEvent, kind="agency.booked"):
    sentence = _("Agency staff fill %(shift)s")


class AgencyRemoved(AgencyEvent, kind="agency.removed"):
    sentence = _("Agency staff no longer fill %(shift)s")
