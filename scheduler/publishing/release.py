"""Publishing: the draft becomes a version that the nurses see."""

from collections.abc import Callable
from functools import partial

from django.utils.translation import gettext as _

from scheduler.models import Publication, Version
from scheduler.publishing.editable import EditableRoster
from scheduler.publishing.events import Published
from scheduler.publishing.notifications import announce
from scheduler.publishing.review import Review, required_reason
from wards.audit.trail import record
from wards.models import Period, User
from wards.problems import take_snapshot
from wards.refusal import Refusal


class NothingToPublish(Refusal):
    """The nurses already see this roster, as after a double click."""


def publish(
    period: Period,
    user: User | None,
    *,
    revision: int,
    override_reason: str = "",
    fingerprint: str | None = None,
) -> Publication:
    """Publish the draft if it is still at `revision`, and at `Review.fingerprint` where given."""

    def prepare(roster: EditableRoster) -> Callable[[], Publication]:
        review = roster.review()
        if review.unchanged:
            raise NothingToPublish(_("This roster is published, and nothing has changed since."))
        if roster.draft.revision != revision or fingerprint not in (None, review.fingerprint):
            raise _changed_meanwhile()
        if review.blank:
            raise Refusal(_("Nothing was published: the roster has no shifts in it."))
        reason = required_reason(len(review.broken), override_reason)
        return partial(store, roster, review, _version_to_publish(period, review, user), reason)

    def store(roster: EditableRoster, review: Review, version: Version, reason: str) -> Publication:
        # Far quicker than judging again, and it also sees what leaves no line in the audit trail.
        if take_snapshot(period) != review.snapshot:
            raise _changed_meanwhile()
        publication = roster.publish(version, user, reason)
        record(
            period, user, Published(version.number, len(review.broken), review.open_count, reason)
        )
        announce(period, review)
        return publication

    return EditableRoster.change_draft(period, prepare)


def _changed_meanwhile() -> Refusal:
    return Refusal(
        _(
            "Nothing was published: the roster or its rules changed after you opened this "
            "page. Check it again below."
        )
    )


def _version_to_publish(period: Period, review: Review, user: User | None) -> Version:
    """The latest version if that is the very roster, else a new one that is not stored yet."""
    latest = period.versions.last()
    if latest is None or latest.cells != review.cells:
        origin = Version.Origin.EDITED
    elif latest.snapshot_data == review.snapshot_data:
        return latest
    else:
        origin = Version.Origin(latest.origin)
    return review.as_version(period, origin, user)
