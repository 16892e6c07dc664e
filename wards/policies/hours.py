"""Policies about how much a nurse works."""

from collections.abc import Iterator
from typing import ClassVar

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from solvers.rules import OFF, WORK, Days, Rule, Selector, Total, Unit
from wards.calendar import WEEK
from wards.policies.base import PolicyKind
from wards.policies.blanks import (
    WEEKS,
    Number,
    Range,
    Shifts,
    days_up_to,
    hours_up_to,
    nights_up_to,
    range_words,
    shifts_up_to,
)
from wards.policies.facts import PeriodNurse, grouped
from wards.policies.scaling import MinMax, round_down, round_up, scaled


class PersonalLimits(PolicyKind):
    """A count over the period, with limits of each nurse's own."""

    unit: ClassVar[Unit] = "days"

    def limits(self, member: PeriodNurse) -> MinMax:
        raise NotImplementedError

    def counted(self) -> Selector:
        return (WORK,)

    def counted_days(self) -> Days | None:
        return None

    def blocks(self) -> tuple[Days, ...] | None:
        return None

    def rules(self) -> Iterator[Rule]:
        of, days, blocks = self.counted(), self.counted_days(), self.blocks()
        if not of or () in (days, blocks):
            return
        for (least, most), nurses in grouped(self.members, self.limits).items():
            if least or most is not None:
                terms = self.terms(nurses)
                yield Total(
                    **terms, unit=self.unit, of=of, days=days, blocks=blocks, min=least, max=most
                )

    def figure(self, member: PeriodNurse) -> str | None:
        least, most = self.limits(member)
        if not least and most is None:
            return None
        if self.unit != "minutes":
            return range_words(least, most)
        in_hours = (None if end is None else round(end / 60, 2) for end in (least, most))
        return gettext("%(hours)s h") % {"hours": range_words(*in_hours)}


class _Scaled(PersonalLimits):
    weeks = Number(_("Weeks"), 4, WEEKS)

    def factor(self, member: PeriodNurse) -> float:
        return member.contract_days(self.facts.days) / (WEEK * self.weeks)


class HoursInPeriod(_Scaled):
    key = "hours_in_period"
    label = _("Hours in the period")
    sentence = _("Work %(hours)s in %(weeks)s")
    goal = "hours"
    unit = "minutes"
    hours = Range(None, 192, hours_up_to(5000))

    def limits(self, member: PeriodNurse) -> MinMax:
        return scaled(self.hours, self.factor(member), self.facts.shortest_shift)


class NightsInPeriod(_Scaled):
    key = "nights_in_period"
    label = _("Nights in the period")
    sentence = _("Work %(nights)s in %(weeks)s")
    goal = "counts"
    is_about_nights = True
    nights = Range(None, 8, nights_up_to(371))

    def counted(self) -> Selector:
        return self.facts.nights

    def limits(self, member: PeriodNurse) -> MinMax:
        return _within_reach(scaled(self.nights, self.factor(member)), member, self)


class ShiftsInPeriod(_Scaled):
    key = "shifts_in_period"
    label = _("Shifts in the period")
    sentence = _("Work %(count)s of %(shifts)s in %(weeks)s")
    goal = "counts"
    unit = "shifts"
    count = Range(None, 10, shifts_up_to(742))
    shifts = Shifts(_("Shifts"), _("a chosen kind"))

    def counted(self) -> Selector:
        return self.shifts

    def limits(self, member: PeriodNurse) -> MinMax:
        return _within_reach(scaled(self.count, self.factor(member)), member, self)


def _within_reach(limits: MinMax, member: PeriodNurse, kind: PersonalLimits) -> MinMax:
    """A minimum shrinks with the days on which the nurse is barred from all the counted shifts."""
    if not limits.least or not member.barred:
        return limits
    days = kind.facts.days
    barred = set(days).intersection(*(member.barred.get(key, ()) for key in kind.counted()))
    return MinMax(round_down(limits.least * (1 - len(barred) / len(days))), limits.most)


class DaysOffInPeriod(_Scaled):
    key = "days_off_in_period"
    label = _("Days off in the period")
    sentence = _("Have %(days)s off in %(weeks)s")
    help = _("Part-time work and leave raise the most days off that a nurse may have.")
    goal = "counts"
    days = Range(8, None, days_up_to(371))

    def counted(self) -> Selector:
        return (OFF,)

    def limits(self, member: PeriodNurse) -> MinMax:
        length, stated = len(self.facts.days), WEEK * self.weeks
        least = min(length, round_down((self.days.least or 0) * length / stated))
        if self.days.most is None:
            return MinMax(least)
        fewest_working = round_down(max(0, stated - self.days.most) * self.factor(member))
        blocked = len(member.blocked.intersection(self.facts.days))
        return MinMax(least, max(least, blocked, length - fewest_working))

    def exception(self) -> str:
        if self.days.least and not self.limits(self.members[0]).least:
            return gettext("It asks for no day off in a period this short: it rounds down to 0.")
        return ""


