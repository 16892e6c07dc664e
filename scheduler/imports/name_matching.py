"""Which nurse a name in a file probably means. The head nurse always has to confirm it."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher
from itertools import permutations

from wards.models import Nurse
from wards.setup.names import folded

Words = tuple[str, ...]

_TITLES = frozenset(["mr", "mrs", "ms", "miss", "dr", "sr", "sister", "rn"])
_PLAIN_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "'": ""})
_STEM = 3
_MOST_WORDS = 4
_MOST_COMPARED = 40
_CLOSE = 0.75


def words_of(name: str) -> Words:
    """Without accents, titles, remarks in brackets or leading zeros, in alphabetical order."""
    apart = unicodedata.normalize("NFKD", re.sub(r"\([^()]*\)|#\d+$", " ", folded(name)))
    plain = "".join(char for char in apart if not unicodedata.combining(char))
    words = re.findall(r"[^\W\d_]+|\d+", plain.translate(_PLAIN_LETTERS))
    return tuple(sorted(word.lstrip("0") or "0" for word in words if word not in _TITLES))


class NameMatcher:
    def __init__(self, nurses: Iterable[Nurse]) -> None:
        self._by_words: defaultdict[Words, list[Nurse]] = defaultdict(list)
        for nurse in nurses:
            self._by_words[words_of(nurse.name)].append(nurse)
        self._by_stem: defaultdict[str, list[Words]] = defaultdict(list)
        for words in self._by_words:
            for word in words:
                self._by_stem[word[:_STEM]].append(words)

    def likely(self, name: str) -> list[Nurse]:
        """Those with the same words in any order, or else with initials or slips for some."""
        words = words_of(name)
        if words and words in self._by_words:
            return self._by_words[words]
        # A stem that much of the ward shares tells nothing, and would make the work quadratic.
        groups = (self._by_stem.get(word[:_STEM], []) for word in words[:_MOST_WORDS])
        near = {other: None for group in groups if len(group) <= _MOST_COMPARED for other in group}
        return [nurse for other in near if _alike(words, other) for nurse in self._by_words[other]]


def _alike(one: Words, other: Words) -> bool:
    few, many = sorted((one, other), key=len)
    if len(many) > _MOST_WORDS or _numbers(few) != _numbers(many):
        return False
    return any(all(map(_stands_for, few, order)) for order in permutations(many, len(few)))


def _numbers(words: Words) -> list[str]:
    return [word for word in words if word.isdigit()]


def _stands_for(one: str, other: str) -> bool:
    if one.startswith(other) or other.startswith(one):
        return True
    return one[0] == other[0] and SequenceMatcher(None, one, other).ratio() >= _CLOSE
