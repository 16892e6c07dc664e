"""CSV, TSV and cells pasted from a spreadsheet."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator

from django.utils.translation import gettext as _

from scheduler.sheets import limits
from scheduler.sheets.files.cells import make_sheet
from scheduler.sheets.readings import CellRef, Sheet, SheetError

# In order of trust: a comma is often part of a name or a number, and a tab hardly ever.
_SEPARATORS = {"\t": 4.0, ";": 2.1, "|": 1.5, ",": 1.0, "؛": 1.0, "，": 0.9, "،": 0.9}
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]{0,2000}"')
_GUARDED = re.compile(r"'+[=+\-@\t\n]")
_SAMPLE = 200_000


def read_delimited(text: str) -> Sheet:
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\n\x1a\0")
    limits.check_extent("", text.count("\n") + 1, 1)
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _find_separator(text[:_SAMPLE])
    if separator in ("", '"'):
        separator, text = "\t", re.sub(" +" if _is_spaced(text[:_SAMPLE]) else " {2,}", "\t", text)
    if text.count(separator) > 2 * limits.MOST_CELLS:
        raise limits.too_many_cells()
    return make_sheet("", _rows(text, separator))


def _find_separator(sample: str) -> str:
    lines = [line for line in _QUOTED.sub("q", sample).split("\n") if line.strip()]

    def score(separator: str) -> float:
        counts = Counter(line.count(separator) for line in lines)
        steady = max((count * times for count, times in counts.items()), default=0)
        return _SEPARATORS[separator] * (steady + sample.count(separator) / 1e6 * bool(steady))

    best = max(_SEPARATORS, key=score)
    if best == "," and _one_column_of_names(lines):
        return ""
    return best if score(best) else ""


def _is_spaced(sample: str) -> bool:
    """A name and a week or more on every line, with single spaces between."""
    counts = {len(line.split()) for line in sample.split("\n")} - {0}
    return len(counts) == 1 and min(counts) > 7


def _one_column_of_names(lines: list[str]) -> bool:
    """Lines such as "Family, Given"."""
    return all(line.count(",") == line.count(", ") <= 1 for line in lines) and not any(
        re.search(r", .*[\d@]", line) for line in lines
    )


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    number, line, quotes_pair_up = 0, 0, False
    try:
        for row in reader:
            if reader.line_num > line + 1 and not quotes_pair_up:
                for column, cell in enumerate(row):
                    if "\n" in cell and separator in cell and not quotes_pair_up:
                        _check_quotes(text, separator, CellRef("", number, column))
                        quotes_pair_up = True
            yield [_unguarded(cell) if cell[:1] in ("'", "=") else cell for cell in row]
            number, line = number + 1, reader.line_num
    except csv.Error:
        cause = _("This row has a very long cell, or a quotation mark that is never closed.")
        raise SheetError(cause, CellRef("", number, 0)) from None


def _check_quotes(text: str, separator: str, place: CellRef) -> None:
    """A quotation mark left open would silently swallow the rows after it."""
    spaced = re.sub(rf'" +(?={re.escape(separator)}|\n|$)', '"', text)
    try:
        for _row in csv.reader(
            io.StringIO(spaced), delimiter=separator, skipinitialspace=True, strict=True
        ):
            pass
    except csv.Error:
        raise SheetError(_("A quotation mark opens here and is never closed."), place) from None


def _unguarded(cell: str) -> str:
    """Without what keeps a spreadsheet program from taking the cell for a formula or a number."""
    if _GUARDED.match(cell):
        return cell[1:]
    return cell[2:-1] if re.fullmatch(r'="[^"]*"', cell) else cell
