"""Restoring a version, once the user has seen which pins that drops."""

from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.models import Version
from scheduler.rosters.drafts import lock_draft, pinned_cells
from scheduler.rosters.edits import EditRefused
from scheduler.rosters.pins import dropped_pins, pins_digest, pins_dropped_words
from scheduler.rosters.versions import restore_version
from wards.models import User
from wards.problems import take_snapshot


@transaction.atomic
def restore(version: Version, user: User, pins_shown: str | None) -> str:
    """Returns what to tell the user. Raises `EditRefused`.

    `pins_shown` is the `pins_digest` of the pins that the page named, or None not to check it.
    """
    draft, snapshot = lock_draft(version.period), take_snapshot(version.period)
    layout = snapshot.layout
    dropped = dropped_pins(pinned_cells(draft, layout), layout, version.cells)
    if dropped and pins_shown not in (None, pins_digest(dropped)):
        raise EditRefused(_("Nothing was restored: the pins have changed. Check them below."))
    sentences = [_("Version %d is the draft again.") % version.number]
    if kept := restore_version(version, snapshot, user):
        sentences.append(_("The draft before it is kept as version %d.") % kept.number)
    if dropped:
        sentences.append(pins_dropped_words(layout, dropped))
    return " ".join(sentences)
