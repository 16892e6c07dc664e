"""How many nurses want each weekend off, against how many can have it."""

from typing import NamedTuple

from wards.leave.cover import Staffing
from wards.models import Nurse, Rank
from wards.wishes.questions import Questions, Ranking, Wishes, ask_token, day_key
from wards.wishes.storage import stored_wishes


class Contest(NamedTuple):
    wanting: int
    room: int
    """At most this many of those who could work can be off throughout."""


def contests(questions: Questions, besides: Nurse | None = None) -> dict[str, Contest]:
    """By the key of each weekend. To want it is to rank it high or to ask for a day of it off."""
    period = questions.period
    staffing = Staffing(questions.attendance, period.dates)
    wishes = stored_wishes(period)
    found = {}
    for weekend in questions.weekends:
        dates = weekend.span.dates
        there = {nurse.pk for date in dates for nurse in questions.attendance.present(date)}
        others = there - {besides.pk} if besides else there
        wanting = sum(_wants(wishes[pk], weekend) for pk in others)
        needed = [staffing.fewest_nurses(date) for date in dates]
        room = min(0 if fewest is None else len(there) - fewest for fewest in needed)
        found[weekend.key] = Contest(wanting, room)
    return found


def _wants(wishes: Wishes, weekend: Ranking) -> bool:
    day_off = ask_token(False, None)
    return wishes.get(weekend.key) == Rank.HIGH or any(
        day_off in wishes.get(day_key(date), "").split() for date in weekend.span.dates
    )
