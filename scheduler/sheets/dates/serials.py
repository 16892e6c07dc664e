"""Serial numbers of days in a workbook that counts them from 1904."""

from dataclasses import replace
from datetime import date, timedelta

from scheduler.sheets.context import SheetContext
from scheduler.sheets.headings import HEADING_WITHIN, ColumnKind, column_of
from scheduler.sheets.readings import FileKind, Scope, Sheet, SheetRole

_EPOCH = date(1904, 1, 1)
_MOST_DAYS_AWAY = 2 * 366


def with_1904_dates(sheet: Sheet, context: SheetContext) -> Sheet:
    """Only numbers near the period, or among first and last days: others may be staff numbers."""
    headings = sheet.rows[:HEADING_WITHIN] if context.kind is FileKind.STAFF else ()
    dated = {
        at
        for row in headings
        for at, cell in enumerate(row)
        if cell and column_of(cell) in (ColumnKind.FROM, ColumnKind.TO)
    }
    dated |= {
        each.index
        for each in sheet.corrections
        if each.scope is Scope.COLUMN and each.role in (SheetRole.FROM, SheetRole.TO)
    }

    def converted(at: int, cell: str) -> str:
        if not (len(cell) == 5 and cell.isdecimal()):
            return cell
        day = _EPOCH + timedelta(int(cell))
        is_near = abs((day - context.period.middle).days) <= _MOST_DAYS_AWAY
        is_day = at in dated or (is_near and context.kind is not FileKind.STAFF)
        return day.isoformat() if is_day else cell

    rows = tuple(tuple(converted(at, cell) for at, cell in enumerate(row)) for row in sheet.rows)
    return replace(sheet, rows=rows)
