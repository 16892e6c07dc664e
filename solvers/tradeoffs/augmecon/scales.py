"""Each objective as a whole number of steps to minimise, so that "better" is "at least 1 less"."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from solvers.cpsat.builder import TRUE, Linear
from solvers.evaluation import DECIMALS

FINEST = 10**DECIMALS
"""The evaluator tells no smaller steps apart."""
MOST_STEPS = 10**11
FLOAT_NOISE = 1e-13


@dataclass(frozen=True)
class ObjectiveScale:
    steps: Linear
    step: float
    offset: float
    exact: bool
    """False where the weights had to be rounded, and so nothing can be proved."""

    @property
    def reach(self) -> int:
        return self.steps.high - self.steps.low

    def steps_of(self, value: float) -> int:
        """For a value as it stands in a point of the front."""
        return round((value - self.offset) / self.step)

    def read(self, values: Sequence[int]) -> int:
        return sum(values[variable] * times for variable, times in self.steps.terms)


def scale_of(
    coefficients: Mapping[int, float], sense: str, ceilings: Sequence[int]
) -> ObjectiveScale:
    sign = 1 if sense == "min" else -1
    costs = {variable: sign * cost for variable, cost in coefficients.items()}
    offset = costs.pop(TRUE, 0.0)
    reach = sum(abs(cost) * ceilings[variable] for variable, cost in costs.items())
    common = _common_step(set(costs.values()))
    step = max(common or 1 / FINEST, reach / MOST_STEPS)
    whole = ((variable, round(cost / step)) for variable, cost in costs.items())
    terms = [(variable, times) for variable, times in whole if times]
    ends = [times * ceilings[variable] for variable, times in terms]
    low, high = sum(end for end in ends if end < 0), sum(end for end in ends if end > 0)
    return ObjectiveScale(Linear(terms, 0, low, high), step, offset, exact=step == common)


def _common_step(costs: set[float]) -> float | None:
    """The largest number of which all are multiples."""
    fractions = {cost: Fraction(cost).limit_denominator(FINEST) for cost in costs}
    denominator = math.lcm(*(fraction.denominator for fraction in fractions.values()))
    if denominator > FINEST or not all(
        math.isclose(cost, fraction, rel_tol=FLOAT_NOISE, abs_tol=FLOAT_NOISE * 1000)
        for cost, fraction in fractions.items()
    ):
        return None
    multiples = (int(fraction * denominator) for fraction in fractions.values())
    return math.gcd(*multiples) / denominator or 1.0
