"""What one cell of a staff list holds: a name, a level, a contract, an email or an amount."""

import re
from collections.abc import Container
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext as _

from scheduler.sheets.context import shown
from scheduler.sheets.headings import ColumnKind, exactly
from scheduler.sheets.numbers import NUMBER, plain_figures, read_number
from scheduler.sheets.words import GRADES, POSTS, Phrases, plain, words_in
from wards.refusal import Refusal
from wards.setup.staff import LONGEST_NAME, MOST_HOURS, MOST_PERCENT

LARGEST_SHARE = Decimal("1.5")
CONTRACTS = (ColumnKind.PERCENT, ColumnKind.FTE, ColumnKind.HOURS, ColumnKind.CONTRACT)

_FULL_TIME = Phrases("ft, full time, full, vollzeit, temps plein")
_PART_TIME = Phrases("pt, part time, teilzeit, temps partiel")
_AROUND_A_POST = Phrases("staff, ward, charge, registered, of, in, agency, bank")
_WHOLE_POSTS = Phrases("""
    nurse, midwife, matron, auxiliary, support worker, associate, practitioner, educator,
    supervisor, coordinator, carer, orderly, technician, apprentice, intern
""")
_NUMBERED_LEVEL = re.compile(r"(?:band|grade|level) ?\d{1,2}[a-d]?\b")
_CONTRACT = re.compile(rf"([^\W\d_]{{2,}}|%)? ?({NUMBER}) ?([^\W\d_]+|%)?\.?")
_CLOCK = re.compile(r"(\d\d?)(?::| ?h ?)([0-5]\d)(?::00| ?h| ?min)?")
_A_WEEK = re.compile(r" ?(/|per |a ) ?(week|wk|w)$")
_COLUMN_IN_A_NAME = re.compile(r"[%٪％]|, ?\.?\d|\d ?(?:h|hrs?|hours)\b|\b[fw]te\b|\([^)]*$", re.I)
_LONGEST_EMAIL = 254
_FEWEST_PERCENT_UNDER_FTE = Decimal("9.9")
_FEWEST_PERCENT_NEVER_HOURS = 75


class Contract(NamedTuple):
    amount: Decimal
    unit: ColumnKind
    """`PERCENT`, `HOURS`, or `CONTRACT` for a bare number, which only the whole list explains."""


def is_level(text: str, levels: Container[str]) -> bool:
    """One of the ward's `levels`, or a usual one such as "Senior staff nurse" or "Band 5"."""
    return plain(text) in levels or _is_usual_level(text)


@lru_cache(maxsize=5000)
def _is_usual_level(text: str) -> bool:
    if len(text) > 60 or is_about_time(text):
        return False
    rest, numbered = _NUMBERED_LEVEL.subn("", plain(text))
    words = [word for word in words_in(rest) if word != "team"]
    if re.search(r"[\d@]", rest):
        # "Nurse 01" is somebody.
        return False
    kinds = (GRADES, POSTS, _AROUND_A_POST, _WHOLE_POSTS)
    known = all(any(kind.is_all_of(word) for kind in kinds) for word in words)
    return known and (bool(numbered) or has_a_level_word(" ".join(words)) or "leader" in words)


def has_a_level_word(text: str) -> bool:
    return GRADES.is_in(text) or _WHOLE_POSTS.is_in(text)


def is_about_time(text: str) -> bool:
    """Full time or part time."""
    return (_FULL_TIME.is_all_of(text) or _PART_TIME.is_all_of(text)) and not has_digits(text)


def has_digits(text: str) -> bool:
    return any(map(str.isnumeric, text))


def has_letters(text: str) -> bool:
    return any(map(str.isalpha, text))


