"""Turns a period's rows into a problem for the engine, and into all else that shows a roster."""

from django.utils.translation import gettext as _

from solvers.problem import Nurse, Problem, Shift
from solvers.rules import Cover
from wards import wording
from wards.models import Period
from wards.policies import apply_policies
from wards.policies.goals import GOALS, Weights
from wards.policies.plan import PeriodFacts
from wards.problems.availability import Unavailability, absence_rule, absences, marks
from wards.problems.cover import cover_rules
from wards.problems.gaps import missing_in, missing_setup
from wards.problems.recipe import ProblemInputs
from wards.refusal import Gap
from wards.snapshot import Layout, NurseInfo, Snapshot

__all__ = [
    "Gap",
    "ProblemInputs",
    "build_problem",
    "missing_in",
    "missing_setup",
    "snapshot_of",
    "take_snapshot",
]


def take_snapshot(period: Period) -> Snapshot:
    return snapshot_of(ProblemInputs.of(period))


def snapshot_of(recipe: ProblemInputs) -> Snapshot:
    """Makes no query."""
    absent = absences(recipe.plan)
    return Snapshot(_problem(recipe, absent), _layout(recipe.plan, absent))


def build_problem(period: Period) -> Problem:
    return take_snapshot(period).problem


def _problem(recipe: ProblemInputs, absent: list[Unavailability]) -> Problem:
    plan, weights = recipe.plan, Weights(recipe.weights)
    policies = apply_policies(recipe.policies, recipe.chosen, plan, weights)
    rules = (
        *cover_rules(plan, weights),
        *map(absence_rule, absent),
        *(rule for policy in policies for rule in policy.rules()),
    )
    fed = {rule.objective for rule in rules}
    named = {rule.period for rule in rules if isinstance(rule, Cover)}
    overlaps = {key: shifts for key, shifts in plan.overlaps.items() if key in named}
    overlap_names = {
        key: _("%(one)s and %(other)s") % {"one": one.name, "other": other.name}
        for key, (one, other) in overlaps.items()
    }
    return Problem(
        name=recipe.name,
        start=plan.start,
        days=len(plan.days),
        shifts=tuple(
            Shift(
                id=key,
                name=shift.name,
                start=wording.clock(shift.start),
                minutes=shift.paid_minutes,
                covers=(*plan.covers[key], *(o for o, both in overlaps.items() if shift in both)),
            )
            for key, shift in plan.shifts.items()
        ),
        same_day=plan.doubles,
        skills=tuple(level.key for level in plan.levels),
        skill_names={level.key: level.code or level.name for level in plan.levels},
        period_names={**plan.part_names, **overlap_names},
        nurses=tuple(
            Nurse(id=member.key, name=member.name, skills=member.levels, history=member.history)
            for member in plan.members
        ),
        objectives=tuple(weights.objective(key) for key in GOALS if key in fed),
        rules=rules,
    )


def _layout(plan: PeriodFacts, absent: list[Unavailability]) -> Layout:
    ward = plan.ward
    return Layout(
        ward_name=ward.name,
        sample_note=ward.sample_note,
        time_zone=ward.time_zone,
        start=plan.start,
        days=len(plan.days),
        first_weekday=ward.first_weekday,
        weekend_days=tuple(ward.weekend_days),
        weekends=plan.weekends,
        holidays=plan.holidays,
        shifts=(*plan.shifts.values(), *plan.archived_shifts),
        levels=plan.levels,
        nurses=tuple(
            NurseInfo(
                key=member.key,
                pk=member.pk,
                name=member.name,
                level=next(iter(member.levels), None),
                contract_minutes=plan.contract_minutes(member),
                contract_days=round(
                    member.share * len(set(plan.days) - member.excused - member.leave), 4
                ),
            )
            for member in plan.members
        ),
        marks=tuple(marks(plan, absent)),
        demand=plan.demand,
    )
