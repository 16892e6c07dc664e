"""A grid's cells, as one text for each nurse and day."""

import re
from collections import Counter
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.sheets import codes
from scheduler.sheets.context import OrientedSheet, SheetContext, shown
from scheduler.sheets.layouts.continuations import continued, halves_in
from scheduler.sheets.layouts.names import names_in, splitter
from scheduler.sheets.layouts.rows import GridRow
from scheduler.sheets.readings import CellRef, FileKind, ListedNurse, Note, Use
from scheduler.sheets.words import NOTES, SHIFTS, TOTALS, plain

_TIME = re.compile(r"\d\d?[:.]\d\d")
_TICKS = ("x", "1", "y", "yes", "✓", "✔", "√", "○", "●", "•", "*")


class DayText(NamedTuple):
    day: int
    """Its index along the axis."""
    text: str
    place: CellRef
    more: tuple[CellRef, ...] = ()
    """Further cells that it was read from."""


Line = tuple[ListedNurse, list[DayText]]


def day_cells(row: tuple[str, ...], spans: list[range], labels: tuple[str, ...]) -> list[str]:
    """`labels` is the row that heads the columns within each day, if there is one."""
    return [row[span[0]] if len(span) == 1 else _joined(row, span, labels) for span in spans]


def _joined(row: tuple[str, ...], span: range, labels: tuple[str, ...]) -> str:
    ticked = [labels[at] if labels and plain(row[at]) in _TICKS else "" for at in span]
    cells = [label or row[at] for label, at in zip(ticked, span, strict=True) if row[at]]
    if len(cells) >= 2 and _TIME.fullmatch(cells[0]) and _TIME.fullmatch(cells[1]):
        return f"{cells[0]}-{cells[1]}"
    worked = [cell for cell in cells if not codes.is_off(cell)] or cells[:1]
    shifts = [cell for cell in worked if not codes.is_count(cell)] or worked[:1]
    return "+".join(dict.fromkeys(shifts))


def nurse_lines(
    table: OrientedSheet, nurses: list[list[GridRow]], spans: list[range], context: SheetContext
) -> list[Line]:
    cells = {row.number: list(row.cells) for rows in nurses for row in rows}
    _spread_merges(table, cells, spans)
    halves = halves_in(cells.values())
    for second, opening in halves.items():
        text = _("“%(first)s” is always followed by “%(second)s”. The two are read as one shift.")
        context.warnings.append(Note(text % {"first": shown(opening), "second": shown(second)}))
    lines = []
    for first, *others in nurses:
        texts = cells[first.number]
        for other in others:
            _add_second_line(texts, cells[other.number], other, context)
        duties: list[DayText] = []
        for day, (written, text) in enumerate(
            zip(texts, continued(texts, halves, context), strict=True)
        ):
            if not (written or text):
                if others:
                    _sources(table, [first, *others], spans[day], "", context)
                continue
            if others or len(spans[day]) > 1:
                places = _sources(table, [first, *others], spans[day], written, context)
            else:
                places = [table.place(first.number, spans[day][0])]
            if text:
                duties.append(DayText(day, text, places[0], tuple(places[1:])))
            elif duties:
                duties[-1] = duties[-1]._replace(more=(*duties[-1].more, *places))
            else:
                context.uses |= dict.fromkeys(places, Use.OUTSIDE)
        lines.append((first.person, duties))
    return lines


def _sources(
    table: OrientedSheet, rows: list[GridRow], span: range, text: str, context: SheetContext
) -> list[CellRef]:
    """The cells of one nurse and day that its text was made of. The others are accounted for."""
    cells = {
        table.place(row.number, at): cell
        for row in rows
        for at in span
        if (cell := table.rows[row.number][at])
    }
    # A count on a second line adds nothing, even where it equals a shift that is a number.
    own = {table.place(rows[0].number, at) for at in span}
    places = [
        place
        for place, cell in cells.items()
        if (
            f"+{cell}+".upper() in f"+{text}+".upper()
            and (place in own or not codes.is_count(cell))
        )
        or (_TIME.fullmatch(cell) and cell in text)
    ]
    # The text is that of the headings over the ticks.
    places = places or [place for place, cell in cells.items() if plain(cell) in _TICKS]
    # Under a free day, a 1 or some hours may stand for leave.
    may_be_leave = codes.is_off(text) and any(not TOTALS.is_all_of(r.name) for r in rows[1:])
    for place, cell in cells.items():
        is_mark = codes.is_mark(cell) and not codes.TIMES.fullmatch(plain(cell))
        if codes.is_off(cell) or codes.is_zero(cell):
            context.account(place, Use.OFF)
        elif (is_mark and place not in places) or (may_be_leave and codes.is_count(cell)):
            context.account(place, Use.UNREAD)
    return places or [table.place(rows[0].number, span[0])]


