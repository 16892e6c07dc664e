"""Several days in one cell: "4-8 Jan", "04.01.–08.01.2027", "4, 5 and 9 January"."""

import re
from datetime import date, timedelta
from functools import lru_cache

from scheduler.sheets.dates.stamps import WrittenDate, read_stamp
from scheduler.sheets.span import Span
from scheduler.sheets.words import plain

_UNTIL = re.compile(
    r"[-–—−~〜→]+>?|\.{2,}|から|至|到|\b(?:to|till|until|through|thru|bis|au|al|a|tot|t/m|по|تا)\b"
)
_WITHIN_A_MONTH = re.compile(r"^([^\W\d]+)\.? (\d\d?) ?[-–] ?(\d\d?,? \d{4})$")
_FROM = re.compile(r"^(?:from|vom|von|du|del|dal|van|с|از) ")
_AND = re.compile(r"[;&+、،]|,(?! ?\d{4}(?![-/.]\d))|\b(?:and|und|et|y|en|و)\b")


@lru_cache(maxsize=10_000)
def read_spans(text: str, order: str, period: Span) -> tuple[Span, ...]:
    """Empty if any of it is no date. The period gives the year and month that are left out."""
    if days := _two_days(plain(text), period):
        pairs = [days]
    elif whole := _ends(_FROM.sub("", plain(text)), order):
        pairs = [whole]
    else:
        pieces = [piece for line in text.split("\n") for piece in _AND.split(plain(line))]
        found = [_ends(piece.strip(), order) for piece in pieces[:100] if piece.strip()]
        if not all(found):
            return ()
        pairs = [pair for pair in found if pair]
    spans = [_span(first, last, period) for first, last in _with_months(pairs)]
    return tuple(filter(None, spans)) if all(spans) else ()


def _two_days(text: str, period: Span) -> tuple[WrittenDate, WrittenDate] | None:
    """Where "4-8" is no date of the period in either order, it is the 4th to the 8th."""
    found = re.fullmatch(r"([1-9]\d?) ?[-–] ?([1-9]\d?)", text)
    if not found or not int(found[1]) < int(found[2]) <= 31 or period.length > 31:
        return None
    stamps = filter(None, (read_stamp(text, order) for order in ("dmy", "mdy")))
    if any((day := stamp.nearest(period.middle)) and period.holds(day) for stamp in stamps):
        return None
    return WrittenDate(int(found[1])), WrittenDate(int(found[2]))


def _ends(text: str, order: str) -> tuple[WrittenDate, WrittenDate] | None:
    if len(text) > 100:
        return None
    text = _WITHIN_A_MONTH.sub(r"\1 \2 – \1 \3", text)
    marks = list(_UNTIL.finditer(text))
    single = read_stamp(text, order)
    # A lone dash among other separators joins two dates: "4-8 Jan", "4.1-8.1", "4-8/1".
    if single and (len(marks) != 1 or re.fullmatch(r"\d+-\w+|\w+-\d+", text)):
        return single, single
    middle = len(text) / 2
    for mark in sorted(marks, key=lambda mark: (mark[0] == "-", abs(mark.start() - middle))):
        first = read_stamp(text[: mark.start()].strip(), order)
        last = read_stamp(text[mark.end() :].strip(), order)
        if first and last:
            return first, last
    return (single, single) if single else None


def _with_months(
    pairs: list[tuple[WrittenDate, WrittenDate]],
) -> list[tuple[WrittenDate, WrittenDate]]:
    """A bare day takes the month written after it ("4, 5 Jan"), or else before it ("Jan 4, 5")."""
    filled = []
    for at, (first, last) in enumerate(pairs):
        nearby = (stamp for pair in pairs[at:] + pairs[:at][::-1] for stamp in pair)
        lender = next((stamp for stamp in nearby if stamp.month), None)
        if lender and not (first.month or last.month):
            first = first._replace(month=lender.month, year=lender.year)
        filled.append((first, last))
    return filled


def _span(first: WrittenDate, last: WrittenDate, period: Span) -> Span | None:
    if (last.year and not first.year) or (last.month and not first.month):
        end = _placed(last, period)
        start = end and _beside(first, end, -1)
    else:
        start = _placed(first, period)
        end = start and _beside(last, start, 1)
    return Span(start, end) if start and end else None


def _placed(stamp: WrittenDate, period: Span) -> date | None:
    if stamp.month:
        return stamp.nearest(period.middle)
    matching = [day for day in period.days()[:62] if day.day == stamp.day]
    return matching[0] if len(matching) == 1 else _beside(stamp, period.first.replace(day=1), 1)


def _beside(stamp: WrittenDate, other: date, direction: int) -> date | None:
    """The other end of a range, which may lie across the end of a month or of a year."""
    if stamp.month:
        return stamp.nearest(other + timedelta(direction * 120))
    days = (other + timedelta(direction * step) for step in range(31))
    return next((day for day in days if day.day == stamp.day), None)
