"""The ward's own words for cells, and guesses at other people's."""

import re
from collections.abc import Sequence

from django.utils.translation import gettext as _

from scheduler.exports.notation import leave_word
from scheduler.imports.meanings import LEAVE, UNPAID
from scheduler.sheets.codes import CROSSES
from solvers.roster import DAY_OFF
from wards.models import Shift, Skill
from wards.setup.names import folded

_LONGEST_CELL = 200
_OFF_CODES = frozenset(["-", "–", "—", "off", *map(str.lower, CROSSES)])
_OFF = re.compile(r"^(o|0|do|d/o|rd|r|f|w/?o)$|\b(off|rest|free|frei|repos|libre|vrij)\b")
_UNPAID = re.compile(r"^(ul|upl|lwop)$|\b(unpaid|without pay|unbezahlt\w*)\b")
_LEAVE = re.compile(
    r"^(a/?l|s/?l|m/?l|pto|vac|hol|u|v)$"
    r"|\b(leave|holidays?|vacation|annual|sick\w*|maternity|study|urlaub|krank|cong[eé]s?)\b"
)
_TIMES = re.compile(r"(\d{1,2})[:.h]?(\d\d)?\s*(?:[-–—]|to)\s*(\d{1,2})[:.h]?(\d\d)?")
_FILLERS = frozenset(["shift", "shifts", "duty", "h", "hrs", "hours", "am", "pm", "from", "to"])
_DAY_MINUTES = 24 * 60


def comparable(code: str) -> str:
    """The same for a code in any letter case, with or without spaces."""
    return "".join(folded(code.upper()).split())


def _is_called(shift: Shift, description: str) -> bool:
    def telling(text: str) -> list[str]:
        words = re.findall(r"[^\W\d_]+", folded(text))
        return [word.removesuffix("s") for word in words if word not in _FILLERS]

    named = folded(description) == folded(shift.name)
    return named or telling(description) == telling(shift.name) != []


class WardCodes:
    def __init__(self, shifts: Sequence[Shift], levels: Sequence[Skill]) -> None:
        self._shifts = [shift for shift in shifts if not shift.archived]
        self._starts = {shift.key: shift.start for shift in shifts}
        self._codes = {comparable(shift.code): shift.key for shift in shifts}
        self._levels = {
            comparable(f"({word})"): level.key
            for level in levels
            for word in (level.key, level.code)
        } | {comparable(f"({level.code})"): level.key for level in levels}
        self._words = {
            **dict.fromkeys([*_OFF_CODES, comparable(_("Off"))], DAY_OFF),
            **{comparable(shift.name): shift.key for shift in self._shifts},
            comparable(leave_word()): LEAVE,
        }

    def meaning(self, code: str) -> str:
        """Of a cell as the grid writes it, or a shift's name; else ""."""
        word = comparable(code)
        parts = self._parts(word) if len(word) <= _LONGEST_CELL else None
        return "+".join(parts) if parts else self._words.get(word, "")

    def _parts(self, text: str) -> list[str] | None:
        """A level's short name may hold brackets and plus signs, so it is tried, not split off."""
        code = re.split(r"[+(]", text, maxsplit=1)[0]
        if code not in self._codes:
            return None
        for mark, level in (("", ""), *self._levels.items()):
            if not text.startswith(code + mark):
                continue
            part = self._codes[code] + (f":{level}" if level else "")
            rest = text[len(code + mark) :]
            if not rest:
                return [part]
            if rest.startswith("+") and (others := self._parts(rest[1:])):
                return [part, *others]
        return None

    def guess(self, code: str, explained: str) -> str:
        return self.described(explained) or self.described(code) or self._run_together(code)

    def described(self, description: str) -> str:
        """What words such as "Night duty 21:00-07:00" or "annual leave" seem to stand for."""
        text = folded(description)
        for pattern, meaning in ((_UNPAID, UNPAID), (_LEAVE, LEAVE), (_OFF, DAY_OFF)):
            if pattern.search(text):
                return meaning
        return self._timed(text) or self._named(text)

    def agrees(self, meaning: str, description: str) -> bool:
        """Whether a legend says just that. "Long day" is not the ward's "Day", nor its "Late"."""
        shift = next((shift for shift in self._shifts if shift.key == meaning), None)
        if shift is None:
            return self.described(description) == meaning
        timed = self._timed(folded(description))
        hours = {(each.start, each.end) for each in self._shifts if each.key == timed}
        if hours:
            is_work = self.described(description) == timed
            return hours == {(shift.start, shift.end)} and (
                is_work or _is_called(shift, description)
            )
        return _is_called(shift, description)

    def _named(self, text: str) -> str:
        found = [
            shift
            for shift in self._shifts
            if re.search(rf"(?<!\w){re.escape(folded(shift.name))}s?(?!\w)", text)
        ]
        if len(found) == 2 and re.search(r"[+&]|\band\b", text):
            return self._double(found[0].key, found[1].key)
        return max(found, key=lambda shift: len(shift.name)).key if found else ""

    def _timed(self, text: str) -> str:
        if not (found := _TIMES.search(text)):
            return ""
        start, end = (int(found[at]) * 60 + int(found[at + 1] or 0) for at in (1, 3))
        starting = [s for s in self._shifts if (s.start - start) % _DAY_MINUTES == 0]
        ending = [s for s in self._shifts if (s.end - end) % _DAY_MINUTES == 0]
        alone = [shift.key for shift in starting if shift in ending]
        pairs = [f"{a.key}+{b.key}" for a in starting for b in ending if a.start < b.start]
        return next(iter(alone + pairs), "")

    def _run_together(self, code: str) -> str:
        """Such as "MA" or "M/A" for M and A."""
        word = re.sub(r"[/&,]", "", comparable(code))
        for cut in range(1, min(len(word), 4)):
            first, second = self._codes.get(word[:cut]), self._codes.get(word[cut:])
            if first and second and first != second:
                return self._double(first, second)
        return ""

    def _double(self, *keys: str) -> str:
        return "+".join(sorted(keys, key=self._starts.__getitem__))
