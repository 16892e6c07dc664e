"""A batch of scenarios as a job's question holds it, and the figures by which they compare."""

from collections.abc import Iterator, Mapping
from copy import copy
from dataclasses import replace
from decimal import Decimal
from statistics import fmean

from scheduler.planning.job import WhatIfQuestion
from scheduler.planning.staff import level_names, members_at
from scheduler.planning.variables import ALPHA, Scenario, altered, variables_of
from scheduler.publishing.figures import Figures, figures_of
from scheduler.rosters.counts import counts_of, pay
from solvers.evaluation import evaluate
from solvers.roster import Roster, parse_cell
from wards.policies import KINDS
from wards.policies.facts import PeriodFacts
from wards.policies.goals import GOALS
from wards.priorities.concerns import CONCERNS
from wards.problems import ProblemInputs, snapshot_of
from wards.snapshot import Snapshot

_WEEKENDS_AND_SHIFTS = (*CONCERNS["weekend"].goals, *CONCERNS["shift"].goals)


class Batch:
    def __init__(self, question: WhatIfQuestion) -> None:
        self.inputs = ProblemInputs.from_data(question.recipe)
        self.variables = variables_of(self.inputs, question.alpha)
        self.scenarios: list[Scenario] = [{}, *question.scenarios]
        """The first is the ward as it is."""
        self.moved = [
            variable
            for name, variable in self.variables.items()
            if any(name in scenario for scenario in self.scenarios)
        ]

    def snapshot(self, scenario: Scenario) -> Snapshot:
        return snapshot_of(altered(self.inputs, self.variables, scenario))

    def without_weights(self, scenario: Scenario) -> Scenario:
        weights = {name for name, variable in self.variables.items() if variable.topic == "weight"}
        return {name: value for name, value in scenario.items() if name not in weights}

    def gone(self, scenario: Scenario) -> list[str]:
        """The names of the ward's nurses whom the scenario does without."""
        staff = {
            name: variable for name, variable in self.variables.items() if variable.topic == "staff"
        }
        kept = {member.key for member in altered(self.inputs, staff, scenario).facts.members}
        return [member.name for member in self.inputs.facts.members if member.key not in kept]

    def figures(self, scenario: Scenario, roster: Roster) -> dict[str, float]:
        """The weights are those of today, so that one yardstick measures every scenario."""
        inputs = altered(self.inputs, self.variables, self.without_weights(scenario))
        snapshot = snapshot_of(inputs)
        evaluation, worked = evaluate(snapshot.problem, roster), figures_of(snapshot, roster)
        goals = {goal for variable in self.moved for goal in variable.goals}
        points = {}
        if any(variable.name == ALPHA for variable in self.moved):
            points = _points(inputs, roster)
            goals |= set(_WEEKENDS_AND_SHIFTS) - points.keys()
        counts = counts_of(snapshot, roster, evaluation)
        return {
            **({"cost": evaluation.cost} if evaluation.objectives else {}),
            **dict(_wages(inputs.facts, snapshot, roster)),
            **dict(_wishes(worked)),
            **dict(_workload(inputs.facts, roster, worked)),
            **dict(_overtime(worked)),
            **{f"count:{goal}": count for goal, count in counts.items() if goal in goals},
            **{f"points:{goal}": value for goal, value in points.items()},
        }


def _wages(facts: PeriodFacts, snapshot: Snapshot, roster: Roster) -> Iterator[tuple[str, float]]:
    wages = {member.key: member.wage for member in facts.members if member.wage is not None}
    if any(wages.values()):
        yield "wages", pay(snapshot.layout, wages, roster)


def _wishes(worked: Mapping[str, Figures]) -> Iterator[tuple[str, float]]:
    total = sum(worked.values(), Figures())
    if total.wishes_asked:
        yield "wishes", 100 * total.wishes_met / total.wishes_asked


def _workload(
    facts: PeriodFacts, roster: Roster, worked: Mapping[str, Figures]
) -> Iterator[tuple[str, float]]:
    uneven = 0
    for level in level_names(facts):
        if keys := [member.key for member in members_at(facts, level)]:
            yield f"hours:{level}", fmean(worked[key].minutes for key in keys) / 60
            shifts = [sum(len(parse_cell(cell)) for cell in roster[key]) for key in keys]
            uneven += max(shifts) - min(shifts)
    yield "uneven", uneven


def _overtime(worked: Mapping[str, Figures]) -> Iterator[tuple[str, float]]:
    """One nurse's hours below contract make up for no other's hours above it."""
    above = [max(0, figures.balance) / 60 for figures in worked.values()]
    yield "overtime", sum(above)
    yield "most_overtime", max(above, default=0)


def _points(inputs: ProblemInputs, roster: Roster) -> dict[str, float]:
    """What the nurses' ranks earn in a ward that collects points, before α divides them."""
    policies = [copy(p) for p in inputs.policies if KINDS[p.kind].goal in _WEEKENDS_AND_SHIFTS]
    for policy in policies:
        policy.weight, policy.objective = Decimal(1), ""
    plain = snapshot_of(replace(inputs, policies=tuple(policies), weights={}))
    values = evaluate(plain.problem, roster).objectives
    return {goal: value for goal, value in values.items() if GOALS[goal].sense == "max"}
