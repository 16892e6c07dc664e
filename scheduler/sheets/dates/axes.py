"""Finding the rows of days that head a sheet's grids."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import accumulate, pairwise

from scheduler.sheets import codes
from scheduler.sheets.context import OrientedSheet, SheetContext
from scheduler.sheets.dates import runs
from scheduler.sheets.dates.names import first_weekdays, weekday_word
from scheduler.sheets.dates.orders import settle_order
from scheduler.sheets.dates.runs import DayCell, Run
from scheduler.sheets.dates.stamps import ORDERS, WrittenDate, read_stamp
from scheduler.sheets.headings import NAMES, ColumnKind, exactly
from scheduler.sheets.words import NOTES

_WEEK = 7
_MOST_COLUMNS_A_DAY = 6


@dataclass
class DayAxis:
    row: int
    days: Run
    top: int
    bottom: int
    """The first and last row of the heading."""
    weekdays: frozenset[int] = frozenset()
    """What its first day can be, if the weekdays are written."""
    counted: bool = False
    """It says "Day 1, Day 2": the days of the period, not of a month."""
    headed: bool = False
    """Its row has a heading for the names."""
    context: SheetContext | None = field(default=None, repr=False)
    """Holds the questions and warnings that came of choosing its date order."""

    @property
    def left(self) -> int:
        return min(self.days[0].column, self.days[-1].column)

    @property
    def right(self) -> int:
        return max(self.days[0].column, self.days[-1].column)

    @property
    def is_dated(self) -> bool:
        return runs.is_dated(self.days)

    @property
    def is_sure(self) -> bool:
        """Bare numbers might be running numbers."""
        return self.is_dated or bool(self.weekdays)

    def shares_columns(self, other: "DayAxis") -> bool:
        return self.left <= other.right and other.left <= self.right


def find_axes(table: OrientedSheet, context: SheetContext) -> list[DayAxis]:
    axes: list[DayAxis] = []
    for number in range(len(table.rows)):
        for axis in _axes_in_row(table, number, axes[-1] if axes else None, context):
            above = next((old for old in reversed(axes[-60:]) if old.shares_columns(axis)), None)
            if above and above.bottom >= axis.top - 1:
                axes[-60:] = [old for old in axes[-60:] if old is not above]
                axis = _one_of_two(above, axis)
            axes.append(axis)
    return [piece for axis in axes for piece in _pieces(table, axis)]


def find_weekday_axes(table: OrientedSheet) -> list[DayAxis]:
    """For a sheet that names its weekdays and gives no dates."""
    axes = []
    for number, row in enumerate(table.rows):
        if sum(bool(weekday_word(cell)) for cell in set(row)) < 4:
            continue
        words = {at: word for at, cell in enumerate(row) if (word := weekday_word(cell))}
        if len(words) >= 5 and (first := first_weekdays(list(words.values()), range(len(words)))):
            days = [DayCell(column, WrittenDate(0)) for column in words]
            axes.append(DayAxis(number, days, number, number, first))
    return axes


def day_columns(table: OrientedSheet, axis: DayAxis) -> list[range]:
    """A day can be several columns wide: for two shifts, or for a start and an end."""
    row = table.rows[axis.row]
    gaps = [abs(later.column - earlier.column) for earlier, later in pairwise(axis.days)]
    stride = min(gaps, default=1) if len(gaps) > 1 else 1
    spans = []
    for day in axis.days:
        width = max(stride, table.merge_at(axis.row, day.column).right - day.column + 1)
        end = min(day.column + min(width, _MOST_COLUMNS_A_DAY), table.width)
        own = ("", row[day.column])
        others = (at for at in range(day.column + 1, end) if row[at] not in own)
        stop = next((at for at in others if not weekday_word(row[at])), end)
        spans.append(range(day.column, stop))
    return spans


def _axes_in_row(
    table: OrientedSheet, number: int, last: DayAxis | None, context: SheetContext
) -> Iterator[DayAxis]:
    row = table.rows[number]
    cells = {cell for cell in set(row) if cell and (runs.day_in(cell) or read_stamp(cell, "mdy"))}
    if not cells or (len(cells) == 1 and not last and context.period.length > 1):
        return
    if len(cells) < 28 and sum(map(cells.__contains__, row)) > 8 * len(cells):
        return
    if _numbers_weekdays(table, number, cells):
        return
    headed = any(exactly(cell) in NAMES for cell in {*row[:12], *row[-12:]} if cell)
    trial = context.fresh()
    for run in _best_runs(table, number, cells, last, trial):
        axis = DayAxis(number, run, number, number, context=trial)
        heads_a_week = headed and len(run) >= _WEEK
        if (not heads_a_week and _is_chance(table, axis, last)) or _numbers_nurses(run):
            continue
        axis = _with_weekdays(table, axis, last)
        enough = len(run) > 1 or context.period.length == 1
        if _is_convincing(table, axis, headed and enough, last):
            counted = re.match(r"(?i)(day|d|tag) ?0?1$", row[run[0].column])
            yield replace(axis, headed=headed, counted=bool(counted) and not axis.is_dated)


def _numbers_weekdays(table: OrientedSheet, number: int, cells: set[str]) -> bool:
    """1 to 7, or "2ª" to "6ª", over and over, next to the row that has the days."""
    if len(cells) > _WEEK or sum(map(cells.__contains__, table.rows[number])) < 2 * len(cells):
        return False
    around = table.rows[max(number - 1, 0) : number + 2]
    return any(sum(bool(runs.day_in(cell)) for cell in set(row)) >= 2 * _WEEK for row in around)


def _numbers_nurses(run: Run) -> bool:
    """In "N01, N02, N03" the letter is no weekday. "D1, D2" does count days."""
    letters = {day.stamp.weekday for day in run}
    return len(run) > 1 and len(letters) == 1 and not (letters & {"", "d"} or runs.is_dated(run))


def _is_chance(table: OrientedSheet, axis: DayAxis, last: DayAxis | None) -> bool:
    """Counts, and codes such as 1, 2, 3 or D1, D2, sometimes run on for a few cells."""
    row = table.rows[axis.row]
    if len(axis.days) >= 2 * _WEEK or all(day.stamp.year for day in axis.days):
        return False
    if last and last.row < axis.row and last.shares_columns(axis):
        around = row[last.left : axis.left] + row[axis.right + 1 : last.right + 1]
        named = _is_new_name(table, axis.row, last) and not axis.is_dated and len(axis.days) < 5
        return named or any(around)
    return len(axis.days) < _WEEK and 3 * len(axis.days) < sum(map(bool, row))


def _best_runs(
    table: OrientedSheet, number: int, cells: set[str], last: DayAxis | None, context: SheetContext
) -> list[Run]:
    row, middle = table.rows[number], context.period.middle
    orders = [context.date_order] if context.date_order else list(ORDERS)
    if all(read_stamp(cell, order) == read_stamp(cell) for cell in cells for order in orders[1:]):
        return runs.runs_in(row, orders[0], middle.year)
    found = {order: runs.runs_in(row, order, middle.year) for order in orders}

    def merit(order: str) -> tuple[int, int]:
        return sum(map(runs.single_steps, found[order])), sum(map(len, found[order]))

    best = max(map(merit, orders))
    tied = {
        order: max(found[order], key=len, default=[]) for order in orders if merit(order) == best
    }
    longest = max(map(len, tied.values()))
    tied = {order: run for order, run in tied.items() if len(run) == longest}
    for order, run in tied.items():
        if last and last.is_dated and run and runs.step(last.days[-1].stamp, run[0].stamp) == 1:
            return found[order]
    dates = {order: runs.full_dates(days, middle) for order, days in tied.items()}
    places = [(row[d.column], table.place(number, d.column)) for d in next(iter(tied.values()))]
    return found[settle_order(dates, places, context)]


def _with_weekdays(table: OrientedSheet, axis: DayAxis, last: DayAxis | None) -> DayAxis:
    offsets = [0, *accumulate(runs.steps(axis.days))]
    own = [day.stamp.weekday for day in axis.days]
    if len(own) > 1:
        axis = replace(axis, weekdays=first_weekdays(own, offsets))
    for number in (axis.row + 1, axis.row - 1, axis.row + 2, axis.row - 2):
        if not 0 <= number < len(table.rows):
            continue
        if number == axis.row + 2 and _is_a_nurse(table.rows[number - 1], axis):
            continue
        row = table.rows[number]
        words = [weekday_word(row[day.column]) for day in axis.days]
        # A few letters, such as M and D, are as likely to be shifts.
        doubtful = len(words) < 5 and any(len(word) < 2 and word.isascii() for word in words)
        if not any(words) or (doubtful and not _may_head(table, number, axis, last)):
            continue
        if first := first_weekdays(words, offsets):
            top, bottom = sorted((axis.row, number))
            return replace(axis, weekdays=first, top=top, bottom=bottom)
    return axis


def _is_a_nurse(row: tuple[str, ...], axis: DayAxis) -> bool:
    cells = [row[day.column] for day in axis.days if row[day.column]]
    coded = all(codes.looks_like_code(cell) and not codes.is_count(cell) for cell in cells)
    return len(cells) > 1 and coded and _is_named(row, axis)


def _may_head(table: OrientedSheet, number: int, axis: DayAxis, last: DayAxis | None) -> bool:
    return not (_is_new_name(table, number, last) if last else _is_named(table.rows[number], axis))


def _is_named(row: tuple[str, ...], axis: DayAxis) -> bool:
    beside = row[: axis.left][-12:]
    if any(exactly(cell) in NAMES for cell in beside if cell):
        return False
    return any(cell and not (exactly(cell) or NOTES.is_all_of(cell)) for cell in beside)


def _is_new_name(table: OrientedSheet, number: int, last: DayAxis) -> bool:
    """Whether a row starts as a nurse's does, and not as the heading above it did."""
    row = table.rows[number]
    headings = [above[: last.left] for above in table.rows[last.top : last.bottom + 1]]
    return row[: last.left] not in headings and _is_named(row, last)


