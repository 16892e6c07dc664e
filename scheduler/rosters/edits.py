"""Changing cells and pins of a draft by hand."""

from dataclasses import dataclass
from typing import Annotated

from django.utils.translation import gettext as _
from pydantic import Field

from scheduler.models import Draft
from scheduler.rosters.cells import cell_text, place_words
from scheduler.rosters.changes import Change, same_cell
from scheduler.rosters.drafts import at_level, cell_in
from scheduler.rosters.events import CellEdit, DraftEdited, nurse_days
from solvers.roster import Place, parse_cell
from wards.models import Period
from wards.refusal import Refusal
from wards.snapshot import Layout

WINDOWS_REMEMBERED = 50


@dataclass(frozen=True)
class PinChange:
    nurse: str
    day: int
    pinned: bool
    cell: str | None = None
    """What the editor takes the cell to hold, where that is to be checked."""


@dataclass(frozen=True)
class Edit:
    """Each change states the cell it replaces, so two people meet only in the same cell."""

    changes: tuple[Change, ...] = ()
    pins: tuple[PinChange, ...] = ()
    seen_pins: frozenset[Place] | None = None
    """The changed cells that the editor knew to be pinned, where that is to be checked."""
    window: Annotated[str, Field(pattern=r"^[0-9a-z-]{0,40}$")] = ""
    number: Annotated[int, Field(ge=0, lt=2**31)] = 0
    """A window counts its edits. One that is sent again, after a lost answer, keeps its number."""

    @property
    def places(self) -> list[Place]:
        cells = [Place(change.nurse, change.day) for change in self.changes]
        return list(dict.fromkeys([*cells, *(Place(pin.nurse, pin.day) for pin in self.pins)]))


class Merge:
    """What an edit does to a draft that others may have changed since the editor read it.

    It sets the draft's pins and `last_edits`, and leaves the `changed` cells to whoever saves it.
    An edit that is sent again changes nothing: a cell that differs now was changed after it.
    """

    def __init__(self, draft: Draft, layout: Layout, edit: Edit) -> None:
        self.changed: list[Change] = []
        self.repinned: list[PinChange] = []
        self._draft, self._layout = draft, layout
        self._repeated = edit.number <= dict(draft.last_edits).get(edit.window, -1)
        self._new_cells: dict[Place, str] = {}
        self._clashing: set[Place] = set()
        for change in edit.changes:
            self._change_cell(change, edit.seen_pins)
        for pin in edit.pins:
            self._change_pin(pin)
        touched = {*self._new_cells, *(Place(pin.nurse, pin.day) for pin in self.repinned)}
        self._untouched = [place for place in edit.places if place not in touched]
        if touched and edit.window:
            others = [last for last in draft.last_edits if last[0] != edit.window]
            draft.last_edits = [*others, [edit.window, edit.number]][-WINDOWS_REMEMBERED:]

    @property
    def clashes(self) -> list[Place]:
        """Left alone, since someone else has changed or pinned them."""
        return [place for place in self._untouched if place in self._clashing]

    @property
    def already_so(self) -> list[Place]:
        """Someone else had made the same change."""
        return [] if self._repeated else [at for at in self._untouched if at not in self._clashing]

    def as_event(self) -> DraftEdited:
        layout = self._layout
        cells = tuple(
            CellEdit(
                layout.nurse[nurse].pk,
                layout.date(day),
                cell_text(layout, nurse, before),
                cell_text(layout, nurse, after),
            )
            for nurse, day, before, after in self.changed
        )
        pinned = nurse_days(layout, ((p.nurse, p.day) for p in self.repinned if p.pinned))
        unpinned = nurse_days(layout, ((p.nurse, p.day) for p in self.repinned if not p.pinned))
        return DraftEdited(cells, pinned, unpinned)

    def _change_cell(self, change: Change, seen_pins: frozenset[Place] | None) -> None:
        nurse, day = place = Place(change.nurse, change.day)
        if self._holds(place, change.after):
            return
        newly_pinned = seen_pins is not None and self._is_pinned(place) and place not in seen_pins
        if self._repeated or newly_pinned or not self._holds(place, change.before):
            self._clashing.add(place)
            return
        after = at_level(change.after, self._layout.nurse[nurse].level)
        self.changed.append(Change(nurse, day, self._cell(place), after))
        self._new_cells[place] = after

    def _change_pin(self, pin: PinChange) -> None:
        place, pinned = Place(pin.nurse, pin.day), self._is_pinned(Place(pin.nurse, pin.day))
        if place in self._clashing or not (pinned or pin.pinned):
            return
        other_cell = pin.cell is not None and not self._holds(place, pin.cell)
        if other_cell or (self._repeated and pinned != pin.pinned):
            self._clashing.add(place)
        elif pinned != pin.pinned:
            days = set(self._draft.pins.get(pin.nurse, ()))
            self._draft.pins[pin.nurse] = sorted(days ^ {pin.day})
            self.repinned.append(pin)

    def _cell(self, place: Place) -> str:
        return self._new_cells.get(place) or cell_in(self._draft.cells, self._layout, *place)

    def _holds(self, place: Place, cell: str) -> bool:
        own = self._layout.nurse[place.nurse].level
        return same_cell(self._cell(place), at_level(cell, own))

    def _is_pinned(self, place: Place) -> bool:
        return place.day in self._draft.pins.get(place.nurse, ())


def check_edit(period: Period, layout: Layout, edit: Edit) -> None:
    """Only nonsense is refused. A cell that breaks a rule is saved, and shown in red."""
    for nurse, day in edit.places:
        if nurse not in layout.nurse:
            raise Refusal(_("One of these nurses is no longer on this roster."))
        if not 0 <= day < layout.days:
            raise Refusal(_("Day %(day)d is not in this period.") % {"day": day})
    levels = {None, *period.ward.skills.values_list("key", flat=True)}
    for change in edit.changes:
        duty = parse_cell(change.after)
        shifts = {shift for shift, _level in duty}
        known = shifts <= layout.shift.keys() and all(level in levels for _shift, level in duty)
        if not known or len(shifts) < len(duty):
            raise Refusal(
                _("%(place)s: “%(cell)s” is not made of this ward's shifts and levels.")
                % {
                    "place": place_words(layout, change.nurse, change.day),
                    "cell": change.after[:40],
                }
            )
