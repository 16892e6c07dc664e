"""Opening a period for wishes, saving them, and their settings."""

import datetime

from django.utils.formats import date_format
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from wards.events import Event, Key, Names, NurseId

SETTING_LABELS = {
    "high_points": _("High"),
    "medium_points": _("Medium"),
    "low_points": _("Low"),
    "most_high_weekends": _("High weekends in a period"),
    "most_high_shifts": _("High shifts in a week"),
    "favour_least_lucky": _("Favour those who fared worst before"),
    "favour_seniors": _("Give priority by seniority"),
}


class _Deadline(Event):
    deadline: datetime.datetime
    """With the offset of the ward's clocks."""

    def blanks(self, names: Names) -> dict[str, object]:
        return {"deadline": date_format(self.deadline, "D j M, H:i")}


class WishesOpened(_Deadline, kind="wishes.opened"):
    sentence = _("Opened for wishes until %(deadline)s")


class DeadlineMoved(_Deadline, kind="wishes.deadline_moved"):
    sentence = _("Moved the deadline for wishes to %(deadline)s")


class WishesClosed(Event, kind="wishes.closed"):
    sentence = _("Closed for wishes")


class ReminderSent(Event, kind="wishes.reminder_sent"):
    sentence = _("Sent a reminder about wishes")


class WishesSaved(Event, kind="wishes.saved"):
    nurse: NurseId
    sentence = _("Saved the wishes of %(nurse)s")


class WishSettingsChanged(Event, kind="wishes.settings_changed"):
    settings: tuple[tuple[Key, bool | int | None], ...]
    sentence = _("Changed the wish settings (%(changes)s)")

    def blanks(self, names: Names) -> dict[str, object]:
        changes = (f"{SETTING_LABELS[key]}: {_in_words(value)}" for key, value in self.settings)
        return {"changes": ", ".join(changes)}


def _in_words(setting: int | None) -> str:
    if isinstance(setting, bool):
        return gettext("yes") if setting else gettext("no")
    return gettext("no cap") if setting is None else str(setting)
