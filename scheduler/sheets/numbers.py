"""Numbers as spreadsheets and people write them."""

import re
import unicodedata
from decimal import Decimal

from scheduler.sheets.words import plain

_FRACTION = r"(?:\d{1,3} )?\d{1,2}/[1-9]\d?"
_DECIMAL = r"(?:\d{1,9}(?:[.,]\d{0,30})?|[.,]\d{1,30})(?:e[-+]?\d{1,3})?"
NUMBER = rf"\+?(?:{_FRACTION}|{_DECIMAL})"
"""Finds 0.8, ,8, 8E-01 or 4/5 in a text that has been through `plain_figures`."""

_FRACTION_SIGN = re.compile("[¼-¾⅐-⅞]")
_MARKS = str.maketrans("\u066b\u066a\u2044\u2212", ".%/-")
_LARGEST = Decimal(10**12)
_PLACES = 9


def plain_figures(text: str) -> str:
    """`plain`, with ASCII for the decimal point, the percent sign and fractions too."""
    spaced = _FRACTION_SIGN.sub(lambda sign: f" {unicodedata.normalize('NFKC', sign[0])}", text)
    return " ".join(plain(spaced).translate(_MARKS).split())


def read_number(text: str) -> Decimal | None:
    """A comma is a decimal one. What binary fractions add, as in 0.80000000000000004, is cut."""
    figures = plain_figures(text)
    if not re.fullmatch(NUMBER, figures):
        return None
    if fraction := re.fullmatch(r"\+?(?:(\d+) )?(\d+)/(\d+)", figures):
        value = int(fraction[1] or 0) + Decimal(fraction[2]) / Decimal(fraction[3])
    else:
        value = Decimal(figures.replace(",", "."))
    return Decimal(f"{round(min(value, _LARGEST), _PLACES).normalize():f}")
