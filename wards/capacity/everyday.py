"""A ward on dates that are not a period, such as those of some leave."""

from dataclasses import replace

from solvers.problem import Problem
from wards.models import Policy
from wards.policies import KINDS, active_policies, chosen_nurses
from wards.policies.facts import PeriodFacts
from wards.policies.hours import HoursInSevenDays, HoursInWeek
from wards.problems import ProblemInputs, snapshot_of

_DAY_TO_DAY_GOALS = ("rest", "blocks", "team", "below_level")


def musts_of(facts: PeriodFacts, *, is_period: bool = False) -> ProblemInputs:
    """Other dates leave out the musts that are scaled to a period, which would be false there."""
    ward = facts.ward
    musts = (p for p in active_policies(ward) if p.must and (is_period or _holds_on_any_dates(p)))
    return ProblemInputs(
        name=ward.name, facts=facts, policies=tuple(musts), chosen=chosen_nurses(ward), weights={}
    )


def _holds_on_any_dates(policy: Policy) -> bool:
    kind = KINDS[policy.kind]
    return kind.goal in _DAY_TO_DAY_GOALS or kind in (HoursInWeek, HoursInSevenDays)


def problem_of(inputs: ProblemInputs) -> Problem:
    problem = snapshot_of(inputs).problem
    return replace(problem, rules=tuple(rule for rule in problem.rules if rule.hard))
