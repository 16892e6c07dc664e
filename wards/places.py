"""Time zones, and the countries and regions whose public holidays are known."""

import re
from functools import cache
from zoneinfo import available_timezones

import holidays
from django.utils.translation import gettext as _
from holidays.registry import COUNTRIES

Choices = list[tuple[str, str]]
_WORD_BREAK = re.compile(r"(?<=[a-z])(?<!Mc)(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])")


@cache
def time_zones() -> Choices:
    zones = available_timezones() - {"localtime", "Factory"}
    return [(zone, zone.replace("_", " ")) for zone in sorted(zones)]


@cache
def countries() -> Choices:
    """The package names each country only as a class, such as `TrinidadAndTobago`."""
    named = [(code, _spaced(name)) for name, code, *_aliases in COUNTRIES.values()]
    return sorted(named, key=lambda choice: choice[1].casefold())


def _spaced(name: str) -> str:
    return re.sub(r" (And|Of|The)\b", lambda word: word[0].lower(), _WORD_BREAK.sub(" ", name))


def regions(country: str) -> Choices:
    if country not in dict(countries()):
        return []
    calendar = holidays.country_holidays(country)
    named = []
    for code, aliases in calendar.get_subdivision_aliases().items():
        # Aliases mix names with further codes, which are in capitals.
        names = (alias for alias in aliases if not alias.isupper())
        named.append((code, next(names, code)))
    return sorted(named, key=lambda choice: choice[1].casefold())


def holiday_warning(country: str, year: int, known: int) -> str:
    """For a year of `years_lacking_holidays`."""
    text = _("No public holidays are known for %(country)s in %(year)d.")
    if known:
        text = _("Only some public holidays are known for %(country)s in %(year)d.")
    words = {"country": dict(countries()).get(country, country), "year": year}
    advice = _("Add the missing ones as the ward’s own, or they count as ordinary days.")
    return f"{text % words} {advice}"
