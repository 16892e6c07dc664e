"""Restoring a version, once the user has seen which pins that drops."""

from collections.abc import Callable
from functools import partial

from django.utils.translation import gettext as _

from scheduler.models import Draft, Version
from scheduler.rosters.drafts import pinned_cells
from scheduler.rosters.locking import prepare_then_store
from scheduler.rosters.pins import dropped_pins, pins_digest, pins_dropped_words
from scheduler.rosters.versions import adopt, store_version, unkept_edits
from wards.audit import trail
from wards.models import User
from wards.problems import take_snapshot
from wards.refusal import Refusal


def restore_version(version: Version, user: User, pins_shown: str | None) -> str:
    """Returns what to tell the user. Raises `Refusal`.

    `pins_shown` is the `pins_digest` of the pins that the page named, or None not to check it.
    """
    return prepare_then_store(version.period, partial(_prepare, version, user, pins_shown))


def _prepare(
    version: Version, user: User, pins_shown: str | None, draft: Draft
) -> Callable[[], str]:
    snapshot = take_snapshot(version.period)
    layout = snapshot.layout
    dropped = dropped_pins(pinned_cells(draft, layout), layout, version.cells)
    if dropped and pins_shown not in (None, pins_digest(dropped)):
        raise Refusal(_("Nothing was restored: the pins have changed. Check them below."))
    edits = unkept_edits(draft, snapshot, user)

    def store() -> str:
        sentences = [_("Version %d is the draft again.") % version.number]
        if edits:
            number = store_version(edits).number
            sentences.append(_("The draft before it is kept as version %d.") % number)
        adopt(version, user, layout)
        trail.record(version.period, user, _("Restored version %d as the draft") % version.number)
        if dropped:
            sentences.append(pins_dropped_words(layout, dropped))
            trail.record(version.period, user, sentences[-1])
        return " ".join(sentences)

    return store
