"""All that the PDF says, as plain data. `roster.typ` decides only where it goes."""

from collections import Counter
from collections.abc import Sequence
from itertools import count, groupby
from typing import Any, TypeAlias
from zoneinfo import ZoneInfo

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from scheduler.exports.parts import PdfPart, spans, starts_week
from scheduler.exports.printout import Heading, Printout, Status
from scheduler.rosters.drafts import is_blank
from scheduler.rosters.open_shifts import open_shifts
from scheduler.rosters.tallies import staffed, tally
from solvers.roster import parse_cell
from wards import wording
from wards.snapshot import Layout, NurseInfo

Data: TypeAlias = dict[str, Any]

_LONGEST_LEVEL_MARK = 3


def describe(printout: Printout, part: PdfPart | None = None) -> Data:
    """The whole roster or one part of it, whose days are then counted from the part's first."""
    layout = printout.snapshot.layout
    staff, days = (part.nurses, part.days) if part else (layout.nurses, range(layout.days))
    marks = _level_marks(printout)
    leave = {(mark.nurse, mark.day) for mark in layout.marks if mark.kind == "leave"}
    groups = [
        {
            "name": layout.level[level].name if level in layout.level else "",
            "nurses": [_nurse(printout, nurse, days, marks, leave) for nurse in nurses],
        }
        for level, nurses in groupby(staff, lambda nurse: nurse.level)
    ]
    if len({nurse.level for nurse in layout.nurses}) > 1:
        groups = [{**group, "name": group["name"] or _("No level")} for group in groups]
    pages = spans(layout)
    return {
        **masthead(printout),
        "days": [_day(layout, day) for day in days],
        "spans": [_span(layout, span, days.start) for span in pages if span.start in days],
        "split": len(pages) > 1,
        "groups": groups,
        "cover": _cover(printout, days),
        "counts": [
            {**line, "days": line["days"][days.start : days.stop]}
            for line in (*_agency(layout), *_open(printout))
        ],
        "shifts": _shifts(printout),
        "levels": [
            {"mark": mark, "meaning": _("Level worked: %s") % layout.level[level].name}
            for level, mark in marks.items()
        ],
        "has_leave": bool(leave),
        "holidays": [
            {"date": wording.day(layout.date(day)), "name": name}
            for day, name in sorted(layout.holidays.items())
            if day in days
        ],
        "notes": _notes(layout, part, split=len(pages) > 1),
        "words": _words(),
    }


def masthead(printout: Printout) -> Data:
    layout = printout.snapshot.layout
    return {
        "ward": layout.ward_name,
        "period": _dates(layout, range(layout.days)),
        **_status_words(printout.heading, ZoneInfo(layout.time_zone)),
    }


def _dates(layout: Layout, days: Sequence[int]) -> str:
    return wording.date_range(layout.date(days[0]), layout.date(days[-1]))


def _status_words(heading: Heading, zone: ZoneInfo) -> Data:
    published = _("Version %(number)s, published %(moment)s")
    unpublished = (
        _("Version %(number)s, not published, kept %(moment)s")
        if heading.number
        else _("Not published, as of %(moment)s")
    )
    stamp, line = {
        Status.DRAFT: (_("Draft"), unpublished),
        Status.PUBLISHED: ("", published),
        Status.SUPERSEDED: (_("Superseded"), published),
    }[heading.status]
    facts = {"number": heading.number, "moment": wording.moment(heading.at, zone)}
    return {"stamp": stamp, "status_line": line % facts}


def _day(layout: Layout, day: int) -> Data:
    date = layout.date(day)
    return {
        "weekday": date_format(date, "D"),
        "number": str(date.day),
        "weekend": date.weekday() in layout.weekend_days,
        "holiday": day in layout.holidays,
        "starts_week": starts_week(layout, day),
    }


def _span(layout: Layout, days: range, offset: int) -> Data:
    months = [list(run) for _month, run in groupby(days, lambda day: layout.date(day).month)]
    return {
        "first": days.start - offset,
        "stop": days.stop - offset,
        "dates": _dates(layout, days),
        "months": [
            {
                "name": date_format(layout.date(run[0]), "F" if len(run) > 3 else "M"),
                "days": len(run),
            }
            for run in months
        ],
    }


