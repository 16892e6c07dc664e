"""Lists: one row for each assignment, request or spell of leave."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.sheets import codes
from scheduler.sheets.context import OrientedSheet, SheetContext, SheetPart, WrittenDays, shown
from scheduler.sheets.dates.orders import settle_order, spelled
from scheduler.sheets.dates.spans import read_spans
from scheduler.sheets.dates.stamps import ORDERS
from scheduler.sheets.dates.titles import claims_in
from scheduler.sheets.headings import exactly
from scheduler.sheets.layouts.list_columns import ListColumns, Range, another_list
from scheduler.sheets.layouts.list_values import is_dates
from scheduler.sheets.layouts.names import names_in, splitter
from scheduler.sheets.readings import CellRef, FileKind, ListedNurse, Note, SheetRole, Use
from scheduler.sheets.span import Span
from scheduler.sheets.words import (
    DAYS_OFF,
    LEAVE,
    LEGEND,
    NOTES,
    REFUSED,
    SHIFTS,
    TOTALS,
    ascii_digits,
    plain,
)

_LONGEST_SPELL = 5 * 366


class _Item(NamedTuple):
    people: list[ListedNurse]
    first: str
    last: str
    """The cells of its dates. The last may be blank."""
    date_place: CellRef
    last_place: CellRef
    text: str
    place: CellRef
    note: str
    length: int
    """In days, where a list gives that and no last day."""
    row: int


def read_list(table: OrientedSheet, columns: ListColumns, context: SheetContext) -> SheetPart:
    people: dict[tuple[str, str], tuple[ListedNurse, list[WrittenDays]]] = {}
    _note_doubts(table, columns, context)
    items = list(_items(table, columns, context))
    near = _month_meant(table, columns, context)
    order = context.date_order or _order(items, near, context)
    if columns.heading:
        context.uses |= dict.fromkeys(table.filled(columns.first_row - 1), Use.HEADING)
    for item in items:
        coded = columns.code is not None and table.rows[item.row][columns.code]
        times = () if coded else tuple(table.place(item.row, at) for at in columns.times[:2])
        marks = [
            WrittenDays(span.first, span.last, item.text, item.place, item.note, times)
            for span in _checked_spans(item, order, near, context)
        ]
        if marks:
            _account(table, columns, item, marks, context)
        for person in item.people if marks else ():
            people.setdefault((plain(person.name), person.number), (person, []))[1].extend(marks)
    ends = {day for _person, marks in people.values() for mark in marks for day in mark[:2]}
    return SheetPart(list(people.values()), frozenset(ends), is_list=True)


def _account(
    table: OrientedSheet,
    columns: ListColumns,
    item: _Item,
    marks: list[WrittenDays],
    context: SheetContext,
) -> None:
    for names in columns.names:
        names.account(table, item.row, context)
    for at in (columns.note, columns.status, columns.length, columns.month, columns.year):
        if at is not None:
            context.account(table.place(item.row, at), Use.DETAIL)
    first, last = marks[0].first, marks[-1].last
    for place, day in {item.last_place: last, item.date_place: first}.items():
        is_one = item.last or first == last
        label = spelled(day) if is_one else f"{spelled(first)} – {spelled(last)}"
        written = table.rows[place.row][place.column]
        context.account(place, Use.DATE, "" if written == day.isoformat() else label)


def _note_doubts(table: OrientedSheet, columns: ListColumns, context: SheetContext) -> None:
    if place := another_list(table, columns, context):
        text = _(
            "Another list starts here. Put its rows under those of the first, in the same "
            "columns, or on a sheet of their own."
        )
        context.faults.append(Note(text, place))
    if columns.is_guessed and columns.code is not None:
        text = _(
            "No heading says what each column holds. The codes are read from this one, and the "
            "names from that of %s. If that is wrong, add the headings Name, Date and Shift."
        )
        names = table.place(columns.first_row, columns.names[0].parts[0]).cell
        context.warnings.append(Note(text % names, table.place(columns.first_row, columns.code)))


def _month_meant(table: OrientedSheet, columns: ListColumns, context: SheetContext) -> Span:
    """The days in which a date without a month or a year falls: the title's, or the period."""
    titles = [*table.rows[: max(columns.first_row - 1, 0)], (table.sheet.name,)]
    claims = [claim for row in titles for claim in claims_in(row, context.period)]
    if claims and not any(claim.span.overlap(context.period) for claim in claims):
        return claims[0].span
    return context.period


