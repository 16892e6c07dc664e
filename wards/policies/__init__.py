"""The policies that a ward can set. A new one is a small class, and a place in `TOPICS`."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext_lazy as _

from wards.models import Policy, Ward
from wards.policies import blocks, fairness, hours, rest, team, weekends, wishes
from wards.policies.base import PolicyKind
from wards.policies.facts import PeriodFacts
from wards.policies.goals import Weights

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Topic(NamedTuple):
    name: "StrOrPromise"
    kinds: tuple[type[PolicyKind], ...]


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


def active_policies(ward: Ward) -> tuple[Policy, ...]:
    return tuple(ward.policies.filter(active=True, kind__in=KINDS))


def chosen_nurses(ward: Ward) -> dict[int, frozenset[int]]:
    """By a policy's id, the ids of the nurses who are ticked for it."""
    chosen = defaultdict(set)
    rows = Policy.nurses.through.objects.filter(policy__ward=ward)
    for policy, nurse in rows.values_list("policy_id", "nurse_id"):
        chosen[policy].add(nurse)
    return {policy: frozenset(nurses) for policy, nurses in chosen.items()}


def apply_policies(
    policies: Iterable[Policy],
    chosen: Mapping[int, frozenset[int]],
    facts: PeriodFacts,
    weights: Weights,
) -> Iterator[PolicyKind]:
    """Those that have a nurse and a shift to apply to. Makes no query."""
    for policy in policies:
        kind, ticked = KINDS[policy.kind], chosen.get(policy.pk, ())
        members = [m for m in facts.members if policy.for_everyone or m.pk in ticked]
        if members and (facts.nights if kind.is_about_nights else facts.shifts):
            yield kind(policy, facts, members, weights)


def ward_policies(facts: PeriodFacts) -> Iterator[PolicyKind]:
    """The ward's policies as they are stored now, applied to the period."""
    ward = facts.ward
    return apply_policies(active_policies(ward), chosen_nurses(ward), facts, Weights.of(ward))
