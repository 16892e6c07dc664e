"""A ward's demand as the set-up page sees it: a line for each part of the day and kind of nurse."""

import datetime
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from django.utils.translation import gettext as _

from wards.calendar import holidays_between
from wards.models import DayPart, Demand, Skill, Ward

When = Literal["always", "holidays"] | int | datetime.date
"""An int is a weekday."""


class Need(NamedTuple):
    minimum: int = 0
    preferred: int | None = None
    maximum: int | None = None

    @property
    def wanted(self) -> int:
        return max(self.minimum, self.preferred or 0)

    def __str__(self) -> str:
        words = (_("at least %d"), _("preferred %d"), _("at most %d"))
        return ", ".join(word % n for word, n in zip(words, self, strict=True) if n is not None)


@dataclass
class Line:
    part: DayPart
    skill: Skill | None
    needs: dict[When, Need] = field(default_factory=dict)

    @property
    def key(self) -> str:
        return f"{self.part.pk}-{self.skill.pk if self.skill else 0}"

    @property
    def who(self) -> str:
        return self.skill.name if self.skill else _("Anyone")

    @property
    def is_level(self) -> bool:
        return self.skill is not None and self.skill.is_level

    def __str__(self) -> str:
        return f"{self.part}, {self.who}"

    def need(self, when: When, *, holiday: bool = False) -> Need:
        """What holds then. For a date, `holiday` says whether it is one."""
        if when == "holidays" and when not in self.needs:
            # A holiday can fall on any weekday, so reckon with the busiest.
            return max(map(self.need, range(7)), key=lambda need: need.minimum)
        order: list[When] = [when]
        if isinstance(when, datetime.date):
            order += ["holidays", when.weekday()] if holiday else [when.weekday()]
        order.append("always")
        return next((self.needs[each] for each in order if each in self.needs), Need())


def when_of(row: Demand) -> When:
    if row.date:
        return row.date
    if row.on_holidays:
        return "holidays"
    return "always" if row.weekday is None else row.weekday


def lines_of(ward: Ward) -> list[Line]:
    """In the page's order. A part of the day with no demand yet has an empty line for anyone."""
    parts = {part.pk: part for part in ward.dayparts.filter(archived=False)}
    rows = ward.demands.filter(day_part__in=parts).exclude(skill__archived=True)
    lines = _gathered(rows.select_related("day_part", "skill"))
    used = {line.part.pk for line in lines}
    lines += [Line(part, None) for pk, part in parts.items() if pk not in used]
    return sorted(lines, key=_place)


def _gathered(rows: Iterable[Demand]) -> list[Line]:
    lines: dict[tuple[int, int | None], Line] = {}
    for row in rows:
        line = lines.setdefault((row.day_part_id, row.skill_id), Line(row.day_part, row.skill))
        line.needs[when_of(row)] = Need(row.minimum, row.preferred, row.maximum)
    return list(lines.values())


def _place(line: Line) -> tuple[int, ...]:
    skill = line.skill
    who = (1 if skill.is_level else 2, skill.position, skill.pk) if skill else (0,)
    return (line.part.position, line.part.pk, *who)


def set_needs(part: DayPart, skill: Skill | None, needs: Mapping[When, Need | None]) -> None:
    """Replace what one line needs at the given times. None removes the entry."""
    rows = part.demands.filter(skill=skill)
    rows.filter(pk__in=[row.pk for row in rows if when_of(row) in needs]).delete()
    Demand.objects.bulk_create(
        Demand(
            ward_id=part.ward_id,
            day_part=part,
            skill=skill,
            date=when if isinstance(when, datetime.date) else None,
            on_holidays=when == "holidays",
            weekday=when if isinstance(when, int) else None,
            **need._asdict(),
        )
        for when, need in needs.items()
        if need is not None
    )


def holidays_among(ward: Ward, times: Iterable[When]) -> set[When]:
    dates = [when for when in times if isinstance(when, datetime.date)]
    return set(holidays_between(ward, min(dates), max(dates))) if dates else set()


def hand_over_demand(level: Skill, heir: Skill | None) -> None:
    """Add a level's demand to that of another, or without one make it demand for anyone."""
    rows = level.ward.demands.select_related("day_part", "skill")
    heirs = {line.part.pk: line for line in _gathered(rows.filter(skill=heir))}
    combine = _added if heir else _stricter
    for line in _gathered(rows.filter(skill=level)):
        other = heirs.get(line.part.pk)
        needs = dict(line.needs)
        if other:
            times = [*line.needs, *other.needs]
            holidays = holidays_among(level.ward, times)
            needs = {
                when: combine(*(one.need(when, holiday=when in holidays) for one in (line, other)))
                for when in times
            }
        set_needs(line.part, heir, needs)


def _added(one: Need, other: Need) -> Need:
    minimum, wanted = one.minimum + other.minimum, one.wanted + other.wanted
    most = None if one.maximum is None or other.maximum is None else one.maximum + other.maximum
    return Need(minimum, wanted if wanted > minimum else None, most)


def _stricter(one: Need, other: Need) -> Need:
    """Both count the same nurses, since the last level is everybody's."""
    minimum, wanted = max(one.minimum, other.minimum), max(one.wanted, other.wanted)
    limits = [max(need.maximum, wanted) for need in (one, other) if need.maximum is not None]
    return Need(minimum, wanted if wanted > minimum else None, min(limits, default=None))


class DatedNeed(NamedTuple):
    """The same exception on a run of dates."""

    first: datetime.date
    last: datetime.date
    line: Line
    need: Need

    @property
    def key(self) -> str:
        return f"{self.line.key}:{self.first}:{self.last}"

    def remove(self) -> None:
        rows = self.line.part.demands.filter(skill=self.line.skill)
        rows.filter(date__range=(self.first, self.last)).delete()


def dated_needs(lines: Iterable[Line]) -> list[DatedNeed]:
    runs: list[DatedNeed] = []
    for line in lines:
        for date in sorted(when for when in line.needs if isinstance(when, datetime.date)):
            run = runs[-1] if runs and runs[-1].line is line else None
            if run and run.need == line.needs[date] and (date - run.last).days == 1:
                runs[-1] = run._replace(last=date)
            else:
                runs.append(DatedNeed(date, date, line, line.needs[date]))
    return sorted(runs, key=lambda run: run.first)
