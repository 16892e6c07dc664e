"""Edits of the draft and its pins, in the audit trail. Every cell is named."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import TypeVar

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


AnyDay = TypeVar("AnyDay", bound=NurseDay)


def _of_nurse(nurse: int, places: Iterable[AnyDay]) -> tuple[AnyDay, ...]:
    return tuple(place for place in places if place.nurse == nurse)


def nurse_days(layout: Layout, places: Iterable[tuple[str, int]]) -> tuple[NurseDay, ...]:
    return tuple(NurseDay(layout.nurse[nurse].pk, layout.date(day)) for nurse, day in places)


def _count_and_places(places: Sequence[NurseDay], names: Names) -> dict[str, object]:
    return {"count": len(places), "places": "; ".join(place.words(names) for place in places)}


class DraftEdited(Event, kind="draft.edited"):
    cells: tuple[CellEdit, ...]
    pinned: tuple[NurseDay, ...]
    unpinned: tuple[NurseDay, ...]

    def part_about(self, nurse: int) -> Event:
        """Whole if no cell is theirs: it is in their export because they made it."""
        cells = _of_nurse(nurse, self.cells)
        pinned, unpinned = _of_nurse(nurse, self.pinned), _of_nurse(nurse, self.unpinned)
        return DraftEdited(cells, pinned, unpinned) if cells or pinned or unpinned else self

    def words(self, names: Names) -> str:
        by_nurse = groupby(self.cells, lambda cell: cell.nurse)
        lines = ["; ".join(cell.words(names) for cell in own) for _nurse, own in by_nurse]
        parts = [";\n".join(lines)] if lines else []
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

    def part_about(self, nurse: int) -> Event:
        return PinsDropped(_of_nurse(nurse, self.pins) or self.pins)

    def words(self, names: Names) -> str:
        text = ngettext(
            "Dropped %(count)d pin: %(places)s.",
            "Dropped %(count)d pins: %(places)s.",
            len(self.pins),
        )
        return text % _count_and_places(self.pins, names)
