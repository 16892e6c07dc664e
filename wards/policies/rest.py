"""Policies about what may follow a shift."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from django.utils.translation import gettext_lazy as _

from solvers.rules import OFF, WORK, Pattern, Rule, Selector, Total
from wards.models.shifts import MINUTES_A_DAY
from wards.policies.base import PolicyKind
from wards.policies.blanks import Number, Shifts, days_up_to, hours_up_to, nights_up_to
from wards.policies.facts import DayDuty, grouped


class _Succession(PolicyKind):
    goal = "rest"

    def forbid(
        self, clash: Callable[[DayDuty, DayDuty], bool], days_off: int = 0
    ) -> Iterator[Rule]:
        """Patterns for the duties that clash, with so many days off between them.

        A shift's term also matches the doubles that hold it, so a double is named only for a
        clash that neither of its shifts has alone.
        """
        duties = self.facts.duties
        found: set[tuple[str, str]] = set()
        firsts: dict[Selector, list[str]] = defaultdict(list)
        for first in duties:
            seconds = []
            for second in duties:
                known = any((a, b) in found for a in _terms(first) for b in _terms(second))
                if not known and clash(first, second):
                    found.add((first.term, second.term))
                    seconds.append(second.term)
            if seconds:
                firsts[tuple(seconds)].append(first.term)
        for later, earlier in firsts.items():
            yield Pattern(**self.terms(), sequence=(tuple(earlier), *[(OFF,)] * days_off, later))


def _terms(duty: DayDuty) -> list[str]:
    return [duty.term, *(shift.key for shift in duty.shifts)]


class MinimumRest(_Succession):
    key = "minimum_rest"
    label = _("Rest between shifts")
    quoted_in_findings = True
    sentence = _("At least %(hours)s of rest between shifts")
    help = _("By the shifts' clock times. An allowed double counts as one long shift.")
    hours = Number(_("Hours of rest"), 11, hours_up_to(72))

    def rules(self) -> Iterator[Rule]:
        latest_end = max(duty.end for duty in self.facts.duties)
        for days_off in range((latest_end + self.hours) // MINUTES_A_DAY):
            yield from self.forbid(self._too_close(days_off), days_off)

    def _too_close(self, days_off: int) -> Callable[[DayDuty, DayDuty], bool]:
        apart, rest = (days_off + 1) * MINUTES_A_DAY, self.hours
        return lambda first, second: apart + second.start - first.end < rest


class HoursWithoutBreak(_Succession):
    key = "hours_without_break"
    label = _("Hours without a break")
    quoted_in_findings = True
    sentence = _("Shifts that follow on without a break last at most %(hours)s")
    help = _("Counts doubles, and a night that runs into the next morning.")
    hours = Number(_("Hours"), 12, hours_up_to(48))

    def rules(self) -> Iterator[Rule]:
        duties, most = self.facts.duties, self.hours
        if too_long := tuple(duty.term for duty in duties if _longest_chain(duty) > most):
            yield Total(**self.terms(), of=too_long, max=0)
        yield from self.forbid(
            lambda first, second: (
                _longest_chain(first, second)
                > max(most, _longest_chain(first), _longest_chain(second))
            )
        )


def _longest_chain(*duties: DayDuty) -> int:
    """The minutes of the longest unbroken run of two or more shifts, over duties a day apart."""
    (start, end), *later = sorted(
        (shift.start + day * MINUTES_A_DAY, shift.end + day * MINUTES_A_DAY)
        for day, duty in enumerate(duties)
        for shift in duty.shifts
    )
    longest = 0
    for begins, ends in later:
        if begins > end:
            start, end = begins, ends
        else:
            end = max(end, ends)
            longest = max(longest, end - start)
    return longest


class ForwardRotation(_Succession):
    key = "forward_rotation"
    label = _("Forward rotation")
    sentence = _("Rotate forward: no shift starts earlier than that of the day before")

    def rules(self) -> Iterator[Rule]:
        return self.forbid(lambda first, second: second.start < first.shifts[-1].start)


class NotAfter(PolicyKind):
    key = "not_after"
    label = _("Order of shifts")
    sentence = _("No %(later)s on the day after %(earlier)s")
    goal = "rest"
    later = Shifts(_("The later shift"), _("chosen shift"))
    earlier = Shifts(_("The earlier shift"), _("another"))

    def rules(self) -> Iterator[Rule]:
        if self.earlier and self.later:
            yield Pattern(**self.terms(), sequence=(self.earlier, self.later))


class DayOffAfterNight(PolicyKind):
    key = "day_off_after_night"
    label = _("Day off after a night")
    sentence = _("A day off after every night")
    help = _("This also rules out two nights in a row.")
    goal = "rest"
    is_about_nights = True

    def rules(self) -> Iterator[Rule]:
        yield Pattern(**self.terms(), sequence=(self.facts.nights, (WORK,)))


class DayOffAfterLongDay(PolicyKind):
    key = "day_off_after_long_day"
    label = _("Day off after a long day")
    quoted_in_findings = True
    sentence = _("A day off after working more than %(hours)s in one day")
    goal = "rest"
    hours = Number(_("Hours"), 12, hours_up_to(48))

    def rules(self) -> Iterator[Rule]:
        if long := tuple(duty.term for duty in self.facts.duties if duty.paid_minutes > self.hours):
            yield Pattern(**self.terms(), sequence=(long, (WORK,)))


class RestAfterNights(PolicyKind):
    key = "rest_after_nights"
    label = _("Rest after nights")
    quoted_in_findings = True
    sentence = _("At least %(days)s off after the last night of a block")
    goal = "rest"
    is_about_nights = True
    days = Number(_("Days off"), 2, days_up_to(7))

    def rules(self) -> Iterator[Rule]:
        nights = self.facts.nights
        if by_day := tuple(key for key in self.facts.shifts if key not in nights):
            yield Pattern(**self.terms(), sequence=(nights, by_day))
        for days_off in range(1, self.days):
            yield Pattern(**self.terms(), sequence=(nights, *[(OFF,)] * days_off, (WORK,)))


class RestAfterNightRun(PolicyKind):
    key = "rest_after_night_run"
    label = _("Days off after a run of nights")
    quoted_in_findings = True
    sentence = _("After %(nights)s in a row come %(days)s off")
    goal = "rest"
    is_about_nights = True
    nights = Number(_("Nights"), 3, nights_up_to(14))
    days = Number(_("Days off"), 2, days_up_to(7))

    def rules(self) -> Iterator[Rule]:
        run = [self.facts.nights] * self.nights
        for days_off in range(self.days):
            yield Pattern(**self.terms(), sequence=(*run, *[(OFF,)] * days_off, (WORK,)))


class NoNightBeforeLeave(PolicyKind):
    key = "no_night_before_leave"
    label = _("No night before leave")
    sentence = _("No night on the day before leave")
    goal = "rest"
    is_about_nights = True

    def rules(self) -> Iterator[Rule]:
        by_eves = grouped(
            self.members,
            lambda member: tuple(
                day - 1 for day in sorted(member.leave) if day > 0 and day - 1 not in member.leave
            ),
        )
        for eves, nurses in by_eves.items():
            if eves:
                yield Total(**self.terms(nurses), of=self.facts.nights, days=eves, max=0)
