"""All that a problem is made from, free of the database, so that it can be altered and stored."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Any

from django.core import serializers
from pydantic import ConfigDict, TypeAdapter

from wards.models import Period, Policy, Ward
from wards.policies import active_policies, chosen_nurses
from wards.policies.facts import PeriodFacts
from wards.problems.loading import load_facts


@dataclass(frozen=True, kw_only=True)
class ProblemInputs:
    name: str
    facts: PeriodFacts
    policies: tuple[Policy, ...]
    """Those that are switched on."""
    chosen: Mapping[int, frozenset[int]]
    """By a policy's id, the ids of the nurses who are ticked for it."""
    weights: Mapping[str, Decimal]

    @classmethod
    def of(cls, period: Period) -> "ProblemInputs":
        ward = period.ward
        return cls(
            name=f"{ward.name}, {period}",
            facts=load_facts(period),
            policies=active_policies(ward),
            chosen=chosen_nurses(ward),
            weights=dict(ward.objectives.values_list("key", "weight")),
        )

    def to_data(self) -> dict[str, Any]:
        """For a job's row. Unlike a snapshot, a later release need not be able to read it."""
        facts = self.facts
        columns = [field.name for model in (Ward, Policy) for field in model._meta.fields]
        columns.remove("averaged_priorities")
        rows = serializers.serialize("json", [facts.ward, *self.policies], fields=columns)
        not_json: Any = {0: {"ward": True, "days": True, "members": {"__all__": {"ranks"}}}}
        return {
            "name": self.name,
            "rows": json.loads(rows),
            # As text, since PostgreSQL would not keep the order of the shifts.
            "plan": _facts_adapter().dump_json([facts], exclude=not_json).decode(),
            "days": len(facts.days),
            "ranks": [
                [[shift, list(days), rank] for (shift, days), rank in member.ranks.items()]
                for member in facts.members
            ],
            "chosen": [[policy, sorted(nurses)] for policy, nurses in sorted(self.chosen.items())],
            "weights": {key: str(weight) for key, weight in self.weights.items()},
        }

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> "ProblemInputs":
        rows: list[Any] = [row.object for row in serializers.deserialize("python", data["rows"])]
        fields = {**json.loads(data["plan"])[0], "ward": rows[0], "days": range(data["days"])}
        (facts,) = _facts_adapter().validate_python([fields])
        for member, ranks in zip(facts.members, data["ranks"], strict=True):
            member.ranks = {(shift, tuple(days)): rank for shift, days, rank in ranks}
        return cls(
            name=data["name"],
            facts=facts,
            policies=tuple(rows[1:]),
            chosen={policy: frozenset(nurses) for policy, nurses in data["chosen"]},
            weights={key: Decimal(weight) for key, weight in data["weights"].items()},
        )


@cache
def _facts_adapter() -> TypeAdapter[list[PeriodFacts]]:
    """Of a list, since pydantic takes no settings for a bare dataclass."""
    return TypeAdapter(list[PeriodFacts], config=ConfigDict(arbitrary_types_allowed=True))
