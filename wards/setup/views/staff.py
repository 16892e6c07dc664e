"""The staff list and each nurse's page."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from wards import hooks
from wards.events import Event
from wards.models import Nurse, Ward
from wards.setup import events
from wards.setup.forms.staff import LeavingForm, NurseForm, PasteForm, RestrictionForm, StaffTable
from wards.setup.skills import further_skills_of, levels_of
from wards.setup.staff import delete_nurse, restore_nurse
from wards.setup.views.editing import (
    chosen,
    done,
    editor,
    page_of,
    save_any,
    sent,
    ward_to_edit,
    warn_of_lost_edits,
)

_COLUMNS = 6


@editor
def staff(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_to_edit(request, ward_id)
    if sent(request, "paste"):
        # A page opened before an upgrade may still post its paste box here.
        return redirect(hooks.installed.paste_staff_route, ward.pk, preserve_request=True)
    return staff_page(request, ward, PasteForm(ward))


def staff_page(request: HttpRequest, ward: Ward, paste: PasteForm) -> HttpResponse:
    levels, further = list(levels_of(ward)), list(further_skills_of(ward))
    everyone = list(ward.nurses.prefetch_related("skills", "restrictions"))
    present = [each for each in everyone if not each.archived]
    page = page_of(request, present, _COLUMNS + len(further))
    shown = list(page)
    if data := sent(request, "table"):
        # Those whom the user saw, though others may have come or gone since.
        shown = [each for each in everyone if f"{each.pk}-contract" in data]
    table = StaffTable(shown, levels, further, data)
    warn_of_lost_edits(request, table)
    if (changes := save_any(table)) is not None:
        return done(request, ward, changes)
    left = [each for each in everyone if each.archived]
    context = {"ward": ward, "table": table, "paste": paste, "page": page, "left": left}
    return render(request, "setup/staff.html", context)


@editor
def nurse_page(request: HttpRequest, ward_id: int, nurse_id: int) -> HttpResponse:
    ward = ward_to_edit(request, ward_id)
    nurse = get_object_or_404(ward.nurses, pk=nurse_id)
    staff_url = reverse("staff", args=[ward.pk])
    if sent(request, "delete"):
        deleted = events.NurseDeleted(nurse.pk, nurse.name)
        delete_nurse(nurse)
        return done(request, ward, [deleted], staff_url)
    form = NurseForm(nurse, sent(request, "save"))
    leaving = LeavingForm(nurse, sent(request, "archive"))
    if (changes := save_any(form, leaving)) is not None:
        if "name" in form.edited and form.namesake():
            messages.warning(request, _("Another nurse is called %s too.") % nurse)
        return done(request, ward, changes, staff_url)
    restriction = RestrictionForm(nurse, sent(request, "restrict"))
    if (changes := _press(request, nurse) or save_any(restriction)) is not None:
        return done(request, ward, changes)
    context = {
        "ward": ward,
        "nurse": nurse,
        "form": form,
        "leaving": leaving,
        "restriction": restriction,
        "restrictions": nurse.restrictions.filter(shift__archived=False).select_related("shift"),
        "rostered": hooks.installed.is_rostered(nurse),
    }
    return render(request, "setup/nurse.html", context)


def _press(request: HttpRequest, nurse: Nurse) -> list[Event]:
    if sent(request, "restore"):
        restore_nurse(nurse)
        return [events.NurseRestored(nurse.pk)]
    if lifted := chosen(request, "lift", nurse.restrictions.all()):
        lifted.delete()
        return [events.RestrictionLifted(nurse.pk, lifted.shift.name)]
    return []
