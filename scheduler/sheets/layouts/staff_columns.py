"""Which row of a staff list has the headings, and what each column holds."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from scheduler.sheets.context import OrientedSheet, SheetContext, shown
from scheduler.sheets.headings import HEADING_WITHIN, NAMES, ColumnKind, column_of, exactly, spaced
from scheduler.sheets.layouts.names import NameColumns, by_headings, name_score
from scheduler.sheets.layouts.staff_cells import (
    CONTRACTS,
    LARGEST_SHARE,
    contract_in,
    has_digits,
    has_letters,
    is_about_time,
    is_level,
)
from scheduler.sheets.numbers import read_number
from scheduler.sheets.readings import Note, SheetRole
from scheduler.sheets.words import Phrases, plain

DETAILS = (
    ColumnKind.LEVEL,
    ColumnKind.SKILLS,
    ColumnKind.EMAIL,
    ColumnKind.WAGE,
    ColumnKind.SENIORITY,
    *CONTRACTS,
)
DATES = (ColumnKind.FROM, ColumnKind.TO)

_YES = Phrases("x, y, yes, true, ja, oui, sí, si, sim, tak, да, بله")
_NO = Phrases("n, no, false, nein, non, não, nie, нет")
_NO_CONTRACT = Phrases("""
    max, maximum, min, minimum, overtime, leave, holiday, sick, worked, night, nights, owed,
    balance, month, monthly, year, yearly, annual, day, daily, shift
""")
_HEADINGS_THAT_ARE_NAMES = Phrases("ad, adı, nama, nimi")
_WIDEST = 100
_MOST_TITLES = 2


@dataclass
class StaffColumns:
    names: NameColumns | None
    """None where each row's name has to be found by its look."""
    single: dict[ColumnKind, int] = field(default_factory=dict)
    """Those that the user has named come first."""
    ticked: list[int] = field(default_factory=list)
    """Each is for the skill in its heading."""
    skill_lists: list[int] = field(default_factory=list)
    unheaded: list[int] = field(default_factory=list)
    """Their cells are known by their look."""


def find_heading(table: OrientedSheet, context: SheetContext) -> int | None:
    """The row with the most headings, since a title such as "Staff" looks like one."""
    if told := [number for number, role in table.row_roles.items() if role is SheetRole.HEADING]:
        return min(told)
    rows = {
        number: cells
        for number, row in enumerate(table.rows[:HEADING_WITHIN])
        if (cells := {at: cell for at, cell in enumerate(row[:_WIDEST]) if cell})
    }
    scores = {
        number: _score(cells)
        for above, (number, cells) in enumerate(rows.items())
        if number not in table.row_roles and (len(cells) > 1 or _may_stand_alone(cells, above))
    }
    best = max(scores, key=scores.__getitem__, default=None)
    first = next((n for n in scores if len(rows[n]) > 1), next(iter(scores), None))
    if best is not None and scores[best] and (len(rows[best]) > 1 or best == first):
        return best
    if first is not None and _heads_details(table, first, context):
        return first
    return best if best is not None and scores[best] else None


def _may_stand_alone(cells: dict[int, str], rows_above: int) -> bool:
    """Further down a list, "Nurses" heads a group and not the whole."""
    is_name = any(column_of(cell) is ColumnKind.NAME for cell in cells.values())
    return rows_above <= (_MOST_TITLES if is_name else 0)


def _score(cells: dict[int, str]) -> int:
    """0 unless one of them heads the names."""
    sure = {at: c for at, c in cells.items() if exactly(c) or column_of(c) != ColumnKind.PERSON}
    if not (names := by_headings(sure)) or any("@" in cell for cell in cells.values()):
        return 0
    kinds = [column_of(cell) for cell in sure.values()]
    heading = cells[names.parts[0]]
    if not exactly(heading) and _HEADINGS_THAT_ARE_NAMES.is_in(heading) and len(cells) < 3:
        return 0
    # "Nurse" after somebody's name is her level, and before a contract her name.
    leads = all(column_of(cell) for at, cell in cells.items() if at < min(names.parts))
    leads &= not any(contract_in(cell) for cell in cells.values())
    if leads or ColumnKind.NAME in kinds or len(names.parts) > 1:
        return sum(map(bool, kinds)) + (ColumnKind.NAME in kinds)
    return 0


def _heads_details(table: OrientedSheet, number: int, context: SheetContext) -> bool:
    """Whether it is a row of headings, though none of them is known for the names."""
    cells = {at: cell for at, cell in enumerate(table.rows[number][:_WIDEST]) if cell}
    if any(
        has_digits(cell)
        or "@" in cell
        or is_about_time(cell)
        or plain(cell) in context.names
        or (is_level(cell, context.levels) and exactly(cell) is not ColumnKind.LEVEL)
        for cell in cells.values()
    ):
        return False
    if any(exactly(cell) in (*DETAILS, ColumnKind.NUMBER) and cell[1:] for cell in cells.values()):
        return True
    if len(cells) > 1 and all(map(exactly, cells.values())):
        return True
    for at in cells if len(cells) > 1 else ():
        below = [row[at] for row in table.rows[number + 1 :] if row[at]]
        is_detail = all("@" in cell or contract_in(cell) for cell in below)
        if len(below) > 1 and is_detail and has_letters(cells[at]):
            return True
    return False