def _is_convincing(table: OrientedSheet, axis: DayAxis, headed: bool, last: DayAxis | None) -> bool:
    run, row = axis.days, table.rows[axis.row]
    steady = runs.single_steps(run) >= 0.6 * (len(run) - 1)
    if last and _goes_on(table, last, axis) and steady:
        return True
    if axis.is_dated and not any(map(runs.MAY_BE_A_CODE.fullmatch, (row[d.column] for d in run))):
        return headed or (len(run) > 1 and bool(axis.weekdays)) or (steady and len(run) >= 4)
    if not steady or len(run) < 2:
        return False
    if axis.weekdays or (headed and (axis.is_dated or len(run) >= 3)):
        return True
    within_last = last and last.left <= axis.left and axis.right <= last.right
    if last and within_last and len(run) < len(last.days) and len(run) < 28:
        return len(run) >= _WEEK and not _is_new_name(table, axis.row, last)
    return len(run) >= (4 if axis.is_dated else _WEEK - 2 * (not _is_named(row, axis)))


def _goes_on(table: OrientedSheet, last: DayAxis, axis: DayAxis) -> bool:
    """The last of several stacked weeks can be a single day."""
    first, row = axis.days[0], table.rows[axis.row]
    if first.column != last.days[0].column or runs.step(last.days[-1].stamp, first.stamp) != 1:
        return False
    if first.stamp.month:
        return bool(last.days[0].stamp.month)
    alone = not any(row[axis.right + 1 : last.right + 1])
    return alone and len(last.days) < 28 and not _is_new_name(table, axis.row, last)


