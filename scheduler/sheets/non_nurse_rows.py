"""Rows and sheets that have marks under the days but are no people: a calendar, or the demand."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from scheduler.sheets import codes
from scheduler.sheets.context import SheetContext
from scheduler.sheets.readings import FileKind
from scheduler.sheets.words import (
    GRADES,
    GROUPS,
    LEAVE,
    NOTES,
    SHIFTS,
    TOTALS,
    Phrases,
    plain,
    words_in,
)

_CALENDAR = Phrases("""
    clinic, clinics, theatre, theater, surgery, list, closed, open, meeting, round, audit, school,
    inspection, weekend, public, kind, type, of, beds, patients, occupancy, rule, best, ideal, low,
    high, per, is, season, ambulanz, geschlossen, visite
""")
_NO_NAMES = (_CALENDAR, TOTALS, NOTES, SHIFTS, GROUPS, GRADES)
_UNFILLED = Phrases("""
    unfilled, unfilled shifts, uncovered, unassigned, open shifts, short by, gaps, offene dienste,
    unbesetzt, sin cubrir, non pourvu
""")
_YES = Phrases("y, yes, true, ja, oui, sí, closed, open")
_NO = Phrases("n, no, false, nein, non")
_FEWEST_SHIFTS = 3


class LabelledRow(NamedTuple):
    name: str
    cells: Counter[str]
    """The filled ones."""
    days: int


class ShiftRows:
    """The rows that plainly hold shifts. Other rows are judged by how like them they are."""

    def __init__(self, rows: Sequence[LabelledRow], context: SheetContext) -> None:
        self._context = context
        usual = codes.USUAL | context.codes
        own = [{codes.as_code(c) for c in row.cells if _is_shift(c)} for row in rows]
        own = [set() if _is_ticked(r) else found for r, found in zip(rows, own, strict=True)]
        spread = Counter(code for found in own for code in found)
        most = max(spread.values(), default=0)
        common = {code for code, count in spread.items() if code in usual or 2 * count > most > 1}
        core = [row for row, found in zip(rows, own, strict=True) if found & common]
        shifts = sum(n for row in core for c, n in row.cells.items() if codes.as_code(c) in common)
        others = sum(row.cells.total() for row in rows if _is_ticked(row) or _is_counts(row))
        # A roster written in symbols or numbers may have a few lettered remarks.
        if shifts < _FEWEST_SHIFTS or (shifts < others and not common & usual):
            core = []
        self.is_found = bool(core)
        self._codes = usual | {codes.as_code(cell) for row in core for cell in row.cells}
        self._underscored = not core or any("_" in row.name for row in core)
        self._capitalised = bool(core) and all(
            _is_capitalised(row.name) or _is_worded(row.name) for row in core
        )

    def has_shifts(self, row: LabelledRow) -> bool:
        if _UNFILLED.is_all_of(row.name):
            return False
        marks = {cell: n for cell, n in row.cells.items() if not codes.is_off(cell)}
        known = sum(
            n for c, n in marks.items() if codes.as_code(c) in self._codes or LEAVE.is_all_of(c)
        )
        if _is_ticked(row) and known < sum(marks.values()):
            return False
        return 2 * known >= sum(marks.values()) > 0 and not _is_counts(row)

    def has_other_numbers(self, row: LabelledRow) -> bool:
        return _is_counts(row) and not self._codes.issuperset(map(codes.as_code, row.cells))

    def may_be_a_name(self, label: str) -> bool:
        if ("_" in label and not self._underscored) or _is_worded(label):
            return False
        if _UNFILLED.is_all_of(label):
            return False
        return _is_capitalised(label) or not self._capitalised

    def is_aside(self, row: LabelledRow, apart: bool) -> bool:
        """`apart` if a gap lies between it and the nurses, or it is on another sheet."""
        if plain(row.name) in self._context.names:
            return False
        if self.has_shifts(row):
            # "Theatre list" may say E or L as well. "Agency" or "Student" is somebody.
            words = _words(row.name)
            is_calendar = len(words) > 1 and any(map(_CALENDAR.is_in, words))
            return is_calendar and _is_worded(row.name) and not GROUPS.is_in(row.name)
        if not any(not codes.is_dash(cell) for cell in row.cells):
            return False
        if not self.may_be_a_name(row.name):
            return True
        if not (apart and self.is_found):
            return False
        if _is_counts(row):
            # Nurses have days off, and work more than a day or two.
            return not 0.3 <= row.cells.total() / row.days < 1
        return _is_ticked(row) and self._context.kind is FileKind.ROSTER


def _words(label: str) -> tuple[str, ...]:
    return words_in(re.sub("(?<=[a-z])(?=[A-Z])", " ", label))


def _is_worded(label: str) -> bool:
    words = _words(label)
    return bool(words) and all(any(kind.is_all_of(word) for kind in _NO_NAMES) for word in words)


def _is_shift(cell: str) -> bool:
    if codes.is_off(cell) or codes.is_count(cell) or _is_tick(cell) or LEAVE.is_all_of(cell):
        return False
    return codes.looks_like_code(cell)


def _is_tick(cell: str) -> bool:
    symbol = len(cell) <= 2 and not any(map(str.isalnum, cell)) and not codes.is_off(cell)
    return symbol or (_YES.is_all_of(cell) and not any(map(str.isdigit, cell)))


def _is_ticked(row: LabelledRow) -> bool:
    rest = [cell for cell in row.cells if not _is_tick(cell)]
    blank = all(codes.is_off(cell) or _NO.is_all_of(cell) for cell in rest)
    return blank and len(rest) < len(row.cells)


def _is_counts(row: LabelledRow) -> bool:
    marks = [cell for cell in row.cells if not codes.is_off(cell)]
    return bool(marks) and all(codes.is_count(cell) and not _is_tick(cell) for cell in marks)


def _is_capitalised(label: str) -> bool:
    """As "Ana de la Cruz" is, and "Clinic closed" is not."""
    words = re.findall(r"[^\W\d_][^\s,]*", re.sub(r"\(.*\)", "", label))
    return not words or not words[-1][0].islower()
