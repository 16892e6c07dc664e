"""Swaps, as the two nurses answer them and as the head nurse decides on them."""

import re
from collections.abc import Callable

from django.contrib import messages
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from scheduler.models import Swap
from scheduler.my_shifts.agenda import days_ahead
from scheduler.swaps import steps
from scheduler.swaps.breaches import breaches_of
from scheduler.swaps.consequences import consequences_of
from scheduler.swaps.forms import DecisionForm
from scheduler.swaps.lapsing import fault_of, lapse_impossible
from wards.access import own_post, user_of, ward_for
from wards.models import Nurse, User, Ward
from wards.notices.sending import reporting

_CLOSED_SHOWN = 30
Status = Swap.Status


def my_swaps(request: HttpRequest, ward_id: int) -> HttpResponse:
    nurse = own_post(request, ward_id)
    if request.method == "POST":
        with reporting(request):
            _answer(request, nurse)
        return redirect("my-swaps", ward_id)
    mine = Swap.objects.filter(Q(offerer=nurse) | Q(colleague=nurse)).with_people()
    lapse_impossible(nurse.ward, mine.open())
    context = {
        "ward": nurse.ward,
        "nurse": nurse,
        "incoming": mine.open().filter(colleague=nurse),
        "outgoing": mine.open().filter(offerer=nurse),
        "days": days_ahead(nurse),
        "closed": [(swap, []) for swap in mine.closed()[:_CLOSED_SHOWN]],
    }
    return render(request, "swaps/mine.html", context)


def _answer(request: HttpRequest, nurse: Nurse) -> None:
    step: Callable[[Swap, User], Swap]
    match request.POST.get("action"):
        case "accept":
            step, role, aim = steps.accept, "colleague", Status.ACCEPTED
            text = _("You have accepted. The shifts change once your head nurse approves.")
        case "decline":
            step, role, aim = steps.decline, "colleague", Status.DECLINED
            text = _("You have declined.")
        case "withdraw":
            step, role, aim = steps.withdraw, "offerer", Status.WITHDRAWN
            text = _("Your offer is withdrawn.")
        case _:
            return
    swap = _posted(request, Swap.objects.filter(**{role: nurse}))
    _report(request, step(swap, user_of(request)), aim, text)


def swaps(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_for(request, ward_id)
    rows = Swap.objects.filter(period__ward=ward).with_people()
    with reporting(request):
        if request.method == "POST" and _decide(request, ward):
            return redirect("swaps", ward_id)
        finders = lapse_impossible(ward, rows.open())
    # One that was made since the check may not suit the roster that was read for it.
    waiting = [swap for swap in rows.for_the_head() if not fault_of(swap, finders)]
    closed = list(rows.closed()[:_CLOSED_SHOWN])
    context = {
        "ward": ward,
        "waiting": [consequences_of(swap, finders[swap.period].roster) for swap in waiting],
        "asked": rows.open().exclude(pk__in=[swap.pk for swap in waiting]),
        "closed": list(zip(closed, breaches_of(ward, closed), strict=True)),
        "posted": request.POST,
    }
    return render(request, "swaps/ward.html", context)


def _decide(request: HttpRequest, ward: Ward) -> bool:
    """False if the form must be shown again."""
    action, form = request.POST.get("action"), DecisionForm(request.POST)
    if action not in ("approve", "decline"):
        return True
    swap = _posted(request, Swap.objects.filter(period__ward=ward))
    if not form.is_valid():
        text = _("Nothing was decided. Your reply: %(fault)s")
        messages.error(request, text % {"fault": form.errors["reply"][0]})
        return False
    user, reply = user_of(request), form.cleaned_data["reply"]
    if action == "decline":
        swap = steps.refuse(swap, user, reply)
        _report(request, swap, Status.REFUSED, _("The swap is declined."))
        return True
    swap = steps.approve(swap, user, reply, vouched=form.cleaned_data["vouched"])
    if swap.status == Status.ASKED:
        text = _("Not approved: %(nurse)s has not agreed yet.")
        messages.error(request, text % {"nurse": swap.colleague})
        return False
    _report(request, swap, Status.APPROVED, _("The swap is published."))
    return True


def _posted(request: HttpRequest, among: QuerySet[Swap]) -> Swap:
    pk = request.POST.get("swap", "")
    if not re.fullmatch(r"[0-9]{1,18}", pk):
        raise Http404
    return get_object_or_404(among, pk=pk)


def _report(request: HttpRequest, swap: Swap, aim: Swap.Status, success: str) -> None:
    if swap.status == aim:
        messages.success(request, success)
    elif swap.status == Status.LAPSED:
        text = _("This swap has lapsed. %(why)s")
        messages.warning(request, text % {"why": swap.get_lapse_display()})
    else:
        text = _("Nothing was changed, as this swap was settled meanwhile: %(status)s.")
        messages.warning(request, text % {"status": swap.get_status_display()})