def _one_of_two(above: DayAxis, below: DayAxis) -> DayAxis:
    """A heading may number its weeks, or count its days, as well as date them."""
    better = max(below, above, key=lambda a: (a.is_dated, len(a.days), a.days[0].stamp.day != 1))
    other = above if better is below else below
    same_start = better.days[0].column == other.days[0].column
    weekdays = better.weekdays or (other.weekdays if same_start else frozenset())
    top, bottom = min(above.top, below.top), max(above.bottom, below.bottom)
    return replace(better, top=top, bottom=bottom, weekdays=weekdays)


def _pieces(table: OrientedSheet, axis: DayAxis) -> Iterator[DayAxis]:
    """Where the names come again between two days, they may come in another order."""
    row, start = table.rows[axis.row], 0
    offsets = [0, *accumulate(runs.steps(axis.days))]
    for at in range(1, len(axis.days) + 1):
        ends = sorted(day.column for day in axis.days[at - 1 : at + 1])
        between = row[ends[0] + 1 : ends[-1]]
        if len(ends) == 1 or any(exactly(cell) in (*NAMES, ColumnKind.DATE) for cell in between):
            weekdays = frozenset((first + offsets[start]) % 7 for first in axis.weekdays)
            yield replace(axis, days=axis.days[start:at], weekdays=weekdays)
            start = at
