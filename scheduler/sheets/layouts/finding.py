"""Trying the layouts on a sheet, the least doubtful first."""

from dataclasses import dataclass, field

from scheduler.sheets.context import OrientedSheet, SheetContext, SheetPart
from scheduler.sheets.dates.axes import find_axes, find_weekday_axes
from scheduler.sheets.dates.stamps import read_stamp
from scheduler.sheets.layouts.grids import Grid, read_grids
from scheduler.sheets.layouts.list_columns import ListColumns, headed_list, unheaded_list
from scheduler.sheets.layouts.list_corrections import corrected_columns, declared_list
from scheduler.sheets.layouts.lists import read_list
from scheduler.sheets.readings import CellRef, FileKind, Sheet


@dataclass
class SheetLayout:
    context: SheetContext
    grids: list[Grid] = field(default_factory=list)
    listed: SheetPart | None = None
    days_at: CellRef | None = None
    """Where days were seen, whether or not any nurses were."""

    @property
    def is_sure(self) -> bool:
        return any(grid.clues.axis.is_sure for grid in self.grids)

    @property
    def size(self) -> int:
        return sum(len(duties) for grid in self.grids for _person, duties in grid.lines)

    @property
    def has_names(self) -> bool:
        """Read the wrong way round, a grid has days for names."""
        names = [name for grid in self.grids for name in grid.clues.names]
        days = sum(name[:1].isdecimal() and bool(read_stamp(name)) for name in names)
        return 2 * days < len(names) and not all(map(str.isdecimal, names))

    def parts(self) -> list[SheetPart]:
        return [self.listed] if self.listed else [grid.dated() for grid in self.grids]


def find_layout(sheet: Sheet, context: SheetContext) -> SheetLayout:
    table = OrientedSheet(sheet)
    if columns := declared_list(table, context):
        return _list(table, columns, context)
    across = _grids(table, context)
    # A row in a list of leave can hold several dates, and so pass for a grid's heading.
    if across.is_sure and any(len(grid.clues.axis.days) >= 14 for grid in across.grids):
        return across
    columns = headed_list(table, context)
    if across.is_sure and not (columns and columns.first_row <= across.grids[0].clues.axis.top):
        return across
    if columns:
        return _list(table, columns, context)
    weeks = [grid.clues.axis.row for grid in across.grids if len(grid.clues.axis.days) >= 5]
    columns = unheaded_list(table, context)
    if columns and columns.first_row in weeks:
        columns = None
    if columns and _is_no_grid(table, columns, context):
        return _list(table, columns, context)
    turned = OrientedSheet(sheet, turned=True)
    down = _grids(turned, context)
    if (down.is_sure and 2 * down.size >= across.size) or (down.grids and not across.has_names):
        return down
    if across.grids:
        return across
    if columns:
        return _list(table, columns, context)
    by_weekdays = [_grids(one, context, dated=False) for one in (table, turned)]
    return max(across, down, *by_weekdays, key=lambda layout: (layout.size, bool(layout.days_at)))


def _grids(table: OrientedSheet, context: SheetContext, dated: bool = True) -> SheetLayout:
    trial = context.fresh()
    axes = find_axes(table, trial) if dated else find_weekday_axes(table)
    seen = [table.place(a.row, a.days[0].column) for a in axes if a.is_sure or a.headed]
    return SheetLayout(trial, read_grids(table, axes, trial), days_at=next(iter(seen), None))


def _list(table: OrientedSheet, columns: ListColumns, context: SheetContext) -> SheetLayout:
    trial = context.fresh()
    return SheetLayout(trial, listed=read_list(table, corrected_columns(columns, table), trial))


def _is_no_grid(table: OrientedSheet, columns: ListColumns, context: SheetContext) -> bool:
    """Dates down the side of a grid come once each, under a row of names, and to their left."""
    first, last = columns.dates[0]
    days = [row[first] for row in table.rows[columns.first_row :] if row[first]]
    names_lead = columns.names[0].parts[0] < first and len(days) < 7
    spells = context.kind is FileKind.LEAVE and last is not None
    return not columns.first_row or len(set(days)) < 0.7 * len(days) or spells or names_lead
