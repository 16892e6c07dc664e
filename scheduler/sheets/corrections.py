"""What the user says a sheet, a row or a column is, where the reader got it wrong."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

from django.utils.translation import gettext as _

from scheduler.sheets.dates.names import weekday_word
from scheduler.sheets.readings import Correction, FileKind, Scope, Sheet, SheetRole

NEED_A_DAY = (SheetRole.ONE_DAY, SheetRole.DAYS)


def roles_offered(kind: FileKind, scope: Scope) -> dict[SheetRole, str]:
    """With their labels. A grid can lie either way round, so its rows and columns share roles."""
    skip = {SheetRole.SKIP: _("Leave it out")}
    if scope is Scope.SHEET:
        return skip if kind is FileKind.STAFF else {SheetRole.READ: _("Read it")} | skip
    if kind is FileKind.STAFF and scope is Scope.ROW:
        return skip | {SheetRole.NURSE: _("A nurse"), SheetRole.HEADING: _("The headings")}
    names = {
        SheetRole.NAME: _("Names"),
        SheetRole.GIVEN_NAME: _("First names"),
        SheetRole.FAMILY_NAME: _("Surnames"),
    }
    if kind is FileKind.STAFF:
        return skip | names | _staff_details()
    grid = {
        SheetRole.NURSE: _("A nurse"),
        SheetRole.SECOND_LINE: _("More about the nurse before it"),
        SheetRole.ONE_DAY: _("One day, on the date I give"),
        SheetRole.DAYS: _("The days, from the date I give"),
    }
    return skip | grid | names | (_list_columns(kind) if scope is Scope.COLUMN else {})


def _staff_details() -> dict[SheetRole, str]:
    return {
        SheetRole.NUMBER: _("Staff numbers"),
        SheetRole.LEVEL: _("Levels"),
        SheetRole.SKILLS: _("Skills"),
        SheetRole.PERCENT: _("Contracts in %"),
        SheetRole.FTE: _("Contracts in FTE"),
        SheetRole.HOURS: _("Hours a week"),
        SheetRole.EMAIL: _("Email addresses"),
        SheetRole.FROM: _("First days"),
        SheetRole.TO: _("Last days"),
        SheetRole.WAGE: _("Wages an hour"),
        SheetRole.SENIORITY: _("Years of service"),
    }


def _list_columns(kind: FileKind) -> dict[SheetRole, str]:
    if kind is FileKind.ROSTER:
        return {SheetRole.FROM: _("The dates of a list"), SheetRole.CODE: _("The shifts of a list")}
    return {
        SheetRole.FROM: _("The dates, or first days, of a list"),
        SheetRole.TO: _("The last days of a list"),
        SheetRole.CODE: _("The codes of a list"),
    }


def corrected(sheet: Sheet, corrections: Sequence[Correction]) -> Sheet:
    """What is left out is blank, days are written as dates, and the readers heed the rest."""
    height, width = len(sheet.rows), len(sheet.rows[0]) if sheet.rows else 0
    sizes = {Scope.SHEET: 1, Scope.ROW: height, Scope.COLUMN: width}
    own = [c for c in corrections if c.sheet == sheet.name and c.index < sizes[c.scope]]
    if not own:
        return sheet
    rows = [list(row) for row in sheet.rows]
    for correction in sorted(own, key=lambda each: each.role is not SheetRole.SKIP):
        cells = _cells_of(correction, height, width)
        if correction.role is SheetRole.SKIP:
            texts = [""] * len(cells)
        elif correction.role is SheetRole.DAYS and correction.day:
            texts = _as_days([rows[row][column] for row, column in cells], correction.day)
        else:
            continue
        for (row, column), text in zip(cells, texts, strict=True):
            rows[row][column] = text
    return replace(sheet, rows=tuple(map(tuple, rows)), corrections=tuple(own), uncorrected=sheet)


def _cells_of(correction: Correction, height: int, width: int) -> list[tuple[int, int]]:
    rows = [correction.index] if correction.scope is Scope.ROW else range(height)
    columns = [correction.index] if correction.scope is Scope.COLUMN else range(width)
    return [(row, column) for row in rows for column in columns]


def _as_days(texts: list[str], first: date) -> list[str]:
    """From the first cell that is like a day to the last. Without any, all but the corner."""
    filled = [at for at, text in enumerate(texts) if text and at]
    like = [at for at in filled if any(map(str.isdigit, texts[at])) or weekday_word(texts[at])]
    days = [at for at in filled if like[0] <= at <= like[-1]] if len(like) > 1 else filled
    dates = {at: (first + timedelta(offset)).isoformat() for offset, at in enumerate(days[:3660])}
    return [dates.get(at, text) for at, text in enumerate(texts)]
