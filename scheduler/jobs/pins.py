"""Pins that no solver can be given."""

from collections.abc import Mapping
from dataclasses import replace

from solvers.evaluation import evaluate
from solvers.problem import Problem
from solvers.roster import DAY_OFF, Place


def impossible_pin(problem: Problem, pins: Mapping[Place, str]) -> str:
    """The sentence about a pinned cell that nobody could work, such as a shift that is gone."""
    cells = {
        nurse.id: [pins.get(Place(nurse.id, day), DAY_OFF) for day in range(problem.days)]
        for nurse in problem.nurses
    }
    findings = evaluate(replace(problem, rules=()), cells).findings
    return findings[0].sentence if findings else ""
