"""What a file says that its codes mean."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Set
from dataclasses import replace
from typing import NamedTuple

from scheduler.sheets import codes
from scheduler.sheets.dates.names import are_weekdays
from scheduler.sheets.dates.stamps import is_date
from scheduler.sheets.headings import ColumnKind, exactly
from scheduler.sheets.readings import CellRef, Scope, Sheet, Use
from scheduler.sheets.words import DAYS_OFF, LEAVE, LEGEND, NOTES, TOTALS, Phrases

_PAIR = re.compile(
    r"(?:^|(?<=[\s,;:|(、：])|(?<=\w{3}/))[\"'“‘]?([^\s=:,;|(、：\"'“”‘’]{1,8})[\"'”’]? ?"
    r"(?:=>?|[＝：→]|:(?= )|(?<= )(?:[-–—]|means|denotes|marks|stands for)(?= )) ?"
)
_PIECES = re.compile(r" ?[,;|\n、] ?")
_SHORT_WORD = re.compile(r"(?<![\w'’/])(?!X-[Rr]ay)(\w{1,3}(?:/\w)?|[×✕])(?![\w'’/])")
_AROUND = " ()=:-–—…*※.\"'“”"
_EDGE_ROWS = 60
_FEWEST_ACROSS = 3
_LONGEST_MEANING = 10
_FREE = (None, Use.HEADING, Use.LEGEND, Use.UNREAD)
_NOT_AT_WORK = Phrases("""
    not working, non working, no shift, no duty, not rostered, not scheduled, not on duty, rdo,
    dienstfrei, ruhetag,
    descanso, wolne, volno, vapaa, fri, fridag, 휴일, 비번
