"""How many nurses each part of each day needs."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

from django.db.models import F
from django.utils.translation import gettext as _

from wards.calendar import holidays_between
from wards.models import Demand, Nurse, Ward
from wards.snapshot import AgencyDuty, DemandLine
from wards.staffing import nurses_between


def demand_lines(ward: Ward, dates: Sequence[datetime.date]) -> tuple[DemandLine, ...]:
    """One line for each part of the day and level or skill that asks for anything on the dates."""
    if not dates:
        return ()
    first, last = min(dates), max(dates)
    nurses = nurses_between(ward, first, last)
    return lines_for(ward, dates, holidays_between(ward, first, last), holders_of(ward, nurses))


def holders_of(ward: Ward, nurses: Sequence[Nurse]) -> dict[str, tuple[str, ...]]:
    """For each further skill's key, the keys of those among the nurses who have it."""
    held = defaultdict(set)
    rows = Nurse.skills.through.objects.filter(nurse__ward=ward)
    for skill, nurse in rows.values_list("skill__key", "nurse_id"):
        held[skill].add(nurse)
    return {
        skill: tuple(nurse.key for nurse in nurses if nurse.pk in holders)
        for skill, holders in held.items()
    }


def lines_for(
    ward: Ward,
    dates: Sequence[datetime.date],
    holidays: Collection[datetime.date],
    holders: dict[str, tuple[str, ...]],
) -> tuple[DemandLine, ...]:
    """`demand_lines`, for a caller that has the holidays and the skills' holders at hand."""
    rows = (
        ward.demands.filter(day_part__archived=False)
        .exclude(skill__archived=True)
        .exclude(date__lt=min(dates))
        .exclude(date__gt=max(dates))
        .select_related("day_part", "skill")
    )
    groups = defaultdict(list)
    for row in sorted(rows, key=_line_order):
        groups[row.day_part_id, row.skill_id].append(row)
    lines = (_line(group, dates, holidays, holders) for group in groups.values())
    agency = _agency_duties(ward, dates)
    return tuple(
        _less_agency(line, agency[line.day_part, line.level or line.skill])
        for line in lines
        if _asks_for_anything(line)
    )


def _agency_duties(
    ward: Ward, dates: Sequence[datetime.date]
) -> defaultdict[tuple[str, str | None], list[AgencyDuty]]:
    """By the part of the day and the level or skill for which they count; None is any."""
    days = {date: day for day, date in enumerate(dates)}
    rows = ward.agency_shifts.filter(date__range=(min(dates), max(dates)), shift__archived=False)
    duties = defaultdict(list)
    for row in rows.select_related("shift", "level", "skill").annotate(
        part=F("shift__covers__key")
    ):
        if row.date in days:
            duty = AgencyDuty(
                pk=row.pk,
                day=days[row.date],
                shift=row.shift.key,
                label=row.label,
                agency=row.agency,
            )
            for key in (None, *(skill.key for skill in (row.level, row.skill) if skill)):
                duties[row.part, key].append(duty)
    return duties


def _less_agency(line: DemandLine, duties: Sequence[AgencyDuty]) -> DemandLine:
    if not duties:
        return line
    filled = Counter(duty.day for duty in duties)

    def less(counts: Sequence[int | None]) -> tuple[int | None, ...]:
        return tuple(count and max(0, count - filled[day]) for day, count in enumerate(counts))

    return replace(
        line,
        minimum=tuple(count or 0 for count in less(line.minimum)),
        preferred=less(line.preferred),
        maximum=less(line.maximum),
        agency=tuple(duties),
    )


def _line_order(row: Demand) -> tuple[int, ...]:
    skill = (not row.skill.is_level, row.skill.position, row.skill.pk) if row.skill else ()
    return row.day_part.position, row.day_part_id, *skill


def _line(
    rows: Sequence[Demand],
    dates: Sequence[datetime.date],
    holidays: Collection[datetime.date],
    holders: dict[str, tuple[str, ...]],
) -> DemandLine:
    part, skill = rows[0].day_part, rows[0].skill
    by_date = {row.date: row for row in rows if row.date}
    on_holidays = next((row for row in rows if row.on_holidays and not row.date), None)
    by_weekday = {row.weekday: row for row in rows if not row.date and not row.on_holidays}
    applying = [
        by_date.get(date)
        or (on_holidays if date in holidays else None)
        or by_weekday.get(date.weekday())
        or by_weekday.get(None)
        for date in dates
    ]
    label = part.name
    if skill:
        label = _("%(part)s, %(skill)s") % {"part": part.name, "skill": skill.code or skill.name}
    return DemandLine(
        day_part=part.key,
        label=label,
        level=skill.key if skill and skill.is_level else None,
        holders=holders.get(skill.key, ()) if skill and not skill.is_level else None,
        skill=skill.key if skill and not skill.is_level else None,
        minimum=tuple(row.minimum if row else 0 for row in applying),
        preferred=tuple(row.preferred if row else None for row in applying),
        maximum=tuple(row.maximum if row else None for row in applying),
    )


def _asks_for_anything(line: DemandLine) -> bool:
    capped = any(most is not None for most in line.maximum)
    return any(line.minimum) or any(line.preferred) or capped
