"""Shifts, doubles and the parts of the day."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from wards.demand import lost_parts
from wards.events import Event
from wards.models import Shift, Ward
from wards.setup import events
from wards.setup import shifts as domain
from wards.setup.forms.shifts import DoubleForm, PartsForm, ShiftForm
from wards.setup.views.editing import (
    chosen,
    done,
    editor,
    save_any,
    sent,
    ward_to_edit,
    warn_of_lost_edits,
)
from wards.wording import hours

_USUAL_LONGEST = 14 * 60


@editor
def shifts(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_to_edit(request, ward_id)
    every_shift = list(ward.shifts.prefetch_related("covers"))
    in_use = [shift for shift in every_shift if not shift.archived]
    every_part = list(ward.dayparts.prefetch_related("shifts"))
    double = DoubleForm(in_use, sent(request, "double"))
    parts = PartsForm([part for part in every_part if not part.archived], sent(request, "parts"))
    warn_of_lost_edits(request, parts)
    if (changes := _press(request, ward) or save_any(double, parts)) is not None:
        return done(request, ward, changes)
    context = {
        "ward": ward,
        "shifts": [(shift, domain.bars(shift)) for shift in in_use],
        "doubles": ward.doubles.select_related("first", "second"),
        "double": double,
        "unstaffed": [
            _("%s has demand, but no shift staffs it. Tick it in a shift, or archive it.") % part
            for part in domain.unstaffed_parts(ward)
        ],
        "parts": parts,
        "archived_shifts": [shift for shift in every_shift if shift.archived],
        "archived_parts": [part for part in every_part if part.archived],
    }
    return render(request, "setup/shifts.html", context)


def _press(request: HttpRequest, ward: Ward) -> list[Event]:
    if double := chosen(request, "forbid", ward.doubles.all()):
        double.delete()
        return [events.DoubleRemoved(double.first.name, double.second.name)]
    if shift := chosen(request, "restore", ward.shifts.filter(archived=True)):
        return [events.ShiftRestored(shift.name, tuple(map(str, domain.restore_shift(shift))))]
    open_to_archiving = [*ward.dayparts.filter(archived=False), *lost_parts(ward)]
    if part := chosen(request, "archive_part", open_to_archiving):
        domain.set_part_archived(part, archived=True)
        return [events.DayPartArchived(part.name)]
    if part := chosen(request, "restore_part", ward.dayparts.filter(archived=True)):
        domain.set_part_archived(part, archived=False)
        return [events.DayPartRestored(part.name)]
    return []


@editor
def shift_page(request: HttpRequest, ward_id: int, shift_id: int | None = None) -> HttpResponse:
    ward = ward_to_edit(request, ward_id)
    shift = None if shift_id is None else get_object_or_404(ward.shifts, pk=shift_id)
    shifts_url = reverse("shifts", args=[ward.pk])
    if shift and sent(request, "archive"):
        archived = events.ShiftArchived(shift.name, tuple(map(str, domain.archive_shift(shift))))
        _warn_of_agency_staff(request, shift)
        return done(request, ward, [archived], shifts_url)
    form = ShiftForm(ward, shift, sent(request, "save"))
    if (changes := save_any(form)) is not None:
        _warn_of_slips(request, form.shift, form.edited)
        return done(request, ward, changes, shifts_url)
    own_parts = domain.parts_staffed_only_by(shift) if shift else []
    context = {"ward": ward, "shift": shift, "form": form, "own_parts": own_parts}
    return render(request, "setup/shift.html", context)


def _warn_of_agency_staff(request: HttpRequest, shift: Shift) -> None:
    ward = shift.ward
    if count := ward.agency_shifts.filter(shift=shift, date__gte=ward.today()).count():
        text = ngettext(
            "%(count)d coming agency booking is for %(shift)s, and no longer counts.",
            "%(count)d coming agency bookings are for %(shift)s, and no longer count.",
            count,
        )
        messages.warning(request, text % {"count": count, "shift": shift})


def _warn_of_slips(request: HttpRequest, shift: Shift, edited: list[str]) -> None:
    if shift.minutes > _USUAL_LONGEST and {"start", "end"} & set(edited):
        text = _("%(shift)s lasts %(hours)s hours. For 3 in the afternoon, write 15 or 3pm.")
        messages.warning(request, text % {"shift": shift, "hours": hours(shift.minutes)})
    if not shift.archived and not shift.covers.filter(archived=False).exists():
        text = _("%s staffs no part of the day, so it adds hours but meets no demand.")
        messages.warning(request, text % shift)
    elif "name" in edited and not shift.archived and not _has_demand(shift):
        text = _("Nobody is needed on %s yet. Say how many under Demand.")
        messages.info(request, text % shift)


def _has_demand(shift: Shift) -> bool:
    return shift.covers.filter(archived=False, demands__isnull=False).exists()
