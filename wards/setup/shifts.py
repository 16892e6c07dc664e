"""Shifts, the parts of the day that they staff, and the doubles they can form."""

from collections.abc import Collection
from typing import NamedTuple

from django.db.models import F, Max, Min, Q, QuerySet
from django.utils.translation import gettext as _

from solvers.checks import MAX_SHIFTS
from wards.models import DayPart, Double, Shift, Ward
from wards.models.shifts import LONGEST_HANDOVER, MINUTES_A_DAY
from wards.refusal import Refusal
from wards.setup.names import folded


class Bar(NamedTuple):
    """A stretch of the 24-hour timeline, in minutes."""

    start: int
    minutes: int


def bars(shift: Shift) -> list[Bar]:
    """Two for a shift that crosses midnight."""
    start = shift.start % MINUTES_A_DAY
    before = min(shift.minutes, MINUTES_A_DAY - start)
    return [bar for bar in (Bar(start, before), Bar(0, shift.minutes - before)) if bar.minutes]


def check_room(ward: Ward) -> None:
    if ward.shifts.filter(archived=False).count() >= MAX_SHIFTS:
        raise Refusal(_("A ward has at most %d shifts. Archive one first.") % MAX_SHIFTS)


def open_place(rows: QuerySet[Shift] | QuerySet[DayPart], later: Q) -> int:
    """A free position before the first of the rows that are `later`, else after them all."""
    place: int | None = rows.filter(later).aggregate(first=Min("position"))["first"]
    if place is None:
        last: int | None = rows.aggregate(last=Max("position"))["last"]
        return 0 if last is None else last + 1
    rows.filter(position__gte=place).update(position=F("position") + 1)
    return place


def part_named(ward: Ward, name: str, start: int) -> DayPart:
    """The part of the day with that name, restored if need be, or added in order of time."""
    for part in ward.dayparts.order_by("archived"):
        if folded(part.name) == folded(name):
            set_part_archived(part, archived=False)
            return part
    later = Q(shifts__start__gt=start) & ~Q(shifts__start__lte=start)
    return ward.dayparts.create(name=name, position=open_place(ward.dayparts.all(), later))


def set_part_archived(part: DayPart, *, archived: bool) -> None:
    """Its demand and its shifts are kept, unused, so that restoring it brings all back."""
    part.archived = archived
    part.archived_by_hand = archived
    part.save(update_fields=["archived", "archived_by_hand"])


def doubles_with(shift: Shift) -> QuerySet[Double]:
    return Double.objects.filter(Q(first=shift) | Q(second=shift)).select_related("first", "second")


def parts_staffed_only_by(shift: Shift) -> list[DayPart]:
    others = shift.ward.shifts.filter(archived=False).exclude(pk=shift.pk)
    shared = Shift.covers.through.objects.filter(shift__in=others).values("daypart")
    return list(shift.covers.filter(archived=False).exclude(pk__in=shared))


def unstaffed_parts(ward: Ward) -> QuerySet[DayPart]:
    """Those with demand that no shift in use staffs."""
    staffed = Shift.covers.through.objects.filter(shift__ward=ward, shift__archived=False)
    wanted = Q(demands__minimum__gt=0) | Q(demands__preferred__gt=0)
    parts = ward.dayparts.filter(wanted, archived=False)
    return parts.exclude(pk__in=staffed.values("daypart")).distinct()


def archive_shift(shift: Shift) -> list[DayPart]:
    """Its doubles go. The parts of the day that it alone staffs are archived too, and returned."""
    if not shift.ward.shifts.filter(archived=False).exclude(pk=shift.pk).exists():
        raise Refusal(_("A ward needs a shift. Add another before you archive this one."))
    doubles_with(shift).delete()
    parts = parts_staffed_only_by(shift)
    DayPart.objects.filter(pk__in=[part.pk for part in parts]).update(archived=True)
    shift.archived = True
    shift.save(update_fields=["archived"])
    return parts


def restore_shift(shift: Shift) -> list[DayPart]:
    """Returns the parts of the day that come back with it."""
    if not shift.archived:
        return []
    check_room(shift.ward)
    in_use = shift.ward.shifts.filter(archived=False).values_list("name", flat=True)
    if folded(shift.name) in map(folded, in_use):
        raise Refusal(_("Another shift is called %s now. Rename one of them first.") % shift)
    parts = list(shift.covers.filter(archived=True, archived_by_hand=False))
    for part in parts:
        set_part_archived(part, archived=False)
    shift.archived = False
    shift.save(update_fields=["archived"])
    return parts


def double_fault(one: Shift, parts: Collection[DayPart], other: Shift) -> str | None:
    """Why one nurse cannot work both on a day, if `one` staffs `parts`."""
    overlap = min(one.end, other.end) - max(one.start, other.start)
    words = {"one": one, "other": other, "overlap": overlap, "most": LONGEST_HANDOVER}
    if overlap > LONGEST_HANDOVER:
        return (
            _("%(one)s and %(other)s overlap by %(overlap)d minutes. A handover is up to %(most)d.")
            % words
        )
    for part in other.covers.filter(archived=False):
        if part in parts:
            return _("%(one)s and %(other)s both staff %(part)s.") % {**words, "part": part}
    return None


def allow_double(one: Shift, other: Shift) -> Double:
    first, second = sorted((one, other), key=lambda shift: shift.start)
    known = doubles_with(first).filter(Q(first=second) | Q(second=second)).first()
    return known or first.ward.doubles.create(first=first, second=second)
