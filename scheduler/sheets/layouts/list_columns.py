"""The columns of a list with one row for each assignment, request or spell of leave."""

from collections import defaultdict
from dataclasses import dataclass, field

from scheduler.sheets import codes
from scheduler.sheets.context import OrientedSheet, SheetContext
from scheduler.sheets.dates.names import MONTHS, are_weekdays, weekday_word
from scheduler.sheets.dates.spans import read_spans
from scheduler.sheets.dates.stamps import ORDERS
from scheduler.sheets.headings import HEADING_WITHIN, NAMES, ColumnKind, column_of, exactly
from scheduler.sheets.layouts.list_values import (
    SAMPLE,
    holds_dates,
    is_code,
    is_code_column,
    is_dates,
    is_time,
    mostly,
    sample_of,
)
from scheduler.sheets.layouts.names import NameColumns, by_content, by_headings
from scheduler.sheets.readings import CellRef, FileKind
from scheduler.sheets.words import DAYS_OFF, LEAVE, NIGHTS, REQUESTS, plain

_MOST_UNHEADED = 10
_MONTHS = dict(enumerate(MONTHS.split(), 1))
Range = tuple[str, str, int, int]
"""The texts of a first and a last day, and their columns."""


@dataclass
class ListColumns:
    first_row: int
    names: list[NameColumns]
    dates: list[tuple[int, int | None]] = field(default_factory=list)
    """Columns of first days, each with that of the last days if there is one."""
    code: int | None = None
    times: list[int] = field(default_factory=list)
    note: int | None = None
    status: int | None = None
    length: int | None = None
    month: int | None = None
    year: int | None = None
    heading: tuple[str, ...] = ()
    is_guessed: bool = False
    """No heading says which column holds the codes, and several might."""

    def ranges_in(self, row: tuple[str, ...]) -> list[Range]:
        found = [
            (
                self._date(row, first),
                "" if last is None else self._date(row, last),
                first,
                last or first,
            )
            for first, last in self.dates
        ]
        return [cells for cells in found if cells[0] or cells[1]]

    def _date(self, row: tuple[str, ...], at: int) -> str:
        if codes.is_dash(row[at]):
            return ""
        if self.month is None or not row[at].isdecimal() or len(row[at]) > 2:
            return row[at]
        month, year = row[self.month], "" if self.year is None else row[self.year]
        if month.isdecimal():
            month = _MONTHS.get(int(month), month)
        return f"{row[at]} {month} {year}".strip()


def headed_list(table: OrientedSheet, context: SheetContext) -> ListColumns | None:
    for number, row in enumerate(table.rows[:HEADING_WITHIN]):
        headings = {at: cell for at, cell in enumerate(row[:60]) if cell}
        if len(headings) < 2 or not (names := _headed_names(headings)):
            continue
        if _are_days(sample_of(table, number + 1, names[0].parts[0]), context):
            return None
        columns = ListColumns(number + 1, names, heading=row)
        _assign(columns, table, headings, context)
        if columns.dates and (columns.code is not None or columns.times or _codeless(context)):
            return columns
    return None


def another_list(
    table: OrientedSheet, columns: ListColumns, context: SheetContext
) -> CellRef | None:
    """Where headings start a second list: beside the first, or below it in other columns."""
    if not columns.heading:
        return None
    name, day = columns.names[0].parts[0], columns.dates[0][0]
    used = [name, day] if columns.code is None else [name, day, columns.code]
    own = [columns.heading[at] for at in used]
    again = [at for at, cell in enumerate(columns.heading) if cell in own and at not in used]
    if all(own) and {columns.heading[at] for at in again} == set(own):
        return table.place(columns.first_row - 1, again[0])
    for number in range(columns.first_row, len(table.rows) - 1):
        row, below = table.rows[number : number + 2]
        if any(map(str.isdigit, row[name] + row[day])):
            continue
        kinds = {at: exactly(cell) for at, cell in enumerate(row[:60]) if cell}
        # A place to sign also says "Name" and "Date", but has no date under that.
        dated = [
            at for at in kinds if kinds[at] is ColumnKind.DATE and is_dates(below[at], context)
        ]
        if not dated or not any(kind in NAMES for kind in kinds.values()):
            continue
        same_code = all(kinds.get(at) in (ColumnKind.CODE, None) for at in used[2:])
        if not (kinds.get(name) in NAMES and day in dated and same_code):
            return table.place(number, min(kinds))
    return None


def _are_days(values: list[str], context: SheetContext) -> bool:
    """With nurses across, "Name" stands in the corner and heads the row, not the column."""
    weekdays = list(filter(weekday_word, values))
    if 2 * len(weekdays) > len(values) and are_weekdays(weekdays):
        return True
    return mostly(values, lambda value: not value.isdecimal() and is_dates(value, context))


def _codeless(context: SheetContext) -> bool:
    """A bare list of names and dates is one of leave, or of days wanted off."""
    return context.kind is not FileKind.ROSTER


