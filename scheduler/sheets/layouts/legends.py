"""What a file says that its codes mean."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Set
from typing import NamedTuple

from scheduler.sheets import codes
from scheduler.sheets.dates.stamps import is_date
from scheduler.sheets.headings import exactly
from scheduler.sheets.readings import Place, Sheet, Use
from scheduler.sheets.words import DAYS_OFF, LEAVE, LEGEND, NOTES, TOTALS, Vocabulary

_PAIR = re.compile(
    r"(?:^|(?<=[\s,;:|(、：]))[\"'“‘]?([^\s=:,;|(、：\"'“”‘’]{1,8})[\"'”’]? ?"
    r"(?:=>?|[＝：→]|:(?= )|(?<= )(?:[-–—]|means|denotes|marks|stands for)(?= )) ?"
)
_PIECES = re.compile(r" ?[,;|\n、] ?")
_CODE_LAST = re.compile(r"(?P<meaning>.{4,40}?) ?(?:[=:] ?|[-–] |\()(?P<code>[^\s()]{1,3})\)?\.?")
_CODE_FIRST = re.compile(
    r"\(?(?P<code>[^\s():]{1,3})[ ):] ?(?:is |\()?(?P<meaning>\w[^\s)]*(?: [^\s)]+){0,3})\)?"
)
_EDGE_ROWS = 60
_FREE = (None, Use.HEADING, Use.LEGEND, Use.UNREAD)
_NOT_AT_WORK = Vocabulary("""
    not working, non working, no shift, no duty, not rostered, not scheduled, not on duty, rdo,
    dienstfrei, descanso, wolne, volno, vapaa, fri, fridag, 휴일, 비번
""")
_AWAY = Vocabulary("lieu, toil, office, admin, course, unpaid")

Cells = list[tuple[int, str]]


class Gloss(NamedTuple):
    code: str
    meaning: str
    places: tuple[Place, ...]


def find_legend(sheet: Sheet, used: Set[str], uses: Mapping[Place, Use]) -> list[Gloss]:
    """Among the cells that have no other use. A legend is near an edge."""
    found: list[Gloss] = []
    doubtful: list[Gloss] = []
    height = len(sheet.rows)
    labelled = LEGEND.is_all_of(sheet.name)
    for number in sorted({*range(height)[:_EDGE_ROWS], *range(height)[-_EDGE_ROWS:]}):
        cells = [
            (at, cell)
            for at, cell in enumerate(sheet.rows[number])
            if cell and uses.get(Place(sheet.name, number, at)) in _FREE
        ]
        labelled |= any(LEGEND.is_all_of(cell.split(":")[0]) for _at, cell in cells)
        cells = [(at, cell) for at, cell in cells if not _is_title(cell)]
        code_last = list(_meanings_first(cells, used))
        pairs = [*_within_cells(cells, used, labelled), *(code_last or _codes_first(cells, used))]
        for code, meaning, columns in pairs:
            if code in used or (labelled and len(code) <= 3 and code != "KEY"):
                gloss = Gloss(code, meaning, tuple(Place(sheet.name, number, at) for at in columns))
                (doubtful if code_last and not labelled else found).append(gloss)
    # By itself, "Bank holiday | x" is a row of the calendar.
    found += doubtful * (len({gloss.code for gloss in doubtful}) > 1)
    # Beside the days, "N | Weekends" heads two totals, unless a legend goes on under it.
    columns = Counter(gloss.places[0].column for gloss in found)
    return [
        gloss
        for gloss in found
        if len(gloss.places) == 1
        or uses.get(gloss.places[0]) is not Use.HEADING
        or columns[gloss.places[0].column] > 1
    ]


def overrules_day_off(code: str, meaning: str) -> bool:
    """As in "X = Annual leave". OFF or a dash needs a meaning that is known not to be off."""
    if not codes.is_off(code):
        return False
    if LEAVE.is_in(meaning) or _AWAY.is_in(meaning):
        return not codes.is_dash(code) or len(meaning.split()) <= 3
    if DAYS_OFF.is_in(meaning) or _NOT_AT_WORK.is_in(meaning):
        return False
    if code == codes.OFF or codes.is_dash(code):
        return len(meaning.split()) <= 3 and codes.names_a_shift(meaning)
    return True


def _is_title(cell: str) -> bool:
    return LEGEND.is_all_of(cell) and not any(map(str.isdigit, cell))


def _within_cells(
    cells: Cells, used: Set[str], labelled: bool
) -> Iterator[tuple[str, str, list[int]]]:
    for at, cell in cells:
        title, colon, rest = cell.partition(":")
        is_note = len(title) > 3 and NOTES.is_all_of(title) and not codes.names_a_shift(title)
        text = rest.strip() if colon and (is_note or _is_title(title)) else cell
        pieces = _PAIR.split(text.replace("\n", "; "))
        for code, meaning in zip(pieces[1::2], pieces[2::2], strict=True):
            meaning = meaning.strip(" ,;|/、")
            if meaning := meaning if "(" in meaning else meaning.removesuffix(")"):
                yield codes.as_code(code), meaning, [at]
        for piece in _PIECES.split(text)[:40]:
            for pair in filter(None, (_CODE_LAST.fullmatch(piece), _CODE_FIRST.fullmatch(piece))):
                code, meaning = codes.as_code(pair["code"]), pair["meaning"]
                telling = labelled or codes.names_a_shift(meaning) or LEAVE.is_in(meaning)
                if code in used and telling and not code.isdecimal():
                    yield code, meaning, [at]


def _codes_first(cells: Cells, used: Set[str]) -> Iterator[tuple[str, str, list[int]]]:
    next_free = 0
    for index, (at, cell) in enumerate(cells):
        if index < next_free or _PAIR.search(cell.removesuffix("=")):
            continue
        following = {}
        for step, (column, text) in enumerate(cells[index + 1 : index + 4], 1):
            if column > at + step + 1 or codes.as_code(text) in used or not _explains(text):
                break
            following[column] = text.lstrip("=:– ").replace("\n", " ")
        if any(following.values()):
            next_free = index + 1 + len(following) * (len(cell) <= 3)
            code = codes.as_code(cell.rstrip(" =:") or cell)
            yield code, " ".join(filter(None, following.values())), [at, *following]


def _meanings_first(cells: Cells, used: Set[str]) -> Iterator[tuple[str, str, list[int]]]:
    """A row such as "Early | E | Late | L", in which times or hours may follow the codes."""
    words = [
        (at, cell)
        for at, cell in cells
        if codes.as_code(cell) in used or not (cell[0].isdigit() or cell == "=")
    ]
    pairs = list(zip(words[::2], words[1::2], strict=False))
    if len(words) % 2 == 0 and all(
        codes.as_code(code) in used
        and not code.isdecimal()
        and column - at <= 2
        and codes.as_code(meaning) not in used
        and _explains(meaning)
        for (at, meaning), (column, code) in pairs
    ):
        for (at, meaning), (column, code) in pairs:
            yield codes.as_code(code), meaning.replace("\n", " "), [at, column]


def _explains(text: str) -> bool:
    if text == "=" or re.match(r"\d\d?:\d\d", text) or codes.names_a_shift(text):
        return True
    is_heading = exactly(text) or TOTALS.is_all_of(text)
    return len(text) > 3 and not (codes.is_count(text) or is_heading or is_date(text))
