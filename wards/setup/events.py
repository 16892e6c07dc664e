"""Changes to a ward's set-up: the ward, its calendar, staff, shifts and levels."""

import datetime
from dataclasses import dataclass

from django.utils.text import get_text_list
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from wards.events import AccountId, Event, Key, Names, NurseId, Text
from wards.events.names import NURSE_DELETED
from wards.models import Shift
from wards.setup.labels import field_words
from wards.setup.names import listed
from wards.wording import clock, date_range, hours


class _Named(Event):
    """About a ward, a shift, a day part or a skill, under the name that it had."""

    name: Key


class Renamed(Event, kind="setup.renamed"):
    old: Key
    new: Key
    sentence = _("Renamed %(old)s to %(new)s")


class Archived(_Named, kind="setup.archived"):
    sentence = _("Archived %(name)s")


class WardCreated(_Named, kind="setup.ward_created"):
    sentence = _("Created %(name)s")


class WardRestored(_Named, kind="setup.ward_restored"):
    sentence = _("Restored %(name)s")


class SampleRemoved(_Named, kind="setup.sample_removed"):
    sentence = _("Removed the sample ward %(name)s")


class HeadsSet(Event, kind="setup.heads_set"):
    accounts: tuple[AccountId, ...]
    sentence = _("Set the head nurses to %(heads)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {"heads": ", ".join(map(names.account_holder, self.accounts)) or gettext("nobody")}


class CalendarChanged(Event, kind="setup.calendar_changed"):
    fields: tuple[Key, ...]
    sentence = _("Changed the calendar: %(what)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {"what": field_words(self.fields)}


class HolidayAdded(Event, kind="setup.holiday_added"):
    name: Text
    day: datetime.date
    sentence = _("Added the holiday %(name)s on %(day)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {"name": self.name, "day": date_range(self.day, self.day)}


class HolidayRemoved(Event, kind="setup.holiday_removed"):
    name: Text
    sentence = _("Removed the holiday %(name)s")


class NursesChanged(Event, kind="staff.changed"):
    nurses: tuple[NurseId, ...]
    fields: tuple[Key, ...]
    skills: tuple[Key, ...] = ()
    sentence = _("Changed %(nurse)s: %(what)s")

    def blanks(self, names: Names) -> dict[str, object]:
        nurses = listed([names.nurse(pk) for pk in self.nurses])
        return {"nurse": "; ".join(nurses), "what": field_words(self.fields, self.skills)}


class NurseArchived(Event, kind="staff.archived"):
    nurse: NurseId
    last_day: datetime.date
    sentence = _("Archived %(nurse)s, whose last day is %(day)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {"nurse": names.nurse(self.nurse), "day": date_range(self.last_day, self.last_day)}


class NurseRestored(Event, kind="staff.restored"):
    nurse: NurseId
    sentence = _("Restored %(nurse)s")


class NurseDeleted(Event, kind=NURSE_DELETED):
    nurse: NurseId
    name: Text
    sentence = _("Deleted %(name)s")


class RestrictionAdded(Event, kind="staff.restriction_added"):
    nurse: NurseId
    shift: Key
    sentence = _("Noted that %(nurse)s cannot work %(shift)s")


class RestrictionLifted(Event, kind="staff.restriction_lifted"):
    nurse: NurseId
    shift: Key
    sentence = _("Lifted a bar on %(shift)s for %(nurse)s")


@dataclass(frozen=True)
class ShiftTimes:
    name: Key
    start: int
    end: int
    paid_minutes: int

    @classmethod
    def of(cls, shift: Shift) -> "ShiftTimes":
        return cls(shift.name, shift.start, shift.end, shift.paid_minutes)

    def __str__(self) -> str:
        return gettext("%(name)s (%(start)s to %(end)s, %(hours)s paid hours)") % {
            "name": self.name,
            "start": clock(self.start),
            "end": clock(self.end),
            "hours": hours(self.paid_minutes),
        }


class ShiftAdded(Event, kind="shift.added"):
    shift: ShiftTimes
    sentence = _("Added %(shift)s")


class ShiftChanged(Event, kind="shift.changed"):
    shift: ShiftTimes
    fields: tuple[Key, ...]
    sentence = _("Changed %(shift)s: %(what)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {"shift": self.shift, "what": field_words(self.fields)}


class DayPartReused(_Named, kind="shift.day_part_reused"):
    sentence = _("There was a part of the day called %(name)s: it staffs that")


class _WithDemand(_Named):
    day_parts: tuple[Key, ...]

    def words(self, names: Names) -> str:
        change = super().words(names)
        if not self.day_parts:
            return change
        blanks = {"change": change, "parts": get_text_list([*self.day_parts], gettext("and"))}
        return gettext("%(change)s, with the demand for %(parts)s") % blanks


class ShiftArchived(_WithDemand, kind="shift.archived"):
    sentence = _("Archived the shift %(name)s")


class ShiftRestored(_WithDemand, kind="shift.restored"):
    sentence = _("Restored the shift %(name)s")


class DoubleAllowed(Event, kind="shift.double_allowed"):
    first: Key
    second: Key
    sentence = _("Allowed the double %(first)s + %(second)s")


class DoubleRemoved(Event, kind="shift.double_removed"):
    first: Key
    second: Key
    sentence = _("Removed the double %(first)s + %(second)s")


class DayPartArchived(_Named, kind="shift.day_part_archived"):
    sentence = _("Archived the part of the day %(name)s, with its demand")


class DayPartRestored(_Named, kind="shift.day_part_restored"):
    sentence = _("Restored the part of the day %(name)s, with its demand")


class LevelAdded(_Named, kind="skill.level_added"):
    sentence = _("Added the level %(name)s")


class FirstLevelAdded(_Named, kind="skill.first_level_added"):
    sentence = _("Added the level %(name)s and gave it to every nurse")


class SkillAdded(_Named, kind="skill.added"):
    sentence = _("Added the skill %(name)s")


class LevelRestored(_Named, kind="skill.level_restored"):
    sentence = _("Restored %(name)s as the lowest level, without its earlier demand")


class SkillRestored(_Named, kind="skill.restored"):
    sentence = _("Restored %(name)s, without its earlier demand")


class NursesMoved(_Named, kind="skill.nurses_moved"):
    sentence = _("Its nurses are now %(name)s")


class LevelsRanked(Event, kind="skill.levels_ranked"):
    levels: tuple[Key, ...]
    sentence = _("Ranked the levels: %(levels)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {"levels": ", ".join(self.levels)}
