"""Cells as people read them."""

from django.utils.translation import gettext as _

from solvers.roster import parse_cell
from wards import wording
from wards.snapshot import Layout


def place_words(layout: Layout, nurse: str, day: int) -> str:
    """Such as "Nurse 03, Tue 12 Jan"."""
    return f"{layout.nurse[nurse].name}, {wording.day(layout.date(day))}"


def cell_text(layout: Layout, nurse: str, cell: str) -> str:
    """Such as "M+A", or "M(RN)" for work at a level other than the nurse's own; "" when off."""
    own = layout.nurse[nurse].level
    parts = []
    for shift, level in parse_cell(cell):
        text = layout.shift[shift].code if shift in layout.shift else shift
        if level and level != own:
            text += f"({layout.level[level].code if level in layout.level else level})"
        parts.append(text)
    return "+".join(parts)


def cell_words(layout: Layout, cell: str) -> str:
    """Such as "Morning + Afternoon" or "Off"."""
    shifts = [shift for shift, _level in parse_cell(cell)]
    names = [layout.shift[shift].name if shift in layout.shift else shift for shift in shifts]
    return " + ".join(names) or _("Off")
