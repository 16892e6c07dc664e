"""Changes to a ward's policies, each with its entry in the audit trail."""

from collections.abc import Collection, Mapping
from decimal import Decimal

from django.db import transaction
from django.utils.translation import gettext as _

from wards.audit.trail import record
from wards.models import Nurse, Policy, User, Ward
from wards.policies.goals import GOALS
from wards.policies.listing import plain_words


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
    record(policy.ward, user, _("Added the policy %(policy)s") % {"policy": plain_words(policy)})
    return policy


@transaction.atomic
def change_policy(policy: Policy, nurses: Collection[Nurse], user: User) -> None:
    if not _still_there(policy):
        return
    before = plain_words(Policy.objects.get(pk=policy.pk))
    policy.save(update_fields=["values", "must", "weight", "for_everyone"])
    policy.nurses.set(nurses)
    if (after := plain_words(policy)) != before:
        text = _("Changed the policy %(before)s to %(after)s")
        record(policy.ward, user, text % {"before": before, "after": after})


@transaction.atomic
def switch_policy(policy: Policy, user: User, *, active: bool) -> None:
    if Policy.objects.filter(pk=policy.pk, active=not active).update(active=active):
        text = (
            _("Switched on the policy %(policy)s")
            if active
            else _("Switched off the policy %(policy)s")
        )
        record(policy.ward, user, text % {"policy": plain_words(policy)})


@transaction.atomic
def remove_policy(policy: Policy, user: User) -> None:
    if _still_there(policy):
        record(
            policy.ward, user, _("Removed the policy %(policy)s") % {"policy": plain_words(policy)}
        )
        policy.delete()


@transaction.atomic
def set_weights(ward: Ward, weights: Mapping[str, Decimal], user: User) -> None:
    ward.lock()
    before = dict(ward.objectives.values_list("key", "weight"))
    for key, weight in weights.items():
        if weight != before.get(key, 1):
            ward.objectives.update_or_create(key=key, defaults={"weight": weight})
            text = _("Set the weight of “%(objective)s” to %(weight)s")
            record(
                ward,
                user,
                text % {"objective": GOALS[key].name, "weight": f"{weight.normalize():f}"},
            )
