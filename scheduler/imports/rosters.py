"""A hand-made roster becomes a version and the draft; an earlier one also counts as published."""

from collections.abc import Collection

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.exports.notation import leave_word
from scheduler.imports import events
from scheduler.imports.cells import Worked
from scheduler.imports.last_days import fill_last_days, wants_last_days
from scheduler.imports.leave import add_leave
from scheduler.imports.report import Import, PreviewCell
from scheduler.imports.sources import Source
from scheduler.imports.spans import period_of
from scheduler.imports.withdrawing import offer_to_withdraw_other_leave, withdraw_imported_leave
from scheduler.models import Publication, Version
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.cells import cell_text
from scheduler.rosters.changes import differences
from scheduler.rosters.judged import JudgedRoster
from scheduler.rosters.pins import pin_lines
from scheduler.rosters.versions import current_publication
from solvers.roster import DAY_OFF, Roster, parse_cell
from wards.models import Leave, Period
from wards.refusal import Refusal
from wards.setup.names import listed
from wards.snapshot import Layout, Snapshot


def import_roster(run: Import, source: Source) -> None:
    period = period_of(run)
    earlier = source.entries_before if wants_last_days(run, source) else ()
    worked = Worked(run, source, earlier)
    if earlier:
        fill_last_days(run, period, worked, source.days_before)
    roster, imported = _lay_out(run, period, source, worked)
    run.report.leads_to = reverse("roster", args=[period.pk])
    if changes := len(differences(roster.cells, imported.cells)):
        version = _make_the_draft(run, roster, imported)
        run.report.changes.append(events.CellsChanged(changes))
        run.report.leads_to = reverse("imported", args=[period.pk, version.number])


def import_past(run: Import, source: Source) -> None:
    """History is taken from publications, so this makes one, without the notices."""
    upload, period, cause = run.upload, period_of(run), Publication.Cause.IMPORTED
    after = upload.period or period
    if period.end >= after.start:
        raise Refusal(_("An earlier roster must end before %s begins.") % after)
    published = current_publication(period)
    if published and period.end >= run.ward.today() and published.cause != cause:
        refusal = _(
            "%s is published and not over, so its nurses must hear of changes. Import the file "
            "as a roster on that period's Files tab, and publish it."
        )
        raise Refusal(refusal % period)
    roster, imported = _lay_out(run, period, source, Worked(run, source, ()))
    run.report.leads_to = reverse("last-days", args=[after.pk])
    if imported.blank:
        if not run.question_log.pending:
            run.report.faults.append(_("The file has no shifts for %s.") % period)
    elif not published or differences(
        JudgedRoster(roster.snapshot, published.version.cells).cells, imported.cells
    ):
        version = _make_the_draft(run, roster, imported)
        roster.publish(version, run.user, cause=cause)
        run.report.changes.append(events.CountsAsPublished(period.start, period.end))


def _lay_out(
    run: Import, period: Period, source: Source, worked: Worked
) -> tuple[EditableRoster, JudgedRoster]:
    """The draft, with the file's leave in its period, and what is to replace it."""
    _settle_leave(run, period, source, worked)
    roster = EditableRoster.of_draft(period, lock=True)
    layout, draft, dates = roster.layout, roster.cells, period.dates
    covered = {(date - period.start).days for date in source.reading.days}
    nurses = {nurse.key: nurse for nurse in worked.nurses}
    rest = _the_rest(run, layout, draft, nurses, covered)
    cells = {
        key: [
            worked.cell(nurses[key], date) if key in nurses and day in covered else line[day]
            for day, date in enumerate(dates)
        ]
        for key, line in rest.items()
    }
    imported = JudgedRoster(roster.snapshot, cells)
    _show(run, layout, draft, imported.cells)
    return roster, imported


def _settle_leave(run: Import, period: Period, source: Source, worked: Worked) -> None:
    nurses, days = set(worked.nurses), set(source.reading.days)
    withdraw_imported_leave(run, worked.away, lambda nurse, day: nurse in nurses and day in days)
    if period.versions.filter(origin=Version.Origin.IMPORTED).exists():
        offer_to_withdraw_other_leave(run, lambda nurse, day: worked.cell(nurse, day) != DAY_OFF)
    add_leave(run, worked.away, Leave.Status.APPROVED)


