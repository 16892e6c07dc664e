"""How many nurses each part of each day needs."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from django.db.models import F, Q
from django.utils.translation import gettext as _

from wards.calendar import holidays_between
from wards.models import DayPart, Demand, Nurse, Ward
from wards.snapshot import AgencyDuty, DemandLine
from wards.staffing import nurses_between

When = Literal["always", "holidays"] | int | datetime.date
"""An int is a weekday."""


class Need(NamedTuple):
    """The demand that applies at some time, with its inherited figures filled in."""

    minimum: int = 0
    preferred: int | None = None
    maximum: int | None = None

    @property
    def wanted(self) -> int:
        return max(self.minimum, self.preferred or 0)

    def __str__(self) -> str:
        return str(EnteredNeed(*self))


class EnteredNeed(NamedTuple):
    """The demand as it was entered. An empty figure is inherited."""

    minimum: int | None = None
    preferred: int | None = None
    maximum: int | None = None

    def __str__(self) -> str:
        words = (_("at least %d"), _("preferred %d"), _("at most %d"))
        return ", ".join(word % n for word, n in zip(words, self, strict=True) if n is not None)

    def over(self, general: Need) -> Need:
        """An inherited figure gives way to an entered one, and no further than it must.

        So "at least 7" over "at most 5" is exactly 7. A preference never lowers a minimum.
        """
        least, preferred, most = self
        if least is None:
            least = general.minimum if most is None else min(general.minimum, most)
        if most is None and general.maximum is not None:
            most = max(general.maximum, preferred or 0)
        if most is not None:
            most = max(most, least)
        if preferred is None:
            preferred = general.preferred
        if preferred is not None:
            preferred = max(least, preferred if most is None else min(preferred, most))
        return Need(least, preferred, most)


def when_of(row: Demand) -> When:
    if row.date:
        return row.date
    if row.on_holidays:
        return "holidays"
    return "always" if row.weekday is None else row.weekday


def figures_of(row: Demand) -> EnteredNeed:
    return EnteredNeed(row.minimum, row.preferred, row.maximum)


def times_of(date: datetime.date, *, holiday: bool) -> list[When]:
    """All that apply to a date, the most general first."""
    weekday = date.weekday()
    return ["always", weekday, "holidays", date] if holiday else ["always", weekday, date]


def need_at(entered: Mapping[When, EnteredNeed], times: Sequence[When]) -> Need:
    """Each of the times inherits from the one before it."""
    need = Need()
    for when in times:
        if when in entered:
            need = entered[when].over(need)
    return need


def demand_lines(ward: Ward, dates: Sequence[datetime.date]) -> tuple[DemandLine, ...]:
    """One line for each part of the day and level or skill that asks for anything on the dates."""
    if not dates:
        return ()
    first, last = min(dates), max(dates)
    nurses = nurses_between(ward, first, last)
    return lines_for(ward, dates, holidays_between(ward, first, last), holders_of(ward, nurses))


def lost_parts(ward: Ward) -> list[DayPart]:
    """Parts of the day that were archived with one shift, though another still staffs them.

    An earlier release did that, and so took their demand out of every roster.
    """
    archived = ward.dayparts.filter(archived=True, archived_by_hand=False)
    shared = archived.filter(shifts__archived=True).filter(shifts__archived=False)
    wanted = Q(demands__minimum__gt=0) | Q(demands__preferred__gt=0) | Q(demands__maximum__gte=0)
    return list(shared.filter(wanted).distinct())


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
                level=row.level.key if row.level else None,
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
    entered = {when_of(row): figures_of(row) for row in rows}
    needs = [need_at(entered, times_of(date, holiday=date in holidays)) for date in dates]
    label = part.name
    if skill:
        label = _("%(part)s, %(skill)s") % {"part": part.name, "skill": skill.code or skill.name}
    return DemandLine(
        day_part=part.key,
        label=label,
        level=skill.key if skill and skill.is_level else None,
        holders=holders.get(skill.key, ()) if skill and not skill.is_level else None,
        skill=skill.key if skill and not skill.is_level else None,
        minimum=tuple(need.minimum for need in needs),
        preferred=tuple(need.preferred for need in needs),
        maximum=tuple(need.maximum for need in needs),
    )


def _asks_for_anything(line: DemandLine) -> bool:
    capped = any(most is not None for most in line.maximum)
    return any(line.minimum) or any(line.preferred) or capped
