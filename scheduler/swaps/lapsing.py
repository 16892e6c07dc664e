"""Checking open swaps again, and closing those that can no longer happen."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

from django.db import transaction
from django.utils import timezone

from scheduler.models import Swap
from scheduler.publishing.published import published_versions
from scheduler.rosters.changes import Change
from scheduler.swaps import notifications
from scheduler.swaps.breaches import broken_rules
from scheduler.swaps.events import SwapLapsed
from scheduler.swaps.finder import SwapFinder
from wards.audit.trail import record
from wards.models import Period, Ward


class Fault(NamedTuple):
    lapse: Swap.Lapse
    broken_rules: dict[str, Any] | None = None


class SwapFinders(dict[Period, SwapFinder]):
    """Each period's, made when it is first needed."""

    def __missing__(self, period: Period) -> SwapFinder:
        version = published_versions().defer("snapshot_data").get(period=period)
        self[period] = SwapFinder(version)
        return self[period]


def changes_of(swap: Swap) -> list[Change]:
    return [Change(*change) for change in swap.changes]


def fault_of(swap: Swap, finders: SwapFinders) -> Fault | None:
    if swap.starts <= timezone.now():
        return Fault(Swap.Lapse.PAST)
    finder, changes = finders[swap.period], changes_of(swap)
    if any(change.nurse not in finder.staff for change in changes):
        return Fault(Swap.Lapse.LEFT)
    times = {shift.key: [shift.start, shift.end] for shift in finder.layout.shifts}
    moved = any(times.get(shift) != agreed for shift, agreed in swap.times.items())
    if moved or any(finder.cells[nurse][day] != before for nurse, day, before, _after in changes):
        return Fault(Swap.Lapse.OUTDATED)
    if broken := finder.roster.effect(changes).broken:
        return Fault(Swap.Lapse.ILLEGAL, broken_rules(*finder.roster.extended, broken))
    return None


def lapse(faults: Mapping[Swap, Fault]) -> None:
    """The caller holds the ward's lock."""
    for swap, fault in faults.items():
        swap.lapse, swap.broken_rules = fault.lapse, fault.broken_rules or {}
        swap.close(Swap.Status.LAPSED)
        record(swap.period, None, SwapLapsed(swap.terms, fault.lapse))
    notifications.lapsed(list(faults))


def lapse_overtaken(approved: Swap) -> None:
    """Those that wanted a cell which the approved swap has changed."""
    taken = _places(approved)
    others = Swap.objects.filter(period=approved.period).open().with_people()
    lapse({swap: Fault(Swap.Lapse.OVERTAKEN) for swap in others if taken & _places(swap)})


def _places(swap: Swap) -> set[tuple[str, int]]:
    return {(change.nurse, change.day) for change in changes_of(swap)}


def lapse_impossible(ward: Ward, swaps: Iterable[Swap]) -> SwapFinders:
    """Lapse those of the open swaps that must. Only then is the ward locked."""
    finders = SwapFinders()
    if doubtful := [swap.pk for swap in swaps if fault_of(swap, finders)]:
        return _lapse_faulty(ward, doubtful)
    return finders


@transaction.atomic
def _lapse_faulty(ward: Ward, doubtful: Collection[int]) -> SwapFinders:
    ward.lock()
    finders = SwapFinders()
    swaps = Swap.objects.filter(pk__in=doubtful).open().with_people()
    lapse({swap: fault for swap in swaps if (fault := fault_of(swap, finders))})
    return finders
