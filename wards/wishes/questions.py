"""What a period asks of a nurse, and the form that answers take.

A nurse's wishes map the key of a question to its answer, and leave out what is answered by
default. So the form, the grid and the database can be compared question by question, and a
change to one answer never disturbs another.
"""

import datetime
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple, TypeAlias

from django.utils.formats import date_format
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from wards import wording
from wards.attendance import Attendance
from wards.calendar import dates_between, weekends, weeks
from wards.models import Nurse, Period, Shift

Wishes: TypeAlias = dict[str, str]
"""An answer is a rank other than medium, or the sorted tokens of a day's asks, between spaces."""


class DateSpan(NamedTuple):
    first: datetime.date
    last: datetime.date

    def __str__(self) -> str:
        return self._in_words(get_language())

    @lru_cache(maxsize=1024)  # noqa: B019
    def _in_words(self, _language: str | None) -> str:
        """Cached, since a form names each week once for every shift."""
        if self.first == self.last:
            return wording.day(self.first)
        same_month = self.first.month == self.last.month
        first = date_format(self.first, "D j") if same_month else wording.day(self.first)
        return _("%(first)s to %(last)s") % {"first": first, "last": wording.day(self.last)}

    @property
    def dates(self) -> list[datetime.date]:
        return dates_between(self.first, self.last)


def rank_key(span: DateSpan, shift_id: int | None) -> str:
    return f"{span.first:%Y%m%d}-{span.last:%Y%m%d}-{shift_id or 'weekend'}"


def day_key(date: datetime.date) -> str:
    return f"{date:%Y%m%d}"


def ask_token(wants_work: bool, shift_id: int | None) -> str:
    return f"{'on' if wants_work else 'off'}{shift_id or ''}"


def answer_of(tokens: Iterable[str]) -> str:
    return " ".join(sorted(set(tokens)))


@dataclass(frozen=True)
class Ranking:
    """A shift in one week or, without a shift, a weekend off."""

    span: DateSpan
    shift: Shift | None = None

    @cached_property
    def key(self) -> str:
        return rank_key(self.span, self.shift.pk if self.shift else None)

    def __str__(self) -> str:
        if self.shift is None:
            return _("Weekend off, %(span)s") % {"span": self.span}
        return f"{self.shift}, {self.span}"


@dataclass(frozen=True)
class DayWish:
    """What can be requested of a day: to work or not, in one shift or in any."""

    wants_work: bool
    shift: Shift | None = None

    @cached_property
    def token(self) -> str:
        return ask_token(self.wants_work, self.shift.pk if self.shift else None)

    def __str__(self) -> str:
        if self.shift is None:
            return _("Work any shift") if self.wants_work else _("Day off")
        return (_("Work %(shift)s") if self.wants_work else _("Not %(shift)s")) % {
            "shift": self.shift
        }


@dataclass(frozen=True)
class NurseQuestions:
    """The questions put to one nurse: none about shifts or days that they cannot work."""

    rankings: Mapping[str, Ranking]
    days: Mapping[str, Mapping[str, DayWish]]
    """For the key of each day, what can be asked of it, by token."""

    def restrict(self, wishes: Wishes) -> Wishes:
        """Drop what is no longer asked, after a change to the calendar, shifts or staff."""
        kept = {key: rank for key, rank in wishes.items() if key in self.rankings}
        for key, asks in self.days.items():
            if tokens := asks.keys() & wishes.get(key, "").split():
                kept[key] = answer_of(tokens)
        return kept


class Questions:
    """All that a period can ask, in the order in which pages show it."""

    def __init__(self, period: Period) -> None:
        self.period = period
        self.ward = period.ward
        self.attendance = Attendance(period.ward, period.start, period.end)
        self.shifts: Sequence[Shift] = self.attendance.shifts
        self.weeks = [DateSpan(*span) for span in weeks(period)]
        self.weekends = [Ranking(DateSpan(*span)) for span in weekends(period)]
        self.weekly = [Ranking(week, shift) for week in self.weeks for shift in self.shifts]
        self.days = {day_key(date): date for date in period.dates}
        self.asks = [
            DayWish(work, shift) for shift in (None, *self.shifts) for work in (False, True)
        ]
        self._offers: dict[int, NurseQuestions] = {}

    def offer(self, nurse: Nurse) -> NurseQuestions:
        if nurse.pk not in self._offers:
            self._offers[nurse.pk] = self._work_out(nurse)
        return self._offers[nurse.pk]

    def _work_out(self, nurse: Nurse) -> NurseQuestions:
        workable = {date: self.attendance.shifts_of(nurse, date) for date in self.days.values()}
        in_span = {
            span: frozenset().union(*(workable[date] for date in span.dates))
            for span in (*self.weeks, *(weekend.span for weekend in self.weekends))
        }
        rankings = {
            ranking.key: ranking
            for ranking in (*self.weekends, *self.weekly)
            if (
                ranking.shift.pk in in_span[ranking.span]
                if ranking.shift
                else in_span[ranking.span]
            )
        }
        asks = {
            shifts: {ask.token: ask for ask in self.asks if not ask.shift or ask.shift.pk in shifts}
            for shifts in set(workable.values())
        }
        days = {key: asks[workable[date]] for key, date in self.days.items() if workable[date]}
        return NurseQuestions(rankings, days)
