"""Marking a nurse absent. It is leave, whose reason colleagues never see."""

import datetime
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.db import transaction

from scheduler.absence.events import ShiftsTakenOff
from scheduler.absence.vacancies import needs_of
from scheduler.models import LostShift
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.cells import place_words
from scheduler.rosters.changes import Change, same_cell
from scheduler.rosters.drafts import pinned_cells
from solvers.roster import DAY_OFF, format_cell, parse_cell
from wards.leave import decisions
from wards.models import Leave, Period, User


class ShiftWhileAway(NamedTuple):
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
        roster = EditableRoster.of(period, lock=True)
        days = (day for day, date in enumerate(period.dates) if leave.covers(date))
        if nurse.key in roster.cells:
            changes = [change for day in days for change in _vacating(roster, nurse.key, day)]
            taken.append(_take_off(roster, changes, [leave], user))
    return taken


def shifts_while_away(roster: EditableRoster) -> list[ShiftWhileAway]:
    """As after leave that was approved once the roster was made. The past is left alone."""
    layout = roster.layout
    away = {(m.nurse, m.day) for m in layout.marks if m.kind == "leave"}
    for rule in roster.snapshot.problem.rules:
        if rule.source == "employment":
            away.update((n, day) for n in rule.nurses or () for day in getattr(rule, "days", ()))
    return [
        ShiftWhileAway(layout.nurse[nurse].name, layout.date(day), change)
        for nurse, day in sorted(away, key=lambda place: place[::-1])
        if not all(
            roster.clock.has_ended(day, shift) for shift, _ in parse_cell(roster.cells[nurse][day])
        )
        for change in _vacating(roster, nurse, day)
    ]


def pinned_shifts(roster: EditableRoster) -> list[str]:
    """The places of the shifts to come whose pins an absence would drop."""
    pins = pinned_cells(roster.draft, roster.layout)
    return [
        place_words(roster.layout, nurse, day)
        for (nurse, day), cell in pins.items()
        if same_cell(cell, roster.cells[nurse][day])
        and not all(roster.clock.has_ended(day, shift) for shift, _level in parse_cell(cell))
    ]


@transaction.atomic
def take_off_shifts_while_away(period: Period, user: User, only: Leave | None = None) -> TakenOff:
    """All of them, or those on the days of one leave."""
    roster = EditableRoster.of(period, lock=True)
    leave = Leave.objects.filter(
        nurse__ward=period.ward_id,
        status=Leave.Status.APPROVED,
        first_day__lte=period.end,
        last_day__gte=period.start,
    )
    changes = [
        each.change
        for each in shifts_while_away(roster)
        if only is None or (each.change.nurse == only.nurse.key and only.covers(each.date))
    ]
    return _take_off(roster, changes, list(leave), user)


def _vacating(roster: EditableRoster, nurse: str, day: int) -> Iterator[Change]:
    """A nurse who calls in between the two shifts of a double has worked the first."""
    cell = roster.cells[nurse][day]
    duty = parse_cell(cell)
    worked = tuple(each for each in duty if roster.clock.has_ended(day, each.shift))
    if duty:
        yield Change(nurse, day, cell, DAY_OFF if worked == duty else format_cell(worked))


def _take_off(
    roster: EditableRoster, changes: Sequence[Change], leave: Sequence[Leave], user: User
) -> TakenOff:
    nurses = tuple(dict.fromkeys(roster.layout.nurse[change.nurse].pk for change in changes))
    warnings = roster.draft_warnings(changes)
    roster.apply(changes, user, ShiftsTakenOff(nurses))
    after = roster.after(changes)
    rows = [row for change in changes for row in _rows(after, change, leave)]
    return TakenOff(roster.period, LostShift.objects.bulk_create(rows), warnings)


def _rows(roster: EditableRoster, change: Change, leave: Sequence[Leave]) -> Iterator[LostShift]:
    nurse, date = roster.layout.nurse[change.nurse], roster.layout.date(change.day)
    own = (e for e in leave if e.nurse_id == nurse.pk and e.covers(date))
    reason = next(own, None)
    for lost in parse_cell(change.before):
        if lost not in parse_cell(change.after):
            yield LostShift(
                period=roster.period,
                nurse_id=nurse.pk,
                leave=reason,
                day=change.day,
                cell=format_cell((lost,)),
                line=roster.cells[nurse.key],
                taken_at=roster.clock.now,
                needed=any(need.hard for need in needs_of(roster, nurse.key, change.day, lost)),
            )