def find_names(
    table: OrientedSheet, heading: int | None, context: SheetContext
) -> NameColumns | None:
    """The user's word counts first, then a heading, then what the cells look like."""
    headings = {} if heading is None else dict(enumerate(table.rows[heading][:_WIDEST]))
    free = {at: text for at, text in headings.items() if at not in table.column_roles}
    sure = {at: c for at, c in free.items() if exactly(c) or column_of(c) != ColumnKind.PERSON}
    found = by_headings(sure)
    told = {role: at for at, role in sorted(table.column_roles.items(), reverse=True)}
    number = told.get(SheetRole.NUMBER, found.number if found else None)
    if SheetRole.NAME in told:
        return NameColumns((told[SheetRole.NAME],), number)
    given, family = told.get(SheetRole.GIVEN_NAME), told.get(SheetRole.FAMILY_NAME)
    if given is not None or family is not None:
        others = found.parts if found else _most_like_names(table, heading, context)
        if given is None:
            given = next(iter(others), None)
        elif family is None:
            family = next(reversed(others), None)
        return NameColumns(tuple(at for at in (given, family) if at is not None), number)
    if found:
        return NameColumns(found.parts, number)
    if heading is None or not (parts := _most_like_names(table, heading, context)):
        return None
    text = _("No heading says “Name”, so this column is read as the names.")
    context.warnings.append(Note(text, table.place(heading, parts[0])))
    return NameColumns(parts, number)


def _most_like_names(
    table: OrientedSheet, heading: int | None, context: SheetContext
) -> tuple[int, ...]:
    """One column, or none."""
    body = table.rows[0 if heading is None else heading + 1 :]
    scores = {}
    for at in range(min(table.width, _WIDEST)):
        kind = None if heading is None else column_of(table.rows[heading][at])
        if at in table.column_roles or kind not in (
            None,
            ColumnKind.NUMBER,
            ColumnKind.ROW_NUMBER,
            *NAMES,
        ):
            continue
        cells = [row[at] for row in body if row[at]]
        score = name_score([cell for cell in cells if not is_level(cell, context.levels)], context)
        if cells and score >= 0.7 * len(cells) and not all(map(_is_yes_or_no, cells)):
            scores[at] = score
    return (max(scores, key=scores.__getitem__),) if scores else ()


def place_columns(
    table: OrientedSheet,
    heading: int | None,
    names: NameColumns | None,
    rows: Sequence[int],
    context: SheetContext,
) -> StaffColumns:
    columns = StaffColumns(names)
    taken = (*names.parts, names.number) if names else ()
    for at in sorted(range(table.width), key=lambda at: at not in table.column_roles):
        role = table.column_roles.get(at)
        text = "" if heading is None else table.rows[heading][at]
        if at in taken or role is SheetRole.SKIP:
            continue
        values = {table.rows[number][at] for number in rows}
        if not role and not text:
            columns.unheaded += [at] if any(values) else []
            continue
        kind = ColumnKind.__members__.get(role.name) if role else _kind(text, values, context)
        ticks = any(values) and all(map(_is_yes_or_no, values))
        if text and ticks and kind in (None, ColumnKind.SKILLS, ColumnKind.CODE, ColumnKind.PERSON):
            columns.ticked.append(at)
        elif kind is ColumnKind.SKILLS:
            columns.skill_lists.append(at)
        elif kind and kind in DETAILS + DATES and kind not in columns.single:
            columns.single[kind] = at
        elif kind not in (ColumnKind.ROW_NUMBER, ColumnKind.NUMBER):
            place = table.place(heading or 0, at)
            note = _("The column “%s” is not used.") % shown(text or place.letters)
            context.skipped.append(Note(note, place))
    return columns


def _kind(heading: str, values: set[str], context: SheetContext) -> ColumnKind | None:
    """`OTHER` where the cells, or the rest of the heading, speak against its usual meaning."""
    kind = column_of(heading)
    if kind in CONTRACTS and not exactly(heading) and _NO_CONTRACT.is_in(spaced(heading)):
        return ColumnKind.OTHER
    numbers = [read_number(value) for value in values if value]
    if kind is ColumnKind.LEVEL and not context.levels.intersection(map(plain, values)):
        are_shares = numbers and all(n is not None and 0 < n <= LARGEST_SHARE for n in numbers)
        return ColumnKind.OTHER if are_shares else kind
    # A 1 for everybody is as likely a full-time contract as a tick.
    all_ones = "" not in values and set(numbers) == {1}
    return ColumnKind.OTHER if all_ones and kind not in (*CONTRACTS, ColumnKind.SENIORITY) else kind


def is_tick(text: str) -> bool:
    return text in ("✓", "✔", "√", "○", "●") or _YES.is_all_of(text) or read_number(text) == 1


def _is_yes_or_no(text: str) -> bool:
    return text in ("", "-") or is_tick(text) or _NO.is_all_of(text) or read_number(text) == 0
