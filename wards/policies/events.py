"""Changes to a ward's policies and weights."""

from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from wards.events import Event, Key, Names, NurseId
from wards.models import Policy
from wards.policies import KINDS
from wards.policies.blanks import WardNames
from wards.policies.goals import GOALS, MEDIUM
from wards.policies.listing import words_for


@dataclass(frozen=True, kw_only=True)
class PolicyTerms:
    """A policy as it stood, with the shifts, levels and nurses that its blanks name."""

    kind: Key
    values: dict[Key, int | float | Key | list[int | float | Key | None] | None]
    importance: Decimal | None
    """None for a must."""
    nurses: tuple[NurseId, ...] | None
    """None for everyone."""
    named_shifts: tuple[tuple[Key, Key], ...]
    named_levels: tuple[tuple[Key, Key], ...]
    named_nurses: tuple[tuple[Key, NurseId], ...]

    @classmethod
    def of(cls, policy: Policy) -> "PolicyTerms":
        kind, names = KINDS[policy.kind], WardNames.of(policy.ward)
        values = {name: blank.stored(policy.values) for name, blank in kind.blanks.items()}
        named = {key for v in values.values() for key in (v if isinstance(v, list) else [v])}
        staff = policy.ward.nurses.filter(archived=False)
        return cls(
            kind=policy.kind,
            values=values,
            importance=None if policy.must and kind.can_be_must else policy.weight,
            nurses=None if policy.for_everyone else tuple(n.pk for n in policy.nurses.all()),
            named_shifts=tuple(each for each in names.shifts.items() if each[0] in named),
            named_levels=tuple(each for each in names.levels.items() if each[0] in named),
            named_nurses=tuple((nurse.key, nurse.pk) for nurse in staff if nurse.key in named),
        )

    def words(self, names: Names) -> str:
        policy = Policy(
            kind=self.kind,
            values=self.values,
            must=self.importance is None,
            weight=MEDIUM if self.importance is None else self.importance,
            for_everyone=self.nurses is None,
        )
        nurses = {key: names.nurse(pk) for key, pk in self.named_nurses}
        named = WardNames(dict(self.named_shifts), dict(self.named_levels), nurses)
        return words_for(policy, named, [names.nurse(pk) for pk in self.nurses or ()])


class _PolicyEvent(Event):
    policy: PolicyTerms

    def blanks(self, names: Names) -> dict[str, object]:
        return {"policy": self.policy.words(names)}


class PolicyAdded(_PolicyEvent, kind="policy.added"):
    sentence = _("Added the policy %(policy)s")


class PolicySwitchedOn(_PolicyEvent, kind="policy.switched_on"):
    sentence = _("Switched on the policy %(policy)s")


class PolicySwitchedOff(_PolicyEvent, kind="policy.switched_off"):
    sentence = _("Switched off the policy %(policy)s")


class PolicyRemoved(_PolicyEvent, kind="policy.removed"):
    sentence = _("Removed the policy %(policy)s")


class PolicyChanged(Event, kind="policy.changed"):
    before: PolicyTerms
    after: PolicyTerms
    sentence = _("Changed the policy %(before)s to %(after)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {"before": self.before.words(names), "after": self.after.words(names)}


class WeightSet(Event, kind="policy.weight_set"):
    objective: Key
    weight: Decimal
    sentence = _("Set the weight of “%(objective)s” to %(weight)s")

    def blanks(self, names: Names) -> dict[str, object]:
        return {"objective": GOALS[self.objective].name, "weight": f"{self.weight.normalize():f}"}
