"""Policies that honour what the nurses asked for.

Each wish is one rule about one nurse, met exactly when the evaluator has no finding for it.
Ranks that are no wish become plain scores, shared by the nurses for whom they are the same.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Literal

from django.utils.formats import date_format
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from solvers.rules import OFF, WORK, Days, Rule, Score, Total
from wards.models import Rank, Ward
from wards.policies.base import PolicyKind, RuleFields
from wards.policies.blanks import Choice
from wards.policies.facts import DayRequest, PeriodFacts, PeriodNurse
from wards.snapshot import WISH_SOURCE

HIGH, MEDIUM, LOW = Rank.HIGH.value, Rank.MEDIUM.value, Rank.LOW.value
FULL_SENIORITY = 20


def favour(ward: Ward, member: PeriodNurse) -> float:
    """What a nurse's wishes are multiplied by: up to 2 for past unmet wishes, 1.5 for seniority."""
    factor, past = 1.0, member.past
    if ward.favour_least_lucky and past.wishes_asked:
        factor *= 2 - min(1, past.wishes_met / past.wishes_asked)
    if ward.favour_seniors:
        factor *= 1 + min(1, member.seniority / FULL_SENIORITY) / 2
    return round(factor, 2)


class RequestWords(dict[DayRequest, str]):
    """Such as "Day off on Tue 12 Jan"; each is worded once."""

    def __init__(self, facts: PeriodFacts) -> None:
        self._facts = facts
        self._templates = {
            (False, False): gettext("Day off on %(day)s"),
            (False, True): gettext("Work on %(day)s"),
            (True, False): gettext("No %(shift)s on %(day)s"),
            (True, True): gettext("%(shift)s on %(day)s"),
        }

    def __missing__(self, asked: DayRequest) -> str:
        shift = self._facts.shifts[asked.shift].name if asked.shift else ""
        parts = {"day": self._facts.day_names[asked.day], "shift": shift}
        words = self[asked] = self._templates[bool(asked.shift), asked.wants_work] % parts
        return words


class _Wishes(PolicyKind):
    usually_must = can_be_must = False

    @cached_property
    def points(self) -> Mapping[str, int]:
        ward = self.facts.ward
        return {HIGH: ward.high_points, MEDIUM: ward.medium_points, LOW: ward.low_points}

    @cached_property
    def widest_gap(self) -> int:
        return max(1, max(self.points.values()) - min(self.points.values()))

    @cached_property
    def favour(self) -> Mapping[str, float]:
        return {member.key: favour(self.facts.ward, member) for member in self.members}

    def wish(self, member: PeriodNurse, label: str, worth: float) -> RuleFields:
        terms = self.terms((member.key,), worth * self.favour[member.key])
        terms["label"], terms["source"] = label, WISH_SOURCE
        return terms


class Requests(_Wishes):
    key = "requests"
    label = _("Requests")
    sentence = _("Honour requests for single days and shifts")
    goal = "requests"
    can_be_must = True

    def rules(self) -> Iterator[Rule]:
        words = RequestWords(self.facts)
        for member in self.members:
            for asked in member.requests:
                terms = self.wish(member, words[asked], 1)
                of, days = (asked.shift or WORK,), (asked.day,)
                if asked.wants_work:
                    yield Total(**terms, of=of, days=days, min=1)
                elif self.must:
                    yield Total(**terms, unit="shifts", of=of, days=days, max=0)
                else:
                    yield Score(**terms, unit="shifts", of=of, days=days, wish="against")


class _Weekends(_Wishes):
    @cached_property
    def labels(self) -> Mapping[Days, str]:
        template, names = gettext("Weekend of %(day)s off"), self.facts.day_names
        return {days: template % {"day": names[days[0]]} for days in self.facts.weekends}

    def ranks(self, member: PeriodNurse) -> dict[Days, str]:
        return {days: member.ranks.get((None, days), MEDIUM) for days in self.facts.weekends}


class WeekendWishes(_Weekends):
    key = "weekend_wishes"
    label = _("Weekend wishes")
    sentence = _("Give nurses the weekends off that they rank highest")
    goal = "weekend_wishes"

    def rules(self) -> Iterator[Rule]:
        points, plain = self.points, defaultdict(list)
        for member in self.members:
            ranks = self.ranks(member)
            free = min(points[rank] for rank in (MEDIUM, *ranks.values()))
            for days, rank in ranks.items():
                if member.blocked.issuperset(days):
                    continue
                cost = (points[rank] - free) / self.widest_gap
                if rank == HIGH:
                    terms = self.wish(member, self.labels[days], cost)
                    yield Score(**terms, unit="blocks", blocks=(days,), wish="against")
                elif cost:
                    plain[days, cost * self.favour[member.key]].append(member.key)
        for (days, cost), nurses in plain.items():
            yield Score(**self.terms(nurses, cost), unit="blocks", blocks=(days,))


