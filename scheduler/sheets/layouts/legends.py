"""What a file says that its codes mean."""

import re
from collections.abc import Iterator, Set

from scheduler.sheets import codes
from scheduler.sheets.headings import exactly
from scheduler.sheets.readings import Place, Sheet
from scheduler.sheets.words import LEGEND

_PAIR = re.compile(r"(?:^|(?<=[\s,;:|]))([^\s=:,;|]{1,8}) ?(?:=|:(?= )|(?<= )[-–—](?= )) ?")
_EDGE_ROWS = 60


def find_legend(sheet: Sheet, used: Set[str], data: Set[Place]) -> dict[str, str]:
    """`data` has the cells that were read as names or entries. A legend is near an edge."""
    legend: dict[str, str] = {}
    height = len(sheet.rows)
    labelled = LEGEND.is_all_of(sheet.name)
    for number in sorted({*range(height)[:_EDGE_ROWS], *range(height)[-_EDGE_ROWS:]}):
        cells = [
            (at, cell)
            for at, cell in enumerate(sheet.rows[number])
            if cell and Place(sheet.name, number, at) not in data
        ]
        labelled |= any(LEGEND.is_all_of(cell.split(":")[0]) for _at, cell in cells)
        for code, meaning in _pairs(cells, used):
            if code in used or (labelled and len(code) <= 3 and code != "KEY"):
                legend.setdefault(code, meaning)
    return legend


def _pairs(cells: list[tuple[int, str]], used: Set[str]) -> Iterator[tuple[str, str]]:
    next_free = 0
    for index, (at, cell) in enumerate(cells):
        if index < next_free:
            continue
        pieces = _PAIR.split(cell.replace("\n", "; "))
        for code, meaning in zip(pieces[1::2], pieces[2::2], strict=True):
            if meaning := meaning.strip(" ,;|"):
                yield codes.as_code(code), meaning
        following = []
        for step, (column, text) in enumerate(cells[index + 1 : index + 4], 1):
            if column > at + step + 1 or codes.as_code(text) in used or not _explains(text):
                break
            following.append(text.lstrip("=:– ").replace("\n", " "))
        if len(pieces) == 1 and any(following) and not LEGEND.is_all_of(cell):
            next_free = index + 1 + len(following) * (len(cell) <= 3)
            yield codes.as_code(cell), " ".join(filter(None, following))


def _explains(text: str) -> bool:
    if text == "=" or re.match(r"\d\d?:\d\d", text) or codes.names_a_shift(text):
        return True
    return len(text) > 3 and not codes.is_count(text) and not exactly(text)
