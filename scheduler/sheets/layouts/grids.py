"""Grids: days along one edge, and nurses or shifts along the other."""

from collections import Counter
from dataclasses import dataclass, replace
from datetime import date

from django.utils.translation import gettext as _

from scheduler.sheets import codes
from scheduler.sheets.context import OrientedSheet, SheetContext, SheetPart, WrittenDays, shown
from scheduler.sheets.dates.axes import DayAxis, day_columns
from scheduler.sheets.dates.dating import AxisClues
from scheduler.sheets.dates.names import weekday_word
from scheduler.sheets.dates.orders import spelled
from scheduler.sheets.dates.runs import day_in
from scheduler.sheets.dates.stamps import is_date
from scheduler.sheets.dates.titles import TitleDates, claims_in, month_in
from scheduler.sheets.headings import NAMES, ColumnKind, exactly
from scheduler.sheets.layouts import duties
from scheduler.sheets.layouts.names import NameColumns, by_content, by_corrections, name_score
from scheduler.sheets.layouts.rows import GridRow, nurses_among
from scheduler.sheets.layouts.second_lines import find_asides, find_second_lines
from scheduler.sheets.readings import CellRef, Note, SheetRole, Use
from scheduler.sheets.words import NOTES, plain

_MOST_BESIDE = 15
_MOST_TITLE_ROWS = 12


@dataclass
class Grid:
    """Its dates are filled in later, once the grids of all sheets are known."""

    clues: AxisClues
    lines: list[duties.Line]
    headings: list[tuple[CellRef, str]]
    """Of each day, with its text."""
    corrected: dict[int, date | None]
    """The dates that the user has given to some days, by index. None leaves the day out."""

    def dated(self) -> SheetPart:
        dates, lines = dict(enumerate(self.clues.dates)) | self.corrected, []
        for at, (place, text) in enumerate(self.headings):
            if day := dates.get(at):
                label = "" if text == day.isoformat() else spelled(day)
                self.clues.context.account(place, Use.DATE, label)
        for person, cells in self.lines:
            marks = [
                WrittenDays(day, day, c.text, c.place, "", c.more)
                for c in cells
                if (day := dates.get(c.day))
            ]
            lines.append((person, marks))
        return SheetPart(lines, frozenset(filter(None, dates.values())))


def read_grids(table: OrientedSheet, axes: list[DayAxis], context: SheetContext) -> list[Grid]:
    grids: list[Grid] = []
    columns: NameColumns | None = None
    titles_from = 0
    for at, axis in enumerate(axes):
        nearby = axes[max(at - 60, 0) : at + 60]
        trial = context.fresh()
        body = _Body(table, axis, nearby, trial)
        corrected = body.correct_days(is_first=not grids)
        last_axis = grids[-1].clues.axis if grids else None
        found = by_corrections(table) or body.name_columns(columns, last_axis)
        if not found or not (lines := body.lines(found)):
            continue
        columns = found
        if axis.context:
            trial.take(axis.context)
        context.take(trial)
        clues = _clues(table, axis, lines, titles_from, context)
        written = (table.sheet.uncorrected or table.sheet).rows
        places = [table.place(axis.row, span.start) for span in body.spans]
        headings = [(place, written[place.row][place.column]) for place in places]
        grids.append(Grid(clues, lines, headings, corrected))
        titles_from = body.last_row + 1
    return grids


