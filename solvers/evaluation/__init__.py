"""The one evaluator. It marks the grid, and it vets every roster that a solver offers."""

from collections.abc import Iterable, Mapping

from solvers.evaluation.amounts import Occurrence, occurrences
from solvers.evaluation.cells import impossible_cells
from solvers.evaluation.indexed import IndexedRoster
from solvers.evaluation.sentences import describe
from solvers.findings import Evaluation
from solvers.problem import Problem
from solvers.result import Solution
from solvers.roster import Roster
from solvers.rules import Rule, Score
from solvers.wording import Names, one_language

DECIMALS = 6


@one_language()
def evaluate(problem: Problem, roster: Roster) -> Evaluation:
    """Cost a roster and list what it breaks. Cells may hold anything, but none may be missing."""
    indexed, names = IndexedRoster(problem, roster), Names(problem)
    findings = list(impossible_cells(indexed, names))
    values = {objective.id: 0.0 for objective in problem.objectives}
    rewards = {objective.id for objective in problem.objectives if objective.sense == "max"}
    for index, rule in enumerate(problem.rules):
        found = list(occurrences(indexed, rule))
        if rule.objective is not None:
            for occurrence in found:
                values[rule.objective] += rule.weight * occurrence.amount
        for occurrence in worth_reporting(problem, rule, found, rewards):
            findings.append(describe(indexed, names, index, rule, occurrence))
    return Evaluation(
        cost=_cost(problem, values), objectives=_rounded(values), findings=tuple(findings)
    )


def vet(problem: Problem, roster: Roster) -> Solution | None:
    """A legal roster with its figures, else None: `evaluate` without the time spent on words."""
    indexed = IndexedRoster(problem, roster)
    if any(impossible_cells(indexed, Names(problem))):
        return None
    values = {objective.id: 0.0 for objective in problem.objectives}
    for rule in problem.rules:
        for occurrence in occurrences(indexed, rule):
            if rule.objective is None:
                return None
            values[rule.objective] += rule.weight * occurrence.amount
    kept = {nurse.id: tuple(roster[nurse.id]) for nurse in problem.nurses}
    return Solution(cost=_cost(problem, values), objectives=_rounded(values), roster=kept)


def worth_reporting(
    problem: Problem, rule: Rule, found: list[Occurrence], rewards: set[str]
) -> Iterable[Occurrence]:
    if rule.objective is None:
        return found
    if not isinstance(rule, Score):
        return () if rule.objective in rewards else found
    if rule.wish == "for":
        granted = {occurrence.nurses[0] for occurrence in found}
        unmet = [nurse for nurse in problem.nurses_of(rule) if nurse not in granted]
        return [Occurrence(amount=1, value=0, nurses=(nurse,)) for nurse in unmet]
    return found if rule.wish == "against" else ()


def _cost(problem: Problem, values: Mapping[str, float]) -> float:
    cost = sum((goal.signed_weight * values[goal.id] for goal in problem.objectives), 0.0)
    # Adding zero turns -0.0, which pages would print with its sign, into 0.0.
    return round(cost, DECIMALS) + 0.0


def _rounded(values: Mapping[str, float]) -> dict[str, float]:
    return {objective: round(value, DECIMALS) for objective, value in values.items()}
