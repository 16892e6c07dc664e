"""Edits of the draft and its pins, in the audit trail. Every cell is named."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from wards.events import Event, Key, Names, NurseId
from wards.snapshot import Layout
from wards.wording import day as day_words


@dataclass(frozen=True)
class NurseDay:
    nurse: NurseId
    date: datetime.date

    def words(self, names: Names) -> str:
        return f"{names.nurse(self.nurse)}, {day_words(self.date)}"


@dataclass(frozen=True)
class CellEdit(NurseDay):
    before: Key
    after: Key
    """Both as the grid shows them, such as "M+A", or "" for a day off."""

    def words(self, names: Names) -> str:
        return _("%(place)s: %(before)s to %(after)s") % {
            "place": super().words(names),
            "before": self.before or _("off"),
            "after": self.after or _("off"),
        }


def nurse_days(layout: Layout, places: Iterable[tuple[str, int]]) -> tuple[NurseDay, ...]:
    return tuple(NurseDay(layout.nurse[nurse].pk, layout.date(day)) for nurse, day in places)


def _count_and_places(places: Sequence[NurseDay], names: Names) -> dict[str, object]:
    return {"count": len(places), "places": "; ".join(place.words(names) for place in places)}


class DraftEdited(Event, kind="draft.edited"):
    cells: tuple[CellEdit, ...]
    pinned: tuple[NurseDay, ...]
    unpinned: tuple[NurseDay, ...]

    def words(self, names: Names) -> str:
        parts = [cell.words(names) for cell in self.cells]
        if count := len(self.pinned):
            text = ngettext(
                "pinned %(count)d cell (%(places)s)", "pinned %(count)d cells (%(places)s)", count
            )
            parts.append(text % _count_and_places(self.pinned, names))
        if count := len(self.unpinned):
            text = ngettext(
                "unpinned %(count)d cell (%(places)s)",
                "unpinned %(count)d cells (%(places)s)",
                count,
            )
            parts.append(text % _count_and_places(self.unpinned, names))
        return _("Edited the draft: %(changes)s") % {"changes": "; ".join(parts)}


class PinsDropped(Event, kind="draft.pins_dropped"):
    pins: tuple[NurseDay, ...]

    def words(self, names: Names) -> str:
        text = ngettext(
            "Dropped %(count)d pin: %(places)s.",
            "Dropped %(count)d pins: %(places)s.",
            len(self.pins),
        )
        return text % _count_and_places(self.pins, names)