class _Body:
    """The rows under one axis."""

    def __init__(
        self, table: OrientedSheet, axis: DayAxis, axes: list[DayAxis], context: SheetContext
    ) -> None:
        self.table, self.axis, self.context = table, axis, context
        self.spans = day_columns(table, axis)
        below = [a.top for a in axes if a.top > axis.bottom and a.shares_columns(axis)]
        self.labels = self._labels()
        first = axis.bottom + 1 + bool(self.labels)
        self.numbers = range(first, min(below, default=len(table.rows)))
        self.last_row = axis.bottom
        level = [other for other in axes if other.row == axis.row]
        start = max((a.right + 1 for a in level if a.right < axis.left), default=0)
        stop = min((a.left for a in level if a.left > axis.right), default=table.width)
        end = max(span.stop for span in self.spans)
        before, after = range(start, axis.left)[-_MOST_BESIDE:], range(end, stop)[:_MOST_BESIDE]
        leftwards = axis.days[0].column > axis.days[-1].column
        self.near, self.far = (after, before) if leftwards else (before, after)

    def correct_days(self, is_first: bool) -> dict[int, date | None]:
        """Of stacked weeks, a column can be one given day only in the first."""
        dates: dict[int, date | None] = {}
        for column, correction in self.table.column_corrections.items():
            index = next((n for n, span in enumerate(self.spans) if span.start == column), None)
            if correction.role is SheetRole.ONE_DAY and is_first:
                if index is None:
                    self.spans = [range(s.start, column) if column in s else s for s in self.spans]
                    self.spans.append(range(column, column + 1))
                dates[len(self.spans) - 1 if index is None else index] = correction.day
            elif index is not None and correction.role is SheetRole.SKIP:
                dates[index] = None
        return dates

    def _labels(self) -> tuple[str, ...]:
        """The row that heads the columns within each day, alike for all days."""
        if len(self.spans[0]) == 1 or self.axis.bottom + 1 >= len(self.table.rows):
            return ()
        row = self.table.rows[self.axis.bottom + 1]
        patterns = {row[span.start : span.stop] for span in self.spans}
        return row if len(patterns) == 1 and len(set(*patterns) - {""}) > 1 else ()

    def _headings(self) -> dict[int, str]:
        rows, axis = self.table.rows, self.axis
        around = [n for n in (axis.top - 1, axis.bottom + 1, axis.top - 2) if 0 <= n < len(rows)]
        if not self.labels:
            around = [n for n in around if n < axis.top or not any(rows[n][axis.left : axis.right])]
        headings = {}
        for at in (*self.near, *self.far):
            own = [rows[n][at] for n in range(axis.top, axis.bottom + 1) if rows[n][at]]
            named = [cell for cell in own + [rows[n][at] for n in around] if cell and exactly(cell)]
            named.sort(key=lambda cell: exactly(cell) in (ColumnKind.DATE, ColumnKind.OTHER))
            headings[at] = next(iter(named + own), "")
        return headings

    def name_columns(
        self, last: NameColumns | None, last_axis: DayAxis | None
    ) -> NameColumns | None:
        """A grid under another may keep its columns, and one beside another may share them."""
        rows, axis = self.table.rows, self.axis
        numbers = self.numbers[:400]
        used = [n for n in numbers if any(rows[n][axis.left : axis.right + 1])]
        weights = dict.fromkeys(self.near, 1.0) | dict.fromkeys(self.far, 0.2)
        headings = self._headings()
        found = by_content(self.table, used or numbers, weights, headings, self.context)
        if last and last_axis and last_axis.left == axis.left:
            return found if found and self._have_moved(last, found, headings) else last
        if last and last_axis and last_axis.row == axis.row:
            named = found and any(rows[n][found.parts[0]][:1].isalpha() for n in used)
            return found if found and named and found.parts[0] in self.near else last
        return found

    def _have_moved(self, last: NameColumns, found: NameColumns, headings: dict[int, str]) -> bool:
        """Its own headings say so, or the old column no longer holds anything like names."""
        if found.parts == last.parts:
            return False
        if all(exactly(headings.get(at, "")) in NAMES for at in found.parts):
            return len(found.parts) >= len(last.parts) or all(map(headings.get, last.parts))
        rows = [self.table.rows[number] for number in self.numbers[:400]]
        old, new = (
            name_score([cell for row in rows if (cell := row[columns.parts[0]])], self.context)
            for columns in (last, found)
        )
        return 4 * old < new

    def lines(self, columns: NameColumns) -> list[duties.Line]:
        rows = self._rows(columns)
        _name_after_sheet(rows, self.table.sheet.name)
        heading = self._headings().get(columns.parts[0], "")
        by_shift = duties.holds_names(rows, exactly(heading) is ColumnKind.CODE, self.context)
        by_shift &= not any(row.role is SheetRole.NURSE for row in rows)
        if not self._is_a_grid(rows, self.axis.headed or by_shift):
            return []
        for number in {self.axis.top, self.axis.row, self.axis.bottom, self.numbers.start - 1}:
            # Below days that run downwards, there are notes and no further headings.
            end = self.axis.right + 1 if self.table.turned else None
            self.context.uses |= dict.fromkeys(self.table.filled(number, end), Use.HEADING)
        if by_shift:
            lines = duties.shift_lines(self.table, rows, self.spans, self.context)
            self.last_row = max((row.number for row in rows if len(row.filled) > 1), default=0)
            return lines
        self._refuse_shifted_weekdays(rows)
        find_second_lines(rows, self.context)
        find_asides(rows, self.context)
        nurses = nurses_among(rows, self.context)
        self._account(rows, [own[0] for own in nurses], columns)
        if nurses:
            self.last_row = max(
                own[0].number for own in nurses if own[0].filled or own is nurses[0]
            )
        return duties.nurse_lines(self.table, nurses, self.spans, self.context)

    def _account(self, rows: list[GridRow], nurses: list[GridRow], columns: NameColumns) -> None:
        """For all but the nurses' days. A column under a number may be a day that was missed."""
        table, context = self.table, self.context
        days = [at for span in self.spans for at in span]
        for row in (row for row in rows if row.use):
            cells = table.rows[row.number]
            if row.use is Use.UNREAD:
                places = [table.place(row.number, at) for at in days if codes.is_mark(cells[at])]
            else:
                places = table.filled(row.number)
            context.uses |= dict.fromkeys(places, row.use or Use.SKIPPED)
        heading = table.rows[self.axis.row]
        beside = [self.axis.left - 1, self.axis.right + 1]
        missed = [
            at for at in beside if 0 <= at < table.width and at not in days and day_in(heading[at])
        ]
        for row in nurses:
            for at in missed:
                if not codes.is_off(table.rows[row.number][at]):
                    context.account(table.place(row.number, at), Use.UNREAD)
            columns.account(table, row.number, context)

    def _refuse_shifted_weekdays(self, rows: list[GridRow]) -> None:
        """The nurses under such a heading would get each shift on the wrong day."""
        days = sorted(span.start for span in self.spans)
        for row in rows if len(self.spans[0]) == 1 and len(days) >= 7 else ():
            if sum(len(weekday_word(cell)) > 1 for cell in row.filled) < 5:
                continue
            cells = self.table.rows[row.number]
            around = range(max(days[0] - 3, 0), min(days[-1] + 4, len(cells)))
            found = [at for at in around if len(weekday_word(cells[at])) > 1]
            if len(found) == len(days) and found != days:
                text = _("These weekdays are not in line with the days before them. Line them up.")
                self.context.faults.append(Note(text, self.table.place(row.number, found[0])))

    def _rows(self, columns: NameColumns) -> list[GridRow]:
        table, main = self.table, min(columns.parts)
        side = self.far if main in self.far else self.near
        rows: list[GridRow] = []
        merged_until = -1
        for number in self.numbers:
            cells = table.rows[number]
            if not any(cells) and rows and not rows[-1].filled and not rows[-1].name:
                continue
            beside = {at: cells[at] for at in side if cells[at] and at not in columns.parts}
            days = duties.day_cells(cells, self.spans, self.labels)
            merge = table.merge_at(number, main)
            banner = merge.left < self.axis.left <= merge.right
            person = columns.person(table, number)
            role = table.row_roles.get(number)
            role = role if role in (SheetRole.NURSE, SheetRole.SECOND_LINE) else None
            rows.append(GridRow(number, person, days, beside, number <= merged_until, banner, role))
            merged_until = max(merged_until, merge.bottom)
        return rows

    def _is_a_grid(self, rows: list[GridRow], labelled: bool) -> bool:
        """A list also has a column of dates or of running numbers, with cells beside it."""
        cells: Counter[str] = Counter()
        for row in rows[:200]:
            cells.update(row.filled)
        dates = sum(n for cell, n in cells.items() if len(cell) > 7 and _is_whole_date(cell))
        if 3 * dates > cells.total():
            return False
        if self.table.turned and any(exactly(r.name) is ColumnKind.NAME for r in rows if r.filled):
            return False
        repeated = sum(n for cell, n in cells.items() if n > 1 or codes.looks_like_code(cell))
        sure = self.axis.is_sure or (labelled and not self.table.turned)
        return sure or (bool(cells) and repeated >= 0.7 * cells.total())


