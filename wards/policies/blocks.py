"""Policies about days in a row."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from solvers.rules import OFF, WORK, Pattern, Rule, Run
from wards.policies.base import PolicyKind
from wards.policies.blanks import Number, Range, Shifts, days_up_to, nights_up_to


class DaysInARow(PolicyKind):
    key = "days_in_a_row"
    label = _("Working days in a row")
    sentence = _("Work %(length)s in a row")
    goal = "blocks"
    length = Range(None, 5, days_up_to(31))

    def rules(self) -> Iterator[Rule]:
        yield Run(**self.terms(), min=self.length.least, max=self.length.most)


class NightsInARow(PolicyKind):
    key = "nights_in_a_row"
    label = _("Nights in a row")
    sentence = _("Work %(length)s in a row")
    goal = "blocks"
    is_about_nights = True
    length = Range(2, 4, nights_up_to(31))

    def rules(self) -> Iterator[Rule]:
        yield Run(**self.terms(), of=self.facts.nights, min=self.length.least, max=self.length.most)


class ShiftsInARow(PolicyKind):
    key = "shifts_in_a_row"
    label = _("Shifts in a row")
    sentence = _("Work %(shifts)s on %(length)s in a row")
    goal = "blocks"
    shifts = Shifts(_("Shifts"), _("a chosen shift"))
    length = Range(None, 2, days_up_to(31))

    def rules(self) -> Iterator[Rule]:
        if self.shifts:
            yield Run(**self.terms(), of=self.shifts, min=self.length.least, max=self.length.most)


class DaysOffTogether(PolicyKind):
    key = "days_off_together"
    label = _("Days off together")
    sentence = _("Time off lasts at least %(days)s in a row")
    goal = "blocks"
    usually_must = False
    days = Number(_("Days off"), 2, days_up_to(14), least=2)

    def rules(self) -> Iterator[Rule]:
        yield Run(**self.terms(), of=(OFF,), min=self.days)


class NoLoneDays(PolicyKind):
    key = "no_lone_days"
    label = _("Lone working day")
    sentence = _("No lone working day between two days off")
    goal = "lone_days"
    usually_must = False

    def rules(self) -> Iterator[Rule]:
        yield Pattern(**self.terms(), sequence=((OFF,), (WORK,), (OFF,)))
