"""Policies that share out the work, and what it costs."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from statistics import fmean

from django.utils.translation import gettext_lazy as _

from solvers.rules import Days, Rule, Score, Selector, Spread
from wards.policies.base import PolicyKind
from wards.policies.blanks import Choice, Margin, days_up_to, nights_up_to, weekends_up_to
from wards.policies.facts import PeriodNurse, grouped
from wards.policies.hours import PersonalLimits
from wards.policies.scaling import MinMax, round_down, round_up


class _FairShare(PersonalLimits):
    help = _(
        "Shares follow demand, contract and the days on which a nurse can work. Whoever had "
        "more than their share in earlier periods gets less now, by at most half, or by one."
    )
    goal = "fairness"
    usually_must = False
    margin: Margin

    def needed(self) -> float:
        """How many the ward must hand out in this period."""
        raise NotImplementedError

    def chances(self, member: PeriodNurse) -> int:
        """How many the nurse could work."""
        raise NotImplementedError

    def earlier(self, member: PeriodNurse) -> int:
        raise NotImplementedError

    def on_duty(self, day: int) -> float:
        """The fewest nurses that a day takes: one long shift staffs several of its parts."""
        facts = self.facts
        need = {part: counts[day] for part, counts in facts.need.items()}
        nurses = 0
        for parts in sorted(filter(None, facts.covers.values()), key=len, reverse=True):
            count = min(need[part] for part in parts)
            nurses += count
            need.update({part: need[part] - count for part in parts})
        return nurses + max(need.values(), default=0)

    def _claim(self, member: PeriodNurse) -> float:
        return member.share * self.chances(member)

    @cached_property
    def _targets(self) -> Mapping[str, float]:
        claims = {member.key: self._claim(member) for member in self.facts.members}
        sharing = [member for member in self.members if claims[member.key]]
        if not sharing:
            return {}
        rate = self.needed() / sum(claims.values())
        past_days = sum(member.past.contract_days for member in sharing)
        past_rate = sum(map(self.earlier, sharing)) / past_days if past_days else 0
        targets = {}
        for member in sharing:
            share = rate * claims[member.key]
            owed = past_rate * member.past.contract_days - self.earlier(member)
            reach = max(1, share / 2)
            target = share + max(-reach, min(reach, owed))
            targets[member.key] = max(0, min(self.chances(member), target))
        return targets

    def limits(self, member: PeriodNurse) -> MinMax:
        target = self._targets.get(member.key)
        if target is None:
            return MinMax()
        return MinMax(max(0, round_down(target) - self.margin), round_up(target) + self.margin)


class FairNights(_FairShare):
    key = "fair_nights"
    label = _("Fair share of nights")
    sentence = _("Share nights by contract, %(margin)s")
    is_about_nights = True
    margin = Margin(_("Nights either way"), 1, nights_up_to(31))

    def counted(self) -> Selector:
        return self.facts.nights

    def needed(self) -> float:
        parts = [p for p, shifts in self.facts.staffing.items() if all(s.night for s in shifts)]
        return sum(
            sum(self.facts.need[part])
            / max(len(self.facts.covers[s.key]) for s in self.facts.staffing[part])
            for part in parts
        )

    def chances(self, member: PeriodNurse) -> int:
        days = set(self.facts.days) - member.blocked
        barred = days.intersection(*(member.barred.get(key, ()) for key in self.facts.nights))
        return len(days) - len(barred)

    def earlier(self, member: PeriodNurse) -> int:
        return member.past.nights


class FairWeekends(_FairShare):
    key = "fair_weekends"
    label = _("Fair share of weekends")
    sentence = _("Share weekends by contract, %(margin)s")
    unit = "blocks"
    margin = Margin(_("Weekends either way"), 0, weekends_up_to(12))

    def blocks(self) -> tuple[Days, ...]:
        return self.facts.weekends

    def needed(self) -> float:
        return sum(max(map(self.on_duty, weekend)) for weekend in self.facts.weekends)

    def chances(self, member: PeriodNurse) -> int:
        return sum(not member.blocked.issuperset(weekend) for weekend in self.facts.weekends)

    def earlier(self, member: PeriodNurse) -> int:
        return member.past.weekends


class FairHolidays(_FairShare):
    key = "fair_holidays"
    label = _("Fair share of holidays")
    sentence = _("Share holidays by contract, %(margin)s")
    margin = Margin(_("Days either way"), 0, days_up_to(12))

    def counted_days(self) -> Days:
        return tuple(self.facts.holidays)

    def needed(self) -> float:
        return sum(map(self.on_duty, self.facts.holidays))

    def chances(self, member: PeriodNurse) -> int:
        return sum(map(member.can_work, self.facts.holidays))

    def earlier(self, member: PeriodNurse) -> int:
        return member.past.holidays


class BalancedWorkload(PolicyKind):
    key = "balanced_workload"
    label = _("Balanced workload")
    sentence = _("Give everyone about the same number of shifts")
    help = _("Compares nurses whose contract and days of leave are the same.")
    goal = "balance"
    usually_must = can_be_must = False

    def rules(self) -> Iterator[Rule]:
        for nurses in grouped(self.members, lambda m: m.contract_days(self.facts.days)).values():
            if len(nurses) > 1:
                yield Spread(**self.terms(nurses), unit="shifts")


class LowWages(PolicyKind):
    key = "low_wages"
    label = _("Wages")
    sentence = _("Keep wages low, counted %(counted_in)s")
    help = _(
        "In average shifts, one shift's pay weighs as much as one unmet request. In money, each "
        "unit of your currency does. A nurse without a wage counts at the ward's average."
    )
    goal = "wages"
    usually_must = can_be_must = False
    counted_in = Choice(_("Counted in"), shifts=_("in average shifts"), money=_("in money"))

    def rules(self) -> Iterator[Rule]:
        known = [member.wage for member in self.members if member.wage is not None]
        hours = {key: shift.paid_minutes / 60 for key, shift in self.facts.shifts.items()}
        if not any(known) or not any(hours.values()):
            return
        usual = fmean(known)
        unit = 1 if self.counted_in == "money" else usual * fmean(hours.values())
        by_wage = grouped(self.members, lambda m: usual if m.wage is None else m.wage)
        for wage, nurses in by_wage.items():
            for length in dict.fromkeys(hours.values()):
                shifts = tuple(key for key in hours if hours[key] == length)
                yield Score(**self.terms(nurses, wage * length / unit), unit="shifts", of=shifts)