def _items(table: OrientedSheet, columns: ListColumns, context: SheetContext) -> Iterator[_Item]:
    """A blank name or date is that of the row above, as in a list grouped by nurse or by day."""
    people: list[ListedNurse] = []
    day, borrowed = "", []
    main, end = columns.dates[0]
    table = _with_rows_left_out(table)
    for number, own in _rows(table, columns, context):
        row = table.rows[number]
        ranges = columns.ranges_in(row)
        text = _text(row, columns, main, context)
        day = day if any(table.rows[number - 1]) else ""
        grouped = end is None and columns.code is not None and context.kind is not FileKind.LEAVE
        if own and not ranges and text and day and grouped and not _is_aside(own[0].name, text):
            ranges = [(day, "", main, main)]
            borrowed.append(table.place(number, main))
        day = ranges[0][0] if ranges else day
        if ranges and not own:
            if len(columns.names) > 1 or not _names_lead(columns):
                continue
            borrowed.append(table.place(number, columns.names[0].parts[0]))
        people = own or people
        if table.row_roles.get(number) is SheetRole.SKIP:
            continue
        if not ranges and own and any(row[at] for at in _beside(columns)):
            _note_dateless(own[0], text, context)
        if not _is_refused(table, number, columns, context):
            yield from (_item(table, number, columns, people, cells, context) for cells in ranges)
    # In a list that is not grouped, the cell was more likely forgotten.
    if 10 * len(borrowed) < len(table.rows) - columns.first_row:
        doubt = _("This cell is blank, and is read as the one above it.")
        context.warnings += [Note(doubt, place) for place in borrowed]


def _with_rows_left_out(table: OrientedSheet) -> OrientedSheet:
    """A row that the user leaves out still gives its name and date to the rows under it."""
    if not (written := table.sheet.uncorrected) or SheetRole.SKIP not in table.row_roles.values():
        return table
    rows = tuple(
        written.rows[number] if table.row_roles.get(number) is SheetRole.SKIP else row
        for number, row in enumerate(table.rows)
    )
    return OrientedSheet(replace(table.sheet, rows=rows))


def _is_refused(
    table: OrientedSheet, number: int, columns: ListColumns, context: SheetContext
) -> bool:
    if columns.status is None or not REFUSED.is_in(status := table.rows[number][columns.status]):
        return False
    if table.row_roles.get(number) is SheetRole.NURSE:
        return False
    context.uses |= dict.fromkeys(table.filled(number), Use.SKIPPED)
    note = _("It is marked “%s”.") % shown(status)
    context.skipped.append(Note(note, table.place(number, columns.status)))
    return True


def _item(
    table: OrientedSheet,
    number: int,
    columns: ListColumns,
    people: list[ListedNurse],
    cells: Range,
    context: SheetContext,
) -> _Item:
    row, (first, last, at, last_at) = table.rows[number], cells
    length = "" if columns.length is None or last else ascii_digits(row[columns.length])
    return _Item(
        people,
        first,
        last,
        table.place(number, at),
        table.place(number, last_at),
        _text(row, columns, at, context),
        table.place(number, at if columns.code is None else columns.code),
        "" if columns.note is None else row[columns.note].replace("\n", " "),
        int(length) if length.isdecimal() and len(length) < 4 else 0,
        number,
    )


def _names_lead(columns: ListColumns) -> bool:
    """With the dates first, a row without a name is a shift that nobody has."""
    return columns.names[0].parts[0] < columns.dates[0][0]


def _beside(columns: ListColumns) -> list[int]:
    return columns.times if columns.code is None else [columns.code]


def _is_aside(name: str, text: str) -> bool:
    labelled = any(words.is_all_of(name) for words in (TOTALS, NOTES, LEGEND))
    signed = NOTES.is_all_of(text) and not codes.names_a_shift(text)
    return labelled or signed or "total" in plain(name) or (len(name) <= 3 < len(text))


def _note_dateless(person: ListedNurse, text: str, context: SheetContext) -> None:
    note = Note(_("“%s” has no date, and is left out.") % shown(person.name), person.place)
    (context.skipped if _is_aside(person.name, text) else context.warnings).append(note)


def _rows(
    table: OrientedSheet, columns: ListColumns, context: SheetContext
) -> Iterator[tuple[int, list[ListedNurse]]]:
    """Without a legend, which lasts until the next date, and without repeated headings."""
    main = columns.names[0].parts[0]
    several = not _names_lead(columns) and len(columns.names[0].parts) == 1
    marks = splitter({row[main] for row in table.rows[columns.first_row :]}, context)
    in_legend = False
    for number in range(columns.first_row, _end(table, columns, context)):
        row = table.rows[number]
        if not any(row) or row == columns.heading:
            continue
        if LEGEND.is_all_of(next(filter(None, row))) and not any(map(str.isdigit, "".join(row))):
            in_legend = True
        elif in_legend:
            in_legend = not any(is_dates(cells[0], context) for cells in columns.ranges_in(row))
        if in_legend:
            continue
        people = [names.person(table, number) for names in columns.names]
        if several and marks.search(row[main]):
            people[:1] = [replace(people[0], name=name) for name in names_in(row[main], marks)]
        yield number, [person for person in people if not codes.is_dash(person.name)]


