"""Filling all of a roster's open shifts by agency in one step."""

import hashlib
from dataclasses import dataclass
from functools import cached_property

from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.agency.booking import add_agency_shifts, listed, shifts_to_book
from scheduler.rosters.changes import differences
from scheduler.rosters.drafts import draft_of, fit, is_blank
from scheduler.rosters.open_shifts import (
    AgencyNeed,
    OpenShift,
    agency_needs,
    open_count,
    open_shifts,
)
from scheduler.rosters.versions import current_publication
from solvers.roster import Roster
from wards.models import Period, User
from wards.problems import take_snapshot
from wards.refusal import Refusal
from wards.snapshot import Snapshot


@dataclass(frozen=True)
class Openings:
    """One roster's open shifts, and the agency shifts that would fill them."""

    period: Period
    snapshot: Snapshot
    cells: Roster

    @cached_property
    def open_shifts(self) -> list[OpenShift]:
        return open_shifts(self.snapshot, self.cells)

    @property
    def open_count(self) -> int:
        return open_count(self.snapshot, self.cells)

    @cached_property
    def needs(self) -> list[AgencyNeed]:
        return agency_needs(self.snapshot.problem, self.open_shifts)

    @cached_property
    def lines(self) -> list[str]:
        return listed(shifts_to_book(self.period, self.needs))

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(repr(self.needs).encode()).hexdigest()


def openings_of(period: Period) -> tuple[Openings | None, Openings | None]:
    """Of the published roster, and of a draft that differs from it.

    Both are judged by today's demand, since that is what must be staffed.
    """
    snapshot, publication = take_snapshot(period), current_publication(period)
    draft = fit(draft_of(period).cells, snapshot.layout)
    published = fit(publication.version.cells, snapshot.layout) if publication else None
    shows_draft = not is_blank(draft) and (not published or differences(published, draft))
    return (
        Openings(period, snapshot, published) if published else None,
        Openings(period, snapshot, draft) if shows_draft else None,
    )


@transaction.atomic
def fill_all(period: Period, user: User, fill: str, agency: str) -> int:
    """Fill the openings whose fingerprint is `fill`, and give the count. Raises `Refusal`."""
    period.ward.lock()
    for openings in openings_of(period):
        if openings and openings.needs and openings.fingerprint == fill:
            add_agency_shifts(period, user, shifts_to_book(period, openings.needs, agency))
            return len(openings.needs)
    raise Refusal(_("Nothing more was added: those open shifts have been filled or changed."))
