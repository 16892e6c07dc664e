"""Whether anything keeps a roster from giving a nurse all the work there is."""

from collections.abc import Set

from wards.models import Policy, Ward
from wards.policies import KINDS, active_policies, blocks, chosen_nurses, hours


def limits_work(ward: Ward) -> bool:
    """Whether every nurse has a policy that caps the hours or working days of a week or more."""
    shifts = set(ward.shifts.filter(archived=False).values_list("key", flat=True))
    caps = [policy for policy in active_policies(ward) if _is_cap(policy, shifts)]
    if any(policy.for_everyone for policy in caps):
        return True
    chosen = chosen_nurses(ward)
    capped = {nurse for policy in caps for nurse in chosen.get(policy.pk, ())}
    return bool(capped) and not ward.nurses.filter(archived=False).exclude(pk__in=capped).exists()


def _is_cap(policy: Policy, shifts: Set[str]) -> bool:
    """A minimum is not a cap, and nor is a maximum that leaves some shifts out."""
    kind = KINDS[policy.kind]
    values = {name: blank.stored(policy.values) for name, blank in kind.blanks.items()}
    match kind:
        case hours.ContractHours | hours.HoursInSevenDays:
            return True
        case hours.HoursInPeriod | hours.HoursInWeek:
            return values["hours"][1] is not None
        case hours.DaysOffInPeriod:
            return bool(values["days"][0])
        case hours.ShiftsInPeriod:
            return values["count"][1] is not None and shifts <= set(values["shifts"])
        case blocks.DaysInARow:
            return values["length"][1] is not None
        case blocks.ShiftsInARow:
            return values["length"][1] is not None and shifts <= set(values["shifts"])
    return False