@lru_cache(maxsize=5000)
def contract_in(text: str, heading: ColumnKind = ColumnKind.CONTRACT) -> Contract | None:
    """The heading gives a bare number its unit."""
    if is_about_time(text):
        return Contract(Decimal(100), ColumnKind.PERCENT) if _FULL_TIME.is_all_of(text) else None
    figures = _A_WEEK.sub("", plain_figures(text[:80]))
    if clock := _CLOCK.fullmatch(figures):
        return Contract(round(int(clock[1]) + Decimal(clock[2]) / 60, 2), ColumnKind.HOURS)
    found = _CONTRACT.fullmatch(figures)
    if not found or (amount := read_number(found[2])) is None or (found[1] and found[3]):
        return None
    written = found[1] or found[3]
    unit = exactly(written) if written else heading
    if unit is None or unit not in CONTRACTS:
        return None
    if unit in (ColumnKind.HOURS, ColumnKind.CONTRACT):
        return Contract(amount, unit)
    # A cell that shows 80% holds 0.8.
    largest = _FEWEST_PERCENT_UNDER_FTE if unit is ColumnKind.FTE else LARGEST_SHARE
    is_share = unit is ColumnKind.FTE if written else amount <= largest
    return Contract(amount * 100 if is_share else amount, ColumnKind.PERCENT)


def read_contract(text: str, heading: ColumnKind) -> Contract:
    if contract := contract_in(text, heading):
        return contract
    raise Refusal(_("“%s” is not a contract. Write 80%%, 0.8 FTE or 30 h.") % shown(text))


def settled(contract: Contract, largest_bare: Decimal) -> Contract:
    """Bare numbers are shares if all are about 1, and percentages if one is too large for hours."""
    amount, unit = contract
    if unit is ColumnKind.CONTRACT:
        if largest_bare <= LARGEST_SHARE:
            amount *= 100
        elif largest_bare < _FEWEST_PERCENT_NEVER_HOURS or amount <= LARGEST_SHARE:
            fault = _("%(n)s could be hours or a percentage. Write %(n)s h or %(n)s%%.")
            raise Refusal(fault % {"n": amount})
        unit = ColumnKind.PERCENT
    if not 1 <= amount <= (MOST_HOURS if unit is ColumnKind.HOURS else MOST_PERCENT):
        fault = _("a contract is 1 to %(percent)d%% or 1 to %(hours)d hours a week.")
        raise Refusal(fault % {"percent": MOST_PERCENT, "hours": MOST_HOURS})
    return Contract(amount, unit)


def check_name(name: str, *, typed: bool) -> None:
    words = {"name": shown(name), "most": LONGEST_NAME}
    if not has_letters(name) or "@" in name:
        raise Refusal(_("“%(name)s” is not a name.") % words)
    parts = name.split(", ")
    if name.count(",") > 2 or (len(parts) == 3 and all(" " in part for part in parts)):
        raise Refusal(_("“%(name)s” looks like several names. Put one on each line.") % words)
    if len(name) > LONGEST_NAME:
        raise Refusal(_("“%(name)s” is longer than %(most)d characters.") % words)
    if typed and _COLUMN_IN_A_NAME.search(name):
        fault = _("“%(name)s” holds more than a name. Write it like “Name, 80%%” or “Name, 30 h”.")
        raise Refusal(fault % words)


def read_email(text: str) -> str:
    try:
        validate_email(text if len(text) <= _LONGEST_EMAIL else "")
    except ValidationError:
        raise Refusal(_("“%s” is not an email address.") % shown(text)) from None
    return text


def read_amount(text: str, most: int) -> Decimal:
    """A wage or a number of years, with whatever currency or unit around it."""
    figures = plain_figures(text)
    found = re.fullmatch(r"[^\d-]*?((?:(?<!\w)[.,])?\d[\d.,' /]*(?:e[-+]?\d+)?)\D*", figures)
    digits = found[1].rstrip(".,/ ") if found else ""
    digits = digits if "/" in digits else re.sub("[' ]", "", digits)
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits) and most > 1000:
        raise Refusal(
            _("“%s” could be thousands or decimals. Write it like 1250 or 12.50.") % shown(text)
        )
    if re.fullmatch(r"\d{1,3}(?:([.,])\d{3})(?:\1\d{3})+", digits):
        digits = re.sub("[.,]", "", digits)
    value = read_number(re.sub(r"[.,](?=\d{3}[.,])", "", digits))
    if value is None or value >= most:
        raise Refusal(
            _("“%(text)s” is not a number below %(most)s.")
            % {"text": shown(text), "most": f"{most:,}"}
        )
    return value
