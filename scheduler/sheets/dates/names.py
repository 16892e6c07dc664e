"""The names of months and weekdays, taken from Django's translations."""

import gettext
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

import django.conf

from scheduler.sheets.words import words_in

# The earlier language wins where an abbreviation means two months.
_LANGUAGES = """en de fr es pt it nl sv da nb fi pl cs sk hu ro tr ru uk el id fa ar he ja ko
    zh_Hans zh_Hant th hi"""
MONTHS = "January February March April May June July August September October November December"
_WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"
_MORE_WEEKDAYS = {
    "en": "m tues weds thurs f s u|m t w r f s su",
    "es": "l m x j v s d",
    "ru": "пн вт ср чт пт сб вс",
    "pl": "pn wt śr cz pt sb nd",
    "zh_Hans": "一 二 三 四 五 六 日|周一 周二 周三 周四 周五 周六 周日|"
    "週一 週二 週三 週四 週五 週六 週日",
    "ar": "اثنين ثلاثاء أربعاء خميس جمعة سبت أحد",
}
_MORE_MONTHS = {"mrz": 3, "mrt": 3, "maerz": 3, "janner": 1, "setiembre": 9}


def _catalogues() -> Iterator[tuple[str, gettext.NullTranslations]]:
    folder = Path(django.conf.__file__).with_name("locale")
    for language in _LANGUAGES.split():
        yield language, gettext.translation("django", folder, [language], fallback=True)


@cache
def full_months() -> dict[str, int]:
    names: dict[str, int] = {}
    for _language, catalogue in _catalogues():
        for number, english in enumerate(MONTHS.split(), 1):
            for name in (catalogue.gettext(english), catalogue.pgettext("alt. month", english)):
                if len(word := "".join(words_in(name))) > 1:
                    names.setdefault(word, number)
    return names


@cache
def months() -> dict[str, int]:
    names = full_months() | _MORE_MONTHS
    for name, number in full_months().items():
        for length in (3, 4, 5):
            names.setdefault(name[:length], number)
    return names


@cache
def weekdays() -> dict[str, set[tuple[str, int]]]:
    """Each word with what it can mean: pairs of a language and a weekday, Monday being 0."""
    meanings = defaultdict(set)
    for language, catalogue in _catalogues():
        for number, english in enumerate(_WEEKDAYS.split()):
            for name in (catalogue.gettext(english), catalogue.gettext(english[:3])):
                word = "".join(words_in(name))
                for length in (1, 2, 3, 4, len(word), len(word.removesuffix("feira"))):
                    meanings[word[:length]].add((language, number))
        for week in _MORE_WEEKDAYS.get(language, "").split("|"):
            for number, name in enumerate(week.split()):
                meanings["".join(words_in(name))].add((language, number))
    return dict(meanings)


def weekday_word(text: str) -> str:
    """Blank unless the text is the name of a weekday, or short for one."""
    word = "".join(words_in(text)) if len(text) < 20 else ""
    return word if word in weekdays() and not any(map(str.isdigit, text)) else ""


def first_weekdays(words: Sequence[str], offsets: Sequence[int]) -> frozenset[int]:
    """The weekdays on which day 0 can fall, if these words name the days at these offsets.

    Empty unless nearly all agree in one language, which shift codes such as M, D and N do not.
    """
    votes = Counter(
        (language, (weekday - offset) % 7)
        for word, offset in zip(words, offsets, strict=True)
        for language, weekday in weekdays().get(word, ())
    )
    enough = max(0.8 * len(words), max(votes.values(), default=0))
    return frozenset(first for (_language, first), count in votes.items() if count >= enough)


def are_weekdays(cells: Sequence[str]) -> bool:
    """Whether they begin with five or more weekdays, one after the other."""
    words = [weekday_word(cell) for cell in cells[:14]]
    return len(words) >= 5 and bool(first_weekdays(words, range(len(words))))
