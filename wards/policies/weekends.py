"""Policies about weekends. A shift belongs to the day on which the roster shows it."""

from collections.abc import Iterator
from functools import partial

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from solvers.roster import DAY_OFF
from solvers.rules import OFF, WORK, Days, Pattern, Rule, Total
from wards.policies.base import PolicyKind
from wards.policies.blanks import WEEKS, Number, Range, hours_up_to, shifts_up_to, weekends_up_to
from wards.policies.facts import PeriodNurse, grouped
from wards.policies.hours import PersonalLimits
from wards.policies.scaling import MinMax, round_down, scaled


class WeekendsOff(PolicyKind):
    key = "weekends_off"
    label = _("Weekends off")
    sentence = _("At least %(weekends)s off in %(weeks)s")
    help = _("Follows the number of weekends in the period, rounded down.")
    goal = "weekends"
    weekends = Number(_("Weekends off"), 2, weekends_up_to(53))
    weeks = Number(_("Weeks"), 4, WEEKS)

    def _due(self) -> int:
        return round_down(len(self.facts.weekends) * min(1, self.weekends / self.weeks))

    def rules(self) -> Iterator[Rule]:
        if due := self._due():
            weekends = self.facts.weekends
            yield Total(**self.terms(), unit="blocks", blocks=weekends, max=len(weekends) - due)

    def exception(self) -> str:
        if self.weekends > self.weeks:
            return gettext("It asks for more weekends than there are, and is read as all of them.")
        if self.facts.weekends and not self._due():
            return gettext("It asks for nothing in a period this short: it rounds down to 0.")
        return ""

    def figure(self, member: PeriodNurse) -> str:
        return gettext("at least %(least)s") % {"least": self._due()}


class WholeWeekends(PolicyKind):
    key = "whole_weekends"
    label = _("Whole weekends")
    sentence = _("Work a whole weekend or none of it")
    help = _("Leave or a fixed day off may split a weekend.")
    goal = "weekends"
    usually_must = False

    def rules(self) -> Iterator[Rule]:
        # The last roster did not know of this one, so it can ask for a day but never force it.
        earliest = 0 if self.must else -1
        weekends = self.facts.weekends_with_history
        eves = [day for weekend in weekends for day in weekend[:-1] if day >= earliest]
        by_days = grouped(
            self.members,
            lambda m: tuple(day for day in eves if m.can_work(day) and m.can_work(day + 1)),
        )
        for days, nurses in by_days.items():
            if days:
                yield Pattern(**self.terms(nurses), sequence=((WORK,), (OFF,)), days=days)
                yield Pattern(**self.terms(nurses), sequence=((OFF,), (WORK,)), days=days)


class WeekendsInARow(PolicyKind):
    key = "weekends_in_a_row"
    label = _("Weekends in a row")
    quoted_in_findings = True
    sentence = _("Work at most %(weekends)s in a row")
    goal = "weekends"
    weekends = Number(_("Weekends"), 2, weekends_up_to(12))

    def rules(self) -> Iterator[Rule]:
        known, most = self.facts.weekends_with_history, self.weekends
        for last in range(most, len(known)):
            if known[last][-1] < 0:
                continue
            blocks = tuple(known[last - most : last + 1])
            open_to = [member.key for member in self.members if not _worked_all(member, blocks)]
            if open_to:
                yield Total(**self.terms(open_to), unit="blocks", blocks=blocks, max=most)


def _worked_all(member: PeriodNurse, weekends: tuple[Days, ...]) -> bool:
    """Whether the history alone has work in each, so that this roster cannot fix it."""
    history = member.history
    return all(
        any(-len(history) <= day < 0 and history[day] != DAY_OFF for day in weekend)
        for weekend in reversed(weekends)
    )


class ShiftsInWeekend(PolicyKind):
    key = "shifts_in_weekend"
    label = _("Shifts in a weekend")
    sentence = _("Work at most %(shifts)s in one weekend")
    goal = "weekends"
    shifts = Number(_("Shifts"), 2, shifts_up_to(14), least=0)

    def rules(self) -> Iterator[Rule]:
        for weekend in self.facts.weekends_with_history:
            if weekend[-1] >= 0:
                yield from self.ceiling("shifts", weekend, self.shifts)


class WeekendHours(PersonalLimits):
    key = "weekend_hours"
    label = _("Weekend hours")
    sentence = _("Work %(hours)s at weekends in %(weeks)s")
    goal = "hours"
    unit = "minutes"
    hours = Range(None, 48, hours_up_to(2000))
    weeks = Number(_("Weeks"), 4, WEEKS)

    def counted_days(self) -> Days:
        return self.facts.weekend_days

    def limits(self, member: PeriodNurse) -> MinMax:
        stated = self.weeks * max(1, len(self.facts.ward.weekend_days))
        days = [day for day in self.facts.weekend_days if day not in member.fixed_off]
        return scaled(self.hours, member.contract_days(days) / stated, self.facts.shortest_shift)


class DayOffAfterWeekend(PolicyKind):
    key = "day_off_after_weekend"
    label = _("Day off after a weekend")
    sentence = _("A day off right after a worked weekend")
    goal = "weekends"

    def rules(self) -> Iterator[Rule]:
        weekends = [days for days in self.facts.weekends_with_history if days[-1] >= -1]
        pattern = partial(Pattern, **self.terms())
        for days_off in range(max(map(len, weekends), default=0)):
            last_worked = tuple(days[-1 - days_off] for days in weekends if days_off < len(days))
            yield pattern(sequence=((WORK,), *[(OFF,)] * days_off, (WORK,)), days=last_worked)
