"""Who is on a period's roster."""

import datetime

from django.db.models import F, Q

from wards.models import Nurse, Period, Ward


def nurses_of(period: Period) -> list[Nurse]:
    """Those employed on any of its days, in roster order: by level, then as they were added."""
    return nurses_between(period.ward, period.start, period.end)


def nurses_between(ward: Ward, first: datetime.date, last: datetime.date) -> list[Nurse]:
    joined = Q(first_day=None) | Q(first_day__lte=last)
    still_here = Q(last_day=None, archived=False) | Q(last_day__gte=first)
    by_level = (F("level__position").asc(nulls_last=True), "level_id", "pk")
    return list(ward.nurses.filter(joined, still_here).select_related("level").order_by(*by_level))
