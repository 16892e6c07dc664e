"""Who is on a period's roster."""

import datetime
from collections.abc import Sequence

from django.db.models import F

from wards.models import Nurse, Period, Ward


def nurses_of(period: Period) -> list[Nurse]:
    """Those employed on any of its days, in roster order: by level, then as they were added."""
    return nurses_between(period.ward, period.start, period.end)


def nurses_between(ward: Ward, first: datetime.date, last: datetime.date) -> list[Nurse]:
    by_level = (F("level__position").asc(nulls_last=True), "level_id", "pk")
    everyone = ward.nurses.select_related("level").order_by(*by_level)
    return [nurse for nurse in everyone if is_employed(nurse, first, last)]


def is_employed(nurse: Nurse, first: datetime.date, last: datetime.date) -> bool:
    """On any day from the first to the last."""
    joined = nurse.first_day is None or nurse.first_day <= last
    return joined and (nurse.last_day >= first if nurse.last_day else not nurse.archived)


def working_levels(nurse: Nurse, levels: Sequence[str]) -> tuple[str, ...]:
    """Of the keys of a ward's levels, highest first, those at which the nurse may work."""
    if nurse.level is None or nurse.level.key not in levels:
        return ()
    from_own = tuple(levels[levels.index(nurse.level.key) :])
    return from_own if nurse.works_below_level else from_own[:1]
