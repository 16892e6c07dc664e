"""Signs that a sheet was misread, whatever its layout was taken to be."""

from collections.abc import Collection

from django.utils.translation import gettext as _

from scheduler.sheets import codes
from scheduler.sheets.choosing import SheetContents
from scheduler.sheets.context import SheetContext, shown
from scheduler.sheets.readings import CellRef, ListedNurse, Note, SheetError
from scheduler.sheets.words import SHIFTS, plain


def refuse_shifts_as_names(people: Collection[ListedNurse], context: SheetContext) -> None:
    def is_shift(name: str) -> bool:
        worded = len(people) > 1 and name.isalpha() and SHIFTS.is_all_of(name)
        return worded or codes.as_code(name) in codes.USUAL | context.codes

    if people and all(is_shift(p.name) and plain(p.name) not in context.names for p in people):
        first = next(iter(people))
        text = _(
            "“%s” stands where a name was expected, but looks like a shift. The sheet needs a row "
            "of days above the names, or the headings Name, Date and Shift with all three in "
            "each row."
        )
        raise SheetError(text % shown(first.name), first.place)


def note_unread_nurses(chosen: list[SheetContents], context: SheetContext) -> None:
    """A nurse of the ward is named in the sheet, and nothing was read or said about her."""
    unread = set(context.names.difference(*(found.names for found in chosen)))
    notes = (*context.skipped, *context.warnings, *context.faults)
    noted = {note.place[:2] for note in notes if note.place}
    text = _("“%s” is one of the ward’s nurses, but nothing is read for this name.")
    for sheet in (found.sheet for found in chosen):
        for number, row in enumerate(sheet.rows if unread else ()):
            for column, cell in enumerate(row if (sheet.name, number) not in noted else ()):
                if cell and plain(cell) in unread and not codes.names_a_shift(cell):
                    unread.remove(plain(cell))
                    place = CellRef(sheet.name, number, column)
                    context.warnings.append(Note(text % shown(cell), place))
