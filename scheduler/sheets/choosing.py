"""Which sheets of a workbook to read: all that add to one another, and one of any that overlap."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from django.utils.translation import gettext as _

from scheduler.sheets import codes
from scheduler.sheets.context import SheetContext, SheetPart, WrittenDays, shown
from scheduler.sheets.non_nurse_rows import LabelledRow, ShiftRows
from scheduler.sheets.readings import FileKind, Note, ReaderQuestion, Scope, Sheet, SheetRole, Use
from scheduler.sheets.span import Span
from scheduler.sheets.words import LEAVE, REQUESTS, Phrases, plain

_SUPERSEDED = Phrases("""
    old, copy, backup, template, example, sample, previous, last month, next month, alt,
    kopie, vorlage, vormonat, copie, 前月, 先月
""")
_SETTINGS = Phrases("""
    settings, setup, config, configuration, parameters, calendar, demand, requirements, events,
    einstellungen, kalender, bedarf, paramètres, calendrier, calendario, 設定, 설정
""")
_ROSTER = Phrases("roster, rota, schedule, duty roster, off duty, dienstplan, planning, 勤務表")


@dataclass
class SheetContents:
    """What one sheet holds."""

    sheet: Sheet
    context: SheetContext
    parts: list[SheetPart]
    ceded: set[date] = field(default_factory=set)
    """Days for which another sheet is the better source."""

    @property
    def is_asked_for(self) -> bool:
        return any(correction.role is SheetRole.READ for correction in self.sheet.corrections)

    def marks(self) -> Iterator[WrittenDays]:
        return (mark for part in self.parts for _person, own in part.lines for mark in own)

    @cached_property
    def days(self) -> frozenset[date]:
        return frozenset(day for part in self.parts for day in part.days)

    @cached_property
    def span(self) -> Span:
        return Span(min(self.days), max(self.days))

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset(plain(person.name) for part in self.parts for person, _ in part.lines)

    @cached_property
    def covered(self) -> frozenset[date]:
        """The days of the period. A list says nothing for a day, and so covers it."""
        period = self.context.period
        if not any(part.is_list for part in self.parts):
            return frozenset(filter(period.holds, self.days))
        if self.context.kind is FileKind.ROSTER:
            return frozenset(filter(self.span.holds, period.days()))
        touches = any(period.overlap(Span(mark.first, mark.last)) for mark in self.marks())
        return frozenset(period.days() if touches else ())

    @cached_property
    def content(self) -> frozenset[tuple[str, date, str]]:
        return frozenset(
            (plain(person.name), mark.first, codes.as_code(mark.text))
            for part in self.parts
            for person, marks in part.lines
            for mark in marks
            if self.context.period.overlap(Span(mark.first, mark.last))
        )


def choose(candidates: list[SheetContents], context: SheetContext) -> list[SheetContents]:
    """The sheets to read. If none touches the period, the nearest one."""
    touching = [found for found in candidates if found.covered]
    if not touching:
        pool = _preferred(candidates, context.kind)
        return [min(pool, key=lambda found: abs(found.span.middle - context.period.middle))]
    chosen: list[SheetContents] = []
    rivals: list[SheetContents] = []
    pool = _preferred(touching, context.kind)
    pool = [found for found in touching if found.is_asked_for or any(found is f for f in pool)]
    for found in sorted(pool, key=_standing, reverse=True):
        others = [other for other in chosen if _clash(other, found)]
        same = [
            other
            for other in others
            if 2 * len(other.days & found.days) > len(found.days | other.days)
            or _is_list(other)
            or _is_list(found)
        ]
        if not same:
            for other in others:
                _share_days(other, found)
            chosen.append(found)
        elif same[0].is_asked_for and not found.is_asked_for:
            continue
        elif _standing(found) < _standing(same[0]):
            words = {"read": same[0].sheet.name, "other": found.sheet.name}
            text = _("The sheet “%(read)s” is read, and not “%(other)s”, going by their names.")
            context.warnings.append(Note(text % words))
        elif found.content != same[0].content:
            rivals += [same[0], found]
    if rivals:
        ask_for_sheet([found.sheet for found in rivals], context)
    return chosen


def ask_for_sheet(sheets: list[Sheet], context: SheetContext) -> None:
    names = dict.fromkeys(sheet.name for sheet in sheets)
    text = _("Several sheets hold the same nurses, and they differ. Which one is meant?")
    context.questions.append(ReaderQuestion("sheet", text, tuple((name, name) for name in names)))


def note_unread(sheets: tuple[Sheet, ...], read: tuple[str, ...], context: SheetContext) -> None:
    for sheet in sheets:
        if sheet.rows and sheet.name not in read:
            text = (
                _("The hidden sheet “%s” is not read.")
                if sheet.hidden
                else _("The sheet “%s” is not read.")
            )
            context.skipped.append(Note(text % sheet.name))


def without_asides(candidates: list[SheetContents], context: SheetContext) -> list[SheetContents]:
    """Beside a roster, a table of which no row is like a nurse's and most are unlike."""
    tables = [(found, part) for found in candidates if found.covered for part in found.parts]
    if len(tables) < 2:
        return candidates
    rows = [
        [
            LabelledRow(person.name, cells, len(part.days))
            for person, marks in part.lines
            if (cells := Counter(mark.text for mark in marks if mark.text))
        ]
        for _found, part in tables
    ]
    roster = ShiftRows([row for own in rows for row in own], context)
    nurses = context.names | {
        plain(row.name)
        for own in rows
        for row in own
        if roster.has_shifts(row) and roster.may_be_a_name(row.name)
    }
    asides = {
        id(part)
        for (found, part), own in zip(tables, rows, strict=True)
        if own and not found.is_asked_for and not _has_a_nurse(found, part, nurses)
        if _SETTINGS.is_in(found.sheet.name)
        or 2 * sum(roster.is_aside(row, apart=True) for row in own) > len(own)
    }
    if len(asides) == sum(map(bool, rows)):
        return candidates
    return [_without(found, asides, context) for found in candidates]


