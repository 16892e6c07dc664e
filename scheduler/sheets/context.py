"""What the readers of one sheet share, and what they hand back."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import NamedTuple

from scheduler.sheets.readings import (
    CellRef,
    Correction,
    FileKind,
    ListedNurse,
    MergedCells,
    Note,
    ReaderQuestion,
    Scope,
    Sheet,
    SheetRole,
    Use,
)
from scheduler.sheets.span import Span


@dataclass
class SheetContext:
    kind: FileKind
    period: Span
    date_order: str = ""
    names: frozenset[str] = frozenset()
    """The ward's, each made `plain`."""
    codes: frozenset[str] = frozenset()
    """The ward's, each made by `as_code`."""
    levels: frozenset[str] = frozenset()
    """The ward's, each made `plain`."""
    skipped: list[Note] = field(default_factory=list)
    warnings: list[Note] = field(default_factory=list)
    faults: list[Note] = field(default_factory=list)
    questions: list[ReaderQuestion] = field(default_factory=list)
    why_other_period: str = ""
    uses: dict[CellRef, Use] = field(default_factory=dict)
    labels: dict[CellRef, str] = field(default_factory=dict)
    passed_over: set[str] = field(default_factory=set)
    """Sheets whose layout was understood, and that are not read for a reason."""

    def account(self, place: CellRef, use: Use, label: str = "") -> None:
        """Say what a cell was read as. The last call counts. Blank cells need no call."""
        self.uses[place] = use
        if label:
            self.labels[place] = label

    def account_for(self, mark: "WrittenDays", use: Use) -> None:
        self.uses[mark.place] = use
        for place in mark.more:
            self.uses[place] = use

    def fresh(self) -> "SheetContext":
        """For trying a layout, whose notes count only if it is the one."""
        return SheetContext(
            self.kind, self.period, self.date_order, self.names, self.codes, self.levels
        )

    def take(self, other: "SheetContext") -> None:
        self.skipped += other.skipped
        self.warnings += other.warnings
        self.faults += other.faults
        self.questions += other.questions
        self.uses |= other.uses
        self.labels |= other.labels


class OrientedSheet:
    """A sheet, perhaps turned so that its columns are rows. Dates then always run across."""

    def __init__(self, sheet: Sheet, turned: bool = False) -> None:
        self.sheet = sheet
        self.turned = turned
        self.rows = tuple(zip(*sheet.rows, strict=True)) if turned else sheet.rows
        self.width = len(self.rows[0]) if self.rows else 0
        across, down = (Scope.COLUMN, Scope.ROW) if turned else (Scope.ROW, Scope.COLUMN)
        self.row_roles = {c.index: c.role for c in sheet.corrections if c.scope is across}
        self.column_corrections: dict[int, Correction] = {
            c.index: c for c in sheet.corrections if c.scope is down
        }
        self.column_roles: dict[int, SheetRole] = {
            at: correction.role for at, correction in self.column_corrections.items()
        }

    def place(self, row: int, column: int) -> CellRef:
        name = self.sheet.name
        return CellRef(name, column, row) if self.turned else CellRef(name, row, column)

    @cached_property
    def merges(self) -> dict[int, dict[int, MergedCells]]:
        """By top row, then by left column."""
        found: dict[int, dict[int, MergedCells]] = defaultdict(dict)
        for merge in self.sheet.merges:
            if self.turned:
                merge = MergedCells(merge.left, merge.top, merge.right, merge.bottom)
            found[merge.top][merge.left] = merge
        return dict(found)

    def filled(self, row: int, end: int | None = None) -> list[CellRef]:
        return [self.place(row, at) for at, cell in enumerate(self.rows[row][:end]) if cell]

    def merge_at(self, row: int, column: int) -> MergedCells:
        return self.merges.get(row, {}).get(column) or MergedCells(row, column, row, column)


class WrittenDays(NamedTuple):
    """What is written for a nurse on some days."""

    first: date
    last: date
    text: str
    place: CellRef
    note: str = ""
    more: tuple[CellRef, ...] = ()
    """Further cells that it was read from."""


@dataclass
class SheetPart:
    """One grid or list of a sheet, with its dates worked out."""

    lines: list[tuple[ListedNurse, list[WrittenDays]]]
    days: frozenset[date]
    is_list: bool = False


def shown(text: str) -> str:
    """Short enough to quote in a message."""
    text = text.replace("\n", " ")
    return text if len(text) <= 40 else f"{text[:39]}…"
