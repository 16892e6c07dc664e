"""What a period takes over from the published ones before it.

Counts follow the published rosters at once. Last days that are already in use change only when
the head nurse says so, since a draft may have been built on them.
"""

import datetime
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import Literal

from django.db import transaction

from scheduler.models import HistorySource, Version
from scheduler.publishing.events import PublishedLastDaysTaken, TypedLastDaysKept
from scheduler.publishing.figures import Figures, add_up, figures_of
from scheduler.publishing.published import published_versions
from solvers.roster import DAY_OFF, parse_cell
from wards.audit.trail import record
from wards.models import Carryover, Period, User
from wards.staffing import nurses_of

LAST_DAYS = 14
COUNTED_SPAN = datetime.timedelta(365)
WISH_PERIODS = 3

_DAY = datetime.timedelta(1)
_COUNTS = ("contract_days", "nights", "weekends", "holidays")
_WISHES = ("wishes_asked", "wishes_met")

Choice = Literal["published", "typed"]
"""Which last days stand where typed and published ones differ."""


class PublishedHistory:
    """The published rosters that can matter to a ward's periods from `first` to `last`."""

    def __init__(self, first: Period, last: Period) -> None:
        spans = Period.objects.filter(ward_id=first.ward_id, start__lt=last.start)
        recent = [span.pk for span in spans if span.end >= first.start - COUNTED_SPAN]
        self._versions = list(published_versions().filter(period__in=recent))
        self._ending = {version.period.end: version for version in self._versions}
        self._figures = cache(lambda version: figures_of(version.snapshot, version.cells))

    def adjoining(self, period: Period) -> Version | None:
        return self._ending.get(period.start - _DAY)

    def last_days(self, period: Period, nurse: str) -> list[str]:
        """Reaches back through short periods, and then to what the earliest of them knew."""
        days: list[str] = []
        version = self.adjoining(period)
        while version and nurse in version.cells and len(days) < LAST_DAYS:
            days = version.cells[nurse] + days
            earlier = self.adjoining(version.period)
            if not (earlier and nurse in earlier.cells):
                known = (n.history for n in version.snapshot.problem.nurses if n.id == nurse)
                days = [*next(known), *days]
            version = earlier
        return [_without_levels(cell) for cell in days[-LAST_DAYS:]]

    def sums(self, period: Period, most: int | None = None) -> defaultdict[str, Figures]:
        """Over the year before the period, or over the latest few rosters of that year."""
        earliest = period.start - COUNTED_SPAN
        versions = [v for v in reversed(self._versions) if earliest <= v.period.end < period.start]
        return add_up(map(self._figures, versions[:most]))


def carry_over(period: Period) -> None:
    """Give a period its history, or bring that up to date."""
    _update(period, PublishedHistory(period, period))


def pass_on(published: Period) -> None:
    """Bring the periods after one that was just published up to date."""
    later = list(published.ward.periods.filter(start__gt=published.start))
    if later:
        past = PublishedHistory(later[0], later[-1])
        for period in later:
            _update(period, past)


@transaction.atomic
def settle_last_days(period: Period, user: User, choice: Choice) -> None:
    period.ward.lock()
    _update(period, PublishedHistory(period, period), choice)
    record(period, user, PublishedLastDaysTaken() if choice == "published" else TypedLastDaysKept())


def _update(period: Period, past: PublishedHistory, choice: Choice | None = None) -> None:
    source = HistorySource.objects.filter(period=period).first()
    rows = {row.nurse_id: row for row in period.carryovers.all()}
    counts, wishes = past.sums(period), past.sums(period, WISH_PERIODS)
    disputed = []
    staff = set(nurses_of(period))
    # Those who are about to leave get a row too, in case they stay on after all.
    for nurse in period.ward.nurses.all():
        if nurse.pk not in rows and nurse.key not in counts:
            continue
        row = rows.setdefault(nurse.pk, Carryover(period=period, nurse=nurse))
        for names, figures in ((_COUNTS, counts[nurse.key]), (_WISHES, wishes[nurse.key])):
            for name in names:
                setattr(row, name, getattr(figures, name))
        days = past.last_days(period, nurse.key)
        must_ask = choice is None and nurse in staff
        if must_ask and _contradicts(days, row, taken_before=source is not None):
            disputed.append(row)
        else:
            _take(days, row, keep_typed=choice == "typed")
    period.carryovers.all().delete()
    Carryover.objects.bulk_create(rows.values())
    if version := past.adjoining(period):
        outdated = any(not row.typed for row in disputed)
        values = {
            "version": source.version if source and outdated else version,
            "outdated": outdated,
            "contradicts_typed": any(row.typed for row in disputed),
        }
        HistorySource.objects.update_or_create(period=period, defaults=values)


def _contradicts(days: list[str], row: Carryover, *, taken_before: bool) -> bool:
    if days == row.published_days:
        return False
    if row.typed or (days and row.last_days):
        return differ(days, row.last_days)
    # The nurse was added to that roster or taken out of it.
    return taken_before and any(cell != DAY_OFF for cell in days or row.last_days)


def _take(days: list[str], row: Carryover, *, keep_typed: bool) -> None:
    settled = row.typed and (keep_typed or not days or days == row.published_days)
    if not settled:
        row.last_days = days
    row.published_days = days


def differ(one: Sequence[str], other: Sequence[str]) -> bool:
    """Whether two runs of last days disagree on a day that both know."""
    pairs = zip(reversed(one), reversed(other), strict=False)
    return any(_without_levels(a) != _without_levels(b) for a, b in pairs)


def _without_levels(cell: str) -> str:
    return "+".join(sorted(shift for shift, _level in parse_cell(cell))) or DAY_OFF
