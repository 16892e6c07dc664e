"""From sheets of text to what they say about a period."""

from dataclasses import replace
from datetime import date, timedelta

from django.utils.translation import gettext as _

from scheduler.sheets import codes, doubts, entries
from scheduler.sheets.choosing import (
    SheetContents,
    ask_for_sheet,
    choose,
    note_unread,
    without_asides,
)
from scheduler.sheets.context import OrientedSheet, SheetContext, shown
from scheduler.sheets.corrections import corrected
from scheduler.sheets.dates.dating import date_axes
from scheduler.sheets.dates.orders import spelled
from scheduler.sheets.dates.serials import with_1904_dates
from scheduler.sheets.dates.stamps import ORDERS
from scheduler.sheets.layouts.finding import find_layout
from scheduler.sheets.layouts.legends import find_legend, may_be_a_legend, without_legend_across
from scheduler.sheets.layouts.staff import read_staff, richness
from scheduler.sheets.layouts.staff_lines import as_staff_list
from scheduler.sheets.readings import (
    Book,
    CellUses,
    Choices,
    FileKind,
    Hints,
    Note,
    OtherPeriod,
    Reading,
    Sheet,
    SheetError,
    SheetRole,
    StaffEntry,
    Use,
)
from scheduler.sheets.span import Span
from scheduler.sheets.unread_cells import find_unread, note_remarks_on_x
from scheduler.sheets.words import LEGEND, plain

_MOST_NOTES = 200


def read_book(
    book: Book,
    kind: FileKind,
    start: date,
    days: int,
    choices: Choices | None = None,
    hints: Hints | None = None,
) -> Reading:
    """Raises `SheetError` if nothing of this kind is found. A staff list ignores the period.

    The encoding takes effect in `open_file`, so a book must be opened again once it is chosen.
    """
    choices, hints = choices or Choices(), hints or Hints()
    if choices.date_order not in ("", *ORDERS):
        raise SheetError(_("The date order is one of %s.") % ", ".join(ORDERS))
    context = SheetContext(
        FileKind(kind),
        Span(start, start + timedelta(days - 1)),
        choices.date_order,
        frozenset(map(plain, hints.names)),
        frozenset(map(codes.as_code, hints.codes)),
        frozenset(map(plain, hints.levels)),
        warnings=list(book.warnings),
        questions=[] if choices.encoding else list(book.questions),
    )
    if kind == FileKind.STAFF:
        book = as_staff_list(book, context)
    everything = [corrected(sheet, choices.corrections) for sheet in book.sheets]
    if book.counts_from_1904:
        everything = [with_1904_dates(sheet, context) for sheet in everything]
    sheets = _wanted(everything, book, choices)
    reading = (
        _staff(sheets, context) if kind == FileKind.STAFF else _dated(everything, sheets, context)
    )
    note_unread(book.sheets, reading.sheets, context)
    note_remarks_on_x(sheets, reading, context)
    unread = find_unread(sheets, reading.sheets, context)
    return replace(
        reading,
        cell_uses=CellUses(book.sheets, context.uses, context.labels),
        unread=_few(unread),
        skipped=_few(context.skipped),
        warnings=_few(context.warnings),
        faults=_few(context.faults),
        questions=tuple({q.topic: q for q in reversed(context.questions)}.values())[::-1],
    )


def _wanted(sheets: list[Sheet], book: Book, choices: Choices) -> list[Sheet]:
    names = {sheet.name for sheet in _sheets(book, choices.sheet)}
    names |= {each.sheet for each in choices.corrections if each.role is SheetRole.READ}
    if not (sheets := [s for s in sheets if s.name in names and any(map(any, s.rows))]):
        raise SheetError(_("Everything in the file is left out."))
    return sheets


def _sheets(book: Book, name: str) -> list[Sheet]:
    filled = [sheet for sheet in book.sheets if sheet.rows]
    if not name:
        return filled
    named = [sheet for sheet in filled if sheet.name == name]
    if named := named or [sheet for sheet in filled if plain(sheet.name) == plain(name)]:
        return named[:1]
    words = {"name": shown(name), "names": ", ".join(sheet.name for sheet in filled[:20])}
    if not words["names"]:
        raise SheetError(_("A text file has no sheets to choose from."))
    raise SheetError(_("There is no filled sheet “%(name)s”. There are: %(names)s.") % words)


def _few(notes: list[Note]) -> tuple[Note, ...]:
    notes = list(dict.fromkeys(notes))
    if len(notes) <= _MOST_NOTES:
        return tuple(notes)
    return (*notes[:_MOST_NOTES], Note(_("and %d more") % (len(notes) - _MOST_NOTES)))


def _staff(sheets: list[Sheet], context: SheetContext) -> Reading:
    """The sheets with the fullest headings. Those for several teams add up."""
    ranks = [(not sheet.hidden, richness(OrientedSheet(sheet), context)) for sheet in sheets]
    best = [sheet for sheet, rank in zip(sheets, ranks, strict=True) if rank == max(ranks)]
    members: list[StaffEntry] = []
    read: list[Sheet] = []
    for sheet in best:
        trial = context.fresh()
        found = read_staff(OrientedSheet(sheet), trial)
        known = {plain(member.person.name) for member in members}
        repeats = sum(plain(member.person.name) in known for member in found)
        if read and (2 * repeats > len(found) or not max(ranks)[1]):
            ask_for_sheet(best, context)
            continue
        members += found
        read.append(sheet)
        context.take(trial)
    if not members and not context.faults:
        raise SheetError(_("No names were found. Put one on each row, under the heading “Name”."))
    people = tuple(member.person for member in members)
    entries.note_namesakes(people, context)
    names = tuple(sheet.name for sheet in read)
    return Reading(FileKind.STAFF, people, members=tuple(members), sheets=names)


