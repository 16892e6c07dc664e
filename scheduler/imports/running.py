"""Previewing an import, and carrying it out.

A preview is the import itself, in a transaction that is then taken back, so the two cannot
disagree. The real one is kept only if it reports just what the head nurse saw.
"""

from collections.abc import Callable
from enum import Enum, auto

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.imports import events
from scheduler.imports.leave import import_leave
from scheduler.imports.questions import FILE
from scheduler.imports.report import Import
from scheduler.imports.rosters import import_past, import_roster
from scheduler.imports.sources import Source
from scheduler.imports.staff import import_staff
from scheduler.imports.wishes import import_requests
from scheduler.models.imports import Upload
from solvers.checks import MAX_NURSES
from solvers.errors import ProblemError
from wards.audit import trail
from wards.events.storage import in_words
from wards.notices.sending import with_obstacles
from wards.refusal import Refusal

MOST_NAMES = 2 * MAX_NURSES

_IMPORTS: dict[str, Callable[[Import, Source], None]] = {
    Upload.Purpose.ROSTER: import_roster,
    Upload.Purpose.PAST: import_past,
    Upload.Purpose.REQUESTS: import_requests,
    Upload.Purpose.LEAVE: import_leave,
    Upload.Purpose.STAFF: import_staff,
}


class ImportOutcome(Enum):
    IMPORTED = auto()
    DONE_BEFORE = auto()
    NOT_AS_SHOWN = auto()


@transaction.atomic
def preview(upload: Upload, source: Source) -> Import:
    run = _attempt(upload, source)
    transaction.set_rollback(True)
    return run


@transaction.atomic
def carry_out(upload: Upload, source: Source, fingerprint: str) -> tuple[ImportOutcome, str]:
    """All of it or nothing. Also gives what to tell the user."""
    upload.ward.lock()
    stored = Upload.objects.filter(pk=upload.pk)
    if led_to := stored.values_list("led_to", flat=True).first():
        upload.led_to = led_to
        return ImportOutcome.DONE_BEFORE, ""
    run = _attempt(upload, source)
    report = run.report
    if report.faults or run.question_log.pending or report.fingerprint != fingerprint:
        transaction.set_rollback(True)
        return ImportOutcome.NOT_AS_SHOWN, ""
    run.question_log.remember()
    upload.led_to = report.leads_to
    stored.update(led_to=upload.led_to, content=b"", answers={}, questions={})
    if not report.changes:
        return ImportOutcome.IMPORTED, _("Nothing needed changing")
    event = events.Imported(upload.name, tuple(report.changes))
    period = upload.ward.periods.filter(start=upload.first_day, days=upload.days).first()
    trail.record(period if period and upload.period_id else upload.ward, upload.user, event)
    return ImportOutcome.IMPORTED, in_words(event)


def _attempt(upload: Upload, source: Source) -> Import:
    upload.ward.lock()
    run, reading = Import(upload), source.reading
    report = run.report
    report.warnings += map(str, source.warnings)
    report.skipped += map(str, reading.skipped)
    report.faults += map(str, reading.faults)
    ask_about_the_file(run)
    has_days = bool(reading.days or reading.entries or reading.absences or reading.members)
    if reading.other_period and has_days:
        choices = {"here": _("Import it for the days above all the same")}
        word = f"period {upload.first_day} {upload.last_day}"
        run.question_log.ask(FILE, word, _("The file seems to be for other days"), choices)
    try:
        _check_size(len(reading.people))
        if has_days:
            _IMPORTS[upload.purpose](run, source)
        elif not reading.faults:
            report.faults.append(_("The file has nothing for these days."))
    except (Refusal, ProblemError) as refusal:
        report.faults.append(str(refusal))
    except ValidationError as error:
        report.faults += error.messages
    if unreachable := with_obstacles(dict.fromkeys(run.to_tell)):
        report.warnings.append(_("A notice cannot reach %s. You will have to ring.") % unreachable)
    return run


def ask_about_the_file(run: Import) -> None:
    """The reader's own questions. Its reading assumes the first answer."""
    for topic, question in run.upload.questions.items():
        choices = dict(question["options"])
        run.question_log.ask(FILE, topic, question["text"], choices, suggested=next(iter(choices)))


def _check_size(names: int) -> None:
    if names > MOST_NAMES:
        raise Refusal(
            _("The file has %(count)s names, and an import takes at most %(most)s.")
            % {"count": f"{names:,}", "most": f"{MOST_NAMES:,}"}
        )