def _level_marks(printout: Printout) -> dict[str, str]:
    """For each level that someone works besides their own, what stands for it in a cell.

    That is its short name, or a sign where the name would not fit. A number would read as part
    of a shift's code.
    """
    layout = printout.snapshot.layout
    worked = {
        level
        for nurse in layout.nurses
        for cell in set(printout.cells[nurse.key])
        for _shift, level in parse_cell(cell)
        if level != nurse.level
    }
    signs = (sign * times for times in count(1) for sign in "†‡§¶")
    return {
        level.key: level.code if 0 < len(level.code) <= _LONGEST_LEVEL_MARK else next(signs)
        for level in layout.levels
        if level.key in worked
    }


def _nurse(
    printout: Printout,
    nurse: NurseInfo,
    days: range,
    marks: dict[str, str],
    leave: set[tuple[str, int]],
) -> Data:
    line = printout.cells[nurse.key]
    sums = tally(printout.snapshot.layout, line)
    return {
        "name": nurse.name,
        "duties": [
            [
                (shift, marks.get(level, level) if level and level != nurse.level else "")
                for shift, level in parse_cell(cell)
            ]
            for cell in line[days.start : days.stop]
        ],
        "leave": [(nurse.key, day) in leave for day in days],
        "totals": [wording.hours(sums.minutes), str(sums.nights), str(sums.weekends)],
    }


def _cover(printout: Printout, days: range) -> list[Data]:
    """Without the lines that would hold nothing but zeros."""
    lines: list[Data] = [
        {
            "label": line.label,
            "staffed": staffed(printout.snapshot, printout.cells, line)[days.start : days.stop],
            "required": line.minimum[days.start : days.stop],
        }
        for line in printout.snapshot.layout.demand
    ]
    return [line for line in lines if any(line["staffed"]) or any(line["required"])]


def _agency(layout: Layout) -> list[Data]:
    """A row for each shift and level that agency staff work."""
    counts = Counter((duty.label, duty.day) for duty in layout.agency)
    return [
        {
            "label": _("Agency: %(label)s") % {"label": label},
            "open": False,
            "days": [counts[label, day] for day in range(layout.days)],
        }
        for label in sorted({duty.label for duty in layout.agency})
    ]


def _open(printout: Printout) -> list[Data]:
    """A row, if any shift is open. A blank roster is a form to fill in, and has none."""
    days = [0] * printout.snapshot.layout.days
    if not is_blank(printout.cells):
        for each in open_shifts(printout.snapshot, printout.cells):
            days[each.day] += each.missing
    return [{"label": _("Open shifts"), "open": True, "days": days}] if any(days) else []


def _shifts(printout: Printout) -> Data:
    """By key: the ward's shifts, and any former ones that the cells still hold."""
    layout = printout.snapshot.layout
    cells = {cell for line in printout.cells.values() for cell in line}
    worked = {shift for cell in cells for shift, _level in parse_cell(cell)}
    known = {
        shift.key: {
            "code": shift.code,
            "name": shift.name,
            "times": f"{wording.clock(shift.start)}–{wording.clock(shift.end)}",
            "tone": shift.tone,
            "night": shift.night,
        }
        for shift in layout.shifts
        if shift.key in worked or not shift.archived
    }
    unknown = {"name": _("Former shift"), "times": "", "tone": 0, "night": False}
    return known | {key: {**unknown, "code": key} for key in sorted(worked - known.keys())}


def _notes(layout: Layout, part: PdfPart | None, *, split: bool) -> list[str]:
    notes = [_("The totals are for the whole period.")] if split else []
    if part and part.of > 1:
        notes.insert(0, f"{part.label}.")
        if len(part.nurses) < len(layout.nurses):
            notes.insert(1, _("Cover counts the nurses of all parts."))
    if layout.sample_note:
        notes.append(_("Sample ward. %(note)s") % {"note": layout.sample_note})
    return notes


def _words() -> Data:
    return {
        "nurse": _("Nurse"),
        "totals": [_("Hours"), _("Nights"), _("Weekends")],
        "cover": _("Staffed / required"),
        "short": _("Too few staff"),
        "agency": _("Agency staff, already taken off the number required"),
        "leave": _("Leave"),
        "on_leave": _("On leave"),
        "double": _("Two shifts in a day"),
        "off": _("Off"),
        "shaded": _("Weekend or holiday"),
        "page": _("Page %(page)s of %(pages)s"),
    }
