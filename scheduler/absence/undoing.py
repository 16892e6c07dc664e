"""Taking back an absence that was marked by mistake."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.absence.vacancies import with_shift
from scheduler.models import LostShift
from scheduler.proposals.board import Board, lock
from scheduler.rosters.changes import Change, differences
from scheduler.rosters.drafts import at_level
from scheduler.rosters.trials import changed
from solvers.findings import Finding
from solvers.roster import parse_cell
from solvers.rules import Cover
from wards import wording
from wards.leave import decisions
from wards.models import Leave, User


@transaction.atomic
def take_back(leave: Leave, user: User) -> list[str]:
    """Delete the leave, give the nurse the shifts again and release the replacements.

    Gives the days for which that would break a rule by now, each with the rule.
    """
    leave.nurse.ward.lock()
    by_period = defaultdict(list)
    for row in leave.lost_shifts.select_related("period__ward").order_by("period__start", "day"):
        by_period[row.period].append(row)
    decisions.delete_absence(leave, user)
    refused = []
    for period, rows in by_period.items():
        lock(period)
        board = Board.of(period)
        if leave.nurse.key in board.cells:
            refused += _give_back(board, leave.nurse.key, rows, user)
    return refused


def _give_back(board: Board, nurse: str, rows: Sequence[LostShift], user: User) -> list[str]:
    days = {row.day: _undone(board, nurse, [r for r in rows if r.day == row.day]) for row in rows}
    untouched = rows[0].line == board.cells[nurse]
    changes, refused = _legal_part(board, days, nurse if untouched else None)
    what = _("Gave %(nurse)s the shifts back") % {"nurse": board.layout.nurse[nurse].name}
    board.make(changes, user, what)
    return refused


def _undone(board: Board, nurse: str, rows: Sequence[LostShift]) -> list[Change]:
    """For one day. A replacement whose shift has begun, or was changed since, stays."""
    cells, day = changed(board.cells, ()), rows[0].day
    for row in reversed(rows):
        (lost,) = parse_cell(at_level(row.cell, board.layout.nurse[nurse].level))
        if lost.shift in board.layout.shift:
            cells[nurse][day] = with_shift(board, cells[nurse][day], lost)
        if row.replacement and not board.has_begun(day, lost.shift):
            other, _day, before, after = row.replacement
            if other in cells and cells[other][day] == after:
                cells[other][day] = before
    return differences(board.cells, cells)


def _legal_part(
    board: Board, days: Mapping[int, list[Change]], as_before: str | None
) -> tuple[list[Change], list[str]]:
    """What the line of the nurse `as_before` breaks with its shifts back, it broke before too."""

    def broken(changes: list[Change]) -> list[Finding]:
        return [
            finding
            for finding in board.trials.effect(changes).broken
            if not (as_before and finding.nurse == as_before and not _bars_the_day(finding))
        ]

    changes = [change for own in days.values() for change in own]
    if not broken(changes):
        return changes, []
    changes, refused = [], []
    for day, own in days.items():
        if found := broken([*changes, *own]):
            refused.append(_refusal(board, day, found[0]))
        else:
            changes += own
    return changes, refused


def _refusal(board: Board, day: int, finding: Finding) -> str:
    text = _(
        "%(day)s is not given back, as that would break a rule: %(why)s. "
        "To undo more, edit that day in the roster."
    )
    if isinstance(finding.rule, Cover) and any(duty.day == day for duty in board.layout.agency):
        text = _(
            "%(day)s is not given back, as agency staff are booked that day: %(why)s. "
            "Remove the agency shift, then give the shift from the list."
        )
    return text % {"day": wording.day(board.layout.date(day)), "why": finding.sentence}


def _bars_the_day(finding: Finding) -> bool:
    return finding.rule is None or finding.rule.source in ("leave", "employment", "restriction")
