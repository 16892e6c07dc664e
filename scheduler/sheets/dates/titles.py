"""The period that a title or a sheet's name claims: "Ward 4, January 2027", "w/c 4 Jan"."""

import calendar
import re
from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from scheduler.sheets.dates.names import full_months, months
from scheduler.sheets.dates.spans import read_spans
from scheduler.sheets.dates.stamps import read_stamp
from scheduler.sheets.span import Span
from scheduler.sheets.words import Phrases, plain, words_in

_NUMERIC_MONTH = re.compile(
    r"(?<![\d./-])(?:(?P<m>\d\d?)[./-](?P<y>20\d\d)|(?P<y2>20\d\d)[./_-](?P<m2>\d\d?))(?![\d./-])"
    r"|(?:(?P<y3>20\d\d) ?[年년]度? ?)?(?<!\d)(?P<m3>\d\d?) ?[月월](?! ?\d)"
)
_STARTS = re.compile(r"\b(?:w/?[cb]|commencing|beginning|starting|week of|from|ab|vom|du)\b:? ?")
_ASIDES = Phrases("""
    printed, updated, revised, issued, created, generated, exported, published, approved, signed,
    deadline, due, by, before, next, last, previous, manager, stand, erstellt, gedruckt, imprimé
""")


class TitleDates(NamedTuple):
    """Days that a title names."""

    text: str
    span: Span
    has_year: bool
    exact: bool = False
    """It names a first day, not only a month."""

    def fits(self, days: Span) -> bool:
        """The month of a roster from the 21st to the 20th can be either of the two."""
        enough = min(10, self.span.length, (days.length + 3) // 4)
        shifts = (0,) if self.has_year else (-2, -1, 0, 1, 2)
        moved = (Span(*(day + timedelta(365 * years) for day in self.span)) for years in shifts)
        return any(span.overlap(days) >= enough for span in moved)


def claims_in(cells: Sequence[str], period: Span) -> list[TitleDates]:
    """Of one row. A lone date, such as the day of printing, claims nothing."""
    filled = [cell for cell in cells if cell and len(cell) < 200][:12]
    if len(filled) == 1 and re.fullmatch(r"20\d\d-\d\d-01", filled[0]):
        filled = [filled[0][:7]]
    years = [cell for cell in filled if re.fullmatch(r"20\d\d", plain(cell))]
    claims = []
    for before, cell in zip(["", *filled], filled, strict=False):
        if _ASIDES.is_in(before) and len(words_in(before)) <= 2:
            continue
        if _STARTS.search(plain(before)) and read_stamp(cell):
            cell = f"{before} {cell}"
        text = _without_aside(plain(cell))
        claims += _days(cell, text, period) or _months(cell, text, years, period)
    return claims


def month_in(cell: str, period: Span) -> int:
    """The month, if the cell names one and nothing else."""
    claims = claims_in([cell], period) if len(words_in(cell)) <= 2 else []
    return claims[0].span.first.month if len(claims) == 1 and not claims[0].exact else 0


def _without_aside(text: str) -> str:
    words = text.split()
    return " ".join(words[: next((n for n, w in enumerate(words) if _ASIDES.is_all_of(w)), None)])


def _days(cell: str, text: str, period: Span) -> list[TitleDates]:
    has_year = bool(re.search(r"20\d\d", text))
    words = [word.strip("()") for word in text.split()][:24]
    if sum(map(str.isdigit, text)) < 2 and not _STARTS.search(text):
        return []
    for length in range(min(len(words), 9), 0, -1):
        for at in range(len(words) - length + 1):
            piece = " ".join(words[at : at + length])
            starts = bool(_STARTS.search(" ".join(words[:at])))
            if spans := _claimed_days(piece, starts, period):
                best = max(spans, key=lambda span: (span.overlap(period), -span.length))
                return [TitleDates(cell, best, has_year, exact=True)]
    return []


def _claimed_days(piece: str, starts: bool, period: Span) -> list[Span]:
    named = not months().keys().isdisjoint(words_in(piece))
    if not (named or re.search(r"\d[./月]\d|\d{4}-\d\d-", piece)):
        return []
    # In "Ward 4 - January 2027" and "Week 2 - 11 Jan" the first number is not a day.
    if re.match(r"\d+ [-–] ", piece):
        return []
    found = [read_spans(piece, order, period) for order in ("dmy", "mdy")]
    spans = [spans[0] for spans in found if len(spans) == 1]
    if starts:
        spans = [Span(s.first, s.first + timedelta(6)) if s.length == 1 else s for s in spans]
    return [span for span in spans if 1 < span.length <= 400]


def _months(cell: str, text: str, years: list[str], period: Span) -> list[TitleDates]:
    found = [
        (int(m["m"] or m["m2"] or m["m3"]), int(m["y"] or m["y2"] or m["y3"] or 0))
        for m in _NUMERIC_MONTH.finditer(text)
    ]
    tokens = re.findall(r"\d+|[^\W\d_]+", text)
    written = [int(token) for token in [*tokens, *years] if re.fullmatch(r"20\d\d", token)]
    for at, token in enumerate(tokens):
        if token in months() and _is_month(tokens, at):
            found.append((months()[token], written[0] if len(set(written)) == 1 else 0))
    # "December - January 2027" has one year for two.
    turns = len(found) > 1 and found[0][0] > found[-1][0]
    return [
        TitleDates(
            cell, _whole_month(month, 0 if turns else year, period), bool(year) and not turns
        )
        for month, year in found
        if 1 <= month <= 12
    ]


def _is_month(tokens: list[str], at: int) -> bool:
    """Many short words are a month somewhere, so the words beside them decide."""
    after = [token for token in tokens[at + 1 :] if token not in ("de", "to")]
    beside = after[:1] + tokens[max(at - 1, 0) : at]
    if any(re.fullmatch(r"20\d\d", token) or token in months() for token in beside):
        return tokens[at] in full_months() or _is_usual(tokens[at]) or len(tokens) == 2
    if len(tokens) == 1 or (len(tokens) == 2 and re.fullmatch(r"[2-4]\d", "".join(after))):
        return tokens[at] in full_months() or _is_usual(tokens[at])
    return tokens[at] in full_months() and len(tokens) <= 6 and not after


def _is_usual(abbreviation: str) -> bool:
    usual = "jan feb fev mar mrz mrt apr avr abr jun jul aug sep oct okt nov dec dez dic ene"
    return abbreviation[:3] in usual.split()


def _whole_month(month: int, year: int, period: Span) -> Span:
    years = [year] if year else [period.middle.year + step for step in (-1, 0, 1)]
    first = min((date(y, month, 1) for y in years), key=lambda day: abs(day - period.middle))
    return Span(first, first.replace(day=calendar.monthrange(first.year, month)[1]))
