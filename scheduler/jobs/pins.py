"""Pins that break a hard rule whatever the other cells hold."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from solvers.evaluation import evaluate
from solvers.findings import Finding
from solvers.problem import Problem
from solvers.roster import DAY_OFF, Place
from solvers.rules import Cover, Pair, Pattern, Rule, Run, Total


def contradiction(problem: Problem, pins: Mapping[Place, str]) -> str:
    """The sentence of one such finding, or "". Subtler clashes are left to the solver's proof."""
    if not pins:
        return ""
    cells = {
        nurse.id: [pins.get(Place(nurse.id, day), DAY_OFF) for day in range(problem.days)]
        for nurse in problem.nurses
    }
    hard = tuple(rule for rule in problem.rules if rule.hard)
    for finding in evaluate(replace(problem, rules=tuple(_ceilings(hard))), cells).findings:
        inside = [place for place in finding.cells if place.day >= 0]
        if inside and all(place in pins for place in inside):
            return finding.sentence
    for finding in evaluate(replace(problem, rules=hard), cells).findings:
        scope = _scope(problem, finding)
        if scope and all(place in pins for place in scope):
            return finding.sentence
    return ""


def _ceilings(rules: tuple[Rule, ...]) -> Iterator[Rule]:
    """The rules that the cells at fault break by themselves: by being too many, or in a row."""
    for rule in rules:
        if isinstance(rule, Cover | Total | Run) and rule.max is not None:
            yield replace(rule, min=None)
        elif isinstance(rule, Pattern) or (isinstance(rule, Pair) and rule.mode == "apart"):
            yield rule


def _scope(problem: Problem, finding: Finding) -> list[Place]:
    """All the cells that could mend the finding, where they lie in one day or one line."""
    rule = finding.rule
    if isinstance(rule, Cover) and finding.day is not None:
        return [Place(nurse, finding.day) for nurse in problem.nurses_of(rule)]
    if isinstance(rule, Total | Run) and finding.nurse is not None:
        days = rule.days if isinstance(rule, Total) and not rule.blocks else None
        return [Place(finding.nurse, day) for day in problem.days_or_horizon(days) if day >= 0]
    return []
