"""Whether some leave would leave too few nurses.

What is found short is short in every roster. What passes may still fail, above all on limits
that hold for a whole period, which are not counted here.
"""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from solvers.capacity import Capacity
from solvers.checks import MAX_DAYS
from solvers.diagnosis.windows import window
from solvers.problem import Problem
from solvers.result import Conflict
from solvers.rules import Total
from wards.calendar import ONE_DAY, WEEK
from wards.capacity import Headlines
from wards.capacity.everyday import musts_of, problem_of
from wards.models import Leave, Period, Ward
from wards.problems.loading import load_plan

_AROUND = WEEK * ONE_DAY
"""A run of days that is short may begin before the leave, or end after it."""


class Shortage(NamedTuple):
    """A day or a run of days that some leave would leave short."""

    date: datetime.date
    """The first."""
    text: str

    def __str__(self) -> str:
        return self.text


def shortages(ward: Ward, requests: Sequence[Leave]) -> list[list[Shortage]]:
    """For each request, what would be short, or shorter, if it alone were approved now."""
    found: dict[int, list[Shortage]] = {}
    for near in _near_each_other(requests):
        first = min(requests[index].first_day for index in near) - _AROUND
        last = max(requests[index].last_day for index in near) + _AROUND
        plan = load_plan(Period(ward=ward, start=first, days=(last - first).days + 1))
        problem = problem_of(musts_of(plan))
        found |= {index: _shortages_with(problem, first, requests[index]) for index in near}
    return [found[index] for index in range(len(requests))]


def _near_each_other(requests: Sequence[Leave]) -> Iterator[list[int]]:
    """The requests' indexes, in as few groups as keep each to about a year."""
    near: list[int] = []
    for index in sorted(range(len(requests)), key=lambda index: requests[index].first_day):
        if near and (requests[index].last_day - requests[near[0]].first_day).days > MAX_DAYS:
            yield near
            near = []
        near.append(index)
    if near:
        yield near


def _shortages_with(whole: Problem, start: datetime.date, leave: Leave) -> list[Shortage]:
    first, stop = leave.first_day - _AROUND, leave.last_day + _AROUND + ONE_DAY
    near = window(whole, range((first - start).days, (stop - start).days))
    if all(nurse.id != leave.nurse.key for nurse in near.nurses):
        return []
    days = tuple(range(_AROUND.days, near.days - _AROUND.days))
    away = Total(label=_("Leave"), source="leave", nurses=(leave.nurse.key,), days=days, max=0)
    problem = replace(near, start=first, rules=(*near.rules, away))

    def is_to_blame(conflict: Conflict) -> bool:
        return any(one.rule == len(near.rules) for one in conflict.requirements)

    headlines, found = Headlines(problem), []
    for conflict in Capacity(problem).shortfalls(is_to_blame):
        day = min(one.day for one in conflict.requirements if not one.nurse and one.day is not None)
        found.append(Shortage(first + day * ONE_DAY, _("%s.") % headlines.of(conflict)))
    return sorted(found)
