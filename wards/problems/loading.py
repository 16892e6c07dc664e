"""Reads a period's rows into a `PeriodFacts`, in a constant number of queries."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence

from solvers.checks import MAX_DAYS
from solvers.roster import DAY_OFF, parse_cell
from solvers.rules import Days
from wards import calendar
from wards.attendance import Attendance, Availability
from wards.demand import holders_of, lines_for, lost_parts
from wards.models import Nurse, Period, Rank, Shift, Ward
from wards.policies.facts import DayRequest, PastCounts, PeriodFacts, PeriodNurse
from wards.snapshot import LevelInfo, ShiftInfo
from wards.staffing import working_levels


def load_facts(period: Period) -> PeriodFacts:
    """An unsaved period will do; it has no wishes and no history."""
    ward, rows = period.ward, list(period.ward.shifts.all())
    attendance = Attendance(ward, period.start, period.end)
    keys = {row.pk: row.key for row in rows if not row.archived}
    all_shifts = [_shift_info(row) for row in rows]
    shifts = {shift.key: shift for shift in all_shifts if not shift.archived}
    skills = ward.skills.filter(is_level=True, archived=False)
    levels = tuple(LevelInfo(key=row.key, code=row.code, name=row.name) for row in skills)
    holidays = attendance.holidays
    covers, part_names = _covers(ward, shifts)
    facts = PeriodFacts(
        ward=ward,
        start=period.start,
        days=range(period.days),
        weeks=_spans(period, calendar.weeks(period)),
        weekends=_spans(period, calendar.weekends(period)),
        holidays={(date - period.start).days: name for date, name in holidays.items()},
        shifts=shifts,
        archived_shifts=tuple(shift for shift in all_shifts if shift.archived),
        covers=covers,
        part_names=part_names,
        doubles=_doubles(ward, shifts),
        levels=levels,
        members=tuple(
            _member(nurse, period, attendance.of(nurse), [level.key for level in levels], keys)
            for nurse in attendance.nurses
        ),
        demand=lines_for(ward, period.dates, holidays, holders_of(ward, attendance.nurses)),
        lost_parts=tuple(part.name for part in lost_parts(ward)),
    )
    members = {member.pk: member for member in facts.members}
    if period.pk:
        _add_carryover(period, facts, members)
        _add_ranks(period, facts, members)
        _add_requests(period, facts, members)
    return facts


def _shift_info(shift: Shift) -> ShiftInfo:
    return ShiftInfo(
        key=shift.key,
        code=shift.code,
        name=shift.name,
        start=shift.start,
        end=shift.end,
        paid_minutes=max(0, shift.paid_minutes),
        night=shift.night,
        tone=shift.tone,
        archived=shift.archived,
    )


def _covers(
    ward: Ward, shifts: Collection[str]
) -> tuple[dict[str, tuple[str, ...]], dict[str, str]]:
    rows = Shift.covers.through.objects.filter(
        shift__ward=ward, shift__archived=False, daypart__archived=False
    ).order_by("daypart__position", "daypart_id")
    parts, names = defaultdict(list), {}
    for shift, part, name in rows.values_list("shift__key", "daypart__key", "daypart__name"):
        parts[shift].append(part)
        names[part] = name
    return {shift: tuple(parts[shift]) for shift in shifts}, names


def _doubles(ward: Ward, shifts: Mapping[str, ShiftInfo]) -> tuple[tuple[str, ...], ...]:
    pairs = (
        tuple(sorted(pair, key=lambda key: (shifts[key].start, key)))
        for pair in ward.doubles.values_list("first__key", "second__key")
        if pair[0] != pair[1] and all(key in shifts for key in pair)
    )
    return tuple(dict.fromkeys(pairs))


def _spans(period: Period, spans: Iterable[calendar.Span]) -> tuple[Days, ...]:
    return tuple(
        tuple(range((first - period.start).days, (last - period.start).days + 1))
        for first, last in spans
    )


def _member(
    nurse: Nurse, period: Period, own: Availability, levels: Sequence[str], keys: Mapping[int, str]
) -> PeriodNurse:
    """`keys` has the key of each shift in use, by id."""
    ward, days = period.ward, set(range(period.days))
    excused = own.away | (own.leave & days if ward.paid_leave_lowers_limits else own.unpaid_leave)
    if keys and len(own.barred) == len(keys):
        excused |= days.intersection(*own.barred.values())
    return PeriodNurse(
        key=nurse.key,
        pk=nurse.pk,
        name=nurse.name,
        levels=working_levels(nurse, levels),
        share=float(nurse.contract_share(ward.full_time_hours)) if ward.full_time_hours else 1,
        seniority=float(nurse.seniority),
        wage=None if nurse.wage is None else float(nurse.wage),
        away=own.away,
        fixed_off=own.fixed_off,
        leave=own.leave,
        excused=set(excused),
        barred={keys[shift]: barred for shift, barred in own.barred.items()},
    )


def _add_carryover(period: Period, facts: PeriodFacts, members: Mapping[int, PeriodNurse]) -> None:
    known: dict[str, str | None] = {DAY_OFF: DAY_OFF}
    for nurse, cells, *counts in period.carryovers.values_list(
        "nurse_id", "last_days", *PastCounts._fields
    ):
        if member := members.get(nurse):
            member.past = PastCounts(*counts)
            member.history = _history(cells, facts.shifts, known)


def _history(
    cells: Sequence[str], shifts: Collection[str], known: dict[str, str | None]
) -> tuple[str, ...]:
    """The cells since the last one with no shift in use: to call that a day off would be false."""
    kept = []
    for cell in reversed(cells[-MAX_DAYS:]):
        if cell not in known:
            worked = dict.fromkeys(shift for shift, _level in parse_cell(cell) if shift in shifts)
            known[cell] = "+".join(worked) or None
        if not (cleaned := known[cell]):
            break
        kept.append(cleaned)
    return tuple(reversed(kept))


def _add_ranks(period: Period, facts: PeriodFacts, members: Mapping[int, PeriodNurse]) -> None:
    """A row whose span is no longer a week or a weekend of the ward matches nothing."""
    spans = {
        (facts.date(days[0]), facts.date(days[-1])): days
        for days in (*facts.weeks, *facts.weekends)
    }
    rows = period.preferences.exclude(rank=Rank.MEDIUM).order_by("pk")
    for nurse, shift, first, last, rank in rows.values_list(
        "nurse_id", "shift__key", "first_day", "last_day", "rank"
    ):
        if nurse in members and (days := spans.get((first, last))):
            members[nurse].ranks[shift, days] = rank


def _add_requests(period: Period, facts: PeriodFacts, members: Mapping[int, PeriodNurse]) -> None:
    """Without those that leave or a restriction has already decided."""
    rows = period.requests.values_list("nurse_id", "date", "shift__key", "wants_work")
    for nurse, date, shift, wants_work in dict.fromkeys(rows):
        member, day = members.get(nurse), (date - period.start).days
        in_use = day in facts.days and (shift is None or shift in facts.shifts)
        if member and in_use and member.can_work(day, shift):
            member.requests.append(DayRequest(day, shift, wants_work))
