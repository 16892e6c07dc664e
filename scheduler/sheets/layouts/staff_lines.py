"""Cutting a typed staff list into cells.

No one separator fits it: the comma in "Adams, Abby" or "37,5 h" parts nothing, and the one in
"Abby Adams, RN" does. So a line is cut only before what is plainly no part of a name.
"""

import csv
import re
from dataclasses import replace

from scheduler.sheets.context import OrientedSheet, SheetContext
from scheduler.sheets.files.cells import make_sheet
from scheduler.sheets.files.delimited import read_delimited
from scheduler.sheets.headings import NAMES, column_of
from scheduler.sheets.layouts.staff_cells import (
    contract_in,
    has_a_level_word,
    has_digits,
    has_letters,
    is_about_time,
    is_level,
)
from scheduler.sheets.layouts.staff_columns import find_heading
from scheduler.sheets.layouts.staff_rows import check_length
from scheduler.sheets.readings import Book
from scheduler.sheets.words import UNSPACED, plain
from wards.setup.names import tidy

_LONGEST_LINE = 500
_LIST_MARK = re.compile(
    r"^(?:[-–—*+•◦▪■□●○‣⁃·>\ue000-\uf8ff]+|[(#]?\d+(?:[.,)\-:、．）]|\s|$)(?:\s*[-–]\s)?|o(?:\s|$))\s*"
)
_BESIDE_A_QUOTE = re.compile(r'", ?|, ?"')
_COMMA = "[,，،]"
_BREAK = re.compile(rf"{_COMMA}|[:(<\[]| [-–—/] ")
_OPENING, _CLOSING = " ,，،:(<[-–—/", ")>]"
_UNIT = r" ?(?:[%٪％]|(?:h|hrs?|hours)(?:(?:/| per | a )(?:week|wk))?|fte|wte)"
_POWER = r"(?:e[-+]?\d+)?"
_TRAILING_COLUMN = re.compile(
    "(?:"
    + "|".join(
        [
            rf"(?:(?<!\d),|, |[，،]) ?((?:\d+(?:[.,/]\d+)?|\.\d+){_POWER}(?:{_UNIT})?|\d\d:\d\d)",
            rf"[:(\[\-–] ?(\d+(?:[.,]\d+)?{_UNIT})",
            # A comma between digits is a decimal one in "A 37,5 h", but not in "Nurse 1,80%".
            rf"[ (]((?:0,\d+|\d+,\d|\d+,[27]5(?= ?h)|\d+(?:\.\d+)?){_UNIT}|0,\d+|1,0+|[01]\.\d+)",
            rf",(\d+(?:\.\d+)?{_POWER}(?:{_UNIT})?)",
            r"[ ,，،(<]([^ ,，،(<@]+@[^ ,)>]+)",
        ]
    )
    + r")[)>\]]?$",
    re.IGNORECASE,
)
_FULL_NAME_AND_ABBREVIATION = re.compile(rf"(?=.*[a-z])\S+ .+{_COMMA} ?[A-Z]{{2,5}}")
_LEVELS_THAT_ARE_NAMES = ("Na", "En", "Ide", "Junior")
_LONGEST_LEVEL = 40


def as_staff_list(book: Book, context: SheetContext) -> Book:
    """Workbooks, and text with a heading over each column, have their cells already."""
    if not book.text:
        return book
    (sheet,) = book.sheets
    check_length(sheet)
    heading = find_heading(OrientedSheet(sheet), context)
    headings = [] if heading is None else [cell for cell in sheet.rows[heading] if cell]
    first = headings or next([cell for cell in row if cell] for row in sheet.rows if any(row))
    if len(first) == 1 and _are_headings(first[0].split(",")):
        return replace(book, sheets=(read_delimited(f"sep=,\n{book.text}"),))
    is_declared = book.text.lstrip('"').lower().startswith("sep=")
    if len(headings) > 1 or is_declared or any("\n" in "".join(row) for row in sheet.rows):
        return book
    lines = book.text.replace("\r\r\n", "\n").rstrip("\x1a\0").splitlines()
    filled = [line.strip() for line in lines if line.strip()]
    lined_up = len(filled) > 1 and all("  " in line for line in filled) and "\t" not in book.text
    gaps = re.compile(r"[\t;|؛]" + (r"| {2,}" if lined_up else r"|(?<=\w) {3,}(?=\w)"))
    rows = [gaps.split(line.strip(" ").removeprefix("|")) for line in lines]
    return replace(book, sheets=(make_sheet("", _cut(rows, context)),))


def _are_headings(cells: list[str]) -> bool:
    """Not "Surname, first name", which heads one column."""
    kinds = {column_of(cell.strip()) for cell in cells} - {None}
    return len(kinds) > 1 and not kinds <= set(NAMES) and not any(map(has_digits, cells))


