"""Clock times as people type them."""

import re
import unicodedata

from wards.models.shifts import MINUTES_A_DAY

_TIME = re.compile(
    r"(?P<hour>\d{1,2})(?:[:.,h]?(?P<minute>\d\d)(?::00)?)?(?:h|hrs?|(?P<half>[ap])\.?(?:m\.?)?)?"
)


def read_time(text: str) -> int | None:
    """Minutes after midnight, 0 to 1440, of "7", "7:30", "0730", "7.30" or "7pm"; else None.

    "7.5" is not a time: it could be five past, half past or ten to eight.
    """
    plain = re.sub(r"(?<!\d)\s+|\s+(?!\d)", "", unicodedata.normalize("NFKC", text).lower())
    match = _TIME.fullmatch(plain.replace(" ", ":"))
    if match is None:
        return None
    hour, minute = int(match["hour"]), int(match["minute"] or 0)
    if match["half"]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if match["half"] == "p" else 0)
    time = hour * 60 + minute
    return time if minute < 60 and time <= MINUTES_A_DAY else None


def length(start: int, end: int) -> int:
    """Minutes until the clock next shows `end`: a whole day where the two are the same."""
    return (end - start) % MINUTES_A_DAY or MINUTES_A_DAY
