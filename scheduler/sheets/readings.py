"""What goes into a spreadsheet reader, and what comes out. Nothing here knows the database."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from enum import StrEnum, auto
from typing import Literal, NamedTuple


class FileKind(StrEnum):
    ROSTER = "roster"
    REQUESTS = "requests"
    LEAVE = "leave"
    STAFF = "staff"


class CellRef(NamedTuple):
    """A cell, counted from 0. Text files have one sheet, with no name."""

    sheet: str
    row: int
    column: int

    @property
    def letters(self) -> str:
        letters, rest = "", self.column + 1
        while rest:
            rest, letter = divmod(rest - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return letters

    @property
    def cell(self) -> str:
        return f"{self.letters}{self.row + 1}"

    def __str__(self) -> str:
        return f"{self.sheet}!{self.cell}" if self.sheet else self.cell


class SheetError(Exception):
    """Input that cannot be read. Its text names the place, the cause and the remedy."""

    def __init__(self, cause: str, place: CellRef | None = None) -> None:
        super().__init__(f"{place}: {cause}" if place else cause)
        self.cause = cause
        self.place = place


@dataclass(frozen=True)
class Note:
    text: str
    place: CellRef | None = None

    def __str__(self) -> str:
        return f"{self.place}: {self.text}" if self.place else self.text


@dataclass(frozen=True)
class ReaderQuestion:
    """Something that the file leaves open. The reading assumes the first option."""

    topic: Literal["sheet", "date_order", "encoding"]
    """The field of `Choices` that takes the answer."""
    text: str
    options: tuple[tuple[str, str], ...]
    """Pairs of a value and its label."""


class Scope(StrEnum):
    SHEET = auto()
    ROW = auto()
    COLUMN = auto()


class SheetRole(StrEnum):
    """What the user can say that a sheet, row or column is. Uploads store these values.

    From `NAME` on, each is named like the `headings.Column` that it stands for.
    """

    SKIP = auto()
    READ = auto()
    NURSE = auto()
    SECOND_LINE = auto()
    HEADING = auto()
    ONE_DAY = auto()
    DAYS = auto()
    NAME = auto()
    GIVEN_NAME = auto()
    FAMILY_NAME = auto()
    NUMBER = auto()
    FROM = auto()
    TO = auto()
    CODE = auto()
    LEVEL = auto()
    SKILLS = auto()
    PERCENT = auto()
    FTE = auto()
    HOURS = auto()
    EMAIL = auto()
    WAGE = auto()
    SENIORITY = auto()


@dataclass(frozen=True)
class Correction:
    sheet: str
    scope: Scope
    index: int
    """Of the row or the column, from 0."""
    role: SheetRole
    day: date | None = None


@dataclass(frozen=True)
class Choices:
    """The user's answers. A blank one leaves the matter to the reader."""

    sheet: str = ""
    date_order: str = ""
    encoding: str = ""
    corrections: tuple[Correction, ...] = ()


@dataclass(frozen=True)
class Hints:
    """What the ward knows already. It settles doubts about a layout, and never limits a reading."""

    names: tuple[str, ...] = ()
    codes: tuple[str, ...] = ()
    levels: tuple[str, ...] = ()
    """Their names and their codes."""


class MergedCells(NamedTuple):
    """Merged cells, with both ends included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: tuple[tuple[str, ...], ...]
    """Tidied text, in rows of equal length. Real dates are in ISO form."""
    merges: tuple[MergedCells, ...] = ()
    hidden: bool = False
    corrections: tuple[Correction, ...] = ()
    uncorrected: "Sheet | None" = None


@dataclass(frozen=True)
class Book:
    name: str
    sheets: tuple[Sheet, ...]
    encoding: str = ""
    """Of a text file."""
    questions: tuple[ReaderQuestion, ...] = ()
    warnings: tuple[Note, ...] = ()
    counts_from_1904: bool = False
    """Its serial numbers of days do, as in workbooks from older Macs."""
    text: str = ""
    """What a CSV file or pasted cells were cut from."""


class Use(StrEnum):
    """What became of a filled cell."""

    NAME = auto()
    DATE = auto()
    ENTRY = auto()
    """A shift, a request or leave."""
    OFF = auto()
    DETAIL = auto()
    """Such as a nurse's level, or a remark on her leave."""
    HEADING = auto()
    LEGEND = auto()
    OUTSIDE = auto()
    """It is for a day outside the period."""
    SKIPPED = auto()
    UNREAD = auto()
    """Skipped, though it looks like data."""


