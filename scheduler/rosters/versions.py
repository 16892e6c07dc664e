"""Keeping rosters as versions, and bringing them back."""

from django.db import transaction
from django.db.models import Max

from scheduler.models import Draft, Publication, Version
from scheduler.rosters.drafts import fit, is_blank, lock_draft, pinned_cells
from scheduler.rosters.open_shifts import is_open_shift, open_count
from scheduler.rosters.pins import dropped_pins, unpin
from solvers.evaluation import evaluate
from solvers.roster import Roster
from wards.models import Period, User
from wards.snapshot import Layout, Snapshot


def new_version(
    period: Period, snapshot: Snapshot, cells: Roster, origin: Version.Origin, user: User | None
) -> Version:
    """Judged, which is the slow part and needs no lock, but not yet numbered or stored."""
    cells = fit(cells, snapshot.layout)
    evaluation = evaluate(snapshot.problem, cells)
    broken = sum(not is_open_shift(finding) for finding in evaluation.breaches)
    return Version(
        period=period,
        origin=origin,
        snapshot_data=snapshot.to_data(),
        cells=cells,
        broken_rules=broken + open_count(snapshot, cells),
        unmet_wishes=len(evaluation.findings) - len(evaluation.breaches),
        created_by=user,
    )


@transaction.atomic
def store_version(version: Version) -> Version:
    lock_draft(version.period)
    version.number = version.period.versions.aggregate(last=Max("number", default=0))["last"] + 1
    version.save(force_insert=True)
    return version


def keep_version(
    period: Period, snapshot: Snapshot, cells: Roster, origin: Version.Origin, user: User | None
) -> Version:
    return store_version(new_version(period, snapshot, cells, origin, user))


def unkept_edits(draft: Draft, snapshot: Snapshot, user: User | None) -> Version | None:
    """The draft as a `new_version`, unless it is blank or one already holds the same cells."""
    cells = fit(draft.cells, snapshot.layout)
    kept = draft.period.versions.values_list("cells", flat=True).reverse()
    if is_blank(cells) or any(fit(other, snapshot.layout) == cells for other in kept):
        return None
    return new_version(draft.period, snapshot, cells, Version.Origin.EDITED, user)


@transaction.atomic
def keep_edits(period: Period, snapshot: Snapshot, user: User | None) -> Version | None:
    """Whatever replaces the whole draft first keeps its edits, so that no manual work is lost."""
    edits = unkept_edits(lock_draft(period), snapshot, user)
    return store_version(edits) if edits else None


@transaction.atomic
def adopt(version: Version, user: User | None, layout: Layout | None = None) -> None:
    """Make the version's cells the draft. The caller has told the user of the `dropped_pins`.

    `layout` is the ward of today, where the version is older.
    """
    draft, layout = lock_draft(version.period), layout or version.snapshot.layout
    unpin(draft, dropped_pins(pinned_cells(draft, layout), layout, version.cells))
    draft.pins = {nurse: days for nurse, days in draft.pins.items() if nurse in layout.nurse}
    draft.cells = version.cells
    draft.revision += 1
    draft.changed_by = user
    draft.save()


def current_publication(period: Period) -> Publication | None:
    """What the nurses see."""
    publications = Publication.objects.filter(version__period=period)
    return publications.select_related("version").order_by("pk").last()
