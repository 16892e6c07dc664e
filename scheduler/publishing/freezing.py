"""Publishing: the draft becomes a version that the nurses see."""

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.models import Publication, Version
from scheduler.publishing.announcements import announce
from scheduler.publishing.history import pass_on
from scheduler.publishing.review import Review
from scheduler.rosters.drafts import lock_draft
from scheduler.rosters.versions import keep_version
from wards.audit import record
from wards.models import Period, User


class Refused(Exception):
    """Says why nothing was published."""


class NothingToPublish(Refused):
    """The nurses already see this roster, as after a double click."""


@transaction.atomic
def publish(
    period: Period,
    user: User | None,
    *,
    revision: int,
    override_reason: str = "",
    fingerprint: str | None = None,
) -> Publication:
    """Publish the draft if it is still at `revision`, and at `Review.fingerprint` where given."""
    period.ward.lock()
    review = Review.of(period, lock_draft(period))
    if review.unchanged:
        raise NothingToPublish(_("This roster is published, and nothing has changed since."))
    if review.revision != revision or fingerprint not in (None, review.fingerprint):
        raise Refused(
            _(
                "Nothing was published: the roster or its rules changed after you opened this "
                "page. Check it again below."
            )
        )
    if review.blank:
        raise Refused(_("Nothing was published: the roster has no shifts in it."))
    reason = required_reason(len(review.broken), override_reason)
    version = _freeze(period, review, user)
    publication = Publication.objects.create(version=version, by=user, override_reason=reason)
    record(period, user, _audit_text(publication, review))
    announce(period, review)
    pass_on(period)
    return publication


def required_reason(broken: int, offered: str) -> str:
    if broken and not offered.strip():
        message = ngettext(
            "Nothing was published: %(count)d hard rule is broken. Mend it, or give a reason.",
            "Nothing was published: %(count)d hard rules are broken. Mend them, or give a reason.",
            broken,
        )
        raise Refused(message % {"count": broken})
    return offered.strip() if broken else ""


def _freeze(period: Period, review: Review, user: User | None) -> Version:
    latest = period.versions.last()
    if latest is None or latest.cells != review.cells:
        origin = Version.Origin.EDITED
    elif latest.snapshot_data == review.snapshot_data:
        return latest
    else:
        origin = Version.Origin(latest.origin)
    return keep_version(period, review.snapshot, review.cells, origin, user)


def _audit_text(publication: Publication, review: Review) -> str:
    version, reason = publication.version, publication.override_reason
    count = len(review.broken) if reason else review.open_count
    if reason:
        text = ngettext(
            "Published version %(number)d with %(count)d broken rule: %(reason)s",
            "Published version %(number)d with %(count)d broken rules: %(reason)s",
            count,
        )
    elif count:
        text = ngettext(
            "Published version %(number)d with %(count)d open shift",
            "Published version %(number)d with %(count)d open shifts",
            count,
        )
    else:
        text = _("Published version %(number)d")
    return text % {"number": version.number, "count": count, "reason": reason}
