"""One date in one cell, whole or in part: "2027-01-04", "Mon 4th", "4. Jan", "1月4日"."""

import re
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from scheduler.sheets.dates.names import months, weekdays
from scheduler.sheets.words import plain

ORDERS = ("dmy", "mdy", "ymd")
_CLOCK = re.compile(
    r"(?:(?<=\d)t|,? )\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt|[+-]\d\d:?\d\d)?$"
)
_EASTERN = re.compile(r"(?:(\d{4}) ?[年년] ?)?(\d\d?) ?[月월] ?(\d\d?) ?[日일]?(.*)")
_SUFFIX = re.compile(r"(?<=\d)(?:st|nd|rd|th|er|ste|de|e|o|a|-?го|日|일|号|號)(?![^\W\d_])")
_TOKEN = re.compile(r"\d+|[^\W\d_]+")
_FILLERS = frozenset(["of", "the", "de", "del", "den", "le", "el", "feira", "г", "r", "day", "tag"])
_SERIAL = re.compile(r"[345]\d{4}(?:[.,]\d+)?")
_REIWA = re.compile(r"^(?:r|令和) ?(\d\d?)(?=[./年]\d\d?[./月]\d)")
_EXCEL_EPOCH = date(1899, 12, 30)


class WrittenDate(NamedTuple):
    """A part that is not written is 0 or blank."""

    day: int
    month: int = 0
    year: int = 0
    weekday: str = ""

    def in_year(self, year: int) -> date | None:
        try:
            return date(self.year or year, self.month, self.day)
        except ValueError:
            return None

    def nearest(self, to: date) -> date | None:
        days = filter(None, (self.in_year(to.year + step) for step in (0, 1, -1)))
        return min(days, key=lambda day: abs(day - to), default=None)


@lru_cache(maxsize=30_000)
def read_stamp(text: str, order: str = "dmy") -> WrittenDate | None:
    """`order` counts only where the text leaves it open. A bare number may count days past 31."""
    if len(text) > 60 or not any(map(str.isdigit, text)):
        return None
    text = _CLOCK.sub("", plain(text)).replace(" شنبه", "شنبه").lstrip("'")
    text = _REIWA.sub(lambda era: str(2018 + int(era[1])), text)
    if _SERIAL.fullmatch(text):
        return _stamp_of(_EXCEL_EPOCH + timedelta(int(text[:5])))
    if eastern := _EASTERN.fullmatch(text):
        weekday = eastern[4].strip(" ()")
        return _checked(int(eastern[3]), int(eastern[2]), int(eastern[1] or 0), weekday)
    if re.search(r"[:%+@=#]|^-|^\d+ ?[,;&、،] ?\d", text):
        return None
    tokens = _TOKEN.findall(_SUFFIX.sub(" ", re.sub(r"^(\d\d?)\.0$", r"\1", text)))
    numbers = [token for token in tokens if token.isdecimal()]
    words = [token for token in tokens if not token.isdecimal() and token not in _FILLERS]
    return _from_parts(numbers, words, order)


def is_date(text: str) -> bool:
    """With a month at least, in some order."""
    return any((stamp := read_stamp(text, order)) and stamp.month for order in ORDERS)


def _from_parts(numbers: list[str], words: list[str], order: str) -> WrittenDate | None:
    month = next((word for word in reversed(words) if word in months()), "")
    # "mar" is a Tuesday as well as a month.
    if month in weekdays() and len(numbers) > 1 and len(words) == 1 and _only_weekday(numbers):
        month = ""
    others = list(words)
    if month:
        others.remove(month)
    if len(others) > 1 or (others and others[0] not in weekdays()):
        return None
    if not month:
        return _from_numbers(numbers, order, "".join(others))
    weekday = others[0] if others else month * (len(numbers) == 1 and month in weekdays())
    if len(numbers) == 1 and len(numbers[0]) <= 2:
        return _checked(int(numbers[0]), months()[month], 0, weekday)
    if len(numbers) != 2:
        return None
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return _checked(int(day), months()[month], _year(year), weekday)


def _only_weekday(numbers: list[str]) -> bool:
    return len(numbers) == 3 or (len(numbers[1]) <= 2 and int(numbers[1]) <= 12)


def _from_numbers(numbers: list[str], order: str, weekday: str) -> WrittenDate | None:
    if len(numbers) == 1 and len(digits := numbers[0]) == 8:
        if digits[4:6] == "20":
            numbers = [digits[:2], digits[2:4], digits[4:]]
        elif digits.startswith("20"):
            numbers = [digits[:4], digits[4:6], digits[6:]]
    if len(numbers) == 1:
        return WrittenDate(int(numbers[0]), weekday=weekday) if 0 < int(numbers[0]) <= 400 else None
    if len(numbers) == 2:
        day, month = numbers if order == "dmy" else reversed(numbers)
        return _checked(int(day), int(month), 0, weekday)
    if len(numbers) != 3:
        return None
    parts = dict(zip("ymd" if len(numbers[0]) == 4 else order, numbers, strict=True))
    return _checked(int(parts["d"]), int(parts["m"]), _year(parts["y"]), weekday)


def _year(digits: str) -> int:
    if len(digits) == 2:
        return int(digits) + (2000 if int(digits) < 60 else 1900)
    return int(digits) or -1


def _checked(day: int, month: int, year: int, weekday: str) -> WrittenDate | None:
    if not (1 <= day <= 31 and 1 <= month <= 12):
        return None
    if 1350 <= year <= 1450:
        return _stamp_of(_from_solar_hijri(year, month, day), weekday)
    if 2500 <= year <= 2650:
        year -= 543  # The Buddhist era, as in Thailand.
    stamp = WrittenDate(day, month, year, weekday)
    return stamp if (not year or 1900 <= year <= 2200) and stamp.in_year(2000) else None


def _from_solar_hijri(year: int, month: int, day: int) -> date:
    """Iran's calendar, by its cycle of 8 leap years in 33."""

    def days_before(year: int) -> int:
        return 365 * year + (8 * year + 21) // 33

    into_year = 30 * (month - 1) + min(month - 1, 6) + day - 1
    return date(2021, 3, 21) + timedelta(days_before(year) - days_before(1400) + into_year)


def _stamp_of(day: date, weekday: str = "") -> WrittenDate:
    return WrittenDate(day.day, day.month, day.year, weekday)
