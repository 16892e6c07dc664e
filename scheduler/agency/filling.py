"""Filling all of a roster's open shifts by agency in one step."""

import hashlib
from functools import cached_property

from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.agency.booking import add_agency_shifts, shifts_to_book
from scheduler.agency.events import listed, stored
from scheduler.rosters.changes import differences
from scheduler.rosters.drafts import draft_of
from scheduler.rosters.judged import JudgedRoster
from scheduler.rosters.open_shifts import (
    AgencyNeed,
    agency_needs,
)
from scheduler.rosters.versions import current_publication
from solvers.roster import Roster
from wards.models import Period, User
from wards.problems import take_snapshot
from wards.refusal import Refusal
from wards.snapshot import Snapshot


class Openings(JudgedRoster):
    """One roster's open shifts, and the agency shifts that would fill them."""

    def __init__(self, period: Period, snapshot: Snapshot, cells: Roster) -> None:
        super().__init__(snapshot, cells)
        self.period = period

    @cached_property
    def needs(self) -> list[AgencyNeed]:
        return agency_needs(self.snapshot.problem, self.open_shifts)

    @cached_property
    def lines(self) -> list[str]:
        return listed(stored(shifts_to_book(self.period, self.needs)))

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(repr(self.needs).encode()).hexdigest()


def openings_of(period: Period) -> tuple[Openings | None, Openings | None]:
    """Of the published roster, and of a draft that differs from it.

    Both are judged by today's demand, since that is what must be staffed.
    """
    snapshot, publication = take_snapshot(period), current_publication(period)
    draft = Openings(period, snapshot, draft_of(period).cells)
    published = Openings(period, snapshot, publication.version.cells) if publication else None
    shows_draft = not draft.blank and (not published or differences(published.cells, draft.cells))
    return published, draft if shows_draft else None


@transaction.atomic
def fill_all(period: Period, user: User, fill: str, agency: str) -> int:
    """Fill the openings whose fingerprint is `fill`, and give the count. Raises `Refusal`."""
    period.ward.lock()
    for openings in openings_of(period):
        if openings and openings.needs and openings.fingerprint == fill:
            add_agency_shifts(period, user, shifts_to_book(period, openings.needs, agency))
            return len(openings.needs)
    raise Refusal(_("Nothing more was added: those open shifts have been filled or changed."))
