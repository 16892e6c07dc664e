"""What an import changes, for its preview and the audit trail."""

import datetime
from dataclasses import dataclass

from django.utils.translation import gettext, ngettext_lazy
from django.utils.translation import gettext_lazy as _

from scheduler.imports.meanings import meaning_label
from scheduler.models.imports import Spelling
from wards.events import AnyEvent, Event, Key, Names, NurseId, Text
from wards.setup.names import listed
from wards.wording import date_range


class Imported(Event, kind="import.done"):
    file: Text
    """Its name; empty for pasted cells."""
    changes: tuple[AnyEvent, ...]
    sentence = _("Imported %(file)s. %(changes)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {
            "file": self.file or gettext("pasted cells"),
            "changes": ". ".join(change.words(names) for change in self.changes),
        }


class CountedEvent(Event):
    """Its sentence is a lazy plural."""

    count: int

    def words(self, names: Names) -> str:
        return self.sentence % self.count


class CellsChanged(CountedEvent, kind="import.cells_changed"):
    sentence = ngettext_lazy("%d cell changed", "%d cells changed")


class PinsDroppedByImport(CountedEvent, kind="import.pins_dropped"):
    sentence = ngettext_lazy("%d pin dropped", "%d pins dropped")


class LastDaysAdded(CountedEvent, kind="import.last_days"):
    sentence = ngettext_lazy("The last days of %d nurse", "The last days of %d nurses")


class RequestsAdded(CountedEvent, kind="import.requests"):
    sentence = ngettext_lazy("Requests for %d day", "Requests for %d days")


class ApprovedLeaveAdded(CountedEvent, kind="import.approved_leave"):
    sentence = ngettext_lazy("%d day of approved leave", "%d days of approved leave")


class RequestedLeaveAdded(CountedEvent, kind="import.requested_leave"):
    sentence = ngettext_lazy("%d day of leave to decide on", "%d days of leave to decide on")


class LeaveTakenBack(CountedEvent, kind="import.leave_taken_back"):
    sentence = ngettext_lazy("%d day of leave taken back", "%d days of leave taken back")


class ShiftsTakenOffByImport(CountedEvent, kind="import.shifts_taken_off"):
    sentence = ngettext_lazy("%d published shift taken off", "%d published shifts taken off")


class NursesAdded(CountedEvent, kind="import.nurses_added"):
    sentence = ngettext_lazy("%d new nurse", "%d new nurses")


class NursesUpdated(CountedEvent, kind="import.nurses_updated"):
    sentence = ngettext_lazy("New details for %d nurse", "New details for %d nurses")


class LevelsGiven(CountedEvent, kind="import.levels_given"):
    sentence = ngettext_lazy(
        "A level for %d nurse who is not in the list",
        "A level for %d nurses who are not in the list",
    )


class DraftKeptByImport(Event, kind="import.draft_kept"):
    number: int
    sentence = _("The draft so far kept as version %(number)d")


class VersionAdded(Event, kind="import.version_added"):
    number: int
    sentence = _("A new version, number %(number)d, which becomes the draft")


class VersionReimported(Event, kind="import.version_restored"):
    number: int
    sentence = _("Version %(number)d as the draft again")


class PeriodChange(Event):
    first_day: datetime.date
    last_day: datetime.date

    def blanks(self, names: Names) -> dict[str, object]:
        return {"period": date_range(self.first_day, self.last_day)}


class PeriodAdded(PeriodChange, kind="import.period_added"):
    sentence = _("A new period, %(period)s")


class CountsAsPublished(PeriodChange, kind="import.counts_as_published"):
    sentence = _("%(period)s counts as published, for later periods' last days and fair shares")


class SkillImported(Event, kind="import.skill_added"):
    name: Key
    sentence = _("A new skill, “%(name)s”")


class LevelImported(Event, kind="import.level_added"):
    name: Key
    sentence = _("A new level, “%(name)s”")


class LevelsRankedByImport(Event, kind="import.levels_ranked"):
    levels: tuple[Key, ...]

    def words(self, names: Names) -> str:
        return gettext("The levels, highest first: %s") % ", ".join(self.levels)


@dataclass(frozen=True)
class SpellingChange:
    topic: Spelling.Topic
    word: Text
    meaning: Key | None
    """None where it is forgotten."""
    name: Key = ""
    """Of the shifts, level or skill that it stands for."""
    nurse: NurseId | None = None

    def words(self, names: Names) -> str:
        if self.meaning is None:
            return gettext("“%s” is forgotten") % self.word
        name = names.nurse(self.nurse) if self.nurse else self.name
        label = meaning_label(self.topic, self.meaning, name)
        return gettext("“%(word)s” means %(meaning)s") % {"word": self.word, "meaning": label}


class SpellingsChanged(Event, kind="import.spellings_changed"):
    changes: tuple[SpellingChange, ...]

    def words(self, names: Names) -> str:
        changes = listed([change.words(names) for change in self.changes])
        return gettext("Changed what imports remember: %s") % "; ".join(changes)
