"""Made-up spreadsheets in every format, and short ways to read them."""

import csv
import io
import struct
import zipfile
from datetime import date, timedelta
from xml.sax.saxutils import escape

import xlsxwriter

from scheduler.sheets.codes import as_code
from scheduler.sheets.files.cells import make_sheet
from scheduler.sheets.opening import open_file
from scheduler.sheets.reading import read_book
from scheduler.sheets.readings import Book, Choices, FileKind, Hints, MergedCells

MONDAY = date(2027, 1, 4)


def cells(picture):
    """A row a line, with | between cells and ¶ for a line break within one."""
    lines = picture.removeprefix("\n").rstrip().split("\n")
    return [[cell.strip().replace("¶", "\n") for cell in line.split("|")] for line in lines]


def sheet(picture, name="", merges=(), hidden=False):
    return make_sheet(name, cells(picture), [MergedCells(*merge) for merge in merges], hidden)


def read(source, kind="roster", start=MONDAY, days=7, names=(), codes=(), **choices):
    if isinstance(source, bytes):
        book = open_file(source, "file", choices.get("encoding", ""))
    else:
        book = Book("", (sheet(source),) if isinstance(source, str) else tuple(source))
    return read_book(book, FileKind(kind), start, days, Choices(**choices), Hints(names, codes))


def lines(reading, start=MONDAY, days=7):
    """Each nurse's codes on one line, with a dot for a day without an entry."""
    found = {person: ["."] * days for person in reading.people}
    for entry in reading.entries:
        found[entry.person][(entry.day - start).days] = as_code(entry.text)
    return [f"{person.name}: {' '.join(codes)}" for person, codes in found.items()]


def as_csv(rows, separator=",", end="\n", quoting=csv.QUOTE_MINIMAL):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=end, quoting=quoting).writerows(rows)
    return text.getvalue()


def as_xlsx(rows, finish=None):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True, "default_date_format": "d mmm"}) as book:
        page = book.add_worksheet("Roster")
        for number, row in enumerate(rows):
            page.write_row(number, 0, row)
        if finish:
            finish(book, page)
    return data.getvalue()


def as_zip(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        for name, content in parts.items():
            package.writestr(name, content)
    return data.getvalue()


def ods_cell(value, extra=""):
    if isinstance(value, date):
        return f'<table:table-cell office:value-type="date" office:date-value="{value}"/>'
    if value == "":
        return f"<table:table-cell {extra}/>"
    kind = f'office:value-type="string" {extra}'
    return f"<table:table-cell {kind}><text:p>{escape(value)}</text:p></table:table-cell>"


def ods_row(row, extra=""):
    inner = (cell if str(cell).startswith("<table:") else ods_cell(cell) for cell in row)
    return f"<table:table-row {extra}>{''.join(inner)}</table:table-row>"


def as_ods(rows, after="", manifest="<manifest/>"):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Roster">{"".join(map(ods_row, rows))}{after}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return as_zip({"mimetype": kind, "META-INF/manifest.xml": manifest, "content.xml": content})


def as_xls(rows, more=()):
    """The least that makes an Excel 97 file. `more` has further cells: row, column and text."""

    def record(kind, body=b""):
        return struct.pack("<HH", kind, len(body)) + body

    def opening(part):
        return record(0x809, struct.pack("<HHHHII", 0x600, part, 0, 0, 0, 0))

    def head(offset):
        listed = record(0x85, struct.pack("<IBBBB", offset, 0, 0, 6, 0) + b"Roster")
        return opening(5) + record(0x42, struct.pack("<H", 1200)) + listed + record(0x0A)

    filled = [(r, c, str(v)) for r, row in enumerate(rows) for c, v in enumerate(row) if v != ""]
    labels = b"".join(
        record(0x204, struct.pack("<HHHHB", r, c, 0, len(text), 1) + text.encode("utf-16-le"))
        for r, c, text in [*filled, *more]
    )
    return as_compound_file("Workbook", head(len(head(0))) + opening(16) + labels + record(0x0A))


def as_compound_file(name, stream):
    """One stream of up to 60 kB, after a sector of allocations and one of directory."""
    end, free = 0xFFFFFFFE, 0xFFFFFFFF
    stream = stream.ljust(max(4096, -(-len(stream) // 512) * 512), b"\0")

    def entry(title, kind, child, start, size):
        label = f"{title}\0".encode("utf-16-le")
        links = struct.pack("<HBBIII", len(label), kind, 1, free, free, child)
        return label.ljust(64, b"\0") + links + bytes(36) + struct.pack("<IQ", start, size)

    header = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(16)
    header += struct.pack("<5H6x10I", 62, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, end, 0, end, 0, 0)
    chain = [0xFFFFFFFD, end, *range(3, len(stream) // 512 + 2), end]
    directory = entry("Root Entry", 5, 1, end, 0) + entry(name, 2, free, 2, len(stream))
    sectors = (header, struct.pack(f"<{len(chain)}I", *chain))
    return b"".join(s.ljust(512, b"\xff") for s in sectors) + directory.ljust(512, b"\0") + stream


def turned(picture):
    """With its rows as columns."""
    rows = cells(picture)
    rows = [row + [""] * (max(map(len, rows)) - len(row)) for row in rows]
    return "\n".join("|".join(column) for column in zip(*rows, strict=True))


def dates(start=MONDAY, days=7):
    return "|".join(str(start + timedelta(day)) for day in range(days))
