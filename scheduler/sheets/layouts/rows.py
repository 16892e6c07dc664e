"""Telling a grid's nurses from its totals, headings, notes and legend."""

import re
from collections import Counter
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from statistics import median

from django.utils.translation import gettext as _

from scheduler.sheets import codes
from scheduler.sheets.context import SheetContext, shown
from scheduler.sheets.dates.names import are_weekdays
from scheduler.sheets.headings import NAMES, exactly
from scheduler.sheets.readings import ListedNurse, Note, SheetRole, Use
from scheduler.sheets.words import (
    ALSO_NAMES,
    GRADES,
    GROUPS,
    LEAVE,
    LEGEND,
    NOTES,
    SHIFTS,
    TOTALS,
    plain,
    words_in,
)

_DEFINITION = re.compile(r"^\w+ ?= ?\w")


@dataclass
class GridRow:
    number: int
    person: ListedNurse
    cells: list[str]
    """One for each day."""
    beside: dict[int, str]
    """The other filled cells on the names' side, by column."""
    under_name: bool = False
    """The name above is merged down over this row."""
    banner: bool = False
    """Its name is merged across into the days."""
    role: SheetRole | None = None
    """What the user says it is, or what is known before the nurses are picked out."""
    fills_gaps: bool = False
    """It is only guessed to be a second line, so it adds nothing to a day that has a shift."""
    use: Use | None = None
    """What its cells count as, if it turns out not to be a nurse's row."""

    @property
    def name(self) -> str:
        return self.person.name

    @cached_property
    def filled(self) -> Counter[str]:
        return Counter(filter(None, self.cells))

    @cached_property
    def has_letters(self) -> bool:
        """Days off aside, which a roster of numbers has too."""
        worded = (not (codes.is_off(cell) or codes.is_count(cell)) for cell in self.filled)
        return not self.is_counts and any(worded)

    @cached_property
    def is_counts(self) -> bool:
        values = [(cell, n) for cell, n in self.filled.items() if not codes.is_dash(cell)]
        counts = sum(n for cell, n in values if codes.is_count(cell))
        only_errors = all(codes.is_error(cell) for cell, _n in values)
        return not only_errors and counts > 0.9 * sum(n for _cell, n in values)


class _Role(Enum):
    NURSE = auto()
    SECOND_LINE = auto()
    PERHAPS = auto()
    """A nurse, if among nurses."""
    BLANK = auto()
    TOTAL = auto()
    HEADING = auto()
    LEGEND = auto()
    NAMELESS = auto()


def nurses_among(rows: list[GridRow], context: SheetContext) -> list[list[GridRow]]:
    """Each nurse's row, with any second line under it. The rest is noted as skipped."""
    judge = _RowClassifier([row for row in rows if row.role in (None, SheetRole.NURSE)], context)
    roles = [judge.role(row) for row in rows]
    last_sure = max((at for at, role in enumerate(roles) if role is _Role.NURSE), default=-1)
    nurses: list[list[GridRow]] = []
    above, past_the_end = _Role.BLANK, False
    for at, (row, role) in enumerate(zip(rows, roles, strict=True)):
        among = above is _Role.NURSE and at < last_sure
        at_an_end = (at == 0 or above is _Role.NURSE) and plain(row.name) in ALSO_NAMES
        if (
            (among or at_an_end)
            and not row.role
            and row.name.isalpha()
            and judge.has_only_shifts(row)
        ):
            # Among nurses, this is one who is called Day or Key.
            role = _Role.NURSE
        role = judge.in_company(row, role, above)
        if role is _Role.PERHAPS:
            role = _Role.HEADING if past_the_end else _Role.NURSE
        if role is _Role.NURSE:
            nurses.append([row])
        elif role is _Role.SECOND_LINE:
            nurses[-1].append(row)
        else:
            past_the_end |= at > last_sure and bool(nurses)
            row.use = _use(row, role)
            explains = _Role.LEGEND in (role, above) and codes.names_a_shift(row.name)
            _note(
                row, role, row.has_letters and not explains and judge.has_only_shifts(row), context
            )
        above = role
    return nurses


def _use(row: GridRow, role: _Role) -> Use | None:
    if role is _Role.LEGEND:
        return Use.LEGEND
    if _is_weekdays(row):
        return Use.HEADING
    return None if NOTES.is_all_of(row.name) or TOTALS.is_all_of(row.name) else Use.UNREAD


def _note(row: GridRow, role: _Role, has_shifts: bool, context: SheetContext) -> None:
    label = shown(row.name or next(iter(row.beside.values()), ""))
    if role is _Role.NAMELESS:
        note = Note(_("There are codes here but no name, so they are left out."), row.person.place)
        context.warnings.append(note)
    elif has_shifts:
        text = _("“%s” is not read as a nurse, so the shifts beside it are left out.")
        context.warnings.append(Note(text % label, row.person.place))
    elif label and role is not _Role.BLANK:
        text = _("“%s” is read as a count.") if role is _Role.TOTAL else _("“%s” is not a nurse.")
        context.skipped.append(Note(text % label, row.person.place))


