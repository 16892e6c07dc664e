"""A corrected file takes back the leave that an earlier one entered and it no longer shows."""

import datetime
from collections.abc import Callable, Collection
from itertools import groupby

from django.utils.translation import gettext as _

from scheduler.imports import events
from scheduler.imports.meanings import LEAVE, UNPAID, Away
from scheduler.imports.report import Import, ReportLine
from scheduler.models import ImportedLeave, LostShift
from scheduler.models.imports import Upload
from scheduler.publishing.published import published_periods
from wards import wording
from wards.calendar import Span, dates_between
from wards.leave.notices import NoLongerApprovedNotice
from wards.models import Leave, Nurse
from wards.notices.sending import notify

Days = list[datetime.date]
Test = Callable[[Nurse, datetime.date], bool]

_ROSTERS = (Upload.Purpose.ROSTER, Upload.Purpose.PAST)


def withdraw_imported_leave(run: Import, away: Away, is_in_file: Test) -> None:
    """Only what the same kind of file entered. Leave that a nurse asked for is never touched."""
    purposes = _ROSTERS if run.upload.purpose in _ROSTERS else (run.upload.purpose,)

    def is_outdated(leave: Leave, day: datetime.date) -> bool:
        now = away.get(leave.nurse, {}).get(day)
        same = now and now.meaning == (LEAVE if leave.paid else UNPAID)
        return is_in_file(leave.nurse, day) and not same

    found = _days_of(run, is_outdated, imported__purpose__in=purposes)
    if found and _wants_it_back(run, _earlier_leave(), usually=True):
        _withdraw(run, found)


def offer_to_withdraw_listed_leave(run: Import, away: Away) -> None:
    """A second list may correct the first or add to it, so nothing goes unless the user says so."""
    found = _days_of(
        run,
        lambda leave, day: leave.nurse in away and day not in away[leave.nurse],
        imported__purpose=Upload.Purpose.LEAVE,
    )
    text = _("%(nurse)s has leave from an earlier list that this one lacks. It stays: %(dates)s.")
    _offer(run, found, _earlier_leave(), text)


def offer_to_withdraw_other_leave(run: Import, has_shift: Test) -> None:
    """Leave that was imported before its origin was recorded cannot be told from any other."""
    found = _days_of(
        run,
        lambda leave, day: has_shift(leave.nurse, day),
        imported=None,
        reason="",
        status=Leave.Status.APPROVED,
    )
    question = _("Approved leave on days when this file gives the nurse a shift")
    text = _("%(nurse)s has a shift in this file, and approved leave that stays: %(dates)s.")
    _offer(run, found, ("other leave", question), text)


def _earlier_leave() -> tuple[str, str]:
    return "earlier leave", _("Leave from an earlier file, that this one no longer shows")


def _wants_it_back(run: Import, question: tuple[str, str], *, usually: bool) -> bool:
    """The question is a key and its words."""
    choices = [("withdraw", _("Take it back")), ("keep", _("Keep it"))]
    return run.question_log.choose(*question, dict(choices[:: 1 if usually else -1])) == "withdraw"


def _offer(run: Import, found: dict[Leave, Days], question: tuple[str, str], stays: str) -> None:
    if found and _wants_it_back(run, question, usually=False):
        _withdraw(run, found)
        return
    for leave, days in found.items():
        run.report.warnings.append(stays % {"nurse": leave.nurse, "dates": _in_words(days)})


def _days_of(
    run: Import, test: Callable[[Leave, datetime.date], bool], **lookups: object
) -> dict[Leave, Days]:
    first, last = run.upload.first_day, run.upload.last_day
    spells = Leave.objects.filter(
        nurse__ward=run.ward, first_day__lte=last, last_day__gte=first, sudden=False, **lookups
    )
    found = {
        leave: [
            day
            for day in dates_between(leave.first_day, leave.last_day)
            if first <= day <= last and test(leave, day)
        ]
        for leave in spells.exclude(status=Leave.Status.DECLINED).select_related("nurse")
    }
    return {leave: days for leave, days in found.items() if days}


def _withdraw(run: Import, found: dict[Leave, Days]) -> None:
    settled = set(LostShift.objects.filter(leave__in=list(found)).values_list("leave", flat=True))
    published, count = published_periods(run.ward), 0
    for leave, days in found.items():
        nurse, dates = leave.nurse, _in_words(days)
        if leave.pk in settled:
            text = _(
                "The leave of %(nurse)s stays, %(dates)s: published shifts were taken off for it. "
                "Take it back on the Leave page, which can return them."
            )
            run.report.warnings.append(text % {"nurse": nurse, "dates": dates})
            continue
        to_come = (day for day in days if day >= run.ward.today())
        is_known = any(period.start <= day <= period.end for day in to_come for period in published)
        if is_known and leave.status == Leave.Status.APPROVED:
            notify(nurse, NoLongerApprovedNotice(tuple(_stretches(days))))
            run.to_tell.append(nurse)
        _cut(leave, days)
        run.report.lines.append(ReportLine(nurse.name, _("Leave taken back, %s") % dates))
        count += len(days)
    if count:
        run.report.changes.append(events.LeaveTakenBack(count))


def _cut(leave: Leave, days: Collection[datetime.date]) -> None:
    """What is left may be in several pieces."""
    origin = ImportedLeave.objects.filter(leave=leave).first()
    gone = set(days)
    left = [day for day in dates_between(leave.first_day, leave.last_day) if day not in gone]
    Leave.objects.filter(pk=leave.pk).delete()
    for first, last in _stretches(left):
        piece = leave.nurse.leave.create(
            first_day=first,
            last_day=last,
            paid=leave.paid,
            reason=leave.reason,
            status=leave.status,
            reply=leave.reply,
        )
        if origin:
            ImportedLeave.objects.create(leave=piece, purpose=origin.purpose)


def _stretches(days: Days) -> list[Span]:
    runs = groupby(enumerate(days), lambda pair: pair[1].toordinal() - pair[0])
    return [(run[0][1], run[-1][1]) for run in (list(pairs) for _offset, pairs in runs)]


def _in_words(days: Days) -> str:
    return ", ".join(wording.date_range(*span) for span in _stretches(days))
