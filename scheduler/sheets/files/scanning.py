"""A look at a workbook's XML before calamine gets it.

It measures the sheets, since a small file can describe a vast one. It also notes what calamine
leaves out: formula errors, which would pass for days off, and the merged cells of an ods file.
"""

import re
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache
from xml.etree import ElementTree
from xml.parsers import expat

from django.utils.translation import gettext as _

from scheduler.sheets import limits
from scheduler.sheets.readings import CellRef, MergedCells, Note

DAY_ZERO_1904 = date(1904, 1, 1)
_FROM_1904 = re.compile(rb"""date1904 ?= ?["'](?:1|true)""")
_FILLED = re.compile(rb'<c r="([A-Z]{1,7})(\d{1,10})"[^<>/]*><(?!/)')
_FORMULA = rb"<f(?: [^<>]*)?(?:/>|>[^<]*</f>)"
_ERROR = re.compile(rb'<c r="([A-Z]+)(\d+)"[^<>]* t="e"[^<>]*>(?:%s)?<v>(#[^<]{1,20})<' % _FORMULA)
_UNSAVED = re.compile(rb'<c r="([A-Z]+)(\d+)"(?: s="\d+")?>%s(?:<v ?/>|<v></v>)?</c>' % _FORMULA)


@dataclass
class WorkbookScan:
    merges: dict[str, list[MergedCells]] = field(default_factory=dict)
    errors: dict[str, list[tuple[int, int, str]]] = field(default_factory=dict)
    warnings: list[Note] = field(default_factory=list)
    day_zero: date = date(1899, 12, 31)
    """The date that calamine gives for a 0 in a cell that is formatted as one."""


def survey_xlsx(parts: dict[str, bytes]) -> WorkbookScan:
    survey, cells, merges = WorkbookScan(), 0, 0
    if _FROM_1904.search(parts["xl/workbook.xml"]):
        survey.day_zero = DAY_ZERO_1904
    for name, xml in _worksheets(parts):
        merges += xml.count(b"<mergeCell ")
        limits.check_merges(merges)
        height = width = 0
        for cell in _FILLED.finditer(xml):
            row, column = int(cell[2]), _column(cell[1]) + 1
            if row > height or column > width:
                height, width = max(height, row), max(width, column)
                limits.check_extent(name, height, width, cells)
        cells += height * width
        if b't="e"' in xml:
            survey.errors[name] = [
                (int(row) - 1, _column(letters), error.decode())
                for letters, row, error in _ERROR.findall(xml)
            ]
        if b"</f>" in xml and (unsaved := _UNSAVED.search(xml)):
            text = _("Formulas such as this were saved without their results, and count as blank.")
            place = CellRef(name, int(unsaved[2]) - 1, _column(unsaved[1]))
            survey.warnings.append(Note(text, place))
    return survey


def _worksheets(parts: dict[str, bytes]) -> list[tuple[str, bytes]]:
    links = _parsed(parts["xl/_rels/workbook.xml.rels"])
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    sheets = _parsed(parts["xl/workbook.xml"]).findall(".//{*}sheet")
    limits.check_sheets(len(sheets))
    found = []
    for sheet in sheets:
        link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
        path = "xl/" + targets.get(link, "").removeprefix("/").removeprefix("xl/")
        found.append((sheet.get("name", ""), parts.get(path, b"")))
    # Many sheets can point at one part.
    limits.check_unpacked_size(sum(len(xml) for _name, xml in found))
    return found


def _parsed(xml: bytes) -> ElementTree.Element:
    if b"<!DOCTYPE" in xml or len(xml) > 10 * limits.MEGABYTE:
        raise limits.damaged()
    return ElementTree.fromstring(xml)


@lru_cache(maxsize=4096)
def _column(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + letter - ord("A") + 1
    return number - 1


def survey_ods(content: bytes) -> WorkbookScan:
    if b"<!DOCTYPE" in content:
        raise limits.damaged()
    walk = _OdsWalk()
    parser = expat.ParserCreate()
    parser.StartElementHandler = walk.start
    parser.Parse(content, True)
    return walk.survey


class _OdsWalk:
    """Rows and cells repeat by a count. Blank ones often do so to the sheet's very end."""

    def __init__(self) -> None:
        self.survey = WorkbookScan(day_zero=date(1899, 12, 30))
        self.name = ""
        self.row = self.next_row = self.column = 0
        self.height = self.width = self.cells_before = self.sheets = self.merges = 0

    def start(self, tag: str, values: dict[str, str]) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            self._cell(values)
        elif tag == "table:table-row":
            self.row, self.column = self.next_row, 0
            self.next_row += int(values.get("table:number-rows-repeated", 1))
        elif tag == "table:null-date" and "table:date-value" in values:
            self.survey.day_zero = date.fromisoformat(values["table:date-value"][:10])
        elif tag == "table:table":
            self.name = values.get("table:name", "")
            self.cells_before += self.height * self.width
            self.next_row = self.height = self.width = 0
            self.sheets += 1
            limits.check_sheets(self.sheets)

    def _cell(self, values: dict[str, str]) -> None:
        left = self.column
        self.column += int(values.get("table:number-columns-repeated", 1))
        if "office:value-type" not in values and "table:formula" not in values:
            return
        self.height, self.width = self.next_row, max(self.width, self.column)
        limits.check_extent(self.name, self.height, self.width, self.cells_before)
        if values.get("calcext:value-type") == "error":
            self.survey.errors.setdefault(self.name, []).append((self.row, left, "#VALUE!"))
        across = int(values.get("table:number-columns-spanned", 1)) - 1
        down = int(values.get("table:number-rows-spanned", 1)) - 1
        if across > 0 or down > 0:
            merge = MergedCells(self.row, left, self.row + down, left + across)
            self.survey.merges.setdefault(self.name, []).append(merge)
            self.merges += 1
            limits.check_merges(self.merges)