def _has_a_nurse(found: SheetContents, part: SheetPart, nurses: frozenset[str]) -> bool:
    said = {(c.scope, c.index) for c in found.sheet.corrections if c.role is SheetRole.NURSE}
    return any(
        plain(person.name) in nurses
        or not said.isdisjoint([(Scope.ROW, person.place.row), (Scope.COLUMN, person.place.column)])
        for person, _marks in part.lines
    )


def _without(found: SheetContents, asides: set[int], context: SheetContext) -> SheetContents:
    kept = [part for part in found.parts if id(part) not in asides]
    if len(kept) == len(found.parts):
        return found
    for person, marks in (line for p in found.parts if id(p) in asides for line in p.lines):
        found.context.account(person.place, Use.SKIPPED)
        found.context.skipped.append(
            Note(_("“%s” is not a nurse.") % shown(person.name), person.place)
        )
        for mark in marks:
            context.account_for(mark, Use.UNREAD if codes.is_mark(mark.text) else Use.SKIPPED)
    return SheetContents(found.sheet, found.context, kept)


def _preferred(candidates: list[SheetContents], kind: FileKind) -> list[SheetContents]:
    """Visible sheets before hidden ones, those named for this kind, and codes before hours."""
    if len(candidates) == 1:
        return candidates
    ranks = [(not found.sheet.hidden, _named_for(found.sheet, kind)) for found in candidates]
    pool = [found for found, rank in zip(candidates, ranks, strict=True) if rank == max(ranks)]
    filled = [found for found in pool if found.content] or pool
    lettered = [
        f
        for f in filled
        if not all(codes.is_count(code) or codes.is_off(code) for *_, code in f.content)
    ]
    names = {name for found in lettered for name in found.names}
    # A sheet of numbers gives those nurses' hours, or how many each of their shifts needs.
    names |= {plain(code) for found in lettered for *_, code in found.content}
    return [
        found for found in filled if any(found is f for f in lettered) or not found.names & names
    ]


def _named_for(sheet: Sheet, kind: FileKind) -> int:
    named = {FileKind.REQUESTS: REQUESTS.is_in(sheet.name), FileKind.LEAVE: LEAVE.is_in(sheet.name)}
    if len(sheet.name) <= 2 and sheet.name.isascii():
        return 0
    return 2 * named.get(kind, False) - any(hit for key, hit in named.items() if key != kind)


def _standing(found: SheetContents) -> int:
    name = found.sheet.name
    if found.is_asked_for:
        return 2
    return -1 if _SUPERSEDED.is_in(name) else _ROSTER.is_all_of(name)


def _is_list(found: SheetContents) -> bool:
    return any(part.is_list for part in found.parts)


def _clash(first: SheetContents, second: SheetContents) -> bool:
    """Teams may share a nurse or two. Two lists clash only where they name the same days."""
    if _is_list(first) and _is_list(second):
        cells = [{(name, day) for name, day, _code in found.content} for found in (first, second)]
        return 2 * len(cells[0] & cells[1]) > min(map(len, cells))
    shared = len(first.names & second.names)
    return bool(first.covered & second.covered) and 2 * shared > min(
        len(first.names), len(second.names)
    )


def _share_days(first: SheetContents, second: SheetContents) -> None:
    """March's sheet may begin with the end of February, which February's sheet knows better."""
    months = Counter((day.year, day.month) for day in second.days)
    rival = Counter((day.year, day.month) for day in first.days)
    for day in first.covered & second.covered:
        month = day.year, day.month
        (first if months[month] > rival[month] else second).ceded.add(day)
