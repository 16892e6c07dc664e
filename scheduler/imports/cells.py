"""The shifts and the leave that a roster's entries come to."""

import datetime
from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from scheduler.imports.codes import Codes
from scheduler.imports.meanings import LEAVE, SKIP, UNPAID, Away, DayAway
from scheduler.imports.people import People
from scheduler.imports.report import Import
from scheduler.imports.sources import Source
from scheduler.sheets.readings import Entry
from solvers.roster import DAY_OFF, format_cell, parse_cell
from wards.models import Nurse


class Worked:
    """The cells that a file's entries stand for. Creating it adds the new nurses to the ward."""

    def __init__(self, run: Import, source: Source, earlier: Sequence[Entry]) -> None:
        reading = source.reading
        people = People(run, reading.people)
        nurses = people.on_the_roster({entry.person for entry in reading.entries})
        self._codes = Codes(run, source)
        self._is_own = cache(lambda text: bool(self._codes.vocabulary.meaning(text)))
        self._join = cache(self._joined)
        self.nurses = list(dict.fromkeys(nurses.values()))
        self.away: Away = defaultdict(dict)
        self._cells: dict[tuple[int, datetime.date], str] = {}
        entries = [entry for entry in (*reading.entries, *earlier) if entry.person in nurses]
        meanings = self._codes.settle(
            (code, entry.place) for entry in entries for code in self._codes_in(entry)
        )
        for entry in entries:
            nurse = nurses[entry.person]
            for meaning in map(meanings.__getitem__, self._codes_in(entry)):
                if meaning not in (LEAVE, UNPAID, SKIP):
                    cell = self._join(self.cell(nurse, entry.day), meaning)
                    self._cells[nurse.pk, entry.day] = cell
                elif meaning != SKIP and entry.day >= run.upload.first_day:
                    self.away[nurse][entry.day] = DayAway(meaning)

    def cell(self, nurse: Nurse, date: datetime.date) -> str:
        return self._cells.get((nurse.pk, date), DAY_OFF)

    def _codes_in(self, entry: Entry) -> Sequence[str]:
        """The readers know no levels, so a cell such as "D(RN)" is taken whole."""
        return (entry.text,) if "(" in entry.text and self._is_own(entry.text) else entry.codes

    def _joined(self, one: str, other: str) -> str:
        """Each shift once, in order of start."""
        duty = {part.shift: part for part in (*parse_cell(other), *parse_cell(one))}
        shifts = self._codes.shifts
        return format_cell(tuple(sorted(duty.values(), key=lambda p: (shifts[p.shift].start, p))))
