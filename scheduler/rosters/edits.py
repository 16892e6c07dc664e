"""Changing cells and pins of a draft by hand."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from pydantic import Field

from scheduler.models import Draft
from scheduler.rosters.cells import cell_text, place_words
from scheduler.rosters.changes import Change, same_cell
from scheduler.rosters.drafts import at_level, fit, lock_draft
from solvers.roster import Place, parse_cell
from wards.audit import trail
from wards.models import Period, User
from wards.refusal import Refusal
from wards.snapshot import Layout

CHANGES_NAMED_IN_AUDIT = 40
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


class EditOutcome(NamedTuple):
    draft: Draft
    clashes: list[Place]
    """Left alone, since someone else has changed or pinned them."""
    already_so: list[Place]
    """Someone else had made the same change."""


@transaction.atomic
def edit_draft(
    period: Period,
    layout: Layout,
    user: User,
    changes: Sequence[Change] = (),
    pins: Sequence[PinChange] = (),
) -> Draft:
    """Apply all of a tool's changes or none. The cells that it changes lose their pins."""
    unpinned = [PinChange(nurse, day, False) for nurse, day, old, new in changes if old != new]
    outcome = merge_edit(period, layout, user, Edit(tuple(changes), (*unpinned, *pins)))
    if outcome.clashes:
        text = _("Nothing was changed: someone else has just changed %(place)s.")
        raise Refusal(text % {"place": place_words(layout, *outcome.clashes[0])})
    return outcome.draft


@transaction.atomic
def merge_edit(period: Period, layout: Layout, user: User, edit: Edit) -> EditOutcome:
    """Apply what does not clash with other people's changes, and report all that does."""
    places = [Place(change.nurse, change.day) for change in edit.changes]
    places += [Place(pin.nurse, pin.day) for pin in edit.pins]
    for place in places:
        _check_place(layout, *place)
    _check_cells(period, layout, edit.changes)

    draft = lock_draft(period)
    merge = _Merge(
        draft, layout, repeated=edit.number <= dict(draft.last_edits).get(edit.window, -1)
    )
    for change in edit.changes:
        merge.change_cell(change, edit.seen_pins)
    for pin in edit.pins:
        merge.change_pin(pin)
    if merge.changed or merge.repinned:
        # Lines of nurses who are not in the period at present stay, in case they come back.
        draft.cells = {**draft.cells, **merge.cells}
        if edit.window:
            others = [last for last in draft.last_edits if last[0] != edit.window]
            draft.last_edits = [*others, [edit.window, edit.number]][-WINDOWS_REMEMBERED:]
        draft.revision += 1
        draft.changed_by = user
        draft.save()
        trail.record(period, user, _account(layout, merge.changed, merge.repinned))
    touched = {(change.nurse, change.day) for change in merge.changed}
    touched |= {(pin.nurse, pin.day) for pin in merge.repinned}
    untouched = [at for at in dict.fromkeys(places) if at not in touched]
    return EditOutcome(
        draft,
        clashes=[at for at in untouched if at in merge.clashes],
        already_so=[at for at in untouched if at not in merge.clashes and not merge.repeated],
    )


class _Merge:
    """Makes an edit's changes in a copy of the draft's cells, and in its pins.

    A `repeated` edit changes nothing: where a cell differs now, it was changed after the edit.
    """

    def __init__(self, draft: Draft, layout: Layout, *, repeated: bool) -> None:
        self.cells, self.pins = fit(draft.cells, layout), draft.pins
        self.layout, self.repeated = layout, repeated
        self.changed: list[Change] = []
        self.repinned: list[PinChange] = []
        self.clashes: set[Place] = set()

    def change_cell(self, change: Change, seen_pins: frozenset[Place] | None) -> None:
        nurse, day = place = Place(change.nurse, change.day)
        if self._holds(place, change.after):
            return
        newly_pinned = seen_pins is not None and self._is_pinned(place) and place not in seen_pins
        if self.repeated or newly_pinned or not self._holds(place, change.before):
            self.clashes.add(place)
            return
        after = at_level(change.after, self.layout.nurse[nurse].level)
        self.changed.append(Change(nurse, day, self.cells[nurse][day], after))
        self.cells[nurse][day] = after

    def change_pin(self, pin: PinChange) -> None:
        place, pinned = Place(pin.nurse, pin.day), self._is_pinned(Place(pin.nurse, pin.day))
        if place in self.clashes or not (pinned or pin.pinned):
            return
        other_cell = pin.cell is not None and not self._holds(place, pin.cell)
        if other_cell or (self.repeated and pinned != pin.pinned):
            self.clashes.add(place)
        elif pinned != pin.pinned:
            self.pins[pin.nurse] = sorted(set(self.pins.get(pin.nurse, ())) ^ {pin.day})
            self.repinned.append(pin)

    def _holds(self, place: Place, cell: str) -> bool:
        own = self.layout.nurse[place.nurse].level
        return same_cell(self.cells[place.nurse][place.day], at_level(cell, own))

    def _is_pinned(self, place: Place) -> bool:
        return place.day in self.pins.get(place.nurse, ())


def _check_place(layout: Layout, nurse: str, day: int) -> None:
    if nurse not in layout.nurse:
        raise Refusal(_("One of these nurses is no longer on this roster."))
    if not 0 <= day < layout.days:
        raise Refusal(_("Day %(day)d is not in this period.") % {"day": day})


def _check_cells(period: Period, layout: Layout, changes: Sequence[Change]) -> None:
    """Only nonsense is refused. A cell that breaks a rule is saved, and shown in red."""
    levels = {None, *period.ward.skills.values_list("key", flat=True)}
    for change in changes:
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


def _account(layout: Layout, changed: list[Change], repinned: list[PinChange]) -> str:
    """The edit in words, for the audit trail."""
    parts = [
        _("%(place)s: %(before)s to %(after)s")
        % {
            "place": place_words(layout, nurse, day),
            "before": cell_text(layout, nurse, before) or _("off"),
            "after": cell_text(layout, nurse, after) or _("off"),
        }
        for nurse, day, before, after in changed[:CHANGES_NAMED_IN_AUDIT]
    ]
    if more := len(changed) - len(parts):
        parts.append(ngettext("%d more cell", "%d more cells", more) % more)
    if pinned := sum(pin.pinned for pin in repinned):
        parts.append(ngettext("pinned %d cell", "pinned %d cells", pinned) % pinned)
    if freed := len(repinned) - pinned:
        parts.append(ngettext("unpinned %d cell", "unpinned %d cells", freed) % freed)
    return _("Edited the draft: %(changes)s") % {"changes": "; ".join(parts)}