def _name_after_sheet(rows: list[GridRow], sheet: str) -> None:
    """A nurse's own sheet has only dates and "Shift" on it, and her name on its tab."""
    named = [row for row in rows if row.name and row.has_letters and not NOTES.is_all_of(row.name)]
    alone = len(named) == 1 and exactly(named[0].name) is ColumnKind.CODE
    if sheet and alone and all(map(codes.looks_like_code, named[0].filled)):
        named[0].person = replace(named[0].person, name=sheet)


def _is_whole_date(cell: str) -> bool:
    return is_date(cell) and not codes.TIMES.fullmatch(cell)


def _clues(
    table: OrientedSheet,
    axis: DayAxis,
    lines: list[duties.Line],
    titles_from: int,
    context: SheetContext,
) -> AxisClues:
    for day in axis.days:
        if day.inferred and day.column not in table.column_roles:
            text = _("“%(text)s” is read as day %(day)d, going by the days on either side.")
            words = {"text": shown(table.rows[axis.row][day.column]), "day": day.stamp.day}
            context.warnings.append(Note(text % words, table.place(axis.row, day.column)))
    return AxisClues(
        axis,
        table.place(axis.row, axis.days[0].column),
        context,
        _claims(table, axis, titles_from, context),
        _months(table, axis, context),
        {duty.day for _person, cells in lines for duty in cells if not codes.is_off(duty.text)},
        frozenset(plain(person.name) for person, _cells in lines),
    )


