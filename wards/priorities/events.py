"""Asking for priorities, and setting them."""

from django.utils.translation import gettext_lazy as _

from wards.events import Event, Key, Names
from wards.priorities.concerns import CONCERNS


class NursesAsked(Event, kind="priorities.asked"):
    sentence = _("Asked the nurses for their priorities")


class PrioritiesSet(Event, kind="priorities.set"):
    shares: tuple[tuple[Key, float], ...]
    sentence = _("Set the priorities: %(shares)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {
            "shares": ", ".join(f"{CONCERNS[key].name} {share:.0%}" for key, share in self.shares)
        }
