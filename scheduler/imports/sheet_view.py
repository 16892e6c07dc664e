"""The sheet itself in the preview: a window on its cells, each with what became of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.utils.translation import gettext as _

from scheduler.imports.corrections import corrections_of, key_for
from scheduler.imports.sources import kind_of
from scheduler.models.imports import Upload
from scheduler.sheets.context import shown
from scheduler.sheets.corrections import NEED_A_DAY, roles_offered
from scheduler.sheets.dates.orders import spelled
from scheduler.sheets.readings import (
    CellRef,
    CellUses,
    Correction,
    FileKind,
    Note,
    Scope,
    SheetRole,
    Use,
)

ROWS_SHOWN = 60
COLUMNS_SHOWN = 50


class ShownCell(NamedTuple):
    text: str
    use: Use | None
    label: str


class ShownLine(NamedTuple):
    """A row or a column."""

    key: str
    title: str
    label: str
    """With its first words, for a list of choices."""
    cells: list[ShownCell]


class WindowLink(NamedTuple):
    text: str
    address: str
    is_current: bool = False


class RoleOption(NamedTuple):
    value: SheetRole
    label: str
    scopes: str
    needs_day: bool


@dataclass
class SheetView:
    upload: Upload
    cell_uses: CellUses
    number: int
    """Of the sheet, in the book."""
    top: int
    left: int

    def __post_init__(self) -> None:
        self.sheet = self.cell_uses.sheets[self.number]
        self.height, self.width = len(self.sheet.rows), len(self.sheet.rows[0])
        self.top = min(self.top, self.height - 1) // ROWS_SHOWN * ROWS_SHOWN
        self.left = min(self.left, self.width - 1) // COLUMNS_SHOWN * COLUMNS_SHOWN
        self.bottom = min(self.top + ROWS_SHOWN, self.height)
        self.right = min(self.left + COLUMNS_SHOWN, self.width)
        self.key = key_for(self.number, Scope.SHEET, 0)
        self._kind = kind_of(self.upload)
        self._words = _use_words(self._kind)

    @cached_property
    def rows(self) -> list[ShownLine]:
        return [
            self._line(Scope.ROW, row, [self._cell(row, at) for at in range(self.left, self.right)])
            for row in range(self.top, self.bottom)
        ]

    @cached_property
    def columns(self) -> list[ShownLine]:
        return [
            self._line(Scope.COLUMN, at, [row.cells[at - self.left] for row in self.rows])
            for at in range(self.left, self.right)
        ]

    def _cell(self, row: int, column: int) -> ShownCell:
        if not (text := self.sheet.rows[row][column]):
            return ShownCell("", None, "")
        use = self.cell_uses.use(place := CellRef(self.sheet.name, row, column))
        label = self.cell_uses.labels.get(place, "") if use is not Use.ENTRY else ""
        return ShownCell(shown(text), use, label or self._words[use])

    def _line(self, scope: Scope, index: int, cells: list[ShownCell]) -> ShownLine:
        title = str(index + 1) if scope is Scope.ROW else CellRef("", 0, index).letters
        texts = [cell.text[:20] for cell in cells if cell.text][:2]
        label = ": ".join(filter(None, [_line_name(scope, index), ", ".join(texts)]))
        return ShownLine(key_for(self.number, scope, index), title, label, cells)

    @cached_property
    def tally(self) -> list[tuple[Use, str, int]]:
        counts = self.cell_uses.tally(self.sheet)
        return [(use, self._words[use], counts[use]) for use in Use if counts[use]]

    @property
    def filled(self) -> int:
        return sum(count for _use, _word, count in self.tally)

    @property
    def tabs(self) -> list[WindowLink]:
        return [
            WindowLink(sheet.name, self._address(number, 0, 0), number == self.number)
            for number, sheet in enumerate(self.cell_uses.sheets)
            if sheet.rows
        ]

    @property
    def neighbours(self) -> list[WindowLink]:
        moves = [
            (_("Rows above"), self.top - 1, self.left, self.top > 0),
            (_("Rows below"), self.bottom, self.left, self.bottom < self.height),
            (_("Earlier columns"), self.top, self.left - 1, self.left > 0),
            (_("Later columns"), self.top, self.right, self.right < self.width),
        ]
        return [
            WindowLink(text, self._address(self.number, *at))
            for text, *at, exists in moves
            if exists
        ]

    def link_to(self, note: Note) -> WindowLink:
        names = [sheet.name for sheet in self.cell_uses.sheets]
        if not note.place:
            return WindowLink(note.text, "#sheet")
        return WindowLink(str(note), self._address(names.index(note.place.sheet), *note.place[1:]))

    def _address(self, sheet: int, row: int, column: int) -> str:
        query = {"upload": self.upload.pk, "sheet": sheet, "row": row, "column": column}
        return f"?{urlencode(query)}#sheet"

    @property
    def roles(self) -> list[RoleOption]:
        offered = {scope: roles_offered(self._kind, scope) for scope in reversed(Scope)}
        labels = {role: label for roles in offered.values() for role, label in roles.items()}
        return [
            RoleOption(
                role, label, " ".join(s for s in Scope if role in offered[s]), role in NEED_A_DAY
            )
            for role, label in labels.items()
        ]

    @property
    def corrections(self) -> list[tuple[str, str]]:
        made = corrections_of(self.upload, self.cell_uses.sheets)
        return [(key, self._in_words(correction)) for key, correction in made.items()]

    def _in_words(self, correction: Correction) -> str:
        line = _line_name(correction.scope, correction.index)
        where = ", ".join(filter(None, [correction.sheet, line]))
        role = roles_offered(self._kind, correction.scope)[correction.role]
        return f"{where}: {role}" + (f" ({spelled(correction.day)})" if correction.day else "")


def sheet_view(
    upload: Upload, cell_uses: CellUses, read: tuple[str, ...], query: Mapping[str, Any]
) -> SheetView | None:
    """The window that the address asks for, or else the corner of the first sheet that was read."""

    def number(name: str) -> int | None:
        text = query.get(name, "")
        return int(text) if text.isdecimal() and len(text) < 8 else None

    filled = [at for at, sheet in enumerate(cell_uses.sheets) if sheet.rows]
    if not filled:
        return None
    usual = next((at for at in filled if cell_uses.sheets[at].name in read), filled[0])
    sheet = next((at for at in filled if at == number("sheet")), usual)
    return SheetView(upload, cell_uses, sheet, number("row") or 0, number("column") or 0)


def _line_name(scope: Scope, index: int) -> str:
    if scope is Scope.SHEET:
        return _("The whole sheet")
    return (
        _("Row %d") % (index + 1)
        if scope is Scope.ROW
        else _("Column %s") % CellRef("", 0, index).letters
    )


def _use_words(kind: FileKind) -> dict[Use, str]:
    entry = {FileKind.REQUESTS: _("request"), FileKind.LEAVE: _("leave")}.get(kind, _("code"))
    return {
        Use.NAME: _("name"),
        Use.DATE: _("date"),
        Use.ENTRY: entry,
        Use.OFF: _("off") if kind is FileKind.ROSTER else _("none"),
        Use.DETAIL: _("detail"),
        Use.HEADING: _("heading"),
        Use.LEGEND: _("legend"),
        Use.OUTSIDE: _("other days"),
        Use.SKIPPED: _("skipped"),
        Use.UNREAD: _("not read"),
    }
