"""What nurses compare, and how much each of those things weighs in a ward's rosters."""

from collections.abc import Mapping
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext_lazy as _

from wards.models import Policy, Ward
from wards.policies import KINDS, active_policies
from wards.policies.forms import MOST_WEIGHT

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

WEIGHT_STEP = Decimal("0.01")
"""An objective's third decimal would leave none for the weights of its rules."""


class Concern(NamedTuple):
    name: "StrOrPromise"
    goals: tuple[str, ...]
    """The usual objectives of its policies."""


# The keys are stored in the nurses' answers, and so is their order.
CONCERNS = {
    "weekend": Concern(_("A free weekend"), ("weekend_wishes", "weekend_points")),
    "shift": Concern(_("A favourite shift"), ("shift_wishes", "shift_points")),
    "request": Concern(_("A request for a day"), ("requests",)),
    "rest": Concern(_("A restful pattern"), ("rest", "blocks", "lone_days")),
    "fairness": Concern(_("A fair share of nights and weekends"), ("fairness",)),
}
_CONCERN_OF = {goal: key for key, concern in CONCERNS.items() for goal in concern.goals}
_IN_POINTS = ("weekend_points", "shift_points")


class ConcernWeights:
    """A concern weighs what one breach of its weightiest preference costs."""

    def __init__(self, ward: Ward) -> None:
        self._ward = ward
        self._objectives = dict(ward.objectives.values_list("key", "weight"))
        active = active_policies(ward)
        self._preferences = [p for p in active if not (p.must and KINDS[p.kind].can_be_must)]
        costs = [(_concern(policy), self._cost(policy)) for policy in self._preferences]
        weights = {key: max((c for of, c in costs if of == key), default=0) for key in CONCERNS}
        self.weights = {key: weight for key, weight in weights.items() if weight > 0}
        """Of the concerns that count in this ward."""

    @property
    def shares(self) -> dict[str, float]:
        return {key: weight / sum(self.weights.values()) for key, weight in self.weights.items()}

    @property
    def in_points(self) -> bool:
        """Whether weekends and shifts earn points, between which the papers' α divides."""
        goals = {KINDS[policy.kind].goal for policy in self._preferences}
        return goals.issuperset(_IN_POINTS) and self.weights.keys() >= {"weekend", "shift"}

    def rebalance(self, shares: Mapping[str, float]) -> None:
        """Divide the concerns' total weight by new shares. The total stays the same."""
        now = self.shares
        for policy in self._preferences:
            if (key := _concern(policy)) not in now:
                continue
            factor = shares[key] / sum(shares.values()) / now[key]
            goal = _objective(policy)
            if any(_objective(p) == goal and _concern(p) != key for p in self._preferences):
                policy.weight = _scaled(policy.weight, factor)
                policy.save(update_fields=["weight"])
            else:
                weight = _scaled(self._objectives.get(goal, Decimal(1)), factor)
                self._ward.objectives.update_or_create(key=goal, defaults={"weight": weight})

    def _cost(self, policy: Policy) -> float:
        ward = self._ward
        in_points = KINDS[policy.kind].goal in _IN_POINTS
        unit = max(1, ward.high_points - ward.low_points) if in_points else 1
        return float(policy.weight * self._objectives.get(_objective(policy), 1) * unit)


def alpha_of(weights: Mapping[str, float]) -> float | None:
    """The weekends' part of the joint weight of weekends and shifts, where both count."""
    if not weights.keys() >= {"weekend", "shift"}:
        return None
    return weights["weekend"] / (weights["weekend"] + weights["shift"])


def _concern(policy: Policy) -> str:
    return _CONCERN_OF.get(KINDS[policy.kind].goal, "")


def _objective(policy: Policy) -> str:
    return KINDS[policy.kind].goal_of(policy)


def _scaled(weight: Decimal, factor: float) -> Decimal:
    if weight == 0 or abs(factor - 1) < WEIGHT_STEP / 2:
        return weight
    return min(
        max((weight * Decimal(factor)).quantize(WEIGHT_STEP), WEIGHT_STEP), Decimal(MOST_WEIGHT)
    )