def _dated(everything: list[Sheet], sheets: list[Sheet], context: SheetContext) -> Reading:
    candidates = without_asides(_candidates(sheets, context), context)
    chosen = choose(candidates, context)
    for found in candidates:
        if any(found is one for one in chosen):
            context.take(found.context)
        else:
            context.passed_over.add(found.sheet.name)
            entries.account_for_other_days(found, context)
    for sheet in sheets:
        asked_for = any(correction.role is SheetRole.READ for correction in sheet.corrections)
        if asked_for and all(found.sheet is not sheet for found in chosen):
            text = _("The sheet “%s” adds no nurses with days of this period, so it is not read.")
            context.warnings.append(Note(text % sheet.name))
    lines = entries.gather(chosen, context)
    doubts.refuse_shifts_as_names(lines, context)
    doubts.note_unread_nurses(chosen, context)
    covered = sorted({day for found in chosen for day in found.covered})
    legend = _legend(everything, chosen, context)
    reading = Reading(
        context.kind,
        tuple(lines),
        days=tuple(covered),
        sheets=tuple(found.sheet.name for found in chosen),
        legend=tuple(legend.items()),
        other_period=_other_period(chosen, covered, context),
    )
    if context.kind is not FileKind.LEAVE:
        return replace(reading, entries=tuple(entries.entries_of(lines, legend, context)))
    from_grid = not any(part.is_list for found in chosen for part in found.parts)
    return replace(reading, absences=tuple(entries.absences_of(lines, from_grid, legend, context)))


def _candidates(sheets: list[Sheet], context: SheetContext) -> list[SheetContents]:
    layouts = [(sheet, find_layout(without_legend_across(sheet), context)) for sheet in sheets]
    for hidden in (False, True):
        grids = [g for sheet, layout in layouts if sheet.hidden is hidden for g in layout.grids]
        date_axes([grid.clues for grid in grids], context.period)
    found = [SheetContents(sheet, layout.context, layout.parts()) for sheet, layout in layouts]
    if dated := [one for one in found if one.days]:
        return dated
    for one in found:
        for fault in one.context.faults:
            raise SheetError(fault.text, fault.place)
    for _sheet, layout in layouts:
        if layout.days_at:
            cause = _("The days start here, but no rows or columns with nurses’ names follow.")
            raise SheetError(cause, layout.days_at)
    if context.kind is FileKind.LEAVE:
        needs = _("a list with the headings Name, From and To, or a row of days above the names")
    else:
        needs = _("a row of days above the names, or a list with the headings Name, Date and Shift")
    raise SheetError(_("No nurses with dates were found. The sheet needs %s.") % needs)


def _legend(
    sheets: list[Sheet], chosen: list[SheetContents], context: SheetContext
) -> dict[str, str]:
    lines = [line for found in chosen for part in found.parts for line in part.lines]
    texts = {mark.text for _person, marks in lines for mark in marks} - {""}
    used = {code for text in texts for code in codes.worked_codes(text, frozenset())}
    if context.kind is FileKind.REQUESTS:
        used |= {code for text in texts for code in codes.wished_codes(text, frozenset())[0]}
    data = (place for _person, marks in lines for m in marks for place in (m.place, *m.more))
    uses = context.uses | dict.fromkeys(data, Use.ENTRY)
    read = [found.sheet for found in chosen]
    notes = [s for s in sheets if LEGEND.is_in(s.name)] + list(filter(may_be_a_legend, sheets))
    names = {name for found in chosen for name in found.names if not codes.names_a_shift(name)}
    legend: dict[str, str] = {}
    for sheet in read + notes:
        for legend_entry in find_legend(sheet, used, uses):
            if plain(legend_entry.meaning) in names:
                continue
            legend.setdefault(legend_entry.code, legend_entry.meaning)
            for place in legend_entry.places:
                if context.uses.get(place) in (None, Use.UNREAD):
                    context.account(place, Use.LEGEND)
    return legend


def _other_period(
    chosen: list[SheetContents], covered: list[date], context: SheetContext
) -> OtherPeriod | None:
    """A file that covers a part of the period is only noted, unless most of it lies elsewhere."""
    period = context.period
    span = Span(min(found.span.first for found in chosen), max(found.span.last for found in chosen))
    words = {
        "first": spelled(span.first),
        "last": spelled(span.last),
        "start": spelled(period.first),
        "end": spelled(period.last),
    }
    if 2 * len(covered) < min(period.length, span.length) or not covered:
        text = _("The file seems to be for %(first)s to %(last)s, not %(start)s to %(end)s.")
        return OtherPeriod(f"{text % words} {chosen[0].context.why_other_period}".strip(), *span)
    if missing := sorted(set(period.days()) - set(covered)):
        text = _(
            "The file covers %(count)d of the period’s %(all)d days. The first missing is %(day)s."
        )
        counts = {"count": len(covered), "all": period.length, "day": spelled(missing[0])}
        context.warnings.append(Note(text % counts))
    return None
