"""The pins that other cells would drop from a draft. A pin stays only where its cell does."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.models import Draft
from scheduler.rosters.cells import cell_text, place_words
from scheduler.rosters.changes import Change, same_cell
from scheduler.rosters.drafts import cell_in
from solvers.roster import Place, Roster
from wards.snapshot import Layout

PINS_IN_A_SENTENCE = 5


def dropped_pins(pins: Mapping[Place, str], layout: Layout, cells: Roster) -> list[Change]:
    """The pinned cells that `cells` would change, in the grid's order.

    `pins` are as `pinned_cells(draft, layout)` gives them.
    """
    changes = (Change(*at, pinned, cell_in(cells, layout, *at)) for at, pinned in pins.items())
    return [change for change in changes if not same_cell(change.before, change.after)]


def unpin(draft: Draft, dropped: Iterable[Change]) -> None:
    """Take the pins off the draft, which the caller saves."""
    gone = {(change.nurse, change.day) for change in dropped}
    draft.pins = {
        nurse: [day for day in days if (nurse, day) not in gone]
        for nurse, days in draft.pins.items()
    }


def pin_lines(layout: Layout, dropped: Iterable[Change]) -> list[str]:
    """For `rosters/dropped_pins.html`. Each is like "Nurse 03, Tue 12 Jan: N becomes off"."""
    return [
        _("%(place)s: %(before)s becomes %(after)s")
        % {
            "place": place_words(layout, nurse, day),
            "before": cell_text(layout, nurse, before) or _("off"),
            "after": cell_text(layout, nurse, after) or _("off"),
        }
        for nurse, day, before, after in dropped
    ]


def pin_places(layout: Layout, dropped: Sequence[Change]) -> str:
    """Such as "Nurse 01, Mon 4 Jan; Nurse 03, Tue 12 Jan". Past the first few, only a count."""
    named = dropped[:PINS_IN_A_SENTENCE]
    places = [place_words(layout, change.nurse, change.day) for change in named]
    if more := len(dropped) - len(named):
        places.append(_("and %d more") % more)
    return "; ".join(places)


def pins_dropped_words(layout: Layout, dropped: Sequence[Change]) -> str:
    """The message that follows the dropping."""
    text = ngettext(
        "Dropped %(count)d pin: %(places)s.", "Dropped %(count)d pins: %(places)s.", len(dropped)
    )
    return text % {"count": len(dropped), "places": pin_places(layout, dropped)}


def pins_digest(dropped: Iterable[Change]) -> str:
    """A form sends this back, to show that these are the pins it named. Empty for none."""
    text = "\n".join(sorted(f"{nurse} {day} {pinned}" for nurse, day, pinned, _after in dropped))
    return text and hashlib.sha256(text.encode()).hexdigest()
