"""Tells a misspelt field from one that another program added, which the format allows."""

from collections.abc import Iterable

SYNONYMS = {"minimum": "min", "atleast": "min", "maximum": "max", "atmost": "max"}


def meant_field(written: str, candidates: Iterable[str]) -> str | None:
    """The candidate of which `written` is an obvious misspelling, if any."""
    word = _letters(written)
    word = SYNONYMS.get(word, word)
    return next((name for name in candidates if _one_slip_apart(word, _letters(name))), None)


def _letters(word: str) -> str:
    return "".join(filter(str.isalnum, word[:40].casefold()))


def _one_slip_apart(first: str, second: str) -> bool:
    """Equal but for one letter that is missing, added, wrong, or swapped with the next."""
    while first and second and first[0] == second[0]:
        first, second = first[1:], second[1:]
    swapped = first[1::-1] + first[2:]
    return second in (first[1:], swapped) or second[1:] in (first, first[1:])
