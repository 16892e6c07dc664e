"""Whether some leave would leave too few nurses.

What is found short is short in every roster. What passes may still fail, above all on limits
that hold for a whole period, which are not counted here.
"""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from solvers.capacity import Capacity
from solvers.checks import MAX_DAYS
from solvers.problem import Problem
from solvers.result import Conflict
from solvers.rules import Total
from solvers.slices.windows import window
from wards.calendar import ONE_DAY, WEEK
from wards.capacity import Headlines
from wards.capacity.everyday import musts_of, problem_of
from wards.models import Leave, Period, Ward
from wards.problems.loading import load_facts

_AROUND = WEEK * ONE_DAY
"""A run of days that is short may begin before the leave, or end after it."""


class ShortDays(NamedTuple):
    """A day or a run of days that some leave would leave short."""

    date: datetime.date
    """The first."""
    text: str

    def __str__(self) -> str:
        return self.text


def shortages(ward: Ward, requests: Sequence[Leave]) -> list[list[ShortDays]]:
    """For each request, what would be short, or shorter, if it alone were approved now."""
    found: dict[int, list[ShortDays]] = {}
    for near in _near_each_other(requests):
        first = min(requests[index].first_day for index in near) - _AROUND
        last = max(requests[index].last_day for index in near) + _AROUND
        facts = load_facts(Period(ward=ward, start=first, days=(last - first).days + 1))
        problem = problem_of(musts_of(facts))
        for index in _suspects(problem, first, {index: requests[index] for index in near}):
            found[index] = _shortages_with(problem, first, requests[index])
    return [found.get(index, []) for index in range(len(requests))]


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


def _days_around(leave: Leave, start: datetime.date) -> range:
    first, last = leave.first_day - _AROUND, leave.last_day + _AROUND
    return range((first - start).days, (last - start).days + 1)


def _rule(leave: Leave, start: datetime.date) -> Total:
    days = tuple(_days_around(leave, start)[WEEK:-WEEK])
    return Total(label=_("Leave"), source="leave", nurses=(leave.nurse.key,), days=days, max=0)


def _suspects(problem: Problem, start: datetime.date, requests: Mapping[int, Leave]) -> list[int]:
    """Where all of many requests together leave nothing short, none does alone."""
    staff = {nurse.id for nurse in problem.nurses}
    spans = {i: _days_around(x, start) for i, x in requests.items() if x.nurse.key in staff}
    if sum(map(len, spans.values())) <= problem.days:
        return list(spans)
    rules = (*problem.rules, *(_rule(requests[index], start) for index in spans))
    short = Capacity(replace(problem, rules=rules)).short_days()
    return [index for index, span in spans.items() if not short.isdisjoint(span)]


def _shortages_with(whole: Problem, start: datetime.date, leave: Leave) -> list[ShortDays]:
    first, near = leave.first_day - _AROUND, window(whole, _days_around(leave, start))
    if all(nurse.id != leave.nurse.key for nurse in near.nurses):
        return []
    problem = replace(near, start=first, rules=(*near.rules, _rule(leave, first)))

    def is_to_blame(conflict: Conflict) -> bool:
        return any(one.rule == len(near.rules) for one in conflict.requirements)

    headlines, found = Headlines(problem), []
    for conflict in Capacity(problem).shortfalls(is_to_blame):
        day = min(one.day for one in conflict.requirements if not one.nurse and one.day is not None)
        found.append(ShortDays(first + day * ONE_DAY, headlines.in_full(conflict)))
    return sorted(found)
