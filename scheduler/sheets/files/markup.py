"""HTML tables and Excel 2003 XML, which rostering programs often save under the name .xls."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from django.utils.translation import gettext as _

from scheduler.sheets import limits
from scheduler.sheets.files.cells import make_sheet
from scheduler.sheets.readings import MergedCells, Sheet

_START = re.compile(
    r"\s*<(?:\?xml|!doctype|!--|html|head|body|meta|style|table|div|(?:ss:)?workbook)", re.I
)
_TABLES, _ROWS, _CELLS = ("table",), ("tr", "row"), ("td", "th", "cell")
_HEADINGS = ("h1", "h2", "h3", "caption")


def is_markup(text: str) -> bool:
    return bool(_START.match(text))


def read_markup(text: str) -> tuple[Sheet, ...]:
    parser = _Tables()
    try:
        parser.feed(text)
    except AssertionError:
        raise limits.damaged() from None
    tables = [table for table in parser.tables if table.rows]
    if not tables:
        raise limits.wrong_type(_("a web page or XML file without a table"))
    return tuple(
        make_sheet(table.name or str(number), table.rows, table.merges)
        for number, table in enumerate(tables, 1)
    )


@dataclass
class _Table:
    name: str
    rows: list[list[str]] = field(default_factory=list)
    merges: list[MergedCells] = field(default_factory=list)
    taken_until: dict[int, int] = field(default_factory=dict)
    """For each column, the last row that a cell from above reaches."""
    width: int = 1


class _Tables(HTMLParser):
    """The two formats differ only in the names of their tags."""

    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self.open: list[_Table] = []
        self.cell: list[str] | None = None
        self.heading = ""
        self.sheet_name = ""
        self.inside = ""
        self.cells_before = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.removeprefix("ss:")
        values = {name.removeprefix("ss:"): value or "" for name, value in attrs}
        if tag == "worksheet":
            self.sheet_name = values.get("name", "")
        elif tag in _TABLES:
            self._start_table()
        elif tag in ("style", "script", "comment", *_HEADINGS):
            self.inside = tag
        elif self.open and tag in _ROWS:
            self._start_row(self.open[-1], _number(values, "index"))
        elif self.open and self.open[-1].rows and tag in _CELLS:
            self._start_cell(self.open[-1], values)
        elif tag in ("br", "p", "div"):
            self.handle_data("\v")

    def handle_endtag(self, tag: str) -> None:
        tag = tag.removeprefix("ss:")
        if tag == self.inside:
            self.inside = ""
        elif tag in _CELLS + _ROWS + _TABLES:
            self.cell = None
        if tag in _TABLES and self.open:
            table = self.open.pop()
            self.cells_before += len(table.rows) * table.width

    def handle_data(self, data: str) -> None:
        if self.cell is None:
            if self.inside in _HEADINGS:
                self.heading = f"{self.heading} {data}"[-limits.LONGEST_CELL :]
        elif self.inside in ("", *_HEADINGS) and len(self.cell[-1]) < limits.LONGEST_CELL:
            self.cell[-1] += data if self.sheet_name else data.replace("\n", " ")

    def _start_table(self) -> None:
        self.tables.append(table := _Table(self.sheet_name))
        self.open.append(table)
        self.cell = None
        limits.check_sheets(len(self.tables))

    def _start_row(self, table: _Table, index: int) -> None:
        if self.heading.strip() and not table.rows:
            table.rows.append([self.heading])
        self.heading, self.cell = "", None
        height = max(index, len(table.rows) + 1)
        limits.check_extent(table.name, height, table.width, self.cells_before)
        table.rows += [[] for _row in range(height - len(table.rows))]

    def _start_cell(self, table: _Table, values: dict[str, str]) -> None:
        row, top = table.rows[-1], len(table.rows) - 1
        left = max(len(row), _number(values, "index") - 1)
        while table.taken_until.get(left, -1) >= top:
            left += 1
        across = max(_number(values, "colspan") - 1, _number(values, "mergeacross"))
        down = max(_number(values, "rowspan") - 1, _number(values, "mergedown"))
        table.width = max(table.width, left + across + 1)
        limits.check_extent(table.name, top + 1, table.width, self.cells_before)
        if across or down:
            table.merges.append(MergedCells(top, left, top + down, left + across))
            table.taken_until.update(dict.fromkeys(range(left, left + across + 1), top + down))
            limits.check_merges(len(table.merges))
        row += [""] * (left + 1 - len(row))
        self.cell = row


def _number(values: dict[str, str], name: str) -> int:
    text = values.get(name, "")
    return int(text[:9]) if text.isdecimal() else 0
