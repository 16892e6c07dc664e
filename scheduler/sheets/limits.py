"""How large a spreadsheet may be, and the refusals of files that cannot be opened."""

from django.utils.translation import gettext as _

from scheduler.sheets.readings import CellRef, SheetError

MEGABYTE = 1024 * 1024
MOST_BYTES = 20 * MEGABYTE
MOST_UNPACKED_BYTES = 100 * MEGABYTE
MOST_SHEETS = 200
MOST_ROWS = 400_000
MOST_COLUMNS = 2_500
MOST_CELLS = 3_000_000
"""Over all sheets, each from A1 to its last filled row and column."""
MOST_MERGES = 200_000
LONGEST_CELL = 2_000


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise SheetError(
            _("The file is larger than %d MB. Save the sheet you need as a file of its own.")
            % (MOST_BYTES // MEGABYTE)
        )


def check_unpacked_size(size: int) -> None:
    if size > MOST_UNPACKED_BYTES:
        raise too_much_unpacked()


def check_sheets(count: int) -> None:
    if count > MOST_SHEETS:
        raise SheetError(
            _("The file has more than %d sheets. Save the sheet you need as a file of its own.")
            % MOST_SHEETS
        )


def check_merges(count: int) -> None:
    if count > MOST_MERGES:
        raise SheetError(_("The file has more than %s merged areas.") % f"{MOST_MERGES:,}")


def check_extent(sheet: str, rows: int, columns: int, cells_before: int = 0) -> None:
    if rows > MOST_ROWS:
        limit = _("%s rows") % f"{MOST_ROWS:,}"
    elif columns > MOST_COLUMNS:
        limit = _("%s columns") % f"{MOST_COLUMNS:,}"
    elif cells_before + rows * columns > MOST_CELLS:
        limit = _("%s cells") % f"{MOST_CELLS:,}"
    else:
        return
    raise SheetError(
        _("The sheet reaches this far, past the limit of %s. Delete what lies beyond the table.")
        % limit,
        CellRef(sheet, rows - 1, columns - 1),
    )


def wrong_type(what: str) -> SheetError:
    return SheetError(
        _("This is %s, not a spreadsheet. Give an xlsx, xls, ods or CSV file, or paste the cells.")
        % what
    )


def damaged() -> SheetError:
    return SheetError(
        _("The file is damaged or incomplete. Open it in a spreadsheet program and save it again.")
    )


def locked() -> SheetError:
    return SheetError(_("The file is protected by a password. Save a copy without one."))


def too_many_cells() -> SheetError:
    return SheetError(
        _("The file has more than %s cells. Save the part you need as a file of its own.")
        % f"{MOST_CELLS:,}"
    )


def too_much_unpacked() -> SheetError:
    return SheetError(
        _("The file unpacks to more than %d MB. Save the sheet you need as a file of its own.")
        % (MOST_UNPACKED_BYTES // MEGABYTE)
    )
