"""A roster on each axis, in what a head nurse can count."""

from collections.abc import Mapping, Sequence
from statistics import fmean

from scheduler.options.axes import Axis, cost_on
from scheduler.rosters.tallies import tally
from solvers.evaluation import evaluate
from solvers.findings import Evaluation, Finding
from solvers.roster import Roster
from wards.snapshot import WISH_SOURCE, Snapshot

Wages = Mapping[str, float]
"""By the hour, for the key of each nurse who has one."""


def figures_of(
    snapshot: Snapshot, axes: Sequence[Axis], wages: Wages, cells: Roster
) -> dict[str, float]:
    evaluation = evaluate(snapshot.problem, cells)
    return {
        **{axis.key: round(_figure(snapshot, axis, wages, cells, evaluation), 1) for axis in axes},
        **{axis.met_key: _wishes_met(axis, evaluation) for axis in axes if axis.unit == "points"},
    }


def _findings(axis: Axis, evaluation: Evaluation) -> list[Finding]:
    return [each for each in evaluation.findings if each.rule and each.rule.objective in axis.goals]


def _wishes_met(axis: Axis, evaluation: Evaluation) -> int:
    found = _findings(axis, evaluation)
    unmet = {each.rule_index for each in found if each.rule and each.rule.source == WISH_SOURCE}
    return axis.out_of - len(unmet)


def _figure(
    snapshot: Snapshot, axis: Axis, wages: Wages, cells: Roster, evaluation: Evaluation
) -> float:
    found = _findings(axis, evaluation)
    match axis.unit:
        case "wishes":
            return _wishes_met(axis, evaluation)
        case "points":
            return 0 - cost_on(snapshot.problem, axis, evaluation.objectives)
        case "money":
            return _pay(snapshot, wages, cells)
        case "hours":
            return _minutes(found) / 60
        case "amount":
            return sum(finding.amount for finding in found)
        case "findings":
            return len(found)


def _pay(snapshot: Snapshot, wages: Wages, cells: Roster) -> float:
    """A nurse without a wage counts at the ward's average, as in the policy."""
    usual = fmean([wages[nurse] for nurse in cells if nurse in wages] or [0])
    minutes = {nurse: tally(snapshot.layout, line).minutes for nurse, line in cells.items()}
    return sum(wages.get(nurse, usual) * worked / 60 for nurse, worked in minutes.items())


def _minutes(findings: Sequence[Finding]) -> int:
    """An hour that passes two limits on the same days, such as contract and overtime, is one."""
    most: dict[object, int] = {}
    for finding in findings:
        span = (finding.nurse, getattr(finding.rule, "days", None))
        most[span] = max(most.get(span, 0), finding.amount)
    return sum(most.values())
