"""Reading a period's draft."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.models import Draft
from scheduler.rosters.cells import cell_words, place_words
from scheduler.rosters.changes import Change, same_cell
from solvers.roster import DAY_OFF, Assignment, Place, Roster, format_cell, parse_cell
from wards.models import Period
from wards.snapshot import Layout


def draft_of(period: Period) -> Draft:
    return Draft.objects.get_or_create(period=period)[0]


def fit(cells: Roster, layout: Layout) -> dict[str, list[str]]:
    """The cells as they stand in the layout's ward, which may have been edited since.

    Nurses who were added are off. Where levels were introduced, everyone works at their own;
    where they were given up, the cells lose them.
    """
    return {
        nurse.key: [
            at_level(cell, nurse.level) for cell in cells.get(nurse.key) or [DAY_OFF] * layout.days
        ]
        for nurse in layout.nurses
    }


@lru_cache(maxsize=4096)
def at_level(cell: str, own: str | None) -> str:
    return format_cell(
        tuple(Assignment(shift, own and (level or own)) for shift, level in parse_cell(cell))
    )


def is_blank(cells: Roster) -> bool:
    return all(cell == DAY_OFF for line in cells.values() for cell in line)


def cell_in(cells: Roster, layout: Layout, nurse: str, day: int) -> str:
    """One cell of what `fit` gives."""
    line = cells.get(nurse)
    return at_level(line[day], layout.nurse[nurse].level) if line else DAY_OFF


def pinned_cells(draft: Draft, layout: Layout) -> dict[Place, str]:
    return {
        Place(nurse.key, day): cell_in(draft.cells, layout, nurse.key, day)
        for nurse in layout.nurses
        for day in draft.pins.get(nurse.key, ())
    }


class DraftEffect(NamedTuple):
    """What changes to the published roster do to the draft. `before` is what the draft holds."""

    made: list[Change]
    dropped_pins: list[Change]
    """Those of the changes made whose cells were pinned."""
    kept_edits: list[Change]
    """Not made, since the cell has been edited in the draft and not yet published."""


def draft_effect(draft: Draft, layout: Layout, changes: Iterable[Change]) -> DraftEffect:
    effect = DraftEffect([], [], [])
    for nurse, day, before, after in changes:
        change = Change(nurse, day, cell_in(draft.cells, layout, nurse, day), after)
        if same_cell(change.before, after):
            continue
        if not same_cell(change.before, before):
            effect.kept_edits.append(change)
            continue
        effect.made.append(change)
        if day in draft.pins.get(nurse, ()):
            effect.dropped_pins.append(change)
    return effect


def draft_warnings(draft: Draft, layout: Layout, changes: Iterable[Change]) -> list[str]:
    """To show before the changes are made: each pin they drop, and each edit they leave."""
    effect = draft_effect(draft, layout, changes)
    pinned = _("%(place)s is pinned as “%(cell)s”. This change drops the pin.")
    edited = _(
        "%(place)s keeps its unpublished edit, “%(cell)s”, in the draft. "
        "Publishing the draft would undo this change there."
    )
    return [
        text % {"place": place_words(layout, nurse, day), "cell": cell_words(layout, held)}
        for text, listed in ((pinned, effect.dropped_pins), (edited, effect.kept_edits))
        for nurse, day, held, _after in listed
    ]
