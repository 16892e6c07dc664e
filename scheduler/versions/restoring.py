"""Restoring a version, once the user has seen which pins that drops."""

from collections.abc import Callable
from functools import partial

from django.utils.translation import gettext as _

from scheduler.models import Version
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.pins import pins_digest, pins_dropped_words
from scheduler.versions.events import VersionRestored
from wards.audit import trail
from wards.models import User
from wards.refusal import Refusal


def restore_version(version: Version, user: User, pins_shown: str | None) -> str:
    """Returns what to tell the user. Raises `Refusal`.

    `pins_shown` is the `pins_digest` of the pins that the page named, or None not to check it.
    """
    return EditableRoster.change_draft(version.period, partial(_prepare, version, user, pins_shown))


def _prepare(
    version: Version, user: User, pins_shown: str | None, roster: EditableRoster
) -> Callable[[], str]:
    dropped = roster.pins_dropped_by(version.cells)
    if dropped and pins_shown not in (None, pins_digest(dropped)):
        raise Refusal(_("Nothing was restored: the pins have changed. Check them below."))
    replace = roster.prepare_to_replace(version, user)

    def store() -> str:
        sentences = [_("Version %d is the draft again.") % version.number]
        if edits := replace():
            sentences.append(_("The draft before it is kept as version %d.") % edits.number)
        trail.record(version.period, user, VersionRestored(version.number))
        if dropped:
            sentences.append(pins_dropped_words(roster.layout, dropped))
        return " ".join(sentences)

    return store
