"""Typing in the last days, in the audit trail."""

from django.utils.translation import ngettext

from wards.events import Event, Names


class LastDaysTyped(Event, kind="last_days.typed"):
    count: int

    def words(self, names: Names) -> str:
        text = ngettext(
            "Typed in the last days for %(count)d nurse",
            "Typed in the last days for %(count)d nurses",
            self.count,
        )
        return text % self.blanks(names)
