"""How many nurses want each weekend off, against how many can have it."""

import hashlib
from collections import defaultdict
from typing import NamedTuple

from django.core.cache import cache

from solvers.capacity import Capacity
from wards.capacity.everyday import musts_of, problem_of
from wards.models import Nurse, Period, Rank
from wards.problems.loading import load_facts
from wards.wishes.questions import DateSpan, Questions

_SHARED_FOR_SECONDS = 60


class WeekendInterest(NamedTuple):
    wanting: int
    room: int
    """At most this many of those who could work can be off throughout."""


class _Spare(NamedTuple):
    there: frozenset[int]
    """The ids of those who could work on some day of a weekend."""
    room: int


def interest_by_weekend(
    questions: Questions, besides: Nurse | None = None
) -> dict[str, WeekendInterest]:
    """By the key of each weekend. To want it is to rank it high or to ask for a day of it off."""
    if not questions.weekends:
        return {}
    spares = _shared_spares(questions) if besides else _spares(questions)
    wanting, own = _wanting(questions), {besides.pk} if besides else set()
    return {
        weekend.key: WeekendInterest(len((spare.there - own) & wanting[weekend.span]), spare.room)
        for weekend, spare in zip(questions.weekends, spares, strict=True)
    }


def _wanting(questions: Questions) -> defaultdict[DateSpan, set[int]]:
    period, wanting = questions.period, defaultdict(set)
    high = period.preferences.filter(shift=None, rank=Rank.HIGH)
    for nurse, first, last in high.values_list("nurse", "first_day", "last_day"):
        wanting[DateSpan(first, last)].add(nurse)
    spans = {date: each.span for each in questions.weekends for date in each.span.dates}
    days_off = period.requests.filter(shift=None, wants_work=False, date__in=spans)
    for nurse, date in days_off.values_list("nurse", "date"):
        wanting[spans[date]].add(nurse)
    return wanting


def _spares(questions: Questions) -> list[_Spare]:
    attendance, spares = questions.attendance, []
    weekends = [weekend.span.dates for weekend in questions.weekends]
    start = questions.period.start
    facts = load_facts(Period(ward=questions.ward, start=start, days=questions.period.days))
    capacity = Capacity(problem_of(musts_of(facts)))
    for dates in weekends:
        there = frozenset(nurse.pk for date in dates for nurse in attendance.present(date))
        needed = (capacity.fewest_at_work((date - start).days) for date in dates)
        spares.append(_Spare(there, min(0 if n is None else len(there) - n for n in needed)))
    return spares


def _shared_spares(questions: Questions) -> list[_Spare]:
    """Before a deadline a whole ward opens the form at once, and this is its slowest part.

    A change to the demand or to who is there shows at once, and any other within a minute.
    """
    cache_inputs = (
        [tuple(weekend.span) for weekend in questions.weekends],
        questions.attendance.cache_inputs(),
        list(questions.ward.demands.values_list()),
    )
    key = f"spare-nurses:{hashlib.sha256(repr(cache_inputs).encode()).hexdigest()}"
    spares: list[_Spare] | None = cache.get(key)
    if spares is None:
        spares = _spares(questions)
        cache.set(key, spares, _SHARED_FOR_SECONDS)
    return spares
