"""What a scenario can change: staff, demand and weights."""

from collections.abc import Callable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial
from typing import Literal, TypeAlias
from zlib import crc32

from django.utils.translation import gettext as _

from scheduler.planning.staff import level_names, members_at, with_headcount, with_staff
from solvers.checks import MAX_NURSES
from wards.models import Policy
from wards.policies import KINDS
from wards.policies.forms import MOST_WEIGHT
from wards.policies.goals import GOALS
from wards.priorities.concerns import CONCERNS, WEIGHT_STEP
from wards.problems import ProblemInputs, snapshot_of
from wards.snapshot import DemandLine

Topic: TypeAlias = Literal["staff", "demand", "weight"]
Scenario: TypeAlias = Mapping[str, str]
"""For the name of each variable that is moved, a decimal number. See also `LEAVING`."""

ALPHA = "alpha"
LEAVING = "leaving"
"""In a scenario, the keys of the nurses who were chosen to go, with spaces between."""
MOST_DEMAND_CHANGE = 99


@dataclass(frozen=True)
class Variable:
    name: str
    topic: Topic
    label: str
    now: Decimal
    limits: tuple[int, int]
    move: Callable[[ProblemInputs, Decimal], ProblemInputs]
    goals: tuple[str, ...] = ()
    """Those whose weight it changes."""
    nurses: tuple[tuple[str, str], ...] = ()
    """The key and name of each nurse whom it counts."""

    def written(self, value: Decimal) -> str:
        text = f"{value.normalize():{'+' if self.topic == 'demand' and value else ''}f}"
        return text.replace("-", "−")


def variables_of(inputs: ProblemInputs, alpha: float | None) -> dict[str, Variable]:
    variables = (*_staff(inputs), *_demand(inputs), *_weights(inputs), *_alpha(alpha))
    return {variable.name: variable for variable in variables}


def altered(
    inputs: ProblemInputs, variables: Mapping[str, Variable], scenario: Scenario
) -> ProblemInputs:
    """By those of the scenario's variables that are given, in their order."""
    if leaving := scenario.get(LEAVING, "").split():
        inputs = with_staff(inputs, (m for m in inputs.facts.members if m.key not in leaving))
    for name, variable in variables.items():
        if name in scenario:
            inputs = variable.move(inputs, Decimal(scenario[name]))
    return inputs


def _staff(inputs: ProblemInputs) -> Iterator[Variable]:
    for level, name in level_names(inputs.facts).items():
        nurses = tuple((member.key, member.name) for member in members_at(inputs.facts, level))
        now, move = Decimal(len(nurses)), partial(_counted, level)
        yield Variable(f"staff-{level}", "staff", name, now, (0, MAX_NURSES), move, nurses=nurses)


def _counted(level: str, inputs: ProblemInputs, nurses: Decimal) -> ProblemInputs:
    return with_headcount(inputs, level, int(nurses))


def _demand(inputs: ProblemInputs) -> Iterator[Variable]:
    demand, limits = inputs.facts.demand, (-MOST_DEMAND_CHANGE, MOST_DEMAND_CHANGE)
    asking = [n for n, line in enumerate(demand) if any(_staffed_days(line))]
    for number in asking:
        line = demand[number]
        # Its number might be another line's by the time that the form comes back.
        name = f"demand-{crc32(repr((line.day_part, line.level, line.label)).encode()):x}"
        move = partial(_demanding, {number: line})
        yield Variable(name, "demand", line.label, Decimal(0), limits, move)
    if len(asking) > 1:
        move = partial(_demanding, {number: demand[number] for number in asking})
        yield Variable("demand", "demand", _("Each of these"), Decimal(0), limits, move)


def _staffed_days(line: DemandLine) -> list[bool]:
    by_agency = {duty.day for duty in line.agency}
    days = enumerate(zip(line.minimum, line.preferred, strict=True))
    return [any(wanted) or day in by_agency for day, wanted in days]


def _demanding(
    originals: Mapping[int, DemandLine], inputs: ProblemInputs, change: Decimal
) -> ProblemInputs:
    """Moves all three numbers of a line, on the days on which the ward's own asks for anyone."""

    def moved(line: DemandLine, original: DemandLine) -> DemandLine:
        steps = [int(change) if staffed else 0 for staffed in _staffed_days(original)]

        def step(values: tuple[int | None, ...]) -> tuple[int | None, ...]:
            pairs = zip(values, steps, strict=True)
            return tuple(None if value is None else max(0, value + by) for value, by in pairs)

        minimum = tuple(value or 0 for value in step(line.minimum))
        return replace(
            line, minimum=minimum, preferred=step(line.preferred), maximum=step(line.maximum)
        )

    demand = tuple(
        moved(line, originals[number]) if number in originals else line
        for number, line in enumerate(inputs.facts.demand)
    )
    return replace(inputs, facts=replace(inputs.facts, demand=demand))


def _weights(inputs: ProblemInputs) -> Iterator[Variable]:
    for goal in (objective.id for objective in snapshot_of(inputs).problem.objectives):
        now, label = inputs.weights.get(goal, Decimal(1)), str(GOALS[goal].name)
        move = partial(_weighed, goal)
        yield Variable(f"weight-{goal}", "weight", label, now, (0, MOST_WEIGHT), move, (goal,))


def _weighed(goal: str, inputs: ProblemInputs, weight: Decimal) -> ProblemInputs:
    return replace(inputs, weights={**inputs.weights, goal: weight})


def _alpha(now: float | None) -> Iterator[Variable]:
    if now is not None:
        label, move = _("Weekends against shifts (α)"), partial(_divided, Decimal(now))
        yield Variable(ALPHA, "weight", label, round(Decimal(now), 3), (0, 1), move)


def _divided(now: Decimal, inputs: ProblemInputs, alpha: Decimal) -> ProblemInputs:
    inputs = _scaled(inputs, CONCERNS["weekend"].goals, alpha / now)
    return _scaled(inputs, CONCERNS["shift"].goals, (1 - alpha) / (1 - now))


def _scaled(inputs: ProblemInputs, goals: tuple[str, ...], factor: Decimal) -> ProblemInputs:
    """Scales the objectives that these policies have to themselves, and else the policies."""

    def objective(policy: Policy) -> str:
        return KINDS[policy.kind].goal_of(policy)

    def times(weight: Decimal) -> Decimal:
        return (weight * factor).quantize(WEIGHT_STEP)

    shared = {objective(p) for p in inputs.policies if KINDS[p.kind].goal not in goals}
    policies, weights = list(map(copy, inputs.policies)), dict(inputs.weights)
    for policy in (p for p in policies if KINDS[p.kind].goal in goals):
        if (key := objective(policy)) in shared:
            policy.weight = times(policy.weight)
        else:
            weights[key] = times(inputs.weights.get(key, Decimal(1)))
    return replace(inputs, policies=tuple(policies), weights=weights)