def _claims(
    table: OrientedSheet, axis: DayAxis, titles_from: int, context: SheetContext
) -> list[TitleDates]:
    """The titles above a grid. Those of a sheet's first grid include the sheet's name."""
    heading = table.rows[axis.top : axis.bottom + 1]
    if table.turned:
        # The row just above the days holds the names, and a nurse may be called April.
        rows = [*table.sheet.rows[: max(axis.left - 1, 0)][:_MOST_TITLE_ROWS]]
        rows += [row[axis.left - 1 : axis.left] for row in heading]
        rows = [row for row in rows if len(set(row)) <= 5]
    else:
        reach = 3 if titles_from else _MOST_TITLE_ROWS
        rows = [*table.rows[max(titles_from, axis.top - reach) : axis.top]]
        rows += [row[: axis.left] for row in heading]
    if not titles_from:
        rows.append((table.sheet.name,))
    claims = [claim for row in rows for claim in claims_in(row, context.period)]
    if titles := {claim.text for claim in claims if not axis.is_dated}:
        top = 0 if table.turned else titles_from
        for number, row in enumerate(table.sheet.rows[top : top + 2 * _MOST_TITLE_ROWS], top):
            for at in (at for at, cell in enumerate(row) if cell in titles):
                context.uses.setdefault(CellRef(table.sheet.name, number, at), Use.HEADING)
    return claims


def _months(table: OrientedSheet, axis: DayAxis, context: SheetContext) -> dict[int, int]:
    """A row of months says where each begins. A single month is no more than a title."""
    if axis.is_dated:
        return {}
    for number in range(max(axis.top - 2, 0), min(axis.bottom + 2, len(table.rows))):
        cells = [table.rows[number][day.column] for day in axis.days]
        months = {at: month_in(cell, context.period) for at, cell in enumerate(cells) if cell}
        if len(set(months.values())) > 1 and all(months.values()):
            return months
    return {}
