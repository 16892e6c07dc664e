"""Which columns hold the names, and the names in a cell that has several."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import lru_cache

from scheduler.sheets.context import OrientedSheet, SheetContext
from scheduler.sheets.dates.names import are_weekdays
from scheduler.sheets.dates.stamps import is_date
from scheduler.sheets.headings import NAMES, ColumnKind, column_of
from scheduler.sheets.readings import ListedNurse, SheetRole, Use
from scheduler.sheets.words import GRADES, GROUPS, POSTS, SHIFTS, TOTALS, plain, words_in

_EASTERN = re.compile("[\u3040-\u9fff\uac00-\ud7af]")
_NAME_LIKE = (*NAMES, None, ColumnKind.CODE, ColumnKind.DATE, ColumnKind.MONTH)


@dataclass(frozen=True)
class NameColumns:
    parts: tuple[int, ...]
    """One column, or those of the given and the family name."""
    number: int | None = None

    def person(self, table: OrientedSheet, row: int) -> ListedNurse:
        cells = table.rows[row]
        words = [cells[at].replace("\n", " ") for at in self.parts if cells[at]]
        number = "" if self.number is None else cells[self.number]
        return ListedNurse(" ".join(words), table.place(row, min(self.parts)), number)

    def account(self, table: OrientedSheet, row: int, context: SheetContext) -> None:
        for at in self.parts:
            context.account(table.place(row, at), Use.NAME)
        if self.number is not None:
            context.account(table.place(row, self.number), Use.DETAIL)


def by_headings(headings: dict[int, str], main: int | None = None) -> NameColumns | None:
    """`main` is a column known to hold names, or a part of them."""
    kinds = {at: column_of(text) for at, text in headings.items() if text}

    def find(*wanted: ColumnKind) -> int | None:
        nearby = [at for at in kinds if main is None or abs(at - main) <= 2]
        return next((at for kind in wanted for at in nearby if kinds[at] is kind), None)

    given, family = find(ColumnKind.GIVEN_NAME), find(ColumnKind.FAMILY_NAME)
    whole = find(ColumnKind.NAME, ColumnKind.PERSON)
    number = next((at for at, kind in kinds.items() if kind is ColumnKind.NUMBER), None)
    # Beside "Vorname" a "Name" is the family name, and beside "Surname" the given one.
    if (given is None) != (family is None) and whole is not None:
        given, family = (whole, family) if given is None else (given, whole)
    if given is not None and family is not None and main in (None, given, family):
        family_first = _EASTERN.match(headings[family])
        return NameColumns((family, given) if family_first else (given, family), number)
    single = next((at for at in (main, whole, family, given) if at is not None), None)
    return None if single is None else NameColumns((single,), None if number == single else number)


def by_corrections(table: OrientedSheet) -> NameColumns | None:
    """Beside a column of surnames, one of "names" has the given names, and the other way round."""
    columns = {role: at for at, role in table.column_roles.items()}
    roles = (SheetRole.GIVEN_NAME, SheetRole.NAME, SheetRole.FAMILY_NAME)
    parts = tuple(columns[role] for role in roles if role in columns)
    return NameColumns(parts, columns.get(SheetRole.NUMBER)) if parts else None


def by_content(
    table: OrientedSheet,
    rows: Sequence[int],
    weights: dict[int, float],
    headings: dict[int, str],
    context: SheetContext,
) -> NameColumns | None:
    """The column with the most different names. `weights` has the columns to consider."""
    values = {at: [cell for row in rows if (cell := table.rows[row][at])] for at in weights}
    scores = {
        at: weight * _heading_weight(headings.get(at, "")) * name_score(values[at], context)
        for at, weight in weights.items()
    }
    main = max(scores, key=scores.__getitem__, default=None)
    if main is None or not scores[main]:
        return None
    found = by_headings(headings, main)
    if found and len(found.parts) == 1:
        for left in (main - 1, main):
            pair = (left, left + 1)
            unheaded = (
                not headings.get(left + 1) and column_of(headings.get(left, "")) in _NAME_LIKE
            )
            if unheaded and all(_is_half_a_name(values.get(at, []), len(rows)) for at in pair):
                return NameColumns(pair, found.number)
    return found


def _heading_weight(heading: str) -> float:
    kind = column_of(heading) if heading else None
    return 4.0 if kind in NAMES else 1.0 if kind in _NAME_LIKE else 0.3


def name_score(values: Sequence[str], context: SheetContext) -> float:
    if all(map(str.isdecimal, values)) and len(set(values)) < 0.8 * len(values):
        return 0.0
    if are_weekdays(values):
        return 0.0
    return sum(3.0 if plain(value) in context.names else _worth(value) for value in set(values))


@lru_cache(maxsize=10_000)
def _worth(value: str) -> float:
    if is_date(value) or len(value) > 100:
        return 0.0
    if not any(map(str.isalpha, value)):
        # Some wards know their nurses by number alone.
        return 0.02 if value.isdecimal() or value[0] in "=+@" else 0.0
    if SHIFTS.is_all_of(value) or TOTALS.is_all_of(value):
        return 0.1
    if "@" in value or GRADES.is_all_of(value) or GROUPS.is_all_of(value) or _is_a_post(value):
        return 0.2
    if re.fullmatch(r"\S*\d{2}\S*|[A-Za-z]{1,2}\d?|[A-Z]{3}|[\d.,]+ ?\w{1,3}", value):
        return 0.5
    return 1.2 if " " in value else 1.0


def _is_a_post(value: str) -> bool:
    """Such as "Deputy Ward Sister". With a number it stands for one person."""
    words = words_in(value)
    known = (any(kind.is_all_of(word) for kind in (GRADES, GROUPS, POSTS)) for word in words)
    return bool(words) and all(known) and not any(map(str.isdigit, value))


def _is_half_a_name(values: list[str], rows: int) -> bool:
    words = [value for value in values if _worth(value) == 1.0 and not re.search(r"\d", value)]
    return rows >= 2 and len(words) >= 0.7 * rows and len(set(words)) >= max(2, 0.7 * len(words))


def splitter(cells: Collection[str], context: SheetContext) -> re.Pattern[str]:
    """What parts the names in these cells. A comma may be the one in "Family, Given"."""
    marks = r"[\n;/+&、|]| and | und "
    pieces = {piece.strip() for cell in cells for piece in re.split(marks, cell)} - {""}
    pairs = [piece.split(",") for piece in pieces if "," in piece]
    if any(plain(piece) in context.names for piece in pieces if "," in piece):
        return re.compile(marks)
    alone = {piece for piece in pieces if "," not in piece}
    firsts, seconds = ({pair[at].strip() for pair in pairs} for at in (0, 1))
    lists = any(len(pair) > 2 for pair in pairs) or firsts & seconds or alone & (firsts | seconds)
    full_names = alone and all(" " in half for half in firsts | seconds)
    return re.compile(marks + ("|[,،，]" if lists or full_names else "|[،，]"))


def names_in(cell: str, marks: re.Pattern[str]) -> list[str]:
    names = (name.strip() for name in marks.split(cell))
    return [name for name in names if any(map(str.isalpha, name))]
