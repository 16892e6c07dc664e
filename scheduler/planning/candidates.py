"""The staff, and the nurses who might be added to it, as a pool for the engine."""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property

from django.utils.translation import ngettext

from scheduler.planning.staff import NO_LEVEL, level_of, standard_nurse, with_staff
from solvers.capacity import Shortage
from solvers.checks import MAX_NURSES
from solvers.problem import Problem, hard_part
from solvers.result import Conflict
from solvers.rules import Cover, Rule, Total
from solvers.staffing.pool import Pool, Team
from wards.policies import KINDS, apply_policies
from wards.policies.facts import PeriodNurse
from wards.policies.goals import Weights
from wards.policies.team import JuniorsByYears, SeniorByYears
from wards.problems import ProblemInputs, snapshot_of
from wards.snapshot import DEMAND_SOURCE, Snapshot

SPARE_CANDIDATES = 5


class StaffPool:
    """The staff, and `reach` standard nurses of each kind.

    There is a kind for each level; with further skills, as many again; and likewise with the years
    of service that a must asks for, where the level's typical nurse has fewer.
    """

    def __init__(self, inputs: ProblemInputs, *, no_overtime: bool = False, reach: int = 1) -> None:
        self.inputs, self.no_overtime, self.reach = inputs, no_overtime, reach
        facts = inputs.facts
        self.staff = frozenset(member.key for member in facts.members)
        self._levels = [level.key for level in facts.levels] or [NO_LEVEL]
        plain, skilled = self._standard("added"), []
        if any(line.holders is not None and any(line.minimum) for line in facts.demand):
            skilled = self._standard("skilled")
        added = [*plain, *skilled]
        years = _years_asked_for(inputs)
        experienced = {
            member.key: replace(member, key=f"{member.key}-experienced", seniority=years)
            for member in added
            if member.seniority < years
        }
        also_skilled = (experienced[member.key] for member in skilled if member.key in experienced)
        self.skilled = frozenset(member.key for member in (*skilled, *also_skilled))
        self.experienced = frozenset(member.key for member in experienced.values())
        self.members = (*facts.members, *added, *experienced.values())
        # A fair share depends on who else is there to share.
        self._shares = {
            f"policy:{policy.pk}"
            for policy in inputs.policies
            if policy.must and KINDS[policy.kind].goal == "fairness"
        }

    def _standard(self, stem: str) -> list[PeriodNurse]:
        return [
            standard_nurse(self.inputs.facts, level, f"{stem}-{level}-{number}")
            for level in self._levels
            for number in range(self.reach)
        ]

    def added_by_grade(self) -> list[PeriodNurse]:
        """Those who are the easiest to come by first."""
        return sorted((m for m in self.members if m.key not in self.staff), key=self._grade)

    def widened(self) -> "StaffPool":
        """With well over the nurses that the counts find missing."""
        missing = (load.lacking(self.staff) for load in self.pool.loads)
        kinds = (len(self.members) - len(self.staff)) // self.reach
        room = (MAX_NURSES - len(self.staff)) // kinds
        reach = max(1, min(room, 2 * max([0, *missing]) + SPARE_CANDIDATES))
        return StaffPool(self.inputs, no_overtime=self.no_overtime, reach=reach)

    def snapshot(self, team: Collection[str]) -> Snapshot:
        members = (member for member in self.members if member.key in team)
        return snapshot_of(with_staff(self.inputs, members, self.skilled))

    @cached_property
    def everyone(self) -> Snapshot:
        return self.snapshot({member.key for member in self.members})

    @cached_property
    def pool(self) -> Pool:
        problem = self.everyone.problem
        rules = [rule for rule in problem.rules if rule.source not in self._shares]
        if self.no_overtime:
            rules += preferred_hours_as_musts(problem)
        return Pool(
            problem=hard_part(replace(problem, rules=tuple(rules))),
            added=frozenset(member.key for member in self.members) - self.staff,
            grades={member.key: self._grade(member) for member in self.members},
            further_rules=self._fair_shares if self._shares else None,
        )

    @cached_property
    def seniors(self) -> frozenset[str]:
        """Those who count for a must about seniors, unless everyone does."""
        problem = self.pool.problem
        covers = (r for r in problem.rules if isinstance(r, Cover) and r.source != DEMAND_SOURCE)
        lists = (problem.nurses_of(rule) for rule in covers if rule.min)
        return self.experienced.union(*(some for some in lists if len(some) < len(self.members)))

    @cached_property
    def beyond_any_team(self) -> Conflict | None:
        """A count that fails however many are added, and whoever they are."""
        pool = self.pool
        for found in pool.capacity.overfull():
            maxima = (pool.problem.rules[index] for index in found.maxima)
            if not found.unlimited and all(rule.nurses is None for rule in maxima):
                return found

        def nobody_can(conflict: Conflict) -> bool:
            if not isinstance(conflict, Shortage) or conflict.load.most_of_any:
                return False
            return not pool.added.isdisjoint(conflict.load.crew.qualified)

        return next(pool.capacity.shortfalls(nobody_can), None)

    def _grade(self, member: PeriodNurse) -> int:
        upwards = [NO_LEVEL, *reversed(self._levels)]
        extras = (member.key in self.skilled) + (member.key in self.experienced)
        return upwards.index(level_of(member)) + len(upwards) * extras

    def _fair_shares(self, team: Team) -> Iterator[Rule]:
        return (rule for rule in self.snapshot(team).problem.rules if rule.source in self._shares)

    def with_preferences(self, team: Team) -> Problem:
        own = self.snapshot(team).problem
        preferences = (rule for rule in own.rules if not rule.hard)
        return replace(own, rules=(*self.pool.problem_for(team).rules, *preferences))


def _years_asked_for(inputs: ProblemInputs) -> float:
    """Of service, by the strictest must that goes by them."""
    policies = apply_policies(inputs.policies, inputs.chosen, inputs.facts, Weights(inputs.weights))
    by_years = (p for p in policies if p.must and isinstance(p, SeniorByYears | JuniorsByYears))
    return max((float(policy.years) for policy in by_years), default=0)


def with_service(member: PeriodNurse) -> str:
    return ngettext(
        "with %(years)g year of service or more",
        "with %(years)g years of service or more",
        math.ceil(member.seniority),
    ) % {"years": member.seniority}


def preferred_hours_as_musts(problem: Problem) -> list[Total]:
    """The upper limits only."""
    return [
        replace(rule, min=None, objective=None, weight=1)
        for rule in problem.rules
        if isinstance(rule, Total) and not rule.hard
        if rule.unit == "minutes" and rule.max is not None
    ]