class _RowClassifier:
    """Judges each row by what is usual in its grid."""

    def __init__(self, rows: list[GridRow], context: SheetContext) -> None:
        self.context = context
        named = [row for row in rows if row.name and row.filled]
        used = {codes.as_code(cell) for row in named for cell in row.filled}
        # What a legend says of its codes is not itself a code.
        self.spread = Counter(
            code
            for row in named
            if row.filled.total() > 4 or not _may_be_a_code(row, used)
            for code in set(map(codes.as_code, row.filled))
        )
        likely = [
            row for row in named if not NOTES.is_all_of(row.name) and not _is_legend_entry(row)
        ]
        lettered = [row for row in likely if row.has_letters and self._code_share(row) >= 0.5]
        counted = [r for r in likely if not r.has_letters and not self._is_count_label(r.name)]
        counted = [row for row in counted if any(map(codes.is_count, row.filled))]
        self.numeric = len(counted) > 3 * len(lettered) or self._interleaved(counted, lettered)
        usual = lettered + counted * self.numeric
        self.mixed_in = {cell for row in lettered for cell in row.filled}
        columns = Counter(column for row in usual for column in row.beside)
        self.details = {column for column, count in columns.items() if count >= 0.8 * len(usual)}
        self.short_names = bool(usual) and median(len(row.name) for row in usual) <= 3
        self.numbers_as_names = 2 * sum(row.name.isdecimal() for row in usual) > len(usual)

    @staticmethod
    def _interleaved(counted: list[GridRow], lettered: list[GridRow]) -> bool:
        """With numbers for shifts, only the nurses who have leave show any letters."""
        numbers = sum(n for r in lettered for cell, n in r.filled.items() if codes.is_count(cell))
        return bool(counted) and 3 * numbers > sum(row.filled.total() for row in lettered)

    def role(self, row: GridRow) -> _Role:
        if row.role is SheetRole.SECOND_LINE:
            return _Role.SECOND_LINE
        if not row.name:
            return self._nameless(row)
        if plain(row.name) in self.context.names or row.role is SheetRole.NURSE:
            return _Role.NURSE
        if LEGEND.is_all_of(row.name.split(":")[0]) and not self._is_full(row):
            return _Role.LEGEND
        if row.role is SheetRole.SKIP and not self._explains_a_code(row):
            return _Role.TOTAL if row.is_counts else _Role.HEADING
        return self._filled(row) if row.filled else self._empty(row)

    def _filled(self, row: GridRow) -> _Role:
        if row.is_counts:
            return self._counts(row)
        # A week of single letters may be shifts that happen to spell the weekdays.
        spelt_out = len(row.cells) >= 14 or min(map(len, row.filled)) > 1
        if (spelt_out or exactly(row.name)) and _is_weekdays(row):
            return _Role.HEADING
        labelled = NOTES.is_all_of(row.name) or TOTALS.is_all_of(row.name)
        if labelled or exactly(row.name) in NAMES or row.name.endswith((":", "?")):
            return _Role.NURSE if self._is_full(row) else _Role.HEADING
        if self._explains_a_code(row):
            return _Role.LEGEND
        if self._is_count_label(row.name) and any(map(codes.is_count, row.filled)):
            return _Role.NURSE if self._is_full(row) and not self.numeric else _Role.TOTAL
        return _Role.NURSE if self._code_share(row) >= 0.5 else _Role.PERHAPS

    def in_company(self, row: GridRow, role: _Role, above: _Role) -> _Role:
        """The role once the row above is known."""
        if role is _Role.SECOND_LINE and above not in (_Role.NURSE, _Role.SECOND_LINE):
            return _Role.BLANK
        if row.role is SheetRole.NURSE or role not in (_Role.NURSE, _Role.PERHAPS, _Role.NAMELESS):
            return role
        if plain(row.name) in self.context.names or self._has_details(row):
            return role
        if above is _Role.LEGEND and (not self._is_full(row) or _is_legend_entry(row)):
            return _Role.LEGEND
        return _Role.TOTAL if above is _Role.TOTAL and row.is_counts and self._lacks(row) else role

    def has_only_shifts(self, row: GridRow) -> bool:
        known = (self._is_known(cell) or LEAVE.is_all_of(cell) for cell in row.filled)
        shifts = all(known) and not any(map(codes.is_count, row.filled))
        named = any(map(str.isalpha, row.name)) and codes.as_code(row.name) not in self.spread
        return bool(row.filled) and shifts and named and not _is_weekdays(row)

    def _nameless(self, row: GridRow) -> _Role:
        if row.under_name:
            return _Role.SECOND_LINE
        if any(LEGEND.is_all_of(cell) for cell in (*row.beside.values(), *row.filled)):
            return _Role.LEGEND
        if row.is_counts:
            return _Role.TOTAL
        worked = [cell for cell in row.filled if not codes.is_off(cell)]
        if worked and self._known_share(row) > 0.7 and not _is_weekdays(row):
            return _Role.NAMELESS
        return _Role.HEADING if row.filled or row.beside else _Role.BLANK

    def _empty(self, row: GridRow) -> _Role:
        name = row.name
        if (
            row.banner
            or codes.is_dash(name)
            or (codes.is_count(name) and not self.numbers_as_names)
        ):
            return _Role.HEADING
        if self._has_details(row):
            return _Role.PERHAPS
        worded = any(words.is_all_of(name) for words in (GRADES, NOTES, TOTALS, SHIFTS))
        sentence = len(name.split()) > 5 or _DEFINITION.search(name) or ":" in name
        if worded or sentence or GROUPS.is_in(name) or exactly(name) or self._lacks(row):
            return _Role.HEADING
        return _Role.PERHAPS

    def _counts(self, row: GridRow) -> _Role:
        labels = (row.name, *(cell for at, cell in row.beside.items() if at not in self.details))
        if any(map(self._is_count_label, labels)) or NOTES.is_all_of(row.name):
            return _Role.TOTAL
        if not (any(map(str.isalpha, row.name)) or self.numbers_as_names):
            return _Role.TOTAL
        if self._has_details(row) and not any(map(TOTALS.is_all_of, row.beside.values())):
            return _Role.NURSE
        if self.numeric or self.mixed_in >= row.filled.keys():
            return _Role.TOTAL if self._lacks(row) else _Role.NURSE
        return _Role.TOTAL

    def _is_count_label(self, label: str) -> bool:
        """A label such as "Required, day", and not a name with "Day" or "Min" in it."""
        code = codes.as_code(label)
        if not label.isdecimal() and (code in self.spread or code in self.context.codes):
            return True
        if TOTALS.is_all_of(label) or codes.TIMES.search(plain(label)) or "total" in plain(label):
            return True
        if re.search(r"(?<!\w)\w\.", label):
            return False
        words = words_in(label)
        telling = [TOTALS.is_in(word) or SHIFTS.is_in(word) for word in words]
        filler = [len(w) <= 2 or GROUPS.is_all_of(w) or GRADES.is_all_of(w) for w in words]
        return any(telling) and all(map(max, telling, filler))

    def _explains_a_code(self, row: GridRow) -> bool:
        if row.filled.total() > 8 or self._has_details(row):
            return False
        words = words_in(row.name)
        is_meaning = words and all(SHIFTS.is_in(word) or LEAVE.is_in(word) for word in words)
        if (is_meaning and len(row.name) > 3) or _DEFINITION.search(row.name):
            return row.filled.total() <= 3 or self._known_share(row) < 0.6
        is_code = codes.as_code(row.name) in self.spread or (
            len(row.name) <= 3 and row.name.isupper()
        )
        if self.short_names or not row.name.isascii():
            is_code = codes.as_code(row.name) in self.spread and not self._known_share(row)
        meanings = any(len(cell) > 3 or codes.names_a_shift(cell) for cell in row.filled)
        return is_code and meanings and self._known_share(row) < 0.6

    def _is_known(self, cell: str) -> bool:
        code = codes.as_code(cell)
        return self.spread[code] > 1 or code in self.context.codes or codes.is_off(cell)

    def _known_share(self, row: GridRow) -> float:
        return sum(n for cell, n in row.filled.items() if self._is_known(cell)) / row.filled.total()

    def _code_share(self, row: GridRow) -> float:
        like = (
            count
            for cell, count in row.filled.items()
            if count > 2 or self._is_known(cell) or codes.looks_like_code(cell)
        )
        return sum(like) / row.filled.total()

    def _is_full(self, row: GridRow) -> bool:
        return 3 * row.filled.total() >= len(row.cells) and self._known_share(row) > 0.7

    def _has_details(self, row: GridRow) -> bool:
        """It has the running number, grade or hours that the nurses have."""
        return bool(self.details) and self.details <= row.beside.keys()

    def _lacks(self, row: GridRow) -> bool:
        return bool(self.details) and self.details.isdisjoint(row.beside)


def _may_be_a_code(row: GridRow, used: set[str]) -> bool:
    return _is_legend_entry(row) or codes.as_code(row.name) in used


def _is_legend_entry(row: GridRow) -> bool:
    """A short code and a few longer words, as in a legend."""
    return len(row.name) <= 3 and row.filled.total() <= 4 and all(len(c) > 3 for c in row.filled)


def _is_weekdays(row: GridRow) -> bool:
    """In a language that is not known, they are seven different words over and over."""
    week = row.cells[:7]
    if len(set(week)) == 7 and row.cells[7:14] == week and not any(map(codes.is_off, week)):
        return True
    return are_weekdays(row.cells)