def _end(table: OrientedSheet, columns: ListColumns, context: SheetContext) -> int:
    """The first blank row after the last date. What follows it is notes."""
    end = len(table.rows)
    for number in reversed(range(columns.first_row, end)):
        cells = [table.rows[number][at] for pair in columns.dates for at in pair if at is not None]
        if not any(table.rows[number]):
            end = number
        elif any(is_dates(cell, context) or re.search(r"\d[./]\d+[./]\d", cell) for cell in cells):
            return end
    return len(table.rows)


def _text(row: tuple[str, ...], columns: ListColumns, dates: int, context: SheetContext) -> str:
    if columns.code is not None and row[columns.code]:
        return row[columns.code]
    if times := [row[at] for at in columns.times[:2] if row[at]]:
        return "-".join(times)
    if columns.code is not None:
        return ""
    # A column of dates may be headed by what they are for: "No nights", "Study leave".
    heading = columns.heading[dates] if columns.heading else ""
    if context.kind is FileKind.REQUESTS:
        telling = SHIFTS.is_in(heading) and not DAYS_OFF.is_in(heading) and not exactly(heading)
        return heading if telling or LEAVE.is_in(heading) else codes.OFF
    return heading if len(columns.dates) > 1 and LEAVE.is_in(heading) else ""


def _spans(first: str, last: str, order: str, near: Span) -> tuple[Span, ...]:
    if codes.is_dash(last):
        return read_spans(first, order, near)
    if not (read_spans(first, order, near) and read_spans(last, order, near)):
        return ()
    return read_spans(f"{first} until {last}", order, near)


def _order(items: list[_Item], near: Span, context: SheetContext) -> str:
    """Rules out the date orders that give no date, a far one, or an end before the start."""
    places = {(item.first, item.last): item.date_place for item in reversed(items)}
    cells = list(places)[::-1]
    spans = {order: [_spans(*cell, order, near) for cell in cells] for order in ORDERS}

    def merit(order: str) -> tuple[int, int, int]:
        found = [own[0] for own in spans[order] if own]
        close = sum(abs(span.first.year - near.first.year) <= 2 for span in found)
        return len(found), close, sum(span.length > 0 for span in found)

    best = max(map(merit, ORDERS))
    tied = [order for order in ORDERS if merit(order) == best]
    read = [at for at in range(len(cells)) if all(spans[order][at] for order in tied)]
    dates: dict[str, list[date]] = {
        order: [day for at in read for day in (spans[order][at][0][0], spans[order][at][-1][1])]
        for order in tied
    }
    ends = [(end or cells[at][0], places[cells[at]]) for at in read for end in cells[at]]
    return settle_order(dates, ends, context)


def _checked_spans(item: _Item, order: str, near: Span, context: SheetContext) -> tuple[Span, ...]:
    spans = _spans(item.first, item.last, order, near)
    place = item.date_place
    if not spans:
        first_is_good = read_spans(item.first, order, near)
        bad, place = (item.last, item.last_place) if first_is_good else (item.first, place)
        name = item.people[0].name if item.people else ""
        if item.first and (not re.search(r"\d", bad) or _is_aside(name, "")) and _is_label(item):
            context.skipped.append(Note(_("“%s” is not a date.") % shown(bad), item.date_place))
            return ()
        fault = _("“%s” is not a date.") % shown(bad) if bad else _("The first day is missing.")
    elif not item.people:
        fault = _("There is a date here but no name.")
    elif wrong := [span for span in spans if not 0 < span.length <= _LONGEST_SPELL]:
        words = {"first": spelled(wrong[0].first), "last": spelled(wrong[0].last)}
        fault = _("This runs from %(first)s to %(last)s. Check the two dates.") % words
    elif item.length > 1 and len(spans) == 1 == spans[0].length:
        text = _("The numbers of days are read as calendar days, weekends included.")
        context.warnings.append(Note(text))
        return (Span(spans[0].first, spans[0].first + timedelta(item.length - 1)),)
    else:
        return spans
    context.faults.append(Note(fault, place))
    return ()


def _is_label(item: _Item) -> bool:
    """A total or a note under the list, rather than an entry with a mistyped date."""
    name = item.people[0].name if item.people else ""
    return not name or _is_aside(name, item.first) or _is_aside(item.first, "") or name[-1] == ":"
