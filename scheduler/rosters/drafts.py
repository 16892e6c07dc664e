"""Reading a period's draft."""

from functools import lru_cache

from scheduler.models import Draft
from solvers.roster import DAY_OFF, Assignment, Place, Roster, format_cell, parse_cell
from wards.models import Period
from wards.snapshot import Layout


def draft_of(period: Period) -> Draft:
    return Draft.objects.get_or_create(period=period)[0]


def lock_draft(period: Period) -> Draft:
    """The draft, held until the transaction ends. All changes to a period's rosters queue here."""
    return Draft.objects.select_for_update().get_or_create(period=period)[0]


def fit(cells: Roster, layout: Layout) -> dict[str, list[str]]:
    """The cells as they stand in the layout's ward, which may have been edited since.

    Nurses who were added are off. Where levels were introduced, everyone works at their own;
    where they were given up, the cells lose them.
    """
    return {
        nurse.key: [
            at_level(cell, nurse.level) for cell in cells.get(nurse.key) or [DAY_OFF] * layout.days
        ]
        for nurse in layout.nurses
    }


@lru_cache(maxsize=4096)
def at_level(cell: str, own: str | None) -> str:
    return format_cell(
        tuple(Assignment(shift, own and (level or own)) for shift, level in parse_cell(cell))
    )


def is_blank(cells: Roster) -> bool:
    return all(cell == DAY_OFF for line in cells.values() for cell in line)


def pinned_cells(draft: Draft, layout: Layout) -> dict[Place, str]:
    return {
        Place(nurse, day): line[day]
        for nurse, line in fit(draft.cells, layout).items()
        for day in draft.pins.get(nurse, ())
    }
