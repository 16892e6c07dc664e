"""Changes to a ward's demand."""

import datetime
from dataclasses import dataclass

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from wards.demand import EnteredNeed, When
from wards.events import Event, Key, Names
from wards.setup.demand_warnings import when_text
from wards.setup.names import listed
from wards.setup.needs import NeedLine
from wards.wording import date_range


@dataclass(frozen=True)
class DemandEntry:
    day_part: Key
    skill: Key | None
    when: When
    need: EnteredNeed | None
    """None where it was cleared."""
    until: datetime.date | None = None
    """Given where the user entered a range of dates, even of one day."""

    @classmethod
    def of(
        cls,
        line: NeedLine,
        when: When,
        need: EnteredNeed | None,
        until: datetime.date | None = None,
    ) -> "DemandEntry":
        return cls(line.part.name, line.skill.name if line.skill else None, when, need, until)

    @property
    def line(self) -> str:
        return f"{self.day_part}, {self.skill or gettext('Anyone')}"

    @property
    def days(self) -> str:
        if self.until and isinstance(self.when, datetime.date):
            return date_range(self.when, self.until)
        return when_text(self.when)

    def __str__(self) -> str:
        return f"{self.line}, {self.days}: {self.need or gettext('cleared')}"


class _Demand(Event):
    entries: tuple[DemandEntry, ...]

    def blanks(self, names: Names) -> dict[str, object]:
        entries = "; ".join(listed([str(entry) for entry in self.entries]))
        return {"entries": entries or gettext("none in use")}


class DemandSet(_Demand, kind="demand.set"):
    sentence = _("Set the demand. %(entries)s")


class DemandPassedOn(_Demand, kind="demand.passed_on"):
    sentence = _("Its demand was passed on: %(entries)s")


class DemandRemoved(_Demand, kind="demand.removed"):
    sentence = _("Its demand was removed: %(entries)s")


class ExceptionsReplaced(_Demand, kind="demand.exceptions_replaced"):
    sentence = _("It replaces %(entries)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {"entries": "; ".join(listed([f"{e.days}: {e.need}" for e in self.entries]))}


class ExceptionRemoved(Event, kind="demand.exception_removed"):
    entry: DemandEntry
    sentence = _("Removed the exception for %(line)s, %(days)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {"line": self.entry.line, "days": self.entry.days}
