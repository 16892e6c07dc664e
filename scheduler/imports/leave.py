"""Leave from a list, or from the cells of a roster or a request sheet."""

import datetime
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import groupby

from django.urls import reverse
from django.utils.translation import gettext as _

from scheduler.absence import planned
from scheduler.imports import events
from scheduler.imports.codes import Codes
from scheduler.imports.meanings import LEAVE, SKIP, UNPAID, Away, DayAway
from scheduler.imports.people import People
from scheduler.imports.report import Import, ReportLine
from scheduler.imports.sources import Source
from scheduler.imports.withdrawing import offer_to_withdraw_listed_leave
from scheduler.models import ImportedLeave, Upload
from scheduler.publishing.duties import listed_words
from scheduler.publishing.leave import not_over, published_during
from wards import wording
from wards.calendar import dates_between
from wards.leave.forms import LONGEST_DAYS
from wards.models import Leave, Nurse
from wards.staffing import is_employed

_LONGEST_REASON = 200


def import_leave(run: Import, source: Source) -> None:
    reading = source.reading
    nurses = People(run, reading.people).on_the_roster({each.person for each in reading.absences})
    absences = [absence for absence in reading.absences if absence.person in nurses]
    meanings = Codes(run, source).settle((a.text, a.place) for a in absences if a.text)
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
    offer_to_withdraw_listed_leave(run, away)
    add_leave(run, away, ask_status(run))
    run.report.leads_to = reverse("leave", args=[run.ward.pk])


def ask_status(run: Import) -> str:
    choices = {
        Leave.Status.APPROVED.value: _("Approved already"),
        Leave.Status.REQUESTED.value: _("Waiting: I decide on the Leave page"),
    }
    return run.question_log.choose("status", _("The leave in this file is"), choices)


def add_leave(run: Import, away: Away, status: str) -> None:
    """Days that have leave already stay as they are."""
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
    _enter(run, added, status)
    for leave in added:
        text = _("Leave, %s") if leave.paid else _("Unpaid leave, %s")
        dates = wording.date_range(leave.first_day, leave.last_day)
        run.report.lines.append(ReportLine(leave.nurse.name, text % dates))
    count = sum(leave.days for leave in added)
    if status == Leave.Status.APPROVED:
        run.report.changes.append(events.ApprovedLeaveAdded(count))
    else:
        run.report.changes.append(events.RequestedLeaveAdded(count))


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


def _enter(run: Import, added: list[Leave], status: str) -> None:
    """Leave on published shifts is granted as on the Leave page, which writes to the nurse."""
    # An earlier roster takes the published one's place in the same step.
    may_clash = status == Leave.Status.APPROVED and run.upload.purpose != Upload.Purpose.PAST
    held = published_during(run.ward, added) if may_clash else [[] for _leave in added]
    pairs = [(leave, not_over(bookings)) for leave, bookings in zip(added, held, strict=True)]
    Leave.objects.bulk_create(leave for leave, shifts in pairs if not shifts)
    clashing = [(leave, shifts) for leave, shifts in pairs if shifts]
    take_off = bool(clashing) and _wants_shifts_off(run)
    lost = 0
    for leave, shifts in clashing:
        taken = planned.grant(leave, run.user, despite_cover=True, take_off=take_off)
        run.to_tell.append(leave.nurse)
        lost += sum(len(each.lost) for each in taken)
        run.report.warnings += [warning for each in taken for warning in each.draft_warnings]
        if take_off:
            text = _("Published shifts of %(nurse)s come off, and may need cover: %(shifts)s.")
        else:
            text = _("Published shifts of %(nurse)s stand in spite of this leave: %(shifts)s.")
        run.report.warnings.append(text % {"nurse": leave.nurse, "shifts": listed_words(shifts)})
    if lost:
        run.report.changes.append(events.ShiftsTakenOffByImport(lost))
    ImportedLeave.objects.bulk_create(
        ImportedLeave(leave=leave, purpose=run.upload.purpose) for leave in added
    )


def _wants_shifts_off(run: Import) -> bool:
    """A roster's shifts change by publishing the draft that it becomes."""
    if run.upload.purpose == Upload.Purpose.ROSTER:
        return False
    choices = {"stand": _("Let them stand for now"), "off": _("Take them off the roster")}
    question = _("Published shifts on the days of this leave")
    return run.question_log.choose("published", question, choices) == "off"
