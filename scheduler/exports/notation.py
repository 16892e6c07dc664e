"""How nurses and cells are written in a spreadsheet, such that an import can tell them apart."""

from collections import Counter
from collections.abc import Iterator

from django.utils.translation import gettext as _

from scheduler.exports.printout import Printout
from scheduler.rosters.cells import cell_text
from wards.setup.names import folded
from wards.snapshot import NurseInfo


def numbered_name(name: str, pk: int) -> str:
    """For a nurse who has a namesake."""
    return f"{name} #{pk}"


def leave_word() -> str:
    return _("Leave")


def written_lines(printout: Printout) -> Iterator[tuple[NurseInfo, str, list[str]]]:
    """Each nurse, with the name and the cells that a spreadsheet gives them."""
    layout = printout.snapshot.layout
    namesakes = Counter(folded(nurse.name) for nurse in layout.nurses)
    leave = {(mark.nurse, mark.day): leave_word() for mark in layout.marks if mark.kind == "leave"}
    for nurse in layout.nurses:
        alone = namesakes[folded(nurse.name)] == 1
        texts = [
            cell_text(layout, nurse.key, cell) or leave.get((nurse.key, day), "")
            for day, cell in enumerate(printout.cells[nurse.key])
        ]
        yield nurse, nurse.name if alone else numbered_name(nurse.name, nurse.pk), texts
