"""All that a nurse's own PDF says, as plain data. `nurse.typ` decides only where it goes."""

from collections.abc import Collection, Sequence

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from scheduler.exports.pdf_content import Data, masthead
from scheduler.exports.printout import Printout
from scheduler.publishing.duties import DatedShift, dated_shifts_by_day
from scheduler.rosters.tallies import tally
from wards import wording
from wards.calendar import WEEK
from wards.snapshot import Layout, NurseInfo


def describe_calendars(printout: Printout, nurses: Sequence[NurseInfo]) -> Data:
    """It holds nothing about any other nurse."""
    layout = printout.snapshot.layout
    blanks = (layout.start.weekday() - layout.first_weekday) % WEEK
    leave = {(mark.nurse, mark.day) for mark in layout.marks if mark.kind == "leave"}
    sample = _("Sample ward. %(note)s") % {"note": layout.sample_note}
    return {
        **masthead(printout),
        "weekdays": [date_format(layout.date(day - blanks), "D") for day in range(WEEK)],
        "blanks": blanks,
        "days": [_day(layout, day) for day in range(layout.days)],
        "nurses": [_nurse(printout, nurse, leave) for nurse in nurses],
        "notes": [sample] if layout.sample_note else [],
        "words": {"leave": _("Leave"), "off": _("Off"), "nobody": _("Nobody is on this roster.")},
    }


def _day(layout: Layout, day: int) -> Data:
    date = layout.date(day)
    return {
        "date": date_format(date, "j M" if day == 0 or date.day == 1 else "j"),
        "holiday": layout.holidays.get(day, ""),
        "shaded": date.weekday() in layout.weekend_days or day in layout.holidays,
    }


def _nurse(printout: Printout, nurse: NurseInfo, leave: Collection[tuple[str, int]]) -> Data:
    layout = printout.snapshot.layout
    days = dated_shifts_by_day(layout, printout.cells, nurse.key)
    sums = tally(layout, printout.cells[nurse.key])
    return {
        "name": nurse.name,
        "level": next((level.name for level in layout.levels if level.key == nurse.level), ""),
        "days": [
            [_dated_shift(dated_shift) for dated_shift in dated_shifts] for dated_shifts in days
        ],
        "leave": [(nurse.key, day) in leave for day in range(layout.days)],
        "totals": [
            (_("Shifts"), str(sum(map(len, days)))),
            (_("Hours"), wording.hours(sums.minutes)),
            (_("Contract hours"), wording.hours(nurse.contract_minutes)),
            (_("Nights"), str(sums.nights)),
            (_("Weekends"), str(sums.weekends)),
        ],
    }


def _dated_shift(dated_shift: DatedShift) -> Data:
    shift = dated_shift.shift
    return {
        "name": shift.name,
        "times": dated_shift.times,
        "level": _("as %s") % dated_shift.level if dated_shift.level else "",
        "tone": shift.tone,
        "night": shift.night,
    }
