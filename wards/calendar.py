"""A ward's periods, weeks, weekends and holidays."""

import datetime
from calendar import monthrange
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import groupby
from typing import TypeAlias

import holidays
from django.conf import settings
from django.utils.translation import to_locale

from wards.models import Period, Ward

Span: TypeAlias = tuple[datetime.date, datetime.date]
"""A first and a last day."""

WEEK = 7
ONE_DAY = datetime.timedelta(1)
_FULLY_KNOWN_YEARS = (2023, 2024, 2025)
_LEAST_SHARE = 0.6


def next_span(ward: Ward) -> tuple[datetime.date, int]:
    """The start and length of the period after the last one, else of the next one to come."""
    if last := ward.periods.last():
        return span_from(ward, last.end + ONE_DAY)
    tomorrow = ward.today() + ONE_DAY
    if ward.cycle == Ward.Cycle.WEEKS:
        return span_from(
            ward, tomorrow + (ward.first_weekday - tomorrow.weekday()) % WEEK * ONE_DAY
        )
    return span_from(ward, _month_start_after(ward, ward.today()))


def span_from(ward: Ward, start: datetime.date) -> tuple[datetime.date, int]:
    """A monthly period that starts on an unusual day ends on the usual one."""
    if ward.cycle == Ward.Cycle.WEEKS:
        return start, WEEK * ward.cycle_weeks
    return start, (_month_start_after(ward, start) - start).days


def _month_start_after(ward: Ward, date: datetime.date) -> datetime.date:
    def start_in(month: datetime.date) -> datetime.date:
        return month.replace(day=min(ward.cycle_first_day, monthrange(month.year, month.month)[1]))

    if start_in(date) > date:
        return start_in(date)
    return start_in(date.replace(day=28) + 4 * ONE_DAY)


def dates_between(first: datetime.date, last: datetime.date) -> list[datetime.date]:
    return [first + day * ONE_DAY for day in range((last - first).days + 1)]


def weekdays(ward: Ward) -> list[int]:
    """The days of the week in the ward's order, with Monday as 0."""
    return [(ward.first_weekday + offset) % WEEK for offset in range(WEEK)]


def weeks(period: Period) -> list[Span]:
    """The ward's weeks, clipped to the period."""
    first_weekday = period.ward.first_weekday
    grouped = groupby(period.dates, lambda date: (date.toordinal() - 1 - first_weekday) // WEEK)
    return [_span(dates) for _week, dates in grouped]


def weekends(period: Period) -> list[Span]:
    """The runs of weekend days, clipped to the period."""
    grouped = groupby(period.dates, lambda date: date.weekday() in period.ward.weekend_days)
    return [_span(dates) for is_weekend, dates in grouped if is_weekend]


def _span(dates: Iterable[datetime.date]) -> Span:
    listed = list(dates)
    return listed[0], listed[-1]


def holidays_between(
    ward: Ward, first: datetime.date, last: datetime.date
) -> dict[datetime.date, str]:
    """The names of the public holidays and the ward's own, in order of date."""
    found = {
        date: name
        for year in range(first.year, last.year + 1)
        for date, name in _public_holidays(ward.holiday_country, ward.holiday_region, year).items()
        if first <= date <= last
    }
    found.update(ward.holidays.filter(date__range=(first, last)).values_list("date", "name"))
    return dict(sorted(found.items()))


def years_lacking_holidays(ward: Ward, first: datetime.date, last: datetime.date) -> dict[int, int]:
    """The years for which the package has no public holidays, or far fewer than usual.

    Its tables of lunar feasts end sooner than its fixed dates. Each year has the number known.
    """
    if not ward.holiday_country:
        return {}

    def known(year: int) -> int:
        return len(_public_holidays(ward.holiday_country, ward.holiday_region, year))

    fewest = max(1, _LEAST_SHARE * min(map(known, _FULLY_KNOWN_YEARS)))
    return {year: known(year) for year in range(first.year, last.year + 1) if known(year) < fewest}


@lru_cache(maxsize=256)
def _public_holidays(country: str, region: str, year: int) -> Mapping[datetime.date, str]:
    if not country:
        return {}
    try:
        language = _language_of_names(country)
        return dict(holidays.country_holidays(country, region or None, year, language=language))
    except NotImplementedError:
        # A later release of the package may drop a region; the country's holidays still hold.
        return _public_holidays(country, "", year) if region else {}


def _language_of_names(country: str) -> str | None:
    """The holidays package's language nearest to ours. Without one it would follow `LANG`."""
    calendar, wanted = holidays.country_holidays(country), to_locale(settings.LANGUAGE_CODE)
    offered = [calendar.default_language or "", wanted, "en_US", *calendar.supported_languages]
    offered = [language for language in offered if language in calendar.supported_languages]
    akin = (each for each in offered if each.split("_")[0] == wanted.split("_")[0])
    return next(akin, "en_US" if "en_US" in offered else calendar.default_language)
