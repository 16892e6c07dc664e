"""Wishes laid out for the two pages that show them: a nurse's form and the ward's grid."""

import datetime
from collections.abc import Mapping
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from wards import wording
from wards.calendar import WEEK, weekdays
from wards.models import Nurse, Rank, Ward
from wards.policies.wishes import Requests, ShiftPoints, ShiftWishes, WeekendPoints, WeekendWishes
from wards.wishes.questions import DayWish, NurseQuestions, Questions, Ranking, Wishes, day_key
from wards.wishes.weekend_interest import WeekendInterest, interest_by_weekend


class RankingRow(NamedTuple):
    ranking: Ranking
    rank: str
    interest: WeekendInterest | None = None


class CalendarDay(NamedTuple):
    """A day of the calendar."""

    date: datetime.date
    key: str
    answer: str
    tokens: str
    """What may be asked of it; empty where the nurse is not there."""
    on_leave: bool
    shaded: bool


def read_form(data: Mapping[str, Any], offer: NurseQuestions) -> Wishes:
    ranks = {key: data[key] for key in offer.rankings if data.get(key) in (Rank.HIGH, Rank.LOW)}
    return offer.restrict(ranks | {key: data.get(key, "") for key in offer.days})


def form_layout(questions: Questions, nurse: Nurse, wishes: Wishes) -> dict[str, Any]:
    offer = questions.offer(nurse)
    by_weekend = interest_by_weekend(questions, besides=nurse)
    lines = [
        RankingRow(ranking, wishes.get(key, Rank.MEDIUM), by_weekend.get(key))
        for key, ranking in offer.rankings.items()
    ]
    weekly = [line for line in lines if line.ranking.shift]
    weeks = [(week, [x for x in weekly if x.ranking.span == week]) for week in questions.weeks]
    shifts = {line.ranking.shift for line in weekly}
    return {
        "ranks": tuple((value, str(label)) for value, label in Rank.choices),
        "weekends": [line for line in lines if line.ranking.shift is None],
        "weeks": [(week, of_week) for week, of_week in weeks if of_week],
        "shifts": [shift for shift in questions.shifts if shift in shifts],
        "there": bool(offer.days),
        "vocabulary": vocabulary(questions),
        **_calendar(questions, nurse, offer, wishes),
    }


def _calendar(
    questions: Questions, nurse: Nurse, offer: NurseQuestions, wishes: Wishes
) -> dict[str, Any]:
    start, shaded = questions.period.start, shaded_days(questions)
    blanks = weekdays(questions.ward).index(start.weekday())
    squares = [
        CalendarDay(
            date,
            key,
            wishes.get(key, ""),
            " ".join(offer.days.get(key, ())),
            questions.attendance.on_leave(nurse, date),
            date in shaded,
        )
        for key, date in questions.days.items()
    ]
    return {
        "first_week": [start + datetime.timedelta(day - blanks) for day in range(WEEK)],
        "blanks": range(blanks),
        "squares": squares,
    }


def shaded_days(questions: Questions) -> set[datetime.date]:
    weekend_days = {date for weekend in questions.weekends for date in weekend.span.dates}
    return weekend_days | questions.attendance.holidays.keys()


def vocabulary(questions: Questions) -> dict[str, Any]:
    """What the scripts need in order to show and combine asks."""
    every_shift = frozenset(shift.pk for shift in questions.shifts)
    return {
        "asks": [_ask_data(ask) for ask in questions.asks],
        "doubles": [duty for duty in questions.attendance.duties(every_shift) if len(duty) > 1],
    }


def _ask_data(ask: DayWish) -> dict[str, Any]:
    data = {"token": ask.token, "label": str(ask), "work": ask.wants_work}
    if ask.shift is None:
        return data | {"code": _("On") if ask.wants_work else _("Off")}
    return data | {"shift": ask.shift.pk, "code": ask.shift.code, "tone": ask.shift.tone}


def unheeded(ward: Ward) -> list[str]:
    """The kinds of wish that no policy in force takes into account."""
    in_force = set(ward.policies.filter(active=True).values_list("kind", flat=True))
    heeding = {
        _("weekends off"): {WeekendWishes.key, WeekendPoints.key},
        _("weekly shifts"): {ShiftWishes.key, ShiftPoints.key},
        _("single days"): {Requests.key},
    }
    return [name for name, kinds in heeding.items() if kinds.isdisjoint(in_force)]


def grid_columns(questions: Questions) -> list[dict[str, Any]]:
    shaded = shaded_days(questions)
    columns: list[dict[str, Any]] = [
        {"key": weekend.key, "label": str(weekend), "ranked": True, "edge": index == 0}
        for index, weekend in enumerate(questions.weekends)
    ]
    columns += [
        {"key": x.key, "label": str(x), "ranked": True, "edge": x.shift == questions.shifts[0]}
        for x in questions.weekly
    ]
    columns += [
        {"key": key, "label": wording.day(date), "shaded": date in shaded, "edge": index == 0}
        for index, (key, date) in enumerate(questions.days.items())
    ]
    return columns


def grid_row(questions: Questions, nurse: Nurse, stored: Wishes) -> dict[str, Any]:
    """A nurse's wishes. It lists the questions not offered, since those are far fewer."""
    offer = questions.offer(nurse)
    keys = [*(each.key for each in (*questions.weekends, *questions.weekly)), *questions.days]
    on_leave = questions.attendance.on_leave
    return {
        "wishes": offer.restrict(stored),
        "closed": [key for key in keys if key not in offer.rankings and key not in offer.days],
        "leave": [day_key(date) for date in questions.days.values() if on_leave(nurse, date)],
        "barred": {
            key: [ask.token for ask in questions.asks if ask.token not in asks]
            for key, asks in offer.days.items()
            if len(asks) < len(questions.asks)
        },
    }
