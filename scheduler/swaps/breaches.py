"""The rules over which a swap lapsed, kept as a small problem that is judged again when shown."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from scheduler.models import Swap
from solvers.findings import Finding
from solvers.formats import problem_from_data, problem_to_data
from solvers.problem import Problem
from solvers.repair.effects import Effects
from solvers.roster import Place, Roster
from wards.models import Ward


def broken_rules(problem: Problem, roster: Roster, broken: Iterable[Finding]) -> dict[str, Any]:
    """For `Swap.broken_rules`: those rules and the roster before the swap, without any names."""
    indexes = sorted({each.rule_index for each in broken if each.rule_index is not None})
    small = replace(
        problem,
        rules=tuple(problem.rules[index] for index in indexes),
        nurses=tuple(replace(nurse, name=None) for nurse in problem.nurses),
    )
    return {"problem": problem_to_data(small), "roster": roster}


def breaches_of(ward: Ward, swaps: Sequence[Swap]) -> list[list[str]]:
    """For each swap, a sentence for each breach."""
    names = {nurse.key: nurse.name for nurse in ward.nurses.all()}
    return [
        _sentences(swap, names) if swap.broken_rules else swap.breaches.splitlines()
        for swap in swaps
    ]


def _sentences(swap: Swap, names: dict[str, str]) -> list[str]:
    problem = problem_from_data(swap.broken_rules["problem"])
    nurses = tuple(replace(nurse, name=names.get(nurse.id)) for nurse in problem.nurses)
    effects = Effects(replace(problem, nurses=nurses), swap.broken_rules["roster"])
    cells = {Place(nurse, day): after for nurse, day, _before, after in swap.changes}
    return [finding.sentence for finding in effects.of(cells).broken]
