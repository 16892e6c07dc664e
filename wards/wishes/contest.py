"""How many nurses want each weekend off, against how many can have it."""

import datetime
import hashlib
from collections import defaultdict
from typing import NamedTuple

from django.core.cache import cache

from wards.leave.cover import Staffing
from wards.models import Nurse, Rank
from wards.wishes.questions import Questions, Span

_SHARED_FOR_SECONDS = 10


class Contest(NamedTuple):
    wanting: int
    room: int
    """At most this many of those who could work can be off throughout."""


def contests(questions: Questions, besides: Nurse | None = None) -> dict[str, Contest]:
    """By the key of each weekend. To want it is to rank it high or to ask for a day of it off."""
    dates = [date for weekend in questions.weekends for date in weekend.span.dates]
    if not dates:
        return {}
    present = {date: {nurse.pk for nurse in questions.attendance.present(date)} for date in dates}
    fewest = _shared_fewest(questions, present) if besides else _fewest(questions, dates)
    wanting = _wanting(questions)
    found = {}
    for weekend in questions.weekends:
        there = set().union(*(present[date] for date in weekend.span.dates))
        others = there - {besides.pk} if besides else there
        needed = [fewest[date] for date in weekend.span.dates]
        room = min(0 if count is None else len(there) - count for count in needed)
        found[weekend.key] = Contest(len(others & wanting[weekend.span]), room)
    return found


def _wanting(questions: Questions) -> defaultdict[Span, set[int]]:
    period, wanting = questions.period, defaultdict(set)
    high = period.preferences.filter(shift=None, rank=Rank.HIGH)
    for nurse, first, last in high.values_list("nurse", "first_day", "last_day"):
        wanting[Span(first, last)].add(nurse)
    spans = {date: each.span for each in questions.weekends for date in each.span.dates}
    days_off = period.requests.filter(shift=None, wants_work=False, date__in=spans)
    for nurse, date in days_off.values_list("nurse", "date"):
        wanting[spans[date]].add(nurse)
    return wanting


def _fewest(questions: Questions, dates: list[datetime.date]) -> dict[datetime.date, int | None]:
    staffing = Staffing(questions.attendance, dates)
    return {date: staffing.fewest_nurses(date) for date in dates}


def _shared_fewest(
    questions: Questions, present: dict[datetime.date, set[int]]
) -> dict[datetime.date, int | None]:
    """Before a deadline a whole ward opens the form at once, and this is its dearest part.

    A change to the demand or to who is there shows at once, and any other within seconds.
    """
    facts = (present, list(questions.ward.demands.values_list()))
    key = f"fewest-nurses:{hashlib.sha256(repr(facts).encode()).hexdigest()}"
    fewest: dict[datetime.date, int | None] | None = cache.get(key)
    if fewest is None:
        fewest = _fewest(questions, list(present))
        cache.set(key, fewest, _SHARED_FOR_SECONDS)
    return fewest
