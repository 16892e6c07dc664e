"""What an import does. The preview shows it, and the import must match it."""

import datetime
import hashlib
from dataclasses import dataclass, field
from typing import NamedTuple

from scheduler.imports.questions import QuestionLog
from scheduler.models.imports import Upload
from wards.events import Event
from wards.events.storage import names_in
from wards.models import Nurse


class ReportLine(NamedTuple):
    name: str
    text: str


class PreviewCell(NamedTuple):
    text: str
    tone: int | None
    replaces: str
    """What the draft has there, if that is work and differs."""


@dataclass
class ImportReport:
    changes: list[Event] = field(default_factory=list)
    """One for each kind of change. Without any, the import has nothing to do."""
    lines: list[ReportLine] = field(default_factory=list)
    """The changes nurse by nurse."""
    dates: list[datetime.date] = field(default_factory=list)
    grid: list[tuple[str, list[PreviewCell]]] = field(default_factory=list)
    verdict: str = ""
    dropped_pins: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    """Any of these stops the import."""
    leads_to: str = ""

    @property
    def sentences(self) -> list[str]:
        names = names_in(self.changes)
        return [change.words(names) for change in self.changes]

    @property
    def replaces_work(self) -> bool:
        return any(square.replaces for _name, squares in self.grid for square in squares)

    @property
    def fingerprint(self) -> str:
        agreed = (self.changes, self.lines, self.dates, self.grid, self.verdict, self.warnings)
        return hashlib.sha256(repr((*agreed, self.dropped_pins)).encode()).hexdigest()


class Import:
    """One pass over an upload, whether it is kept or taken back."""

    def __init__(self, upload: Upload) -> None:
        self.upload, self.ward, self.user = upload, upload.ward, upload.user
        self.question_log, self.report = QuestionLog(upload), ImportReport()
        self.to_tell: list[Nurse] = []
        """Those for whom a notice was written."""
