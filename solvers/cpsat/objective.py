"""The cost in whole numbers, as CP-SAT needs it."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from solvers.cpsat.builder import TRUE
from solvers.cpsat.model import RosterModel

FINEST_SCALE = 10**9
LARGEST_SUM = 2**53
"""CP-SAT reports its bound as a float, which holds whole numbers up to here."""
FLOAT_NOISE = 1e-13


@dataclass(frozen=True)
class CostScale:
    factor: float
    offset: float

    def bound(self, scaled_bound: float) -> float:
        """What a bound on the model's objective proves about the cost."""
        return scaled_bound / self.factor + self.offset


def minimise_cost(model: RosterModel) -> CostScale:
    costs: dict[int, float] = defaultdict(float)
    for objective in model.problem.objectives:
        for variable, coefficient in model.objectives[objective.id].items():
            costs[variable] += objective.signed_weight * coefficient
    offset = costs.pop(TRUE, 0.0)
    ceilings = model.builder.ceilings
    reach = sum(abs(cost) * ceilings[variable] for variable, cost in costs.items())
    factor = _factor(set(costs.values()), reach)
    whole = {variable: round(cost * factor) for variable, cost in costs.items()}
    # Weights that no factor makes whole are rounded, and the bound gives way by as much.
    offset -= math.fsum(
        max(0.0, whole[variable] / factor - cost) * ceilings[variable]
        for variable, cost in costs.items()
        if not _is_whole(cost, factor)
    )
    _write(model, {variable: cost for variable, cost in whole.items() if cost})
    return CostScale(factor, offset)


def _factor(costs: set[float], reach: float) -> float:
    """The least power of ten that makes the costs whole, or the largest that cannot overflow."""
    factor = 1.0
    while reach * factor > LARGEST_SUM:
        factor /= 10
    while factor < FINEST_SCALE and reach * factor * 10 <= LARGEST_SUM:
        if all(_is_whole(cost, factor) for cost in costs):
            break
        factor *= 10
    return factor


def _is_whole(cost: float, factor: float) -> bool:
    nearest = round(cost * factor) / factor
    return math.isclose(cost, nearest, rel_tol=FLOAT_NOISE, abs_tol=FLOAT_NOISE)


def _write(model: RosterModel, coefficients: Mapping[int, int]) -> None:
    if coefficients:
        objective = model.builder.model.proto.objective
        objective.vars.extend(list(coefficients))
        objective.coeffs.extend(list(coefficients.values()))
