"""When a period's last days cannot be relied on."""

import datetime
from dataclasses import dataclass
from typing import Literal

from django.db.models import Exists, OuterRef

from scheduler.models import HistorySource, Publication
from wards.models import Period


@dataclass(frozen=True)
class HistoryWarning:
    kind: Literal["unpublished", "outdated", "typed"]
    period: Period
    previous: Period


def warning_for(
    period: Period, previous: Period | None, published: bool, source: HistorySource | None
) -> HistoryWarning | None:
    """`published` is about `previous`, the period before this one."""
    if previous is None or previous.end + datetime.timedelta(1) != period.start:
        return None
    if not published:
        return HistoryWarning("unpublished", period, previous)
    if source and source.contradicts_typed:
        return HistoryWarning("typed", period, previous)
    return HistoryWarning("outdated", period, previous) if source and source.outdated else None


def history_warning(period: Period) -> HistoryWarning | None:
    """In two queries."""
    publications = Publication.objects.filter(version__period=OuterRef("pk"))
    earlier = Period.objects.filter(ward_id=period.ward_id, start__lt=period.start)
    previous = earlier.annotate(has_publication=Exists(publications)).last()
    source = HistorySource.objects.filter(period=period).first()
    return warning_for(period, previous, bool(previous and previous.has_publication), source)