class ContractHours(PersonalLimits):
    key = "contract_hours"
    label = _("Contract hours")
    sentence = _("Keep to contract hours, give or take %(margin)s in the period")
    help = _(
        "Where demand needs overtime, it is shared in proportion to contract. The margin widens "
        "to whole hours, and to the nearest number of whole shifts if none fits inside it. "
        "A nurse with too few days to reach the contract need only work all of them."
    )
    goal = "contract"
    usually_must = False
    unit = "minutes"
    margin = Number(_("Hours either way"), 12, hours_up_to(200), least=0)

    def limits(self, member: PeriodNurse) -> MinMax:
        least, most = self._around(self.facts.contract_minutes(member))
        # Five days a week fall short of the contract in a month with few weekdays.
        open_days = len(self.facts.days) - len(member.blocked.intersection(self.facts.days))
        longest = max(duty.paid_minutes for duty in self.facts.duties)
        return MinMax(min(least or 0, open_days * longest), most)

    def _around(self, minutes: int) -> MinMax:
        step = self.facts.shortest_shift
        nearest = round(minutes / step) * step
        least, most = max(0, minutes - self.margin), minutes + self.margin
        return MinMax(min(round_down(least, 60), nearest), max(round_up(most, 60), nearest))

    def rules(self) -> Iterator[Rule]:
        yield from super().rules()
        facts = self.facts
        if self.must or not 0 < facts.contracted_minutes < facts.needed_minutes:
            return
        # Every hour over contract costs the same, so without this one nurse could get them all.
        load, label = facts.needed_minutes / facts.contracted_minutes, gettext("Overtime shared")
        shares = grouped(
            self.members,
            lambda member: self._around(round(facts.contract_minutes(member) * load)).most,
        )
        for most, nurses in shares.items():
            terms = self.terms(nurses)
            terms["label"] = label
            yield Total(**terms, unit="minutes", max=most)


class HoursInWeek(PolicyKind):
    key = "hours_in_week"
    label = _("Hours in a week")
    sentence = _("Work %(hours)s in each calendar week")
    help = _(
        "The minimum shrinks with contract and leave, and holds for whole weeks only. "
        "The maximum also counts the days of the first week that lie before the period."
    )
    goal = "hours"
    hours = Range(None, 48, hours_up_to(168))

    def rules(self) -> Iterator[Rule]:
        most = self.hours.most
        for week in self.facts.weeks:
            if len(week) == WEEK:
                yield from self._whole(week)
            elif most is not None:
                before = (self.facts.date(week[0]).weekday() - self.facts.ward.first_weekday) % WEEK
                first = week[0] - min(before, self.facts.history_days)
                yield from self.ceiling("minutes", tuple(range(first, week[-1] + 1)), most)

    def _whole(self, week: Days) -> Iterator[Rule]:
        (least, most), step = self.hours, self.facts.shortest_shift

        def minimum(member: PeriodNurse) -> int | None:
            return scaled(MinMax(least), min(1, member.contract_days(week) / WEEK), step).least

        for own, nurses in grouped(self.members, minimum).items():
            yield Total(**self.terms(nurses), unit="minutes", days=week, min=own, max=most)


class HoursInSevenDays(PolicyKind):
    key = "hours_in_seven_days"
    label = _("Hours in any 7 days")
    sentence = _("Work at most %(hours)s in any 7 days")
    help = _("A shift counts wholly for the day on which the roster shows it.")
    goal = "hours"
    hours = Number(_("Hours"), 60, hours_up_to(168))

    def rules(self) -> Iterator[Rule]:
        last_start = len(self.facts.days) - WEEK
        first_start = min(last_start, -min(WEEK - 1, self.facts.history_days))
        for start in range(first_start, last_start + 1):
            yield from self.ceiling("minutes", tuple(range(start, start + WEEK)), self.hours)


class HoursInDay(PolicyKind):
    key = "hours_in_day"
    label = _("Hours in a day")
    sentence = _("Work at most %(hours)s in one day")
    goal = "rest"
    hours = Number(_("Hours"), 12, hours_up_to(48))

    def rules(self) -> Iterator[Rule]:
        if long := tuple(duty.term for duty in self.facts.duties if duty.paid_minutes > self.hours):
            yield Total(**self.terms(), of=long, max=0)
