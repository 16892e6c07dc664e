"""What an absence does to a published roster, in the audit trail and in notices about leave."""

import datetime

from django.utils.translation import gettext_lazy as _

from scheduler.models.duties import StoredShift
from scheduler.publishing.duties import listed_words
from wards.events import Event, Names, NurseId


class ShiftsNote(Event):
    shifts: tuple[StoredShift, ...]

    def blanks(self, names: Names) -> dict[str, object]:
        return {"shifts": listed_words(self.shifts)}


class ShiftsComeOff(ShiftsNote, kind="absence.note.shifts_come_off"):
    sentence = _("These published shifts come off your roster: %(shifts)s.")


class ShiftsStand(ShiftsNote, kind="absence.note.shifts_stand"):
    sentence = _(
        "These published shifts still stand until your head nurse takes them off: %(shifts)s."
    )


class ShiftsStayOff(Event, kind="absence.note.shifts_stay_off"):
    sentence = _(
        "The shifts that were taken off for it stay off, unless another notice returns them."
    )


class ShiftsTakenOff(Event, kind="absence.shifts_taken_off"):
    nurses: tuple[NurseId, ...]
    sentence = _("Took off the shifts of %(nurses)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {"nurses": ", ".join(map(names.nurse, self.nurses))}


class Replaced(Event, kind="absence.replaced"):
    nurse: NurseId
    day: datetime.date
    shifts: tuple[StoredShift, ...]
    sentence = _("%(nurse)s works %(duty)s on %(day)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {**super().blanks(names), "duty": " + ".join(each.title for each in self.shifts)}


class ShiftsGivenBack(Event, kind="absence.shifts_given_back"):
    nurse: NurseId
    sentence = _("Gave %(nurse)s the shifts back")


class LeaveUnmarked(Event, kind="absence.leave_unmarked"):
    nurse: NurseId
    sentence = _("%(nurse)s is no longer on leave")
