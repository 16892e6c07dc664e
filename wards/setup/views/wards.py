"""An administrator's pages about whole wards."""

from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from wards.access import Role, require_administrator, ward_for
from wards.events import Event
from wards.locks import lock_installation
from wards.models import Ward
from wards.refusal import Refusal
from wards.setup import events
from wards.setup.forms.ward import NewWardForm, WardForm, name_fault
from wards.setup.views.editing import done, editor, save_any, sent, ward_to_edit


@editor
def all_wards(request: HttpRequest) -> HttpResponse:
    require_administrator(request)
    _take_turn(request)
    samples = Ward.objects.exclude(sample_note="")
    if sent(request, "remove-samples"):
        return done(request, None, [_remove_sample(ward) for ward in samples])
    wards = Ward.objects.annotate(staff=Count("nurses", filter=Q(nurses__archived=False)))
    listed = wards.prefetch_related("heads").order_by("archived", "name", "pk")
    return render(request, "setup/wards.html", {"wards": listed, "samples": samples})


@editor
def new_ward(request: HttpRequest) -> HttpResponse:
    user = require_administrator(request)
    _take_turn(request)
    form = NewWardForm(user, request.POST if request.method == "POST" else None)
    if form.is_valid():
        ward = form.save()
        return done(
            request, ward, [events.WardCreated(ward.name)], reverse("staff", args=[ward.pk])
        )
    return render(request, "setup/new_ward.html", {"form": form})


@editor
def ward_settings(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward_for(request, ward_id, Role.ADMINISTRATOR)
    _take_turn(request)
    ward = ward_to_edit(request, ward_id, Role.ADMINISTRATOR)
    if sent(request, "remove"):
        return done(request, None, [_remove_sample(ward)], reverse("wards"))
    if sent(request, "archive") or sent(request, "restore"):
        changes = _set_archived(ward, archived=bool(sent(request, "archive")))
        return done(request, ward, changes, reverse("wards"))
    form = WardForm(ward, sent(request, "save"))
    if (saved := save_any(form)) is not None:
        return done(request, ward, saved)
    return render(request, "setup/ward_settings.html", {"ward": ward, "form": form})


def _take_turn(request: HttpRequest) -> None:
    """Locks the installation. Call it before checking a name, and before any ward's lock."""
    if request.method == "POST":
        lock_installation()


def _set_archived(ward: Ward, *, archived: bool) -> list[Event]:
    if ward.archived == archived:
        return []
    if not archived and (fault := name_fault(ward.name)):
        raise Refusal(_("%s Rename one of them first.") % fault)
    ward.archived = archived
    ward.save(update_fields=["archived"])
    return [(events.Archived if archived else events.WardRestored)(ward.name)]


def _remove_sample(ward: Ward) -> Event:
    if not ward.sample_note:
        raise Refusal(_("Only a sample ward can be removed. Archive this one instead."))
    ward.delete()
    return events.SampleRemoved(ward.name)
