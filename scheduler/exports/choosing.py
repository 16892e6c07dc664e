"""Which roster of a period gets printed, and what it may call itself."""

from django.utils import timezone

from scheduler.exports.edition import Edition, Heading, Status
from scheduler.models import Version
from scheduler.rosters.changes import differences
from scheduler.rosters.drafts import draft_of, fit
from scheduler.rosters.versions import current_publication
from wards.models import Period
from wards.problems import take_snapshot


def of_version(version: Version) -> Edition:
    publication = getattr(version, "publication", None)
    if publication is None:
        heading = Heading(Status.DRAFT, version.number, version.created_at)
    else:
        is_current = publication == current_publication(version.period)
        status = Status.PUBLISHED if is_current else Status.SUPERSEDED
        heading = Heading(status, version.number, publication.at)
    return Edition(version.snapshot, version.cells, heading)


def of_draft(period: Period) -> Edition:
    """A draft that has not changed since it was published prints as that publication."""
    snapshot = take_snapshot(period)
    cells = fit(draft_of(period).cells, snapshot.layout)
    publication = current_publication(period)
    if publication and not differences(publication.version.cells, cells):
        return of_version(publication.version)
    return Edition(snapshot, cells, Heading(Status.DRAFT, None, timezone.now()))
