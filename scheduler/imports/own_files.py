"""Reading Wardroster's own workbook and CSV, whose layout needs no guessing.

So they come back whole even with a nurse called Total or a shift whose letter is X. A file that
has been rearranged, or has gained a name, goes to the general readers.
"""

import datetime
from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _

from scheduler.exports.workbook import DATES_ROW
from scheduler.sheets.readings import (
    Book,
    CellRef,
    CellUses,
    Entry,
    FileKind,
    ListedNurse,
    Reading,
    Use,
)
from wards.models import Nurse
from wards.setup.names import tidy


def read_own(
    book: Book, dates: Sequence[datetime.date], names: Mapping[str, list[Nurse]]
) -> Reading | None:
    if len(book.sheets) != 1 or book.questions:
        return None
    sheet = book.sheets[0]
    top = DATES_ROW if sheet.name else 0
    if len(sheet.rows) <= top or (first := _first_day_column(sheet.rows[top], dates)) is None:
        return None
    # A ward's own workbook may have the same headings, with a legend of its own under them.
    if sheet.name and len(sheet.rows[top]) == first + len(dates):
        return None
    people, entries = [], []
    for number, row in enumerate(sheet.rows[top + 1 :], top + 1):
        if not any(row) and sheet.name:
            break
        if tidy(row[0]) not in names:
            return None
        people.append(person := ListedNurse(row[0], CellRef(sheet.name, number, 0)))
        entries += [
            Entry(person, date, row[at], CellRef(sheet.name, number, at), (row[at].upper(),))
            for at, date in enumerate(dates, first)
            if row[at]
        ]
    read = {nurse for person in people for nurse in names[tidy(person.name)]}
    below = sheet.rows[top + 1 + len(people) :]
    if not people or not all(read.issuperset(names.get(tidy(row[0]), ())) for row in below):
        return None
    uses = {CellRef(sheet.name, top, at): Use.HEADING for at in range(len(sheet.rows[top]))}
    uses |= {CellRef(sheet.name, top, first + day): Use.DATE for day in range(len(dates))}
    uses |= {person.place: Use.NAME for person in people}
    uses |= {entry.place: Use.ENTRY for entry in entries}
    cell_uses = CellUses(book.sheets, uses)
    return Reading(
        FileKind.ROSTER, tuple(people), tuple(entries), days=tuple(dates), cell_uses=cell_uses
    )


def _first_day_column(heading: Sequence[str], dates: Sequence[datetime.date]) -> int | None:
    days, found = [date.isoformat() for date in dates], list(heading)
    totals = [_("Hours"), _("Nights"), _("Weekends")]
    if found in ([_("Nurse"), *days], [_("Nurse"), *days, *totals]):
        return 1
    return 2 if found == [_("Nurse"), _("Level"), *days, *totals] else None
