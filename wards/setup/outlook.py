"""Early warnings about a ward's demand, long before a roster is tried."""

import datetime
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext as _

from wards.models import DayPart, Nurse, Shift, Skill, Ward
from wards.setup.needs import Line, When, holidays_among
from wards.setup.skills import levels_of
from wards.wording import day

_TIGHT = 0.9


class Balance(NamedTuple):
    """Minutes in an ordinary week."""

    least: float
    preferred: float
    contracts: float
    nurses: int

    @property
    def shortfall(self) -> float:
        return max(0, self.least - self.contracts)

    @property
    def tight(self) -> bool:
        return self.least > _TIGHT * self.contracts

    @property
    def scale(self) -> int:
        return round(max(self.preferred, self.contracts, 1))


def _by_part(lines: Sequence[Line]) -> Iterator[tuple[DayPart, list[Line]]]:
    return ((part, list(group)) for part, group in groupby(lines, lambda line: line.part))


def _shifts(ward: Ward) -> list[Shift]:
    return list(ward.shifts.filter(archived=False).prefetch_related("covers"))


def _staying(ward: Ward) -> list[Nurse]:
    staff = ward.nurses.filter(archived=False).exclude(last_day__lt=ward.today())
    return list(staff.select_related("level").prefetch_related("skills"))


def weekly_balance(ward: Ward, lines: Sequence[Line]) -> Balance:
    shifts, nurses = _shifts(ward), _staying(ward)
    least = preferred = 0.0
    for part, group in _by_part(lines):
        minutes = _minutes_of(part, shifts)
        for weekday in range(7):
            least += minutes * _heads(group, [line.need(weekday).minimum for line in group])
            preferred += minutes * _heads(group, [line.need(weekday).wanted for line in group])
    shares = sum(nurse.contract_share(ward.full_time_hours) for nurse in nurses)
    return Balance(least, preferred, float(shares * ward.full_time_hours * 60), len(nurses))


def _minutes_of(part: DayPart, shifts: Sequence[Shift]) -> float:
    """What one nurse there takes: the shift that fits the part best, shared among its parts."""
    options = [
        (len(parts), shift.paid_minutes)
        for shift in shifts
        if part in (parts := [each for each in shift.covers.all() if not each.archived])
    ]
    count, minutes = min(options, default=(1, 0))
    return minutes / count


def _heads(lines: Sequence[Line], numbers: Sequence[int]) -> int:
    """Levels add up, whereas "anyone" and further skills count those same nurses again."""
    by_level = sum(number for line, number in zip(lines, numbers, strict=True) if line.is_level)
    return max(by_level, *numbers)


def contradictions(ward: Ward, lines: Sequence[Line]) -> list[str]:
    """Demand that no roster can meet, with at most one sentence for a line or a part of the day."""
    staffed = {part.pk for shift in _shifts(ward) for part in shift.covers.all()}
    nurses, level_count = _staying(ward), levels_of(ward).count()
    holidays = holidays_among(ward, (when for line in lines for when in line.needs))
    found = []
    for part, group in _by_part(lines):
        if part.pk not in staffed and any(_peak(line) for line in group):
            found.append(_("%s needs nurses, but no shift staffs it.") % part)
        found += list(_clashes(group, level_count, holidays))[:1]
    for line in lines:
        able = sum(_counts_as(nurse, line.skill) for nurse in nurses)
        if nurses and _peak(line) > able:
            found.append(
                _("%(line)s: %(needed)d needed at once, but the staff list has %(able)d.")
                % {"line": line, "needed": _peak(line), "able": able}
            )
    return found


def _peak(line: Line) -> int:
    return max((need.minimum for need in line.needs.values()), default=0)


def _counts_as(nurse: Nurse, skill: Skill | None) -> bool:
    if skill is None or skill == nurse.level or skill in nurse.skills.all():
        return True
    above = nurse.level is not None and nurse.level.position < skill.position
    return skill.is_level and above and nurse.works_below_level


def _clashes(lines: Sequence[Line], level_count: int, holidays: set[When]) -> Iterator[str]:
    exceptions = (when for line in lines for when in line.needs if when != "always")
    for when in dict.fromkeys([*range(7), *exceptions]):
        needs = [line.need(when, holiday=when in holidays) for line in lines]
        needed = _heads(lines, [need.minimum for need in needs])
        capped = [
            (line, need.maximum)
            for line, need in zip(lines, needs, strict=True)
            if need.maximum is not None
        ]
        limits = [most for line, most in capped if line.skill is None]
        by_level = [most for line, most in capped if line.is_level]
        if by_level and len(by_level) == level_count:
            limits.append(sum(by_level))
        if limits and needed > min(limits):
            yield _(
                "%(part)s, %(when)s: the minimums take %(needed)d nurses, "
                "but “at most” allows %(most)d."
            ) % {
                "part": lines[0].part,
                "when": when_text(when),
                "needed": needed,
                "most": min(limits),
            }


def when_text(when: When) -> str:
    if isinstance(when, datetime.date):
        return day(when)
    if isinstance(when, int):
        return str(WEEKDAYS[when])
    return _("Holidays") if when == "holidays" else _("Every day")
