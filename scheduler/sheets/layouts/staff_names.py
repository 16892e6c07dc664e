"""Finding the name in each row of a staff list."""

import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.sheets import codes
from scheduler.sheets.context import OrientedSheet, SheetContext, shown
from scheduler.sheets.headings import ColumnKind, column_of
from scheduler.sheets.layouts.names import NameColumns
from scheduler.sheets.layouts.staff_cells import contract_in, has_letters, is_level
from scheduler.sheets.layouts.staff_lines import split_name, without_mark
from scheduler.sheets.readings import CellRef, ListedNurse, Note, SheetRole, Use
from scheduler.sheets.words import GRADES, plain

_STAFF_NUMBER = re.compile(r"\S*\d\S*")
_RULED_LINE = re.compile(r"[-=_~:]{3,}|```\w*")
_MOST = 0.7


class StaffCell(NamedTuple):
    text: str
    place: CellRef


@dataclass(frozen=True)
class StaffRow:
    person: ListedNurse
    """With a blank name if the row has none."""
    name_columns: tuple[int, ...]
    own_columns: tuple[int, ...]
    """Those of the name, and of a bullet or a number before it."""
    is_detailed: bool
    typed_details: tuple[StaffCell, ...] = ()
    """What stands in the name's cell besides the name."""
    halves: tuple[str, str] | None = None
    """The two cells that make the name, where no heading says so."""


def find_rows(
    table: OrientedSheet,
    heading: int | None,
    names: NameColumns | None,
    context: SheetContext,
    *,
    typed: bool,
) -> dict[int, StaffRow]:
    """Every row below the headings, and those above that the user calls nurses."""
    rows = {}
    headings = () if heading is None else table.rows[heading]
    for number, row in enumerate(table.rows):
        role = table.row_roles.get(number)
        if _RULED_LINE.fullmatch("".join(row)):
            continue
        if role is not SheetRole.NURSE and heading is not None:
            if number < heading and (title := next(filter(None, row), "")):
                note = _("“%s” stands above the headings.") % shown(title)
                context.skipped.append(Note(note, table.place(number, row.index(title))))
            if number > heading and (role is SheetRole.HEADING or row == headings):
                for at in range(table.width):
                    context.account(table.place(number, at), Use.HEADING)
                continue
            if number <= heading:
                continue
        rows[number] = _row(table, number, names, () if typed else headings, context)
    return rows if names else _with_halves_joined(table, rows, context)


def _row(
    table: OrientedSheet,
    number: int,
    names: NameColumns | None,
    headings: tuple[str, ...],
    context: SheetContext,
) -> StaffRow:
    cells = table.rows[number]
    if not names:
        at = _name_column(table, number, context)
        told = (at for at, role in table.column_roles.items() if role is SheetRole.NUMBER)
        names = NameColumns(() if at is None else (at,), next(told, None))
    person = names.person(table, number) if names.parts else ListedNurse("", table.place(number, 0))
    first = min(names.parts, default=1)
    marks = [at for at in range(first) if not headings and _is_mark(cells[at])]
    own = (*names.parts, *marks)
    details: list[str] = []
    if len(names.parts) == 1:
        name, *details = split_name(person.name, context)
        # In a table, only a detail that the row lacks is reason enough to touch a name.
        has_level = any(
            column_of(h) is ColumnKind.LEVEL and c for h, c in zip(headings, cells, strict=False)
        )
        if (details and name and not has_level) or not headings:
            person = replace(person, name=name)
        else:
            details = []
    others = (at for at, cell in enumerate(cells) if cell and not (headings and not headings[at]))
    is_detailed = bool(details) or any(at not in own for at in others)
    typed = tuple(StaffCell(text, person.place) for text in details)
    return StaffRow(person, names.parts, own, is_detailed, typed)


def _is_mark(cell: str) -> bool:
    return not without_mark(cell) or bool(_STAFF_NUMBER.fullmatch(cell) and "@" not in cell)


def _name_column(table: OrientedSheet, number: int, context: SheetContext) -> int | None:
    """The first cell that is no bullet, staff number, level, contract or email."""
    cells: dict[int, str] = {
        at: cell
        for at, cell in enumerate(table.rows[number])
        if at not in table.column_roles and without_mark(cell) and not codes.is_dash(cell)
    }
    texts = [
        at
        for at, cell in cells.items()
        if has_letters(cell) and not contract_in(cell) and ("@" not in cell or " " in cell)
    ]
    names = [at for at in texts if not is_level(cells[at], context.levels)]
    known = [at for at in texts if plain(cells[at]) in context.names]
    full = [at for at in names if " " in cells[at]]
    if names and _STAFF_NUMBER.fullmatch(cells[names[0]]):
        names = full or names
    if known or names:
        return (known or names)[0]
    if len(cells) == 1 and not any(map(contract_in, cells.values())):
        return min(cells)
    # People are called Nurse or Na, but not RN.
    is_told = table.row_roles.get(number) is SheetRole.NURSE
    words = {at: cells[at] for at in texts if cells[at].istitle() and " " not in cells[at]}
    people = [at for at, word in words.items() if len(word) < 3 or not GRADES.is_all_of(word)]
    people = [at for at in people if plain(cells[at]) not in context.levels]
    return next(iter(texts if is_told else people), None)


def _with_halves_joined(
    table: OrientedSheet, rows: dict[int, StaffRow], context: SheetContext
) -> dict[int, StaffRow]:
    """Given names in one column and surnames in the next: single words that hardly repeat."""
    pairs = {
        number: (row.person.name, table.rows[number][at + 1])
        for number, row in rows.items()
        for at in row.name_columns
        if at + 1 < table.width and at + 1 not in table.column_roles and row.is_detailed
    }
    seconds = [second for _first, second in pairs.values()]
    words = {
        pair[1]
        for pair in pairs.values()
        if all(re.fullmatch(r"[^\W\d_][^\s\d@]+", half) for half in pair)
        and (not pair[1].isupper() or len(pair[1]) > 5 or pair[0].isupper())
    }
    if len(words) < _MOST * len(seconds) or any(is_level(s, context.levels) for s in seconds):
        return rows
    for number, (first, second) in pairs.items():
        if has_letters(second) and "@" not in second and not contract_in(second):
            row = rows[number]
            at = row.name_columns[0] + 1
            rows[number] = replace(
                row,
                person=replace(row.person, name=f"{first} {second}"),
                name_columns=(*row.name_columns, at),
                own_columns=(*row.own_columns, at),
                halves=(first, second),
            )
    return rows
