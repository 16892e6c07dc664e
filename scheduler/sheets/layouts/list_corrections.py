"""The columns of a list, as the user has corrected them."""

from dataclasses import replace

from scheduler.sheets.context import OrientedSheet, SheetContext
from scheduler.sheets.layouts.list_columns import ListColumns, headed_list, unheaded_list
from scheduler.sheets.layouts.list_values import is_dates
from scheduler.sheets.layouts.names import by_corrections
from scheduler.sheets.readings import SheetRole


def declared_list(table: OrientedSheet, context: SheetContext) -> ListColumns | None:
    """The sheet is a list if the user has given it a column that only lists have."""
    columns = {role: at for at, role in table.column_roles.items()}
    if columns.keys().isdisjoint([SheetRole.FROM, SheetRole.TO, SheetRole.CODE]):
        return None
    if found := headed_list(table, context) or unheaded_list(table, context):
        return found
    if not (names := by_corrections(table)) or (days := columns.get(SheetRole.FROM)) is None:
        return None
    dated = (n for n, row in enumerate(table.rows) if is_dates(row[days], context, bare=True))
    return ListColumns(next(dated, 0), [names], [(days, None)])


def corrected_columns(found: ListColumns, table: OrientedSheet) -> ListColumns:
    columns = {role: at for at, role in table.column_roles.items()}
    if names := by_corrections(table):
        found = replace(found, names=[names])
    if SheetRole.FROM in columns or SheetRole.TO in columns:
        first, last = found.dates[0]
        first, last = columns.get(SheetRole.FROM, first), columns.get(SheetRole.TO, last)
        found = replace(found, dates=[(first, None if last == first else last)])
    if SheetRole.CODE in columns:
        return replace(found, code=columns[SheetRole.CODE], is_guessed=False)
    return replace(found, code=None) if found.code in table.column_roles else found
