"""Reading an upload. This is the slow part, so it happens before any lock is taken."""

import codecs
import datetime
from dataclasses import dataclass, replace

from scheduler.imports.corrections import corrections_of
from scheduler.imports.own_files import read_own
from scheduler.imports.people import by_written_name
from scheduler.imports.questions import FILE, key_of
from scheduler.models.imports import Upload
from scheduler.publishing.history import LAST_DAYS
from scheduler.sheets.codes import CROSSES
from scheduler.sheets.opening import open_file, open_text
from scheduler.sheets.reading import read_book
from scheduler.sheets.readings import (
    Book,
    CellRef,
    Choices,
    Entry,
    FileKind,
    Hints,
    Note,
    ReaderQuestion,
    Reading,
    SheetError,
)
from wards.calendar import dates_between

_KINDS = {
    Upload.Purpose.ROSTER: FileKind.ROSTER,
    Upload.Purpose.PAST: FileKind.ROSTER,
    Upload.Purpose.REQUESTS: FileKind.REQUESTS,
    Upload.Purpose.LEAVE: FileKind.LEAVE,
    Upload.Purpose.STAFF: FileKind.STAFF,
}


class LayoutError(SheetError):
    """The file opens, so its cells can be shown and corrected, but nothing is read in it."""

    def __init__(self, error: SheetError, book: Book) -> None:
        super().__init__(error.cause, error.place)
        self.book = book


@dataclass(frozen=True)
class Source:
    reading: Reading
    questions: tuple[ReaderQuestion, ...]
    warnings: tuple[Note, ...]
    days_before: tuple[datetime.date, ...] = ()
    """Those of a roster that lead up to the period without a gap."""
    entries_before: tuple[Entry, ...] = ()
    is_own: bool = False
    """Wardroster wrote the file, so its codes are the ward's."""


def kind_of(upload: Upload) -> FileKind:
    return _KINDS[Upload.Purpose(upload.purpose)]


def read_upload(upload: Upload) -> Source:
    """Raises `SheetError`."""
    choices = Choices(
        _answer(upload, "sheet"), _answer(upload, "date_order"), _answer(upload, "encoding")
    )
    content = bytes(upload.content)
    if upload.name:
        book = open_file(content, upload.name, choices.encoding)
    else:
        book = open_text(content.decode())
    choices = replace(choices, corrections=tuple(corrections_of(upload, book.sheets).values()))
    kind, names = kind_of(upload), list(upload.ward.nurses.all())
    dates = dates_between(upload.first_day, upload.last_day)
    may_be_own = kind is FileKind.ROSTER and not choices.corrections
    if may_be_own and (own := read_own(book, dates, by_written_name(names))):
        is_own = bool(book.sheets[0].name) or content.startswith(codecs.BOM_UTF8)
        return Source(own, (), book.warnings, is_own=is_own)
    codes = upload.ward.shifts.filter(archived=False).values_list("code", flat=True)
    levels = upload.ward.skills.filter(is_level=True).values_list("name", "code")
    words = tuple(word for level in levels for word in level)
    # As a code, a cross is a day off all the same, but the user can say otherwise.
    crosses = CROSSES if kind is FileKind.ROSTER else ()
    hints = Hints(tuple(nurse.name for nurse in names), (*codes, *crosses), words)
    try:
        reading = read_book(book, kind, upload.first_day, upload.days, choices, hints)
    except SheetError as error:
        raise LayoutError(error, book) from None
    questions = {each.topic: each for each in (*book.questions, *reading.questions)}
    warnings = dict.fromkeys((*book.warnings, *reading.warnings))
    # Days outside the period are listed as skipped, so if nothing was, there are none.
    has_more = upload.purpose == Upload.Purpose.ROSTER and reading.days and reading.skipped
    before = _before(upload, book, reading, choices, hints) if has_more else ((), ())
    return Source(reading, tuple(questions.values()), tuple(warnings), *before)


def _answer(upload: Upload, topic: str) -> str:
    answer: str = upload.answers.get(key_of(FILE, topic), "")
    options = upload.questions.get(topic, {}).get("options", ())
    return answer if answer in dict(options) else ""


def _before(
    upload: Upload, book: Book, reading: Reading, choices: Choices, hints: Hints
) -> tuple[tuple[datetime.date, ...], tuple[Entry, ...]]:
    """Read again with a longer span, and trust that only if the period itself reads the same."""
    start = upload.first_day
    earliest = start - datetime.timedelta(LAST_DAYS)
    try:
        longer = read_book(book, FileKind.ROSTER, earliest, LAST_DAYS + upload.days, choices, hints)
    except SheetError:
        return (), ()
    if _gist(longer, start) != _gist(reading, start):
        return (), ()
    days: list[datetime.date] = []
    while (day := start - datetime.timedelta(len(days) + 1)) in longer.days:
        days.insert(0, day)
    # On another sheet the same nurse has another place.
    same = {person.name: person for person in reading.people}
    here = set(reading.people)
    entries = [
        entry if entry.person in here else replace(entry, person=same[entry.person.name])
        for entry in longer.entries
        if entry.day in days and entry.person.name in same
    ]
    return (tuple(days), tuple(entries)) if entries else ((), ())


def _gist(reading: Reading, start: datetime.date) -> set[tuple[datetime.date, CellRef]]:
    return {(entry.day, entry.place) for entry in reading.entries if entry.day >= start}
