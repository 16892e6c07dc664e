"""Marking a nurse absent. It is leave, whose reason colleagues never see."""

import datetime
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _

from scheduler.absence.vacancies import needs_of
from scheduler.models import LostShift
from scheduler.proposals.board import Board, lock
from scheduler.publishing.trials import changed
from scheduler.rosters.cells import place_words
from scheduler.rosters.changes import Change, same_cell
from scheduler.rosters.drafts import draft_of, pinned_cells
from solvers.roster import DAY_OFF, format_cell, parse_cell
from wards.leave import decisions
from wards.models import Leave, Period, User


class Stranded(NamedTuple):
    """A shift that is still in the roster, though its nurse is away that day."""

    name: str
    date: datetime.date
    change: Change


class TakenOff(NamedTuple):
    """What came off the roster of one period."""

    period: Period
    lost: list[LostShift]
    draft_warnings: list[str]


@transaction.atomic
def mark_absent(leave: Leave, user: User) -> list[TakenOff]:
    """Enter the leave, and take its days off every roster. Raises `ValidationError`."""
    decisions.enter_absence(leave, user)
    nurse, taken = leave.nurse, []
    for period in decisions.touched_by(leave, list(nurse.ward.periods.all())):
        lock(period)
        board = Board.of(period)
        days = (day for day, date in enumerate(period.dates) if leave.covers(date))
        if nurse.key in board.cells:
            changes = [change for day in days for change in _vacating(board, nurse.key, day)]
            taken.append(_take_off(board, changes, [leave], user))
    return taken


def stranded(board: Board) -> list[Stranded]:
    """As after leave that was approved once the roster was made. The past is left alone."""
    layout = board.layout
    away = {(m.nurse, m.day) for m in layout.marks if m.kind == "leave"}
    for rule in board.snapshot.problem.rules:
        if rule.source == "employment":
            away.update((n, day) for n in rule.nurses or () for day in getattr(rule, "days", ()))
    return [
        Stranded(layout.nurse[nurse].name, layout.date(day), change)
        for nurse, day in sorted(away, key=lambda place: place[::-1])
        if not all(board.has_ended(day, shift) for shift, _ in parse_cell(board.cells[nurse][day]))
        for change in _vacating(board, nurse, day)
    ]


def pinned_shifts(board: Board) -> list[str]:
    """The places of the shifts to come whose pins an absence would drop."""
    pins = pinned_cells(draft_of(board.period), board.layout)
    return [
        place_words(board.layout, nurse, day)
        for (nurse, day), cell in pins.items()
        if same_cell(cell, board.cells[nurse][day])
        and not all(board.has_ended(day, shift) for shift, _level in parse_cell(cell))
    ]


@transaction.atomic
def take_off_stranded(period: Period, user: User, only: Leave | None = None) -> TakenOff:
    """All of them, or those on the days of one leave."""
    lock(period)
    board = Board.of(period)
    leave = Leave.objects.filter(
        nurse__ward=period.ward_id,
        status=Leave.Status.APPROVED,
        first_day__lte=period.end,
        last_day__gte=period.start,
    )
    changes = [
        each.change
        for each in stranded(board)
        if only is None or (each.change.nurse == only.nurse.key and only.covers(each.date))
    ]
    return _take_off(board, changes, list(leave), user)


def _vacating(board: Board, nurse: str, day: int) -> Iterator[Change]:
    """A nurse who calls in between the two shifts of a double has worked the first."""
    cell = board.cells[nurse][day]
    duty = parse_cell(cell)
    worked = tuple(each for each in duty if board.has_ended(day, each.shift))
    if duty:
        yield Change(nurse, day, cell, DAY_OFF if worked == duty else format_cell(worked))


def _take_off(
    board: Board, changes: Sequence[Change], leave: Sequence[Leave], user: User
) -> TakenOff:
    names = ", ".join(dict.fromkeys(board.layout.nurse[change.nurse].name for change in changes))
    warnings = board.draft_warnings(changes)
    board.make(changes, user, _("Took off the shifts of %(nurses)s") % {"nurses": names})
    after = Board(board.period, board.snapshot, changed(board.cells, changes))
    rows = [row for change in changes for row in _rows(after, change, leave)]
    return TakenOff(board.period, LostShift.objects.bulk_create(rows), warnings)


def _rows(board: Board, change: Change, leave: Sequence[Leave]) -> Iterator[LostShift]:
    nurse, date = board.layout.nurse[change.nurse], board.layout.date(change.day)
    own = (e for e in leave if e.nurse_id == nurse.pk and e.covers(date))
    reason = next(own, None)
    for lost in parse_cell(change.before):
        if lost not in parse_cell(change.after):
            yield LostShift(
                period=board.period,
                nurse_id=nurse.pk,
                leave=reason,
                day=change.day,
                cell=format_cell((lost,)),
                line=board.cells[nurse.key],
                taken_at=board.now,
                needed=any(need.hard for need in needs_of(board, nurse.key, change.day, lost)),
            )
