"""From sheets of text to what they say about a period."""

from datetime import date, timedelta

from django.utils.translation import gettext as _

from scheduler.sheets.readings import (
    Book,
    Choices,
    Entry,
    Hints,
    Kind,
    Person,
    Place,
    Reading,
    SheetError,
)


def read_book(
    book: Book,
    kind: Kind,
    start: date,
    days: int,
    choices: Choices | None = None,
    hints: Hints | None = None,
) -> Reading:
    """Raises `SheetError` if nothing of this kind is found. A staff list ignores the period."""
    period = {str(day): day for day in (start + timedelta(n) for n in range(days))}
    sheet = book.sheets[0]
    columns: dict[int, date] = {}
    people, entries = [], []
    for number, row in enumerate(sheet.rows):
        if not columns:
            columns = {at: period[cell] for at, cell in enumerate(row) if cell in period}
        elif row[0]:
            people.append(person := Person(row[0], Place(sheet.name, number, 0)))
            entries += [
                Entry(person, day, row[at], Place(sheet.name, number, at), codes)
                for at, day in columns.items()
                if row[at].upper() not in ("", "-", "OFF", "X")
                and (codes := tuple(row[at].upper().split("+")))
            ]
    if not people:
        raise SheetError(_("No row of dates with names below it was found."))
    return Reading(kind, tuple(people), tuple(entries), days=tuple(sorted(columns.values())))
