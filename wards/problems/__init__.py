"""Turns a period's rows into a problem for the engine, and into all else that shows a roster."""

from django.utils.translation import gettext as _

from solvers.problem import Nurse, Problem, Shift
from solvers.rules import Cover
from wards import wording
from wards.models import Period
from wards.policies import apply_policies
from wards.policies.facts import PeriodFacts
from wards.policies.goals import GOALS, Weights
from wards.problems.availability import Unavailability, absence_rule, absences, marks
from wards.problems.cover import cover_rules
from wards.problems.inputs import ProblemInputs
from wards.problems.missing import missing_in, missing_setup
from wards.refusal import MissingSetup
from wards.snapshot import Layout, NurseInfo, Snapshot

__all__ = [
    "MissingSetup",
    "ProblemInputs",
    "build_problem",
    "missing_in",
    "missing_setup",
    "snapshot_of",
    "take_snapshot",
]


def take_snapshot(period: Period) -> Snapshot:
    return snapshot_of(ProblemInputs.of(period))


def snapshot_of(inputs: ProblemInputs) -> Snapshot:
    """Makes no query."""
    absent = absences(inputs.facts)
    return Snapshot(_problem(inputs, absent), _layout(inputs.facts, absent))


def build_problem(period: Period) -> Problem:
    return take_snapshot(period).problem


def _problem(inputs: ProblemInputs, absent: list[Unavailability]) -> Problem:
    facts, weights = inputs.facts, Weights(inputs.weights)
    policies = apply_policies(inputs.policies, inputs.chosen, facts, weights)
    rules = (
        *cover_rules(facts, weights),
        *map(absence_rule, absent),
        *(rule for policy in policies for rule in policy.rules()),
    )
    fed = {rule.objective for rule in rules}
    named = {rule.period for rule in rules if isinstance(rule, Cover)}
    overlaps = {key: shifts for key, shifts in facts.overlaps.items() if key in named}
    overlap_names = {
        key: _("%(one)s and %(other)s") % {"one": one.name, "other": other.name}
        for key, (one, other) in overlaps.items()
    }
    return Problem(
        name=inputs.name,
        start=facts.start,
        days=len(facts.days),
        shifts=tuple(
            Shift(
                id=key,
                name=shift.name,
                start=wording.clock(shift.start),
                minutes=shift.paid_minutes,
                covers=(*facts.covers[key], *(o for o, both in overlaps.items() if shift in both)),
            )
            for key, shift in facts.shifts.items()
        ),
        same_day=facts.doubles,
        skills=tuple(level.key for level in facts.levels),
        skill_names={level.key: level.code or level.name for level in facts.levels},
        period_names={**facts.part_names, **overlap_names},
        nurses=tuple(
            Nurse(id=member.key, name=member.name, skills=member.levels, history=member.history)
            for member in facts.members
        ),
        objectives=tuple(weights.objective(key) for key in GOALS if key in fed),
        rules=rules,
    )


def _layout(facts: PeriodFacts, absent: list[Unavailability]) -> Layout:
    ward = facts.ward
    return Layout(
        ward_name=ward.name,
        sample_note=ward.sample_note,
        time_zone=ward.time_zone,
        start=facts.start,
        days=len(facts.days),
        first_weekday=ward.first_weekday,
        weekend_days=tuple(ward.weekend_days),
        weekends=facts.weekends,
        holidays=facts.holidays,
        shifts=(*facts.shifts.values(), *facts.archived_shifts),
        levels=facts.levels,
        nurses=tuple(
            NurseInfo(
                key=member.key,
                pk=member.pk,
                name=member.name,
                level=next(iter(member.levels), None),
                contract_minutes=facts.contract_minutes(member),
                contract_days=round(
                    member.share * len(set(facts.days) - member.excused - member.leave), 4
                ),
            )
            for member in facts.members
        ),
        marks=tuple(marks(facts, absent)),
        demand=facts.demand,
    )
