"""The objectives that preferences feed, and the arithmetic of their weights."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Literal

from django.utils.translation import gettext_lazy as _

from solvers.checks import MAX_NUMBER
from solvers.problem import Objective
from wards.models import Ward

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

LOW, MEDIUM, HIGH, VERY_HIGH = 1, 3, 10, 30
IMPORTANCES = {LOW: _("Low"), MEDIUM: _("Medium"), HIGH: _("High"), VERY_HIGH: _("Very high")}

_THOUSAND = 1000
_PER_MINUTE = Decimal("0.002")
"""Makes some eight hours too many weigh as much as one wrong day."""


@dataclass(frozen=True)
class Goal:
    name: "StrOrPromise"
    sense: Literal["min", "max"] = "min"
    in_minutes: bool = False


GOALS = {
    "cover": Goal(_("Staff below the preferred number")),
    "spare": Goal(_("Uneven spare staff")),
    "rest": Goal(_("Short rest")),
    "blocks": Goal(_("Blocks too short or too long")),
    "lone_days": Goal(_("Lone days")),
    "hours": Goal(_("Hours outside the limits"), in_minutes=True),
    "contract": Goal(_("Hours away from contract"), in_minutes=True),
    "counts": Goal(_("Shifts and days off outside the limits")),
    "weekends": Goal(_("Awkward weekends")),
    "team": Goal(_("Team mix")),
    "fairness": Goal(_("Unfair shares")),
    "balance": Goal(_("Uneven workload")),
    "requests": Goal(_("Requests not met")),
    "weekend_wishes": Goal(_("Weekend wishes not met")),
    "shift_wishes": Goal(_("Shift wishes not met")),
    "weekend_points": Goal(_("Points for weekends off"), "max"),
    "shift_points": Goal(_("Points for shifts"), "max"),
    "points": Goal(_("Points for wishes"), "max"),
    "below_level": Goal(_("Work below level")),
    "wages": Goal(_("Wages")),
}


def importance_words(weight: Decimal) -> str:
    """A preset may hold a paper's own weight, which is none of the usual steps."""
    named = (words for step, words in IMPORTANCES.items() if step == weight)
    return str(next(named, None) or _("Weight %(weight)s") % {"weight": f"{weight.normalize():f}"})


class Weights:
    """A ward's weights for its objectives. One without a row weighs 1."""

    def __init__(self, rows: Mapping[str, Decimal]) -> None:
        self._thousandths = {}
        for key, goal in GOALS.items():
            weight = rows.get(key, Decimal(1)) * (_PER_MINUTE if goal.in_minutes else 1)
            self._thousandths[key] = max(1, round(weight * _THOUSAND)) if weight > 0 else 0

    @classmethod
    def of(cls, ward: Ward) -> "Weights":
        return cls(dict(ward.objectives.values_list("key", "weight")))

    def objective(self, key: str) -> Objective:
        goal, weight = GOALS[key], self._thousandths[key] / _THOUSAND
        return Objective(id=key, sense=goal.sense, weight=weight, name=str(goal.name))

    def exact(self, key: str, weight: float) -> float:
        """The nearest weight for a rule whose product with the objective's has three decimals."""
        if weight <= 0:
            return 0
        steps = math.gcd(self._thousandths[key], _THOUSAND)
        return min(max(1, round(weight * steps)) / steps, MAX_NUMBER)
