"""Changes to a ward's policies, each with its entry in the audit trail."""

from collections.abc import Collection, Mapping
from decimal import Decimal

from django.db import transaction

from wards.audit.trail import record
from wards.models import Nurse, Policy, User, Ward
from wards.policies import events
from wards.policies.events import PolicyTerms


def _still_there(policy: Policy) -> bool:
    policy.ward.lock()
    return Policy.objects.filter(pk=policy.pk).exists()


@transaction.atomic
def add_policy(policy: Policy, nurses: Collection[Nurse], user: User) -> Policy | None:
    """None where the ward has the very same one switched on, as after a double click."""
    policy.ward.lock()
    alike = policy.ward.policies.filter(
        kind=policy.kind, must=policy.must, weight=policy.weight, active=True
    )
    for other in alike.filter(for_everyone=policy.for_everyone).prefetch_related("nurses"):
        if other.values == policy.values and set(other.nurses.all()) == set(nurses):
            return None
    policy.save()
    policy.nurses.set(nurses)
    record(policy.ward, user, events.PolicyAdded(PolicyTerms.of(policy)))
    return policy


@transaction.atomic
def change_policy(policy: Policy, nurses: Collection[Nurse], user: User) -> None:
    if not _still_there(policy):
        return
    before = PolicyTerms.of(Policy.objects.get(pk=policy.pk))
    policy.save(update_fields=["values", "must", "weight", "for_everyone"])
    policy.nurses.set(nurses)
    if (after := PolicyTerms.of(policy)) != before:
        record(policy.ward, user, events.PolicyChanged(before, after))


@transaction.atomic
def switch_policy(policy: Policy, user: User, *, active: bool) -> None:
    if Policy.objects.filter(pk=policy.pk, active=not active).update(active=active):
        change = events.PolicySwitchedOn if active else events.PolicySwitchedOff
        record(policy.ward, user, change(PolicyTerms.of(policy)))


@transaction.atomic
def remove_policy(policy: Policy, user: User) -> None:
    if _still_there(policy):
        record(policy.ward, user, events.PolicyRemoved(PolicyTerms.of(policy)))
        policy.delete()


@transaction.atomic
def set_weights(ward: Ward, weights: Mapping[str, Decimal], user: User) -> None:
    ward.lock()
    before = dict(ward.objectives.values_list("key", "weight"))
    for key, weight in weights.items():
        if weight != before.get(key, 1):
            ward.objectives.update_or_create(key=key, defaults={"weight": weight})
            record(ward, user, events.WeightSet(key, weight))
