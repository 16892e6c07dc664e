"""From what the chosen sheets hold to the people, entries and absences of a reading."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date, timedelta
from functools import cache

from django.utils.translation import gettext as _

from scheduler.sheets import codes, limits
from scheduler.sheets.choosing import SheetContents
from scheduler.sheets.context import SheetContext, SheetPart, WrittenDays, shown
from scheduler.sheets.dates.orders import spelled
from scheduler.sheets.layouts.legends import overrules_day_off
from scheduler.sheets.readings import Entry, FileKind, ListedLeave, ListedNurse, Note, Use
from scheduler.sheets.span import Span
from scheduler.sheets.words import DAYS_OFF, LEAVE, SHIFTS, plain

Lines = dict[ListedNurse, list[WrittenDays]]


def gather(chosen: list[SheetContents], context: SheetContext) -> Lines:
    """A name that comes again for other days is the same nurse. For the same days, another."""
    lines: Lines = {}
    namesakes: dict[tuple[str, str], list[tuple[ListedNurse, set[date]]]] = defaultdict(list)
    for found in chosen:
        account_for_other_days(found, context)
        for part in _wanted_parts(found, context):
            days = set() if part.is_list else set(part.days) - found.ceded
            for person, marks in part.lines:
                known = namesakes[plain(person.name), person.number]
                same = next((pair for pair in known[:20] if _is_free(pair[1], days)), None)
                if same is None:
                    known.append(same := (person, set()))
                taken = same[1] & days
                same[1].update(days)
                own = [m for m in marks if m.first not in found.ceded and m.first not in taken]
                lines.setdefault(same[0], []).extend(own)
                for mark in set(marks).difference(own) if len(own) < len(marks) else ():
                    context.account_for(mark, Use.SKIPPED)
    note_namesakes(lines, context)
    return lines


def account_for_other_days(found: SheetContents, context: SheetContext) -> None:
    first, last = context.period
    for mark in found.marks():
        if mark.last < first or mark.first > last:
            context.account_for(mark, Use.OUTSIDE)


def _is_free(taken: set[date], days: set[date]) -> bool:
    """Stacked months may overlap by a few days."""
    return 2 * len(taken & days) < max(len(days), 1)


def _wanted_parts(found: SheetContents, context: SheetContext) -> list[SheetPart]:
    """Under a roster there may be a second grid, of the hours that it comes to."""
    parts = [p for p in found.parts if p.is_list or any(map(context.period.holds, p.days))]
    if len(parts) < 2:
        return parts
    wanted: list[SheetPart] = []
    lettered: dict[str, set[date]] = defaultdict(set)
    for part in parts:
        texts = {mark.text for _person, marks in part.lines for mark in marks}
        if not all(codes.is_count(text) or codes.is_dash(text) for text in texts):
            for person, _marks in part.lines:
                lettered[person.name] |= part.days
        elif all(part.days <= lettered[person.name] for person, _marks in part.lines):
            text = _("This second grid holds only numbers.")
            context.skipped.append(Note(text, part.lines[0][0].place))
            continue
        wanted.append(part)
    return wanted


def note_namesakes(people: Iterable[ListedNurse], context: SheetContext) -> None:
    first: dict[str, ListedNurse] = {}
    for person in people:
        if (other := first.setdefault(plain(person.name), person)) is not person:
            words = {"name": shown(person.name), "place": other.place}
            context.warnings.append(
                Note(_("“%(name)s” is at %(place)s too.") % words, person.place)
            )


def _usable(lines: Lines, context: SheetContext) -> Iterator[tuple[ListedNurse, WrittenDays]]:
    outside = spanned = 0
    first, last = context.period
    for person, marks in lines.items():
        for mark in marks:
            if mark.last < first or mark.first > last:
                outside += not codes.is_off(mark.text)
            elif mark.text and codes.is_error(mark.text):
                text = _("The formula error %s is left out. Check this day.") % mark.text
                context.warnings.append(Note(text, mark.place))
                context.account_for(mark, Use.UNREAD)
            else:
                spanned += (min(mark.last, last) - max(mark.first, first)).days + 1
                if spanned > limits.MOST_CELLS:
                    raise limits.too_many_cells()
                yield person, mark
    if outside:
        context.skipped.append(Note(_("Entries for days outside the period: %d.") % outside))


def entries_of(lines: Lines, legend: Mapping[str, str], context: SheetContext) -> list[Entry]:
    marks = list(_usable(lines, context))
    not_off = {code for code, meaning in legend.items() if overrules_day_off(code, meaning)}
    known, worked = context.codes | not_off, context.codes - {codes.OFF} | not_off
    used = context.codes | {codes.as_code(text) for text in {mark.text for _p, mark in marks}}

    @cache
    def meaning(text: str) -> tuple[tuple[str, ...], bool]:
        if text and codes.as_code(text) in worked:
            return (codes.as_code(text),), False
        text = codes.without_stop(text)
        if context.kind is FileKind.REQUESTS:
            return ((), False) if codes.is_dash(text) else codes.wished_codes(text, known)
        parts = codes.worked_codes(text, used)
        return tuple(part for part in parts if part in worked or not codes.is_off(part)), False

    entries: dict[tuple[object, ...], Entry] = {}
    for person, mark in marks:
        parts, avoid = meaning(mark.text)
        context.account_for(mark, Use.ENTRY if parts else Use.OFF)
        for day in _days_within(mark, context.period) if parts else ():
            entry = Entry(person, day, mark.text, mark.place, parts, avoid, mark.note)
            if context.kind is FileKind.REQUESTS:
                entries.setdefault((id(person), day, parts, avoid), entry)
            elif (earlier := entries.setdefault((id(person), day), entry)) is not entry:
                entries[id(person), day] = _doubled(earlier, entry, context)
    return list(entries.values())


def _days_within(mark: WrittenDays, period: Span) -> list[date]:
    if mark.first == mark.last:
        return [mark.first]
    return Span(max(mark.first, period.first), min(mark.last, period.last)).days()


def _doubled(earlier: Entry, later: Entry, context: SheetContext) -> Entry:
    if set(later.codes) <= set(earlier.codes) or len(earlier.codes) > 8:
        return earlier
    words = {"name": shown(later.person.name), "day": spelled(later.day), "place": earlier.place}
    text = _("“%(name)s” has a shift on %(day)s at %(place)s too. Both are read, as a double.")
    context.warnings.append(Note(text % words, later.place))
    both = tuple(dict.fromkeys(earlier.codes + later.codes))
    return replace(earlier, text=f"{earlier.text}+{later.text}", codes=both)


def absences_of(
    lines: Lines, from_grid: bool, legend: Mapping[str, str], context: SheetContext
) -> list[ListedLeave]:
    marks = list(_usable(lines, context))
    if not from_grid:
        for _person, mark in marks:
            context.account_for(mark, Use.ENTRY)
        spells = {(id(p), *m[:3]): ListedLeave(p, *m[:5]) for p, m in reversed(marks)}
        return list(spells.values())[::-1]
    leave = _leave_codes(Counter(mark.text for _person, mark in marks), legend, context)
    absences: list[ListedLeave] = []
    for person, mark in marks:
        if mark.text not in leave:
            context.account_for(mark, Use.OFF if codes.is_off(mark.text) else Use.SKIPPED)
            continue
        context.account_for(mark, Use.ENTRY)
        last = absences[-1] if absences and absences[-1].person is person else None
        same = last and codes.as_code(last.text) == codes.as_code(mark.text)
        if last and same and last.last_day + timedelta(1) == mark.first:
            absences[-1] = replace(last, last_day=mark.last)
        else:
            absences.append(ListedLeave(person, *mark[:5]))
    return absences


def _leave_codes(texts: Counter[str], legend: Mapping[str, str], context: SheetContext) -> set[str]:
    """On a leave chart any mark is leave, an X too. On a whole roster the shifts are not."""
    said = {text: legend.get(codes.as_code(text), "") for text in texts}
    marks = {
        text
        for text in texts
        if not (codes.is_dash(text) or codes.is_zero(text) or codes.as_code(text) == codes.OFF)
        if LEAVE.is_in(said[text]) or not DAYS_OFF.is_in(said[text])
    }
    named = {text for text in marks if LEAVE.is_in(text) or LEAVE.is_in(said[text])}
    shifts = {
        text
        for text in marks - named
        if codes.is_night(text) or SHIFTS.is_all_of(text) or codes.as_code(text) in ("D", "E")
    }
    if not shifts:
        return marks
    left_out = ", ".join(sorted({shown(codes.as_code(text)) for text in marks - named})[:20])
    context.warnings.append(Note(_("This looks like a roster. Not read as leave: %s.") % left_out))
    return named
