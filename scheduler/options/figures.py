"""A roster on each axis, in what a head nurse can count."""

from collections.abc import Sequence

from scheduler.options.axes import TradeOffAxis, cost_on
from scheduler.rosters.counts import Wages, findings_for, minutes_outside, pay
from solvers.evaluation import evaluate
from solvers.findings import Evaluation
from solvers.roster import Roster
from wards.snapshot import WISH_SOURCE, Snapshot


def figures_of(
    snapshot: Snapshot, axes: Sequence[TradeOffAxis], wages: Wages, cells: Roster
) -> dict[str, float]:
    evaluation = evaluate(snapshot.problem, cells)
    return {
        **{axis.key: round(_figure(snapshot, axis, wages, cells, evaluation), 1) for axis in axes},
        **{axis.met_key: _wishes_met(axis, evaluation) for axis in axes if axis.unit == "points"},
    }


def _wishes_met(axis: TradeOffAxis, evaluation: Evaluation) -> int:
    found = findings_for(evaluation, axis.goals)
    unmet = {each.rule_index for each in found if each.rule and each.rule.source == WISH_SOURCE}
    return axis.out_of - len(unmet)


def _figure(
    snapshot: Snapshot, axis: TradeOffAxis, wages: Wages, cells: Roster, evaluation: Evaluation
) -> float:
    found = findings_for(evaluation, axis.goals)
    match axis.unit:
        case "wishes":
            return _wishes_met(axis, evaluation)
        case "points":
            return 0 - cost_on(snapshot.problem, axis, evaluation.objectives)
        case "money":
            return pay(snapshot.layout, wages, cells)
        case "hours":
            return minutes_outside(found) / 60
        case "amount":
            return sum(finding.amount for finding in found)
        case "findings":
            return len(found)
