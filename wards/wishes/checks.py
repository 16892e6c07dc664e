"""Why a nurse's wishes cannot be taken."""

from collections import Counter
from collections.abc import Collection

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from wards import wording
from wards.models import Rank
from wards.wishes.questions import DayWish, NurseQuestions, Questions, Ranking, Wishes


def objections(
    questions: Questions, offer: NurseQuestions, wishes: Wishes, keys: Collection[str]
) -> list[str]:
    """What is wrong with the answers to `keys`.

    Other answers are ignored, so that wishes above a lowered cap can be fixed one at a time.
    """
    high = [ranking for key, ranking in offer.rankings.items() if wishes.get(key) == Rank.HIGH]
    found = [_weekend_cap(questions, high, keys), _shift_cap(questions, high, keys)]
    for key, asks in offer.days.items():
        if key in keys and key in wishes:
            asked = [ask for token, ask in asks.items() if token in wishes[key].split()]
            if reason := _contradiction(questions, asked, asks.values()):
                found.append(f"{wording.day(questions.days[key])}: {reason}")
    return [objection for objection in found if objection]


def _weekend_cap(questions: Questions, high: list[Ranking], keys: Collection[str]) -> str | None:
    cap = questions.ward.most_high_weekends
    weekends = [ranking for ranking in high if ranking.shift is None]
    if cap is None or len(weekends) <= cap or not any(each.key in keys for each in weekends):
        return None
    return ngettext(
        "At most %(cap)d weekend can be high, not %(count)d.",
        "At most %(cap)d weekends can be high, not %(count)d.",
        cap,
    ) % {"cap": cap, "count": len(weekends)}


def _shift_cap(questions: Questions, high: list[Ranking], keys: Collection[str]) -> str | None:
    cap = questions.ward.most_high_shifts
    if cap is None:
        return None
    counts = Counter(ranking.span for ranking in high if ranking.shift)
    touched = {ranking.span for ranking in high if ranking.shift and ranking.key in keys}
    over = [wording.day(week.first) for week in sorted(touched) if counts[week] > cap]
    if not over:
        return None
    limit = ngettext(
        "At most %(cap)d shift a week can be high.",
        "At most %(cap)d shifts a week can be high.",
        cap,
    )
    where = ngettext(
        "There are more in the week from %(days)s.",
        "There are more in the weeks from %(days)s.",
        len(over),
    )
    return f"{limit} {where}" % {"cap": cap, "days": ", ".join(over)}


def _contradiction(
    questions: Questions, asked: list[DayWish], offered: Collection[DayWish]
) -> str | None:
    """Why no way of spending the day meets all that is asked of it."""
    if len(asked) < 2:
        return None
    shifts = frozenset(ask.shift.pk for ask in offered if ask.shift)
    duties = [(), *questions.attendance.duties(shifts)]
    if any(all(_meets(duty, ask) for ask in asked) for duty in duties):
        return None
    return _("%(asks)s cannot be met together.") % {
        "asks": _(" and ").join(f"“{ask}”" for ask in asked)
    }


def _meets(duty: tuple[int, ...], ask: DayWish) -> bool:
    return (ask.shift.pk in duty if ask.shift else bool(duty)) == ask.wants_work
