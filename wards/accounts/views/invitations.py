"""A head nurse's pages for the accounts of their nurses."""

from django.conf import settings
from django.contrib import messages
from django.db.models import Max, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from wards.access import user_of, ward_for
from wards.accounts import handover, invitations, passwords
from wards.models import Ward


@never_cache
def overview(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_for(request, ward_id)
    if request.method == "POST":
        return _invite(request, ward)
    now = timezone.now()
    nurses = list(
        ward.nurses.filter(archived=False)
        .select_related("user")
        .annotate(until=Max("invitations__expires_at", filter=Q(invitations__used_at=None)))
        .order_by("pk")
    )
    waiting = [nurse for nurse in nurses if nurse.user is None]
    resettable = passwords.resettable_by(user_of(request)).filter(posts__ward=ward)
    context = {
        "ward": ward,
        "now": now,
        "nurses": nurses,
        "joined": len(nurses) - len(waiting),
        "uninvited": [nurse.pk for nurse in waiting if not nurse.until or nurse.until <= now],
        "resettable": set(resettable.values_list("pk", flat=True)),
        "mail_enabled": settings.MAIL_ENABLED,
        "days": invitations.LIFETIME.days,
    }
    return render(request, "accounts/invitations.html", context)


def _invite(request: HttpRequest, ward: Ward) -> HttpResponse:
    chosen = set(request.POST.get("nurses", "").split(","))
    waiting = ward.nurses.filter(archived=False, user=None)
    nurses = [nurse for nurse in waiting if str(nurse.pk) in chosen]
    if not nurses:
        messages.info(request, _("No link was made: they have joined or left in the meantime."))
        return redirect("invitations", ward.pk)
    issued = invitations.invite(nurses, user_of(request))
    handovers = [handover.prepare(request, each, ward.zone) for each in issued]
    if settings.MAIL_ENABLED and "mail" in request.POST:
        handovers = _mail(request, handovers)
    if not handovers:
        return redirect("invitations", ward.pk)
    return render(request, "accounts/ward_links.html", {"ward": ward, "handovers": handovers})


def _mail(request: HttpRequest, handovers: list[handover.Handover]) -> list[handover.Handover]:
    """Returns the links that were not mailed, and must be handed over."""
    sent = handover.mail(handovers)
    left = [each for each in handovers if each not in sent]
    if sent:
        text = ngettext("Mailed %(count)d invitation.", "Mailed %(count)d invitations.", len(sent))
        messages.success(request, text % {"count": len(sent)})
    if any(each.address for each in left):
        messages.warning(request, _("The mail server did not take these. Pass them on yourself."))
    elif left:
        messages.info(request, _("These nurses have no email address. Pass the links on yourself."))
    return left


@require_POST
def withdraw(request: HttpRequest, ward_id: int, nurse_id: int) -> HttpResponse:
    nurse = get_object_or_404(ward_for(request, ward_id).nurses, pk=nurse_id)
    if nurse.user:
        messages.warning(request, _("%(name)s has already joined.") % {"name": nurse})
    else:
        invitations.withdraw(nurse, user_of(request))
        messages.success(request, _("The link for %(name)s no longer works.") % {"name": nurse})
    return redirect("invitations", ward_id)


@require_POST
def unlink(request: HttpRequest, ward_id: int, nurse_id: int) -> HttpResponse:
    nurse = get_object_or_404(ward_for(request, ward_id).nurses, pk=nurse_id)
    invitations.unlink(nurse, user_of(request))
    messages.success(request, _("%(name)s has no account in this ward now.") % {"name": nurse})
    return redirect("invitations", ward_id)


@require_POST
@never_cache
def password_link(request: HttpRequest, ward_id: int, nurse_id: int) -> HttpResponse:
    ward = ward_for(request, ward_id)
    nurse = get_object_or_404(ward.nurses, pk=nurse_id)
    if nurse.user is None:
        messages.warning(request, _("%(name)s has no account in this ward now.") % {"name": nurse})
        return redirect("invitations", ward_id)
    issued = passwords.make_reset_link(nurse.user, user_of(request), ward)
    handovers = [handover.prepare(request, issued, ward.zone)]
    context = {"ward": ward, "handovers": handovers, "for_password": True}
    return render(request, "accounts/ward_links.html", context)
