"""Reading a pasted staff list: a name a line, perhaps with columns beside it."""

import re
from collections.abc import Container
from dataclasses import dataclass
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from wards.setup.columns import cells_of
from wards.setup.names import folded
from wards.setup.refusal import Refusal
from wards.setup.staff import MOST_HOURS, MOST_PERCENT

LONGEST_NAME = 100
_LONGEST_LINE = 500
_AMOUNT = re.compile(
    r"(\d{1,4}(?:[.,\u066b]\d{1,17})?) ?(?:([%٪％])|(h|hrs?|hours)|(fte|wte))?", re.IGNORECASE
)
_COLUMN_IN_A_NAME = re.compile(r"[%٪％]|, ?\.?\d|\d ?(?:h|hrs?|hours)\b|\b[fw]te\b|\([^)]*$", re.I)
_HEADINGS = frozenset(["name", "names", "full name", "nurse name", "nurse", "nurses", "staff"])
_ROW_NUMBER_HEADINGS = frozenset(["#", "no", "no.", "nr", "id"])
LARGEST_SHARE = Decimal("1.5")


@dataclass
class Entry:
    line: int
    name: str
    level: str = ""
    email: str = ""
    percent: Decimal | None = None
    hours: Decimal | None = None
    bare_number: Decimal | None = None
    """A contract without a unit, which only the whole list can explain."""


def read_list(text: str, levels: Container[str] = ()) -> tuple[list[Entry], list[str]]:
    """The nurses in the text, and what is wrong with the lines that could not be read.

    `levels` are the folded names by which a level is told from a given name after a comma.
    """
    entries: list[Entry] = []
    faults: list[str] = []
    for number, line in enumerate(text.splitlines(), 1):
        try:
            cells = _cells(line, levels)
            if cells and (entries or faults or not _is_heading(cells)):
                entries.append(_entry(number, cells))
        except Refusal as refusal:
            faults.append(on_line(number, str(refusal)))
    return entries, faults + [on_line(*fault) for fault in settle_contracts(entries)]


def on_line(number: int, fault: str) -> str:
    return _("Line %(number)d: %(fault)s") % {"number": number, "fault": fault}


def _cells(line: str, levels: Container[str]) -> list[str]:
    if len(line.strip()) > _LONGEST_LINE:
        raise Refusal(_("this is too long for one nurse. Put each name on a line of its own."))
    return cells_of(line, levels)


def _is_heading(cells: list[str]) -> bool:
    if any("@" in cell or _AMOUNT.fullmatch(cell) for cell in cells):
        return False
    first, comma, _rest = folded(cells[0]).rstrip(":").partition(",")
    # Before a comma, "Nurse" or "Staff" may be a family name.
    return first in _HEADINGS | _ROW_NUMBER_HEADINGS and (not comma or "name" in first)


def _entry(number: int, cells: list[str]) -> Entry:
    name, *others = cells
    check_name(name)
    if _COLUMN_IN_A_NAME.search(name):
        raise Refusal(
            _("“%s” holds more than a name. Write it like “Name, 80%%” or “Name, 30 h”.")
            % Truncator(name).chars(40)
        )
    entry = Entry(number, name)
    for cell in others:
        _read_column(entry, cell)
    return entry


def check_name(name: str) -> None:
    words = {"name": Truncator(name).chars(30), "most": LONGEST_NAME}
    if not any(char.isalpha() for char in name) or "@" in name:
        raise Refusal(_("“%(name)s” is not a name. Each line starts with the name.") % words)
    if len(name) > LONGEST_NAME:
        raise Refusal(_("“%(name)s” is longer than %(most)d characters.") % words)
    if name.count(",") > 2:
        raise Refusal(_("“%(name)s” looks like several names. Put one on each line.") % words)


def read_contract(entry: Entry, cell: str) -> bool:
    """False if the cell is not a contract."""
    amount = _AMOUNT.fullmatch(cell)
    if not amount:
        return False
    value = Decimal(re.sub("[,\u066b]", ".", amount[1]))
    if amount[2] or amount[4]:
        entry.percent = value if amount[2] else value * 100
    elif amount[3]:
        entry.hours = value
    else:
        entry.bare_number = value
    return True


def _read_column(entry: Entry, cell: str) -> None:
    has_contract = (entry.percent, entry.hours, entry.bare_number) != (None, None, None)
    if not has_contract and read_contract(entry, cell):
        return
    if "@" in cell and not entry.email:
        entry.email = checked_email(cell)
    elif not _AMOUNT.fullmatch(cell) and not entry.level:
        entry.level = cell
    else:
        raise Refusal(
            _("“%s” is a column too many. A name can have one level, contract and email beside it.")
            % Truncator(cell).chars(30)
        )


def checked_email(cell: str) -> str:
    try:
        validate_email(cell if len(cell) < 255 else "")
    except ValidationError:
        raise Refusal(_("“%s” is not an email address.") % Truncator(cell).chars(40)) from None
    return cell


def settle_contracts(entries: list[Entry]) -> list[tuple[int, str]]:
    """Bare numbers are shares if all are about 1, and percentages if one is too large for hours.

    Returns the faults, each with its line.
    """
    largest = max((entry.bare_number or 0 for entry in entries), default=0)
    faults = []
    for entry in entries:
        if (number := entry.bare_number) is not None:
            if largest <= LARGEST_SHARE:
                entry.percent = number * 100
            elif largest >= 75 and number > LARGEST_SHARE:
                entry.percent = number
            else:
                fault = _("%(n)s could be hours or a percentage. Write %(n)s h or %(n)s%%.")
                faults.append((entry.line, fault % {"n": number}))
        if not (_within(entry.percent, MOST_PERCENT) and _within(entry.hours, MOST_HOURS)):
            fault = _("a contract is 1 to %(percent)d%% or 1 to %(hours)d hours a week.")
            limits = {"percent": MOST_PERCENT, "hours": MOST_HOURS}
            faults.append((entry.line, fault % limits))
    return faults


def _within(amount: Decimal | None, most: int) -> bool:
    return amount is None or 1 <= amount <= most