""")
_AWAY = Phrases("lieu, toil, office, admin, course, unpaid")

Cells = list[tuple[int, str]]


class LegendEntry(NamedTuple):
    code: str
    meaning: str
    places: tuple[CellRef, ...]


def find_legend(sheet: Sheet, used: Set[str], uses: Mapping[CellRef, Use]) -> list[LegendEntry]:
    """Among the cells that have no other use. A legend is near an edge."""
    found: list[LegendEntry] = []
    doubtful: list[LegendEntry] = []
    labelled = LEGEND.is_all_of(sheet.name)
    for number in _near_edges(sheet):
        cells = [
            (at, cell)
            for at, cell in enumerate(sheet.rows[number])
            if cell and uses.get(CellRef(sheet.name, number, at)) in _FREE
        ]
        labelled |= any(LEGEND.is_all_of(cell.split(":")[0]) for _at, cell in cells)
        cells = [(at, cell) for at, cell in cells if not _is_title(cell)]
        code_last = list(_meanings_first(cells, used))
        pairs = [*_within_cells(cells, used, labelled), *(code_last or _codes_first(cells, used))]
        for code, meaning, columns in pairs:
            if code in used or (labelled and len(code) <= 3 and code != "KEY"):
                legend_entry = LegendEntry(
                    code, meaning, tuple(CellRef(sheet.name, number, at) for at in columns)
                )
                (doubtful if code_last and not labelled else found).append(legend_entry)
    # By itself, "Bank holiday | x" is a row of the calendar.
    found += doubtful * (len({legend_entry.code for legend_entry in doubtful}) > 1)
    # Beside the days, "N | Weekends" heads two totals, unless a legend goes on under it.
    columns = Counter(legend_entry.places[0].column for legend_entry in found)
    return legend_across(sheet) + [
        legend_entry
        for legend_entry in found
        if len(legend_entry.places) == 1
        or uses.get(legend_entry.places[0]) is not Use.HEADING
        or columns[legend_entry.places[0].column] > 1
    ]


def overrules_day_off(code: str, meaning: str) -> bool:
    """As in "X = Annual leave". OFF or a dash needs a meaning that is known not to be off."""
    if not codes.is_off(code):
        return False
    if DAYS_OFF.is_all_of(meaning.partition("(")[0]) and "not " in meaning.lower():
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
            for code, meaning in _beside_codes(piece, used):
                if labelled or codes.names_a_shift(meaning) or LEAVE.is_in(meaning):
                    yield code, meaning, [at]


def codes_named(text: str, used: Set[str]) -> list[re.Match[str]]:
    """The codes that stand as words in a text. In small letters only an x is one."""
    return [
        word
        for word in _SHORT_WORD.finditer(text)
        if codes.as_code(word[0]) in used and not word[0].isdecimal()
        if word[0] == "x" or word[0] == word[0].upper()
    ]


def _beside_codes(text: str, used: Set[str]) -> Iterator[tuple[str, str]]:
    """As in "E Early L Late", "Early (E) Late (L)", or a sentence about one code."""
    if not (found := codes_named(text, used)):
        return
    edges = [0, *(edge for word in found for edge in word.span()), len(text)]
    gaps = [text[a:b].strip(_AROUND) for a, b in zip(edges[::2], edges[1::2], strict=True)]
    if len(found) == 1 and all(gaps):
        gaps = [text, text]
    for word, meaning in zip(found, gaps[1:] if gaps[-1] else gaps[:-1], strict=True):
        if meaning and len(meaning.split()) <= _LONGEST_MEANING:
            yield codes.as_code(word[0]), meaning.removeprefix("is ")


def legend_across(sheet: Sheet) -> list[LegendEntry]:
    """A row of codes over or under a row of their meanings. It would pass for two nurses."""
    said = {each.index for each in sheet.corrections if each.scope is Scope.ROW}
    found: list[LegendEntry] = []
    for upper in _near_edges(sheet):
        taken = said | {place.row for legend_entry in found for place in legend_entry.places}
        if upper + 1 < len(sheet.rows) and taken.isdisjoint((upper, upper + 1)):
            found += _across(sheet, upper, upper + 1) or _across(sheet, upper + 1, upper)
    return found


def _across(sheet: Sheet, code_row: int, meaning_row: int) -> list[LegendEntry]:
    pairs = [
        (at, code, meaning)
        for at, (code, meaning) in enumerate(
            zip(sheet.rows[code_row], sheet.rows[meaning_row], strict=True)
        )
        if code or meaning
    ]
    labels = []
    if pairs and (LEGEND.is_all_of(pairs[0][1]) or exactly(pairs[0][1]) is ColumnKind.CODE):
        labels.append(pairs.pop(0)[0])
    if not _FEWEST_ACROSS <= len(pairs) == len({code for _at, code, _meaning in pairs}):
        return []
    if not all(0 < len(code) <= 3 and len(meaning) > len(code) for _at, code, meaning in pairs):
        return []
    if 2 * sum(codes.names_a_shift(meaning) for _at, _code, meaning in pairs) <= len(pairs):
        return []
    if any(code.isdecimal() for _at, code, _meaning in pairs) or are_weekdays(sheet.rows[code_row]):
        return []
    return [
        LegendEntry(
            codes.as_code(code),
            meaning.replace("\n", " "),
            tuple(
                CellRef(sheet.name, r, c) for r in (code_row, meaning_row) for c in (at, *labels)
            ),
        )
        for at, code, meaning in pairs
    ]


def without_legend_across(sheet: Sheet) -> Sheet:
    if not (
        gone := {
            place.row for legend_entry in legend_across(sheet) for place in legend_entry.places
        }
    ):
        return sheet
    rows = tuple(("",) * len(row) if at in gone else row for at, row in enumerate(sheet.rows))
    return replace(sheet, rows=rows)


def may_be_a_legend(sheet: Sheet) -> bool:
    """Of a sheet beside those that are read."""
    if not 0 < len(sheet.rows) <= _EDGE_ROWS:
        return False
    return len(sheet.rows[0]) <= 6 or any(
        exactly(row[0]) is ColumnKind.CODE for row in sheet.rows[:3]
    )


def _near_edges(sheet: Sheet) -> list[int]:
    numbers = range(len(sheet.rows))
    return sorted({*numbers[:_EDGE_ROWS], *numbers[-_EDGE_ROWS:]})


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
