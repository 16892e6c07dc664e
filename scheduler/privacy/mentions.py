"""Finding one person in sentences, without taking another's name for theirs."""

import re
import unicodedata
from collections.abc import Iterable

from django.utils.dates import MONTHS, MONTHS_3

_LETTER = r"[^\W_]"
_GAP = r"[\s_]+"


class Mentions:
    """`theirs` are the ways to write the person, and `others` names that may contain one of those.

    The longest name at a place wins, so "Ann" is not found in a colleague's "Ann Lee". A name that
    is in both lists cannot be told apart, and counts as theirs.
    """

    def __init__(self, theirs: Iterable[str], others: Iterable[str] = ()) -> None:
        own = {name for name in theirs if _words(name)}
        self._own = re.compile(_any_of(own), re.IGNORECASE)
        words = {word.casefold() for name in own for word in _words(name)}
        near = {name for name in others if any(word in name.casefold() for word in words)}
        months = "|".join(str(month) for month in (*MONTHS.values(), *MONTHS_3.values()))
        # In "7 May" nobody is called May.
        date = rf"(?<!{_LETTER})\d\d? (?:{months})(?!{_LETTER})"
        self._any = re.compile(f"{_any_of(own | near)}|{date}", re.IGNORECASE)

    def are_in(self, text: str) -> bool:
        return any(self._own.fullmatch(found[0]) for found in self._any.finditer(text))

    def replace(self, text: str, by: str) -> str:
        return self._any.sub(lambda found: by if self._own.fullmatch(found[0]) else found[0], text)


def _words(name: str) -> list[str]:
    return [word for word in re.split(_GAP, name) if word]


def _any_of(names: set[str]) -> str:
    return "|".join(map(_pattern, sorted(names, key=len, reverse=True))) or "(?!)"


def _pattern(name: str) -> str:
    words = _words(name)
    before = f"(?<!{_LETTER})" if _needs_a_gap(words[0][0]) else ""
    after = f"(?!{_LETTER})" if _needs_a_gap(words[-1][-1]) else ""
    return before + _GAP.join(map(re.escape, words)) + after


def _needs_a_gap(character: str) -> bool:
    """Chinese and Japanese run a name into the words around it."""
    return character.isalnum() and unicodedata.east_asian_width(character) != "W"