def _the_rest(
    run: Import, layout: Layout, draft: Roster, nurses: Collection[str], days: Collection[int]
) -> Roster:
    """What stands where the file says nothing."""
    warnings = run.report.warnings
    if (
        absent := [n.name for n in layout.nurses if n.key not in nurses]
    ) and not run.question_log.pending:
        warnings.append(_("Not in the file: %s.") % "; ".join(listed(absent)))
    at_stake = any(
        cell != DAY_OFF and not (key in nurses and day in days)
        for key, line in draft.items()
        for day, cell in enumerate(line)
    )
    choices = {"clear": _("Make them days off"), "keep": _("Keep the draft's shifts")}
    question = _("Nurses and days that are not in the file")
    if at_stake and run.question_log.choose("rest", question, choices) == "keep":
        return draft
    if missing := layout.days - len(days):
        warning = ngettext(
            "The %d missing day counts as a day off.",
            "The %d missing days count as days off.",
            missing,
        )
        warnings.append(warning % missing)
    return {nurse: [DAY_OFF] * layout.days for nurse in draft}


def _show(run: Import, layout: Layout, draft: Roster, cells: Roster) -> None:
    leave = {(mark.nurse, mark.day): leave_word() for mark in layout.marks if mark.kind == "leave"}
    replaced = {(change.nurse, change.day): change.before for change in differences(draft, cells)}

    def square(nurse: str, day: int, cell: str) -> PreviewCell:
        tone = next(
            (layout.shift[s].tone for s, _level in parse_cell(cell) if s in layout.shift), None
        )
        text = cell_text(layout, nurse, cell) or leave.get((nurse, day), "")
        return PreviewCell(
            text, tone, cell_text(layout, nurse, replaced.get((nurse, day), DAY_OFF))
        )

    run.report.dates = [layout.date(day) for day in range(layout.days)]
    run.report.grid = [
        (nurse.name, [square(nurse.key, day, cell) for day, cell in enumerate(cells[nurse.key])])
        for nurse in layout.nurses
    ]


def _make_the_draft(run: Import, roster: EditableRoster, imported: JudgedRoster) -> Version:
    """The same file under the same rules gives the version it gave before."""
    period = roster.period
    earlier = period.versions.filter(origin=Version.Origin.IMPORTED, publication=None).last()
    if earlier and earlier.cells == imported.cells and _same_rules(earlier, roster.snapshot):
        version = earlier
    else:
        version = imported.as_version(period, Version.Origin.IMPORTED, run.user)
    dropped = roster.pins_dropped_by(imported.cells)
    replace = roster.prepare_to_replace(version, run.user)
    if kept := replace():
        run.report.changes.append(events.DraftKeptByImport(kept.number))
    change = events.VersionReimported if version is earlier else events.VersionAdded
    run.report.changes.append(change(version.number))
    if dropped:
        run.report.dropped_pins = pin_lines(roster.layout, dropped)
        run.report.changes.append(events.PinsDroppedByImport(len(dropped)))
    run.report.verdict = _verdict(imported)
    return version


def _verdict(roster: JudgedRoster) -> str:
    broken, missing = len(roster.broken), roster.open_count
    rules = ngettext(
        "It breaks the ward's rules in %d place.",
        "It breaks the ward's rules in %d places.",
        broken,
    )
    gaps = ngettext("It leaves %d shift open.", "It leaves %d shifts open.", missing)
    faults = [text % count for text, count in ((rules, broken), (gaps, missing)) if count]
    return " ".join(faults) or _("It breaks none of the ward's rules.")


def _same_rules(version: Version, snapshot: Snapshot) -> bool:
    # Store and load the snapshot first, since the version's has been stored and loaded.
    return version.snapshot == Snapshot.from_data(snapshot.to_data())