def _headed_names(headings: dict[int, str]) -> list[NameColumns]:
    # "Nurse A" heads a nurse's own column, and "Nurse in charge" that of a duty.
    sure = {
        at: text
        for at, text in headings.items()
        if exactly(text) or column_of(text) is not ColumnKind.PERSON
    }
    if names := by_headings(sure):
        return [names]
    places = [at for at, text in headings.items() if exactly(text.rstrip(" 0123456789")) in NAMES]
    has_shift = any(exactly(text) is ColumnKind.CODE for text in headings.values())
    numbers = [at for at, text in headings.items() if column_of(text) is ColumnKind.NUMBER]
    return [NameColumns((at,)) for at in places or numbers[:1]] if has_shift else []


def _assign(
    columns: ListColumns, table: OrientedSheet, headings: dict[int, str], context: SheetContext
) -> None:
    taken = {at for names in columns.names for at in (*names.parts, names.number)}
    by_kind: dict[ColumnKind | None, list[int]] = defaultdict(list)
    dated: list[tuple[int, ColumnKind | None]] = []
    for at in range(min(table.width, 60)):
        values = sample_of(table, columns.first_row, at)
        if at in taken or not values:
            continue
        kind = column_of(headings.get(at, ""))
        if kind in (ColumnKind.FROM, ColumnKind.TO, ColumnKind.TIME) and mostly(values, is_time):
            columns.times.append(at)
        elif _is_for_dates(headings.get(at, ""), values, context):
            dated.append((at, ColumnKind.CODE))
        elif holds_dates(values, kind, context):
            dated.append((at, kind))
        elif not mostly(values, lambda value: len(weekday_word(value)) > 2):
            by_kind[kind].append(at)
    if context.kind is FileKind.ROSTER and ColumnKind.MONTH not in by_kind:
        dated = _whole_dates(table, columns.first_row, dated, context)
    columns.dates = _paired(dated, context)
    by_kind[ColumnKind.CODE].sort(
        key=lambda at: (
            _is_fixed(table, columns.first_row, columns.names[0], at),
            "code" not in headings[at].lower(),
            not is_code_column(sample_of(table, columns.first_row, at)),
        )
    )
    spare = [at for at in by_kind[None] if is_code_column(sample_of(table, columns.first_row, at))]
    reason = by_kind[ColumnKind.NOTE] if context.kind is FileKind.LEAVE else []
    reason = [at for at in reason if is_code_column(sample_of(table, columns.first_row, at))]
    columns.code = next(iter(by_kind[ColumnKind.CODE] + spare + reason), None)
    columns.note = next((at for at in by_kind[ColumnKind.NOTE] if at != columns.code), None)
    columns.status = next(iter(by_kind[ColumnKind.STATUS]), None)
    columns.month = next(iter(by_kind[ColumnKind.MONTH]), None)
    columns.year = next(iter(by_kind[ColumnKind.YEAR]), None)
    if context.kind is not FileKind.ROSTER and all(last is None for _first, last in columns.dates):
        columns.length = next(iter(by_kind[ColumnKind.LENGTH]), None)


def _whole_dates(
    table: OrientedSheet,
    first_row: int,
    dated: list[tuple[int, ColumnKind | None]],
    context: SheetContext,
) -> list[tuple[int, ColumnKind | None]]:
    """Beside a "Date", a "Day" numbers the days of the week or of the period."""
    whole = [
        (at, kind)
        for at, kind in dated
        if kind is not ColumnKind.DATE
        or holds_dates(sample_of(table, first_row, at), None, context)
    ]
    return whole if any(kind is ColumnKind.DATE for _at, kind in whole) else dated


def _is_fixed(table: OrientedSheet, first_row: int, names: NameColumns, column: int) -> bool:
    """Each nurse always has the same in this column: a grade or a contract, more than a shift."""
    rows = table.rows[first_row : first_row + 10 * SAMPLE]
    pairs = {(tuple(row[at] for at in names.parts), row[column]) for row in rows if row[column]}
    return len(pairs) == len(dict(pairs))


def _is_for_dates(heading: str, values: list[str], context: SheetContext) -> bool:
    """Such as "Days off", over "4, 5, 9". Over single numbers alone, it counts days."""
    if context.kind is FileKind.ROSTER or column_of(heading) in (ColumnKind.FROM, ColumnKind.TO):
        return False
    if not any(words.is_in(heading) for words in (DAYS_OFF, LEAVE, REQUESTS, NIGHTS)):
        return False
    listed = any(not codes.is_count(value) and not is_code(value) for value in values)
    return listed and mostly(values, lambda value: is_dates(value, context, bare=True))


