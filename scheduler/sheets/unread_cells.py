"""The safeguard against a misread layout: skipped cells that look like data are pointed out.

It goes by what became of each cell, and so holds whatever the layout was taken to be.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cache

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.sheets import codes
from scheduler.sheets.context import SheetContext, shown
from scheduler.sheets.layouts.legends import codes_named
from scheduler.sheets.readings import CellRef, FileKind, Note, Reading, Sheet, Use
from scheduler.sheets.words import plain

_FEWEST_ALONE = 3
_EXAMPLES = 3


def find_unread(
    sheets: Sequence[Sheet], read: Collection[str], context: SheetContext
) -> list[Note]:
    """Marks skipped cells that look like data as unread, and gives notes on all unread cells."""
    by_name = {sheet.name: sheet for sheet in sheets}
    wanted = Use.DETAIL if context.kind is FileKind.STAFF else Use.ENTRY
    data = [place for place, use in context.uses.items() if use is wanted]
    texts = {by_name[name].rows[row][column] for name, row, column in data} - {""}
    known = {codes.as_code(text) for text in texts if not codes.is_count(text)}
    for sheet in sheets:
        own = [place for place in data if place.sheet == sheet.name]
        if context.kind is FileKind.STAFF:
            found = _like_staff(sheet, own, known, context) if sheet.name in read else []
        elif sheet.name in read or not (sheet.hidden or sheet.name in context.passed_over):
            found = _like_entries(sheet, own, known | context.codes, context)
        else:
            found = []
        context.uses |= dict.fromkeys(found, Use.UNREAD)
    unread = defaultdict(list)
    for place, use in context.uses.items():
        if use is Use.UNREAD and by_name[place.sheet].rows[place.row][place.column]:
            unread[place.sheet].append(place)
    return [
        note
        for sheet in sheets
        if sheet.name in unread
        for note in _notes(sheet, sorted(unread[sheet.name]), sheet.name in read, context)
    ]


def note_remarks_on_x(sheets: Sequence[Sheet], reading: Reading, context: SheetContext) -> None:
    """An X is a day off without a question, so a legend that was not understood would be lost."""
    if context.kind is not FileKind.ROSTER or "X" in dict(reading.legend):
        return
    rows = {sheet.name: sheet.rows for sheet in sheets}
    days = (place for place, use in context.uses.items() if use in (Use.OFF, Use.ENTRY))
    if not any(rows[name][row][column] in ("X", "x") for name, row, column in days):
        return
    for sheet in (s for s in sheets if not s.hidden and s.name not in context.passed_over):
        remarks = _unclaimed(sheet, lambda c: len(c) > 3 and bool(codes_named(c, {"X"})), context)
        for place in remarks[:_EXAMPLES]:
            text = _("“X” is usually a day off. Check that against “%s”.")
            context.warnings.append(Note(text % shown(sheet.rows[place.row][place.column]), place))


def _unclaimed(sheet: Sheet, test: Callable[[str], bool], context: SheetContext) -> list[CellRef]:
    test = cache(test)
    return [
        CellRef(sheet.name, number, at)
        for number, row in enumerate(sheet.rows)
        for at, cell in enumerate(row)
        if cell and test(cell) and (sheet.name, number, at) not in context.uses
    ]


def _like_entries(
    sheet: Sheet, own: list[CellRef], known: set[str], context: SheetContext
) -> list[CellRef]:
    """A code that is read elsewhere, in a row or column that is mostly such codes."""
    loose = _unclaimed(
        sheet, lambda cell: not (codes.is_off(cell) or codes.is_count(cell)), context
    )
    coded = [p for p in loose if codes.as_code(sheet.rows[p.row][p.column]) in known]
    rows, columns = {place.row for place in own}, {place.column for place in own}
    in_row, coded_in_row = (Counter(p.row for p in places) for places in (loose, coded))
    in_column, coded_in_column = (Counter(p.column for p in places) for places in (loose, coded))

    def fills(codes_there: int, all_there: int, crosses_data: bool) -> bool:
        # One cell of each line is its label.
        return 2 * codes_there >= all_there - 1 and (crosses_data or codes_there >= _FEWEST_ALONE)

    return [
        p
        for p in coded
        if fills(coded_in_row[p.row], in_row[p.row], p.column in columns)
        or (
            (p.row in rows or not own)
            and fills(coded_in_column[p.column], in_column[p.column], bool(own))
            and (own or in_row[p.row] > 1)
        )
    ]


def _like_staff(
    sheet: Sheet, own: list[CellRef], known: set[str], context: SheetContext
) -> list[CellRef]:
    def is_personal(cell: str) -> bool:
        return plain(cell) in context.names or ("@" in cell and " " not in cell)

    columns = {place.column for place in own}
    details = _unclaimed(sheet, lambda cell: codes.as_code(cell) in known, context)
    return _unclaimed(sheet, is_personal, context) + [p for p in details if p.column in columns]


def _notes(
    sheet: Sheet, places: list[CellRef], is_read: bool, context: SheetContext
) -> Iterator[Note]:
    """By row or by column, whichever takes fewer. What has a warning already gets no second."""
    if not is_read:
        yield _note(_("The sheet “%s”") % sheet.name, sheet, places)
        return
    noted = {n.place for n in (*context.warnings, *context.faults) if n.place}
    whole = {place for place in noted if place.sheet == sheet.name and place not in context.uses}
    noted_rows, noted_columns = {p.row for p in whole}, {p.column for p in whole}
    in_row, in_column = Counter(p.row for p in places), Counter(p.column for p in places)
    lines: dict[str, list[CellRef]] = defaultdict(list)
    for place in places:
        if place in noted or place.row in noted_rows:
            continue
        if in_row[place.row] >= in_column[place.column]:
            lines[_("Row %d") % (place.row + 1)].append(place)
        elif place.column not in noted_columns:
            lines[_("Column %s") % place.letters].append(place)
    yield from (_note(line, sheet, own) for line, own in lines.items())


def _note(where: str, sheet: Sheet, places: list[CellRef]) -> Note:
    texts = list(dict.fromkeys(sheet.rows[row][column] for _name, row, column in places))
    examples = [f"“{shown(text)}”" for text in texts[:_EXAMPLES]] + ["…"] * (len(texts) > _EXAMPLES)
    text = ngettext(
        "%(where)s has %(count)d cell that looks like data but is not read: %(texts)s.",
        "%(where)s has %(count)d cells that look like data but are not read: %(texts)s.",
        len(places),
    )
    words = {"where": where, "count": len(places), "texts": ", ".join(examples)}
    return Note(text % words, places[0])
