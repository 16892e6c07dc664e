"""Telling a name from the columns beside it, in one line of a pasted list."""

import csv
import re
from collections.abc import Container

from wards.setup.names import folded, tidy

_LIST_MARK = re.compile(
    r"^(?:[-–—*+•◦▪■□●○‣⁃·>\ue000-\uf8ff]+|[(#]?\d+(?:[.,)\-:、．）]|\s|$)(?:\s*[-–]\s)?|o(?:\s|$))\s*"
)
_BESIDE_A_QUOTE = re.compile(r'", ?|, ?"')
_COMMA = "[,，،]"
_BREAK = rf"(?:{_COMMA}|[:(<\[]| [-–—/] )"
_OPENING, _CLOSING = " ,，،:(<[-–—/", ")>]"
_UNIT = r" ?(?:[%٪％]|h|hrs?|hours|fte|wte)"
_TRAILING_COLUMN = re.compile(
    "(?:"
    + "|".join(
        [
            rf"(?:(?<!\d),|, |[，،]) ?(\d+(?:[.,]\d+)?(?:{_UNIT})?)",
            rf"[:(\[\-–] ?(\d+(?:[.,]\d+)?{_UNIT})",
            # A comma between digits is a decimal one in "A 37,5 h", but not in "Nurse 1,80%".
            rf"[ (]((?:0,\d+|\d+,\d|\d+,[27]5(?= ?h)|\d+(?:\.\d+)?){_UNIT}|0,\d+|1,0+|[01]\.\d+)",
            rf",(\d+(?:\.\d+)?(?:{_UNIT})?)",
            r"[ ,，،(<]([^ ,，،(<@]+@[^ ,)>]+)",
        ]
    )
    + r")[)>\]]?$",
    re.IGNORECASE,
)
_LAST_PIECE = re.compile(rf"(.+){_BREAK}(.+)")
_FULL_NAME_AND_ABBREVIATION = re.compile(rf"(?=.*[a-z])\S+ .+{_COMMA} ?[A-Z]{{2,5}}")


def cells_of(line: str, levels: Container[str]) -> list[str]:
    """The name first. `levels` are the folded names by which a level is told from a given name."""
    cells = [cell for each in re.split("[\t;|]", line) if (cell := tidy(each).strip(", "))]
    if not cells:
        return []
    first, *others = cells
    cells = [*_split(_LIST_MARK.sub("", first), levels), *map(_unquoted, others)]
    return [cell for cell in cells if cell.strip("-–—")]


def _split(text: str, levels: Container[str]) -> list[str]:
    if _BESIDE_A_QUOTE.search(text):
        return [cell.strip() for cell in next(csv.reader([text], skipinitialspace=True))]
    if (name := _unquoted(text)) != text:
        return [_LIST_MARK.sub("", name)]
    columns: list[str] = []
    while found := _last_column(text, levels):
        text = found[0].rstrip(_OPENING)
        columns.insert(0, found[1])
    return [text, *columns]


def _last_column(text: str, levels: Container[str]) -> tuple[str, str] | None:
    """What stands before a column that was typed at the end, and the column."""
    if column := _TRAILING_COLUMN.search(text):
        return text[: column.start()], "".join(column.groups(""))
    if pieces := _LAST_PIECE.fullmatch(text):
        last = pieces[2].rstrip(_CLOSING).strip()
        if folded(last) in levels or _FULL_NAME_AND_ABBREVIATION.fullmatch(text):
            return pieces[1], last
    return None


def _unquoted(cell: str) -> str:
    """Spreadsheets put quotes round a cell that holds a comma."""
    quoted = len(cell) > 1 and cell[0] == cell[-1] == '"'
    return cell[1:-1].replace('""', '"').strip() if quoted else cell
