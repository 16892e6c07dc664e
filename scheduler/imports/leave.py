"""Leave from a list, or from the cells of a roster or a request sheet."""

import datetime
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.imports.codes import Codes
from scheduler.imports.meanings import LEAVE, SKIP, UNPAID
from scheduler.imports.people import People
from scheduler.imports.report import Import, Line
from scheduler.imports.sources import Source
from scheduler.publishing.published import published_periods
from wards import wording
from wards.calendar import dates_between
from wards.leave.decisions import touched_by
from wards.leave.forms import LONGEST_DAYS
from wards.models import Leave, Nurse
from wards.staffing import is_employed

_LONGEST_REASON = 200


class DayAway(NamedTuple):
    meaning: str
    reason: str = ""


Away = defaultdict[Nurse, dict[datetime.date, DayAway]]


def import_leave(run: Import, source: Source) -> None:
    reading = source.reading
    nurses = People(run, reading.people).on_the_roster({each.person for each in reading.absences})
    absences = [absence for absence in reading.absences if absence.person in nurses]
    meanings = Codes(run, reading.legend).settle((a.text, a.place) for a in absences if a.text)
    away: Away = defaultdict(dict)
    for absence in absences:
        meaning = meanings.get(absence.text, LEAVE)
        if (absence.last_day - absence.first_day).days >= LONGEST_DAYS:
            fault = _("%(place)s: leave can span at most %(days)d days. Enter it in parts.")
            run.report.faults.append(fault % {"place": absence.place, "days": LONGEST_DAYS})
        elif meaning != SKIP:
            day = DayAway(meaning, ": ".join(filter(None, [absence.text, absence.note])))
            dates = dates_between(absence.first_day, absence.last_day)
            away[nurses[absence.person]] |= dict.fromkeys(dates, day)
    add_leave(run, away, ask_status(run))
    run.report.leads_to = reverse("leave", args=[run.ward.pk])


def ask_status(run: Import) -> str:
    choices = {
        Leave.Status.APPROVED.value: _("Approved already"),
        Leave.Status.REQUESTED.value: _("Waiting: I decide on the Leave page"),
    }
    return run.interview.choose("status", _("The leave in this file is"), choices)


def add_leave(run: Import, away: Away, status: str) -> None:
    """Days that have leave already stay as they are. Nobody is notified: they know of it."""
    standing = defaultdict(list)
    for leave in Leave.objects.filter(nurse__ward=run.ward).exclude(status=Leave.Status.DECLINED):
        standing[leave.nurse_id].append(leave)
    added = [
        leave
        for nurse, days in away.items()
        for leave in _stretches(nurse, _free(run, nurse, days, standing[nurse.pk], status), status)
    ]
    if not added:
        return
    Leave.objects.bulk_create(added)
    for leave in added:
        text = _("Leave, %s") if leave.paid else _("Unpaid leave, %s")
        dates = wording.date_range(leave.first_day, leave.last_day)
        run.report.lines.append(Line(leave.nurse.name, text % dates))
    count = sum(leave.days for leave in added)
    if status == Leave.Status.APPROVED:
        text = ngettext("%d day of approved leave", "%d days of approved leave", count)
        _warn_of_published(run, added)
    else:
        text = ngettext("%d day of leave to decide on", "%d days of leave to decide on", count)
    run.report.changes.append(text % count)


def _free(
    run: Import,
    nurse: Nurse,
    days: Mapping[datetime.date, DayAway],
    standing: list[Leave],
    status: str,
) -> dict[datetime.date, DayAway]:
    free = {date: day for date, day in days.items() if is_employed(nurse, date, date)}
    if len(free) < len(days):
        run.report.skipped.append(_("Leave on days when %s is not on the staff.") % nurse)
    for leave in standing:
        taken = [date for date in free if leave.first_day <= date <= leave.last_day]
        if taken and leave.status == Leave.Status.REQUESTED != status:
            warning = _("%(nurse)s has asked for %(dates)s already. Decide that on the Leave page.")
            dates = wording.date_range(leave.first_day, leave.last_day)
            run.report.warnings.append(warning % {"nurse": nurse, "dates": dates})
        for date in taken:
            del free[date]
    return free


def _stretches(nurse: Nurse, days: Mapping[datetime.date, DayAway], status: str) -> Iterator[Leave]:
    def stretch(numbered: tuple[int, datetime.date]) -> tuple[int, DayAway]:
        number, date = numbered
        return date.toordinal() - number, days[date]

    for (_offset, day), run in groupby(enumerate(sorted(days)), stretch):
        dates = [date for _number, date in run]
        yield Leave(
            nurse=nurse,
            first_day=dates[0],
            last_day=dates[-1],
            paid=day.meaning != UNPAID,
            reason=day.reason[:_LONGEST_REASON],
            status=status,
        )


def _warn_of_published(run: Import, added: list[Leave]) -> None:
    published = [each for each in published_periods(run.ward) if each.end >= run.ward.today()]
    for period in dict.fromkeys(each for leave in added for each in touched_by(leave, published)):
        warning = _("%s is published. Its shifts on the days of this leave will need cover.")
        run.report.warnings.append(warning % period)