def _paired(
    dated: list[tuple[int, ColumnKind | None]], context: SheetContext
) -> list[tuple[int, int | None]]:
    firsts = [at for at, kind in dated if kind is ColumnKind.FROM]
    lasts = [at for at, kind in dated if kind is ColumnKind.TO]
    others = [at for at, kind in dated if kind not in (ColumnKind.FROM, ColumnKind.TO)]
    days = [at for at, kind in dated if kind is ColumnKind.DATE] or others
    if context.kind is FileKind.ROSTER:
        # The end of a night shift falls on the next day, which is not a second duty.
        return [(at, None) for at in (days + firsts)[:1]]
    if (
        not firsts
        and not lasts
        and (named := [at for at, kind in dated if kind is ColumnKind.CODE])
    ):
        return [(at, None) for at in named]
    if not firsts and not lasts and len(others) == 2 and context.kind is FileKind.LEAVE:
        return [(others[0], others[1])]
    firsts = firsts or (days[:1] if lasts else others if len(others) > 2 else days)
    return [(at, lasts[n] if n < len(lasts) else None) for n, at in enumerate(firsts)]


def unheaded_list(table: OrientedSheet, context: SheetContext) -> ListColumns | None:
    """Without headings, or with some in a language that is not known."""
    if not 2 <= table.width <= _MOST_UNHEADED:
        return None
    first = next(
        (
            number
            for number, row in enumerate(table.rows[:HEADING_WITHIN])
            if sum(map(bool, row)) >= 2 and any(is_dates(cell, context) for cell in row)
        ),
        None,
    )
    if first is None:
        return None
    values = {at: cells for at in range(table.width) if (cells := sample_of(table, first, at))}
    dated = [at for at, cells in values.items() if holds_dates(cells, None, context)]
    rest = [
        at
        for at, cells in values.items()
        if at not in dated and not mostly(cells, lambda cell: len(weekday_word(cell)) > 1)
    ]
    if not dated or (len(dated) > 2 and context.kind is not FileKind.LEAVE):
        return None
    if context.kind is FileKind.ROSTER:
        dated.sort(key=lambda at: not mostly(values[at], lambda cell: _is_within(cell, context)))
        dated = dated[:1]
    rows = range(first, min(first + SAMPLE, len(table.rows)))
    candidates = _may_be_names(table, rows, dated, {at: values[at] for at in rest}, context)
    weights = {at: 1 / (1 + n) for n, at in enumerate(candidates)}
    names = by_content(table, rows, weights, {}, context)
    if not names:
        return None
    columns = ListColumns(first, [names], _paired([(at, None) for at in dated], context))
    _guess_code(columns, table, {at: values[at] for at in rest if at not in names.parts}, context)
    return columns if columns.code is not None or columns.times or _codeless(context) else None


def _may_be_names(
    table: OrientedSheet,
    rows: range,
    dated: list[int],
    values: dict[int, list[str]],
    context: SheetContext,
) -> list[int]:
    """The likeliest first. A column that says the same in every row may name the ward."""
    known = [at for at in values if mostly(values[at], lambda cell: plain(cell) in context.names)]
    coded = [at for at in values if at not in known and mostly(values[at], codes.looks_like_code)]
    worded = [at for at in values if at not in known + coded]
    if known or any(len(set(values[at])) > 1 for at in worded):
        return known + worded
    return _once_a_day(table, rows, dated, coded) + worded


def _guess_code(
    columns: ListColumns, table: OrientedSheet, values: dict[int, list[str]], context: SheetContext
) -> None:
    """Among the columns that are neither names nor dates."""
    counts = [at for at in values if mostly(values[at], codes.is_count)]
    shifts = [at for at in values if mostly(values[at], lambda cell: _is_shift(cell, context))]
    times = [at for at in counts if mostly(values[at], is_time)]
    others = [at for at in values if at not in counts or context.kind is not FileKind.LEAVE]
    others.sort(
        key=lambda at: (
            at in counts,
            _is_fixed(table, columns.first_row, columns.names[0], at),
            at not in shifts,
            not mostly(values[at], codes.looks_like_code),
        )
    )
    if len(times) >= 2 and not shifts and context.kind is not FileKind.LEAVE:
        columns.times = times
    else:
        columns.code = next(iter(others), None)
    columns.is_guessed = len([at for at in others if at not in columns.times + counts]) > 1


def _is_shift(text: str, context: SheetContext) -> bool:
    usual = len(text) == 1 and text.isalpha()
    return usual or codes.as_code(text) in context.codes or codes.names_a_shift(text)


def _is_within(text: str, context: SheetContext) -> bool:
    spans = (span for order in ORDERS for span in read_spans(text, order, context.period))
    return any(map(context.period.overlap, spans))


def _once_a_day(table: OrientedSheet, rows: range, dated: list[int], coded: list[int]) -> list[int]:
    """Names such as "N01" look like codes. But on one date a shift comes again, and no nurse."""
    if len(dated) != 1 or not 2 <= len(coded) <= 3:
        return []
    filled = [table.rows[number] for number in rows if table.rows[number][dated[0]]]
    if len({row[dated[0]] for row in filled}) >= 0.7 * len(filled):
        return []
    pairs = {at: len({(row[dated[0]], row[at]) for row in filled if row[at]}) for at in coded}
    best = max(pairs, key=pairs.__getitem__)
    elsewhere = {row[at] for row in filled for at in coded if at != best}
    own = not mostly([row[best] for row in filled], elsewhere.__contains__)
    return [best] if own and pairs[best] >= 0.95 * len(filled) else []