def _cut(rows: list[list[str]], context: SheetContext) -> list[list[str]]:
    """What was typed after the names is lined up by its look, so that a column has one meaning."""
    lines: list[tuple[list[str], list[list[str]]]] = []
    for row in rows:
        cells = [tidy(cell).strip(", ") for cell in row]
        if len(cells) > 1 and any(cells[1:]):
            lines.append(([_unquoted(cell) for cell in cells], [[], [], []]))
            continue
        name, *details = split_name(cells[0], context)
        emails = [cell for cell in details if "@" in cell]
        contracts = [cell for cell in details if contract_in(cell) or is_about_time(cell)]
        texts = [cell for cell in details if cell not in emails + contracts]
        lines.append(([name], [texts, contracts, emails]))
    widths = [max((len(kinds[at]) for _cells, kinds in lines), default=0) for at in range(3)]
    for cells, kinds in lines:
        for kind, width in zip(kinds, widths, strict=True):
            cells += kind + [""] * (width - len(kind))
    return [cells for cells, _kinds in lines]


def without_mark(text: str) -> str:
    """Without a bullet or a number in front."""
    return _LIST_MARK.sub("", text)


def split_name(cell: str, context: SheetContext) -> list[str]:
    """The name, and then the details that were typed beside it."""
    text = without_mark(cell)
    if plain(cell) in context.names or len(cell) > _LONGEST_LINE or (contract_in(cell) and text):
        return [cell]
    if _BESIDE_A_QUOTE.search(text):
        name, *details = (c.strip() for c in next(csv.reader([text], skipinitialspace=True)))
        return [name, *filter(None, details)]
    if (name := _unquoted(text)) != text:
        return [without_mark(name)]
    details = []
    while plain(text) not in context.names and (found := _last_details(text, context)):
        text, details = found[0].rstrip(_OPENING), found[1:] + details
    if _is_csv(text, cell):
        text, *more = re.split(",(?! )", text)
        details = more + details
    return [text, *filter(None, details)]


def _is_csv(rest: str, cell: str) -> bool:
    """A program writes no space after a comma. "Adams,Abby" alone is still a name."""
    return ", " not in cell and "," in rest and (cell.count(",") > 1 or " " in rest.split(",")[0])


def _last_details(text: str, context: SheetContext) -> list[str] | None:
    """What remains of the text, and then the details taken off it."""
    if column := _TRAILING_COLUMN.search(text):
        return [text[: column.start()], "".join(column.groups(""))]
    breaks = [found for found in _BREAK.finditer(text) if found.start()]
    for found in breaks:
        before, after = text[: found.start()].strip(), text[found.end() :]
        pieces = [piece.strip(f" {_CLOSING}") for piece in _BREAK.split(after)]
        if _is_detail(pieces[0], before, context):
            return [before, *pieces]
        leads = is_level(before, context.levels) and before not in _LEVELS_THAT_ARE_NAMES
        # Before a comma and one word, "Nurse" may be a family name.
        if leads and has_letters(after) and (" " in pieces[0] or found[0] in ": - – — "):
            return [after.strip(f" {_CLOSING}"), before]
    if breaks and _FULL_NAME_AND_ABBREVIATION.fullmatch(text):
        return [text[: breaks[-1].start()], text[breaks[-1].end() :].strip()]
    return None


def _is_detail(piece: str, before: str, context: SheetContext) -> bool:
    if piece in _LEVELS_THAT_ARE_NAMES and " " not in before:
        return False
    is_contract = piece.endswith("%") and before[-1:].isalpha() and contract_in(piece)
    return bool(is_contract) or is_level(piece, context.levels) or is_about_time(piece)


def level_in_doubt(
    name: str, context: SheetContext, *, typed: bool, by_one_word: bool
) -> tuple[str, str] | None:
    """A shorter name and a level, if the name could be read so too.

    "Abby Adams, Porter" has just the shape of "García López, María". Outside a `typed` list,
    only words that are known from levels raise the doubt. One word before a comma is a
    surname, unless the list calls its nurses `by_one_word`.
    """
    if plain(name) in context.names or len(name) > _LONGEST_LINE:
        return None
    if breaks := [found for found in _BREAK.finditer(name) if found.start()]:
        before = name[: breaks[-1].start()].strip()
        level = name[breaks[-1].end() :].strip(f" {_CLOSING}")
        is_one_word = " " not in before and not UNSPACED.match(before)
        is_surname = is_one_word and re.fullmatch(_COMMA, breaks[-1][0])
        may_be = (typed and (by_one_word or not is_surname)) or has_a_level_word(level)
        if may_be and has_letters(level) and 1 < len(level) <= _LONGEST_LEVEL:
            return before, level
        return None
    words = name.split()
    # After one word, "Senior" or "Nurse" is a surname.
    for cut in range(1 if words and words[-1].isupper() and not name.isupper() else 2, len(words)):
        if is_level(level := " ".join(words[cut:]), context.levels):
            return " ".join(words[:cut]), level
    for cut in range(len(words) - 2, 0, -1):
        if is_level(level := " ".join(words[:cut]), context.levels):
            return " ".join(words[cut:]), level
    return None


def _unquoted(cell: str) -> str:
    """Spreadsheets put quotes round a cell that holds a comma."""
    quoted = len(cell) > 1 and cell[0] == cell[-1] == '"'
    return cell[1:-1].replace('""', '"').strip() if quoted else cell
