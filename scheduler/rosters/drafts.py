"""Reading a period's draft."""

from scheduler.models import Draft
from solvers.roster import DAY_OFF, Place, Roster
from wards.models import Period
from wards.snapshot import Layout


def draft_of(period: Period) -> Draft:
    return Draft.objects.get_or_create(period=period)[0]


def lock_draft(period: Period) -> Draft:
    """The draft, held until the transaction ends. All changes to a period's rosters queue here."""
    return Draft.objects.select_for_update().get_or_create(period=period)[0]


def fit(cells: Roster, layout: Layout) -> dict[str, list[str]]:
    """The cells of exactly the layout's nurses; those who were added since are off."""
    return {
        nurse.key: list(cells.get(nurse.key) or [DAY_OFF] * layout.days) for nurse in layout.nurses
    }


def is_blank(cells: Roster) -> bool:
    return all(cell == DAY_OFF for line in cells.values() for cell in line)


def pinned_cells(draft: Draft, layout: Layout) -> dict[Place, str]:
    return {
        Place(nurse, day): line[day]
        for nurse, line in fit(draft.cells, layout).items()
        for day in draft.pins.get(nurse, ())
    }
