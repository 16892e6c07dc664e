"""Who is told at each step of a swap."""

from collections import defaultdict
from collections.abc import Sequence

from scheduler.models import Swap
from scheduler.swaps import events
from wards.models import Nurse
from wards.notices.sending import notify


def asked(swaps: Sequence[Swap]) -> None:
    """One notice for each colleague, however many of their shifts would do."""
    by_colleague = defaultdict(list)
    for swap in swaps:
        by_colleague[swap.colleague].append(swap)
    for colleague, (first, *others) in by_colleague.items():
        if first.in_person:
            _tell_heads(first)
        alternatives = tuple(swap.terms for swap in others)
        _tell(events.AskedNotice(first.terms, alternatives, first.note, first.in_person), colleague)


def accepted(swap: Swap) -> None:
    _tell(events.AcceptedNotice(swap.terms), swap.offerer)
    _tell_heads(swap)


def approved(swap: Swap) -> None:
    _tell(events.SwapApprovedNotice(swap.terms, swap.reply), swap.offerer, swap.colleague)


def called_off(swap: Swap) -> None:
    if swap.status == Swap.Status.DECLINED:
        _tell(events.SwapDeclinedNotice(swap.terms), swap.offerer)
    elif swap.status == Swap.Status.WITHDRAWN:
        _tell(events.WithdrawnNotice(swap.terms), swap.colleague)
    else:
        _tell(events.RefusedNotice(swap.terms, swap.reply), swap.offerer, swap.colleague)


def lapsed(swaps: Sequence[Swap]) -> None:
    """One notice for each nurse, since an offer to a whole ward lapses all at once."""
    by_nurse = defaultdict(list)
    for swap in swaps:
        for nurse in (swap.offerer, swap.colleague):
            by_nurse[nurse].append(swap)
    for nurse, own in by_nurse.items():
        _tell(events.LapsedNotice(own[0].terms, Swap.Lapse(own[0].lapse), len(own)), nurse)


def _tell_heads(swap: Swap) -> None:
    """Notices go to nurses, so only a head nurse who is on the staff can get one."""
    ward = swap.period.ward
    heads = ward.nurses.filter(user__in=ward.heads.all()).select_related("user")
    _tell(events.WaitingNotice(swap.terms), *heads)


def _tell(event: events.SwapNotice, *nurses: Nurse) -> None:
    for nurse in nurses:
        if not nurse.archived:
            notify(nurse, event)