class WeekendPoints(_Weekends):
    key = "weekend_points"
    label = _("Points for weekends off")
    sentence = _("Collect the most points for weekend days off, by each nurse's ranks")
    help = _("Each weekend day off earns the points of its rank, as in the hospital papers.")
    goal = "weekend_points"

    def rules(self) -> Iterator[Rule]:
        plain = defaultdict(list)
        for member in self.members:
            for days, rank in self.ranks(member).items():
                is_wish = rank == HIGH and not member.blocked.issuperset(days)
                if is_wish and len(days) == 1:
                    terms = self.wish(member, self.labels[days], self.points[rank])
                    yield Score(**terms, of=(OFF,), days=days, wish="for")
                    continue
                if is_wish:
                    # One day off earns its points, but only the whole weekend meets the wish.
                    yield Score(
                        **self.wish(member, self.labels[days], 0), days=days, wish="against"
                    )
                plain[days, self.points[rank] * self.favour[member.key]].append(member.key)
        for (days, worth), nurses in plain.items():
            yield Score(**self.terms(nurses, worth), of=(OFF,), days=days)


class _Shifts(_Wishes):
    def worth(self, points: int, best: int) -> float:
        """Of working one shift, where `best` is for the nurse's favourite shift that week."""
        raise NotImplementedError

    def counted(self, week: Days) -> Days:
        return week

    def rules(self) -> Iterator[Rule]:
        for week in self.facts.weeks:
            if days := self.counted(week):
                yield from self._week(week, days)

    def _week(self, week: Days, days: Days) -> Iterator[Rule]:
        points, labels, plain = self.points, self._labels(week), defaultdict(list)
        for member in self.members:
            ranks = {shift: member.ranks.get((shift, week), MEDIUM) for shift in self.facts.shifts}
            free = [day for day in days if day not in member.blocked]
            open_ = [s for s in ranks if not member.barred.get(s, _NO_DAYS).issuperset(free)]
            best = max([points[MEDIUM], *(points[ranks[shift]] for shift in open_)])
            for shift, rank in ranks.items():
                worth = self.worth(points[rank], best)
                if rank != MEDIUM and shift in open_:
                    terms = self.wish(member, labels[shift, rank], worth)
                    yield Score(**terms, of=(shift,), days=days, wish=_WISH[rank])
                elif worth > 0:
                    plain[shift, worth * self.favour[member.key]].append(member.key)
        for (shift, worth), nurses in plain.items():
            yield Score(**self.terms(nurses, worth), of=(shift,), days=days)

    def _labels(self, week: Days) -> dict[tuple[str, str], str]:
        date = date_format(self.facts.date(week[0]), "j M")
        templates = {
            HIGH: gettext("%(shift)s in the week of %(date)s"),
            LOW: gettext("No %(shift)s in the week of %(date)s"),
        }
        return {
            (key, rank): template % {"shift": shift.name, "date": date}
            for key, shift in self.facts.shifts.items()
            for rank, template in templates.items()
        }


_NO_DAYS: frozenset[int] = frozenset()
_WISH: Mapping[str, Literal["for", "against"]] = {HIGH: "for", LOW: "against"}


class ShiftWishes(_Shifts):
    key = "shift_wishes"
    label = _("Shift wishes")
    sentence = _("Give nurses the shifts that they rank highest each week")
    help = _("This chooses between shifts, and never gives anyone extra work.")
    goal = "shift_wishes"

    def worth(self, points: int, best: int) -> float:
        return (best - points) / self.widest_gap


class ShiftPoints(_Shifts):
    key = "shift_points"
    label = _("Points for shifts")
    sentence = _("Collect the most points for shifts worked %(when)s, by each nurse's ranks")
    help = _(
        "Each shift earns the points of its rank, as in the hospital papers. That rewards extra "
        "work, so the ward needs a limit on hours or on staff."
    )
    goal = "shift_points"
    when = Choice(_("Days"), always=_("on any day"), weekdays=_("outside weekends"))

    def worth(self, points: int, best: int) -> float:
        return points

    def counted(self, week: Days) -> Days:
        skipped = self.facts.weekend_days if self.when == "weekdays" else ()
        return tuple(day for day in week if day not in skipped)
