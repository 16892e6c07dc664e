"""Changing cells and pins of a draft by hand."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.models import Draft
from scheduler.rosters.cells import cell_text, cell_words, place_words
from scheduler.rosters.changes import Change
from scheduler.rosters.drafts import at_level, fit, lock_draft
from solvers.roster import parse_cell
from wards import audit
from wards.models import Period, User
from wards.snapshot import Layout

CHANGES_NAMED_IN_AUDIT = 40


@dataclass(frozen=True)
class PinChange:
    nurse: str
    day: int
    pinned: bool


class EditRefused(Exception):
    """Nothing of the edit was saved. The message says why."""


class EditConflict(EditRefused):
    """A cell no longer holds what the person editing it saw."""


@transaction.atomic
def edit_draft(
    period: Period,
    layout: Layout,
    user: User,
    changes: Sequence[Change] = (),
    pins: Sequence[PinChange] = (),
) -> Draft:
    """Apply all of an edit or none of it.

    Each change states the cell it replaces, so two people can work on one draft and are stopped
    only where they meet in a cell. An edit that is sent twice is applied once.
    """
    for change in changes:
        _check_place(layout, change.nurse, change.day)
    for pin in pins:
        _check_place(layout, pin.nurse, pin.day)
    _check_cells(period, layout, changes)

    draft = lock_draft(period)
    cells = fit(draft.cells, layout)
    changed = _change_cells(layout, cells, changes)
    repinned = _change_pins(draft, pins)
    if changed or repinned:
        # Lines of nurses who are not in the period at present stay, in case they come back.
        draft.cells = {**draft.cells, **cells}
        draft.revision += 1
        draft.changed_by = user
        draft.save()
        audit.record(period, user, _account(layout, changed, repinned))
    return draft


def _check_place(layout: Layout, nurse: str, day: int) -> None:
    if nurse not in layout.nurse:
        raise EditRefused(_("One of these nurses is no longer on this roster."))
    if not 0 <= day < layout.days:
        raise EditRefused(_("Day %(day)d is not in this period.") % {"day": day})


def _check_cells(period: Period, layout: Layout, changes: Sequence[Change]) -> None:
    """Only nonsense is refused. A cell that breaks a rule is saved, and shown in red."""
    levels = {None, *period.ward.skills.values_list("key", flat=True)}
    for change in changes:
        duty = parse_cell(change.after)
        shifts = {shift for shift, _level in duty}
        known = shifts <= layout.shift.keys() and all(level in levels for _shift, level in duty)
        if not known or len(shifts) < len(duty):
            raise EditRefused(
                _("%(place)s: “%(cell)s” is not made of this ward's shifts and levels.")
                % {
                    "place": place_words(layout, change.nurse, change.day),
                    "cell": change.after[:40],
                }
            )


def _change_cells(
    layout: Layout, cells: dict[str, list[str]], changes: Sequence[Change]
) -> list[Change]:
    changed = []
    for nurse, day, before, after in changes:
        own, now = layout.nurse[nurse].level, cells[nurse][day]
        if now == at_level(after, own):
            continue
        if now != at_level(before, own):
            raise EditConflict(
                _("%(place)s was changed to “%(cell)s” while you were editing.")
                % {"place": place_words(layout, nurse, day), "cell": cell_words(layout, now)}
            )
        cells[nurse][day] = at_level(after, own)
        changed.append(Change(nurse, day, now, cells[nurse][day]))
    return changed


def _change_pins(draft: Draft, pins: Sequence[PinChange]) -> list[PinChange]:
    repinned = []
    for pin in pins:
        days = set(draft.pins.get(pin.nurse, ()))
        if (pin.day in days) != pin.pinned:
            draft.pins[pin.nurse] = sorted(days ^ {pin.day})
            repinned.append(pin)
    return repinned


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