def _spread_merges(table: OrientedSheet, cells: dict[int, list[str]], spans: list[range]) -> None:
    """A merged cell counts for each day under it. A night over two days is one night."""
    day_at = {column: day for day, span in enumerate(spans) for column in span}
    for top in cells.keys() & table.merges.keys():
        for merge in table.merges[top].values():
            if merge.left not in day_at or not (text := table.rows[top][merge.left]):
                continue
            days = sorted({day_at[at] for at in range(merge.left, merge.right + 1) if at in day_at})
            if len(days) == 2 and codes.is_night(text):
                cells[top][days[1]], cells[top][days[0]] = "", text
                continue
            for number in range(top, merge.bottom + 1):
                if number > top and (number not in cells or cells[number][days[0]]):
                    break
                for day in days:
                    cells[number][day] = cells[number][day] or text


def _add_second_line(
    texts: list[str], second: list[str], row: GridRow, context: SheetContext
) -> None:
    """It holds hours, an end time, leave, or a second shift."""
    doubled = False
    for day, (upper, lower) in enumerate(zip(texts, second, strict=True)):
        if _TIME.fullmatch(upper) and _TIME.fullmatch(lower):
            texts[day] = f"{upper}-{lower}"
        elif _adds_nothing(upper, lower, row):
            continue
        elif codes.is_off(upper) or codes.is_zero(upper):
            texts[day] = lower
        elif row.fills_gaps or codes.is_off(lower):
            continue
        elif not codes.TIMES.fullmatch(plain(lower)) or codes.TIMES.fullmatch(plain(upper)):
            texts[day], doubled = f"{upper}+{lower}", True
    if doubled:
        text = _("This second line under a name is read as further shifts on the same days.")
        context.warnings.append(Note(text, row.person.place))


def _adds_nothing(upper: str, lower: str, row: GridRow) -> bool:
    """An X does add something, if the legend turns out to give it a meaning."""
    if codes.is_dash(lower) or codes.is_zero(lower) or codes.is_count(lower):
        return True
    is_remark = row.fills_gaps and not (
        codes.looks_like_code(lower) or any(map(codes.is_zero, row.filled))
    )
    return is_remark or codes.as_code(lower) == codes.as_code(upper)


def holds_names(rows: list[GridRow], by_heading: bool, context: SheetContext) -> bool:
    """Whether the rows are shifts, with the nurses' names in the cells."""
    rows = [row for row in rows if row.filled and not row.is_counts]
    labels = {row.name for row in rows if row.name}
    cells = Counter(cell for row in rows for cell in row.cells if not codes.is_off(cell))
    if not labels or not cells or context.kind is FileKind.STAFF:
        return False
    marks = splitter(cells, context)
    names = {name for cell in cells for name in names_in(cell, marks)}
    known = sum(plain(name) in context.names for name in names)
    if known or any(plain(label) in context.names for label in labels):
        return 2 * known > len(names)
    if len(labels) == 1 and not by_heading and all(map(codes.looks_like_code, names)):
        # One row of short codes is a nurse's, even if she is called Dee Day.
        return SHIFTS.is_all_of(*labels) and not any(map(codes.names_a_shift, names))
    if 2 * sum(codes.names_a_shift(label) for label in labels) > len(labels) or by_heading:
        return 2 * sum(map(codes.names_a_shift, names)) < len(names)
    worded = [name for name in names if not codes.looks_like_code(name)]
    if 3 * len(worded) < 2 * len(names) or len(worded) < 2:
        return False
    if all(map(codes.looks_like_code, labels)):
        return not _repeats_within_a_day(rows, 0.1)
    return len(names) > max(len(rows), 5) and not _repeats_within_a_day(rows, 0) and len(rows) > 1


def _repeats_within_a_day(rows: list[GridRow], allowed: float) -> bool:
    """Several nurses work the same shift, but a nurse seldom works two."""
    days = [[cell for cell in day if cell] for day in zip(*(r.cells for r in rows), strict=True)]
    repeats = sum(len(day) - len(set(day)) for day in days)
    return repeats > allowed * sum(map(len, days))


def shift_lines(
    table: OrientedSheet, rows: list[GridRow], spans: list[range], context: SheetContext
) -> list[Line]:
    marks = splitter({cell for row in rows for cell in row.filled}, context)
    lines: dict[str, Line] = {}
    shift = ""
    for row in rows:
        if row.name or not (row.filled or row.under_name):
            shift = _shift_of(row, context)
        if not shift or row.is_counts:
            continue
        context.account(row.person.place, Use.HEADING)
        for day, span in enumerate(spans):
            for column in span:
                place = table.place(row.number, column)
                for name in names_in(table.rows[row.number][column], marks):
                    if not codes.is_off(name):
                        line = lines.setdefault(plain(name), (ListedNurse(name, place), []))
                        line[1].append(DayText(day, shift, place))
    return list(lines.values())


def _shift_of(row: GridRow, context: SheetContext) -> str:
    """Without its times: "Early (07:00-15:00)" is the shift "Early"."""
    label = row.name
    is_note = NOTES.is_all_of(label) or TOTALS.is_all_of(label)
    if label and (row.is_counts or (is_note and not codes.names_a_shift(label))):
        context.skipped.append(Note(_("“%s” is not a shift.") % shown(label), row.person.place))
        return ""
    if codes.as_code(label) in context.codes:
        return label
    bare = re.sub(rf"\(.*\)|(?<!\S){codes.TIMES.pattern}", "", label).strip(" :,-–")
    return bare or label