@dataclass(frozen=True)
class CellUses:
    """The use of every filled cell of a book. What no reader has claimed is skipped."""

    sheets: tuple[Sheet, ...] = ()
    """As they were written."""
    uses: Mapping[CellRef, Use] = field(default_factory=dict)
    labels: Mapping[CellRef, str] = field(default_factory=dict)
    """What a cell was read as, where its use does not say it all: "Level", "4 Jan 2027"."""

    def use(self, place: CellRef) -> Use:
        return self.uses.get(place, Use.SKIPPED)

    def tally(self, sheet: Sheet) -> Counter[Use]:
        counts = Counter(
            use
            for (name, row, column), use in self.uses.items()
            if name == sheet.name and sheet.rows[row][column]
        )
        counts[Use.SKIPPED] += sum(len(row) - row.count("") for row in sheet.rows) - counts.total()
        return +counts


@dataclass(frozen=True)
class ListedNurse:
    """One nurse of the file. Two rows with the same name are two persons."""

    name: str
    place: CellRef
    number: str = ""
    """The staff number, if there is a column for it."""


@dataclass(frozen=True)
class Entry:
    """One cell of a roster or of a request sheet."""

    person: ListedNurse
    day: date
    text: str
    """As written."""
    place: CellRef
    codes: tuple[str, ...] = ()
    """In upper case. A roster's are all worked (`M+N`); of a request's, any one will do (`D/OFF`).

    Among a request's codes, every spelling of a day off is `OFF`.
    """
    avoid: bool = False
    """The request is for none of the codes: "not D"."""
    note: str = ""
    """From a list's column of remarks."""


@dataclass(frozen=True)
class ListedLeave:
    """Leave, with both ends included. It may reach beyond the period."""

    person: ListedNurse
    first_day: date
    last_day: date
    text: str
    """The code or type of leave as written. Blank if the file gives none."""
    place: CellRef
    note: str = ""


@dataclass(frozen=True)
class StaffEntry:
    """One line of a staff list. What the list does not give is blank or None."""

    person: ListedNurse
    level: str = ""
    skills: tuple[str, ...] = ()
    percent: Decimal | None = None
    hours: Decimal | None = None
    """Per week."""
    email: str = ""
    first_day: date | None = None
    last_day: date | None = None
    wage: Decimal | None = None
    seniority: Decimal | None = None
    doubt: tuple[str, str] | None = None
    """A name and a level, if the end of the name may be a level."""


@dataclass(frozen=True)
class OtherPeriod:
    """The file seems to be for other days than those asked for."""

    text: str
    first_day: date | None = None
    last_day: date | None = None


@dataclass(frozen=True)
class Reading:
    kind: FileKind
    people: tuple[ListedNurse, ...] = ()
    """In the file's order, those without any entry too."""
    entries: tuple[Entry, ...] = ()
    """Of a roster or of requests, within the period. A roster's days off are left out."""
    absences: tuple[ListedLeave, ...] = ()
    """Of leave: those that touch the period."""
    members: tuple[StaffEntry, ...] = ()
    """Of a staff list."""
    days: tuple[date, ...] = ()
    """The days of the period that the file covers, in order."""
    sheets: tuple[str, ...] = ()
    """The names of the sheets that were read."""
    legend: tuple[tuple[str, str], ...] = ()
    """Pairs of an upper-case code and what the file says it means."""
    skipped: tuple[Note, ...] = ()
    """What was passed over on purpose: totals, headings, other sheets, days outside the period."""
    warnings: tuple[Note, ...] = ()
    """What the user should check."""
    faults: tuple[Note, ...] = ()
    """Lines of a list that cannot be read. A reading with faults must not be imported."""
    other_period: OtherPeriod | None = None
    questions: tuple[ReaderQuestion, ...] = ()
    """To be answered, in `Choices`, before the reading is imported."""
    cell_uses: CellUses = field(default_factory=CellUses, compare=False, repr=False)
    unread: tuple[Note, ...] = ()
    """Skipped cells that look like data, by row, column or sheet."""
