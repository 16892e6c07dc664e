"""Cells that only carry on the one before: a night's morning, an arrow, a ditto mark."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

from scheduler.sheets import codes
from scheduler.sheets.context import SheetContext
from scheduler.sheets.words import LEAVE, SHIFTS

_FEWEST_PAIRS = 3
_OPENS = re.compile(r" ?[-–>→~]+$")
_CLOSES = re.compile(r"^[-–<←>→~]+ ?| ?\(?cont(?:'?d|inued)?\.?\)?$", re.IGNORECASE)


def halves_in(rows: Iterable[list[str]]) -> dict[str, str]:
    """The second cell of a shift, with its first, for those that never come apart: "N n"."""
    pairs = Counter(pair for row in rows for pair in pairwise(row))
    firsts, seconds = (Counter(pair[at] for pair in pairs) for at in (0, 1))
    return {
        second: first
        for (first, second), count in pairs.items()
        if count >= _FEWEST_PAIRS and firsts[first] == 1 == seconds[second]
        if _may_be_halves(first, second)
    }


def _may_be_halves(first: str, second: str) -> bool:
    if codes.is_night(first):
        return first != second == first.lower()
    is_another = codes.is_off(first) or LEAVE.is_in(first) or SHIFTS.is_in(first)
    return not is_another and codes.continues(second, after_night=False)


def continued(texts: list[str], halves: dict[str, str], context: SheetContext) -> list[str]:
    """An arrow after a night is its morning. After anything else it means "the same again"."""
    result, before = list(texts), ""
    for day, text in enumerate(texts):
        night = bool(before) and codes.is_night(before)
        own = codes.as_code(text) in context.codes
        if text in halves and (not own or text == halves[text].lower()):
            result[day] = ""
        elif not text or own:
            pass
        elif codes.is_ditto(text):
            result[day] = before
        elif codes.continues(text, night or day == 0):
            result[day] = "" if night else before
        elif whole := _made_whole(before, text):
            result[day - 1 : day + 1] = whole, ""
        elif day == 0 and (bare := _CLOSES.sub("", text)) != text and _is_first_half(bare, texts):
            result[day] = ""
        before = result[day]
    if before and (bare := _OPENS.sub("", before)) != before and codes.is_night(bare):
        result[-1] = bare
    return result


def _is_first_half(code: str, texts: list[str]) -> bool:
    """Whether this row writes that night in halves. By itself, "-N" can be a wish for no night."""
    return any(_made_whole(*pair) == code for pair in pairwise(texts))


def _made_whole(first: str, second: str) -> str:
    """Of "22:00-" and "-07:00", "N>" and "<N", or "N" and "N cont"."""
    if first[-1:] in ("-", "–") and re.fullmatch(r"[-–] ?\d[\d:.]*", second):
        return first + second[1:].strip()
    if not first or not codes.is_night(code := _OPENS.sub("", first)):
        return ""
    rest = _CLOSES.sub("", second)
    marked = rest != second and (code != first or second[0] not in "-–~")
    return code if marked and codes.as_code(rest) == codes.as_code(code) else ""
