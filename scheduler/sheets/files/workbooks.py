"""xlsx, xlsm, xlsb, xls and ods files, which calamine reads once they have been measured."""

import io
import json
import subprocess
import sys
import zipfile
import zlib
from datetime import date
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError
from xml.parsers.expat import ExpatError

from django.utils.translation import gettext as _

from scheduler.sheets import limits
from scheduler.sheets.files.cells import make_sheet
from scheduler.sheets.files.scanning import DAY_ZERO_1904, WorkbookScan, survey_ods, survey_xlsx
from scheduler.sheets.readings import Book, MergedCells, SheetError

_SCRIPT = Path(__file__).with_name("calamine_process.py")
_MOST_SECONDS = 60
_MOST_PARTS = 5000
_XLS_FROM_1904 = bytes.fromhex("2200 0200 0100 0e00 0200")
"""The record Date1904 set to 1, and the start of CalcPrecision, which always follows it."""
_BROKEN = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError, LookupError)


def read_package(data: bytes) -> Book:
    try:
        parts = _unpack(data)
        survey = _survey(parts)
    except (*_BROKEN, ParseError, ExpatError):
        raise limits.damaged() from None
    return _read(_repack(parts), survey)


def read_compound_file(data: bytes) -> Book:
    def has(stream: str) -> bool:
        return f"{stream}\0".encode("utf-16-le") in data

    if has("EncryptedPackage"):
        raise limits.locked()
    if has("WordDocument") and not has("Workbook"):
        raise limits.wrong_type(_("a Word document"))
    return _read(
        data, WorkbookScan(day_zero=DAY_ZERO_1904) if _XLS_FROM_1904 in data else WorkbookScan()
    )


def _unpack(data: bytes) -> dict[str, bytes]:
    """No part is read past the size it declares, so the declared sizes are a true bound."""
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        members = package.infolist()
        limits.check_unpacked_size(sum(member.file_size for member in members))
        if len(members) > _MOST_PARTS:
            raise limits.wrong_type(_("an archive"))
        if any(member.flag_bits & 1 for member in members):
            raise limits.locked()
        parts = {}
        for member in members:
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise limits.wrong_type(_("an archive"))
            with package.open(member) as part:
                parts[member.filename.replace("\\", "/")] = part.read(member.file_size)
        return parts


def _repack(parts: dict[str, bytes]) -> bytes:
    """So that calamine sees exactly what was measured."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as package:
        for name, content in parts.items():
            if name:
                package.writestr(name, content)
    return packed.getvalue()


def _survey(parts: dict[str, bytes]) -> WorkbookScan:
    if "xl/workbook.xml" in parts:
        return survey_xlsx(parts)
    if "xl/workbook.bin" in parts:
        return WorkbookScan()
    if b"opendocument.spreadsheet" in parts.get("mimetype", b""):
        if b"encryption-data" in parts.get("META-INF/manifest.xml", b""):
            raise limits.locked()
        return survey_ods(parts["content.xml"])
    if "word/document.xml" in parts:
        raise limits.wrong_type(_("a Word document"))
    if any(name.endswith(".iwa") for name in parts):
        raise SheetError(_("This is an Apple Numbers or Pages file. Export it as xlsx or CSV."))
    if any(name.startswith("xl/") for name in parts):
        raise limits.damaged()
    documents = "mimetype" in parts or "[Content_Types].xml" in parts
    raise limits.wrong_type(_("a document or presentation") if documents else _("an archive"))


def _read(data: bytes, survey: WorkbookScan) -> Book:
    found = _run_calamine(data, survey.day_zero)
    limits.check_sheets(len(found))
    limits.check_merges(sum(len(sheet["merges"]) for sheet in found))
    sheets, cells = [], 0
    for sheet in found:
        name, rows = sheet["name"], sheet["rows"]
        limits.check_extent(name, sheet["height"], sheet["width"], cells)
        cells += sheet["height"] * sheet["width"]
        for row, column, error in survey.errors.get(name, ()):
            if row < len(rows) and column < len(rows[row]):
                rows[row][column] = error
        merges = [MergedCells(*corners) for corners in sheet["merges"]] + survey.merges.get(
            name, []
        )
        sheets.append(make_sheet(name, rows, merges, sheet["hidden"]))
    from_1904 = survey.day_zero == DAY_ZERO_1904
    return Book("", tuple(sheets), warnings=tuple(survey.warnings), counts_from_1904=from_1904)


def _run_calamine(data: bytes, day_zero: date) -> list[dict[str, Any]]:
    bounds = (limits.MOST_CELLS, limits.LONGEST_CELL, limits.MOST_UNPACKED_BYTES)
    command = [sys.executable, "-P", str(_SCRIPT), *map(str, (*bounds, day_zero.toordinal()))]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=_MOST_SECONDS)
    except subprocess.TimeoutExpired:
        raise SheetError(
            _("The file takes too long to read. Save the sheet you need as a file of its own.")
        ) from None
    if b"memory allocation" in done.stderr or b"MemoryError" in done.stderr:
        raise SheetError(
            _("The file is damaged, or a sheet is far too large. Copy the table to a new file.")
        )
    if done.returncode:
        raise limits.damaged()
    answer: list[dict[str, Any]] | str = json.loads(done.stdout)
    if isinstance(answer, str):
        raise limits.locked() if answer == "locked" else limits.too_much_unpacked()
    return answer
