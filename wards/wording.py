"""Dates, times and hours as the pages write them."""

import datetime
from functools import lru_cache

from django.utils.formats import date_format
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from solvers.wording import in_hours


def day(date: datetime.date) -> str:
    """Such as "Tue 12 Jan"."""
    return _day(date, get_language())


@lru_cache(maxsize=4096)
def _day(date: datetime.date, _language: str | None) -> str:
    """Cached, since each edit of the grid names every day of the period several times."""
    return date_format(date, "D j M")


def date_range(first: datetime.date, last: datetime.date) -> str:
    """Such as "January 2027", "4 to 10 Jan 2027" or "21 Dec 2026 to 20 Jan 2027"."""
    if first == last:
        return date_format(first, "j M Y")
    same_month = (first.year, first.month) == (last.year, last.month)
    if same_month and first.day == 1 and (last + datetime.timedelta(1)).day == 1:
        return date_format(first, "F Y")
    opening = "j" if same_month else "j M" if first.year == last.year else "j M Y"
    return _("%(first)s to %(last)s") % {
        "first": date_format(first, opening),
        "last": date_format(last, "j M Y"),
    }


def moment(instant: datetime.datetime, zone: datetime.tzinfo) -> str:
    """Such as "Tue 12 Jan 2027, 14:05", by the ward's clock."""
    return date_format(instant.astimezone(zone), "D j M Y, H:i")


def clock(minutes: int) -> str:
    """Minutes after midnight as "19:30". The midnight that ends the day is "24:00"."""
    hour, minute = divmod(minutes if minutes == 24 * 60 else minutes % (24 * 60), 60)
    return f"{hour:02}:{minute:02}"


def hours(minutes: float) -> str:
    """Such as "162" or "7.5"."""
    return in_hours(minutes)
