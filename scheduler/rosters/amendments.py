"""What a sick call, a replacement or a swap does to the draft's pins and unpublished edits."""

from collections.abc import Iterable
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.models import Draft
from scheduler.rosters.cells import cell_words, place_words
from scheduler.rosters.changes import Change, same_cell
from scheduler.rosters.drafts import fit
from wards.snapshot import Layout


class DraftEffect(NamedTuple):
    """In each change, `before` is what the draft holds."""

    made: list[Change]
    dropped_pins: list[Change]
    """Those of the changes made whose cells were pinned."""
    kept_edits: list[Change]
    """Not made, since the cell has been edited in the draft and not yet published."""


def draft_effect(draft: Draft, layout: Layout, changes: Iterable[Change]) -> DraftEffect:
    effect, cells = DraftEffect([], [], []), fit(draft.cells, layout)
    for nurse, day, before, after in changes:
        change = Change(nurse, day, cells[nurse][day], after)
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
