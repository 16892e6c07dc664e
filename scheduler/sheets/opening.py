"""From a file's bytes, or pasted cells, to sheets of text."""

import csv
import io

from python_calamine import CalamineWorkbook

from scheduler.sheets import limits
from scheduler.sheets.readings import Book, Sheet


def open_file(data: bytes, name: str, encoding: str = "") -> Book:
    """Raises `SheetError`. The content decides the format, and the name may hint at the month."""
    limits.check_size(len(data))
    if not data.startswith((b"PK", b"\xd0\xcf")):
        return Book(name, open_text(data.decode(encoding or "utf-8-sig", "replace")).sheets)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = []
    for title in book.sheet_names:
        rows = book.get_sheet_by_name(title).to_python(skip_empty_area=False)
        text = tuple(tuple(str(cell).removesuffix(".0") for cell in row) for row in rows)
        sheets.append(Sheet(title, text))
    return Book(name, tuple(sheets))


def open_text(text: str) -> Book:
    """Raises `SheetError`."""
    limits.check_size(len(text))
    rows = list(csv.reader(io.StringIO(text), delimiter=max("\t;,", key=text.count)))
    width = max(map(len, rows), default=0)
    padded = tuple(tuple(cell.strip() for cell in row) + ("",) * (width - len(row)) for row in rows)
    return Book("", (Sheet("", padded),))
