"""Which roster of a period gets printed, and whether as a draft or as published."""

from django.utils import timezone

from scheduler.exports.printout import Heading, Printout, Status
from scheduler.models import Version
from scheduler.publishing.editable import EditableRoster
from scheduler.publishing.published import layout_of
from scheduler.rosters.changes import differences
from scheduler.rosters.versions import current_publication
from wards.models import Period
from wards.snapshot import Layout


def of_version(version: Version) -> Printout:
    publication = getattr(version, "publication", None)
    if publication is None:
        heading = Heading(Status.DRAFT, version.number, version.created_at)
    else:
        is_current = publication == current_publication(version.period)
        status = Status.PUBLISHED if is_current else Status.SUPERSEDED
        heading = Heading(status, version.number, publication.at)
    return Printout(version.snapshot, version.cells, heading)


def of_today(period: Period) -> Printout:
    """The draft, in the ward as it is now."""
    draft = EditableRoster.of_draft(period)
    return Printout(draft.snapshot, draft.cells, Heading(Status.DRAFT, None, timezone.now()))


def of_draft(period: Period) -> Printout:
    """A draft that has not changed since it was published prints as that publication."""
    draft, publication = of_today(period), current_publication(period)
    if publication is None or differences(publication.version.cells, draft.cells):
        return draft
    # The past keeps its old staff and times.
    is_over = period.end < period.ward.today()
    if is_over or _who_and_when(layout_of(publication.version)) == _who_and_when(
        draft.snapshot.layout
    ):
        return of_version(publication.version)
    return draft


def _who_and_when(layout: Layout) -> tuple[object, ...]:
    """The details whose change makes a printout differ, though its cells are the same."""
    return (
        set(layout.nurse),
        sorted((duty.day, duty.shift) for duty in layout.agency),
        {(shift.key, shift.start, shift.end) for shift in layout.shifts},
        layout.time_zone,
    )
