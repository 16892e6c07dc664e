"""The policies that a ward can set. A new one is a small class, and a place in `TOPICS`."""

from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext_lazy as _

from wards.models import Policy
from wards.policies import blocks, fairness, hours, rest, team, weekends, wishes
from wards.policies.base import Kind
from wards.policies.goals import Weights
from wards.policies.plan import Plan

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Topic(NamedTuple):
    name: "StrOrPromise"
    kinds: tuple[type[Kind], ...]


TOPICS = (
    Topic(
        _("Rest"),
        (
            rest.MinimumRest,
            rest.HoursWithoutBreak,
            rest.ForwardRotation,
            rest.NotAfter,
            rest.RestAfterNights,
            rest.RestAfterNightRun,
            rest.DayOffAfterNight,
            rest.DayOffAfterLongDay,
            rest.NoNightBeforeLeave,
        ),
    ),
    Topic(
        _("Days in a row"),
        (
            blocks.DaysInARow,
            blocks.NightsInARow,
            blocks.ShiftsInARow,
            blocks.DaysOffTogether,
            blocks.NoLoneDays,
        ),
    ),
    Topic(
        _("Hours and shifts"),
        (
            hours.ContractHours,
            hours.HoursInPeriod,
            hours.HoursInWeek,
            hours.HoursInSevenDays,
            hours.HoursInDay,
            hours.NightsInPeriod,
            hours.ShiftsInPeriod,
            hours.DaysOffInPeriod,
        ),
    ),
    Topic(
        _("Weekends"),
        (
            weekends.WeekendsOff,
            weekends.WholeWeekends,
            weekends.WeekendsInARow,
            weekends.ShiftsInWeekend,
            weekends.WeekendHours,
            weekends.DayOffAfterWeekend,
        ),
    ),
    Topic(
        _("The team on duty"),
        (
            team.SeniorByLevel,
            team.SeniorByYears,
            team.JuniorsByLevel,
            team.JuniorsByYears,
            team.WithPreceptor,
            team.KeptApart,
            team.OwnLevel,
            team.EvenSpareStaff,
        ),
    ),
    Topic(
        _("Fairness and cost"),
        (
            fairness.FairNights,
            fairness.FairWeekends,
            fairness.FairHolidays,
            fairness.BalancedWorkload,
            fairness.LowWages,
        ),
    ),
    Topic(
        _("Wishes"),
        (
            wishes.Requests,
            wishes.WeekendWishes,
            wishes.ShiftWishes,
            wishes.WeekendPoints,
            wishes.ShiftPoints,
        ),
    ),
)
KINDS = {kind.key: kind for topic in TOPICS for kind in topic.kinds}


def applied_policies(plan: Plan, weights: Weights) -> Iterator[Kind]:
    """The ward's policies that are switched on and have a nurse and a shift to apply to."""
    chosen = defaultdict(set)
    rows = Policy.nurses.through.objects.filter(policy__ward=plan.ward)
    for policy_id, nurse_id in rows.values_list("policy_id", "nurse_id"):
        chosen[policy_id].add(nurse_id)
    for policy in plan.ward.policies.filter(active=True, kind__in=KINDS):
        kind = KINDS[policy.kind]
        members = [m for m in plan.members if policy.for_everyone or m.pk in chosen[policy.pk]]
        if members and (plan.nights if kind.is_about_nights else plan.shifts):
            yield kind(policy, plan, members, weights)
