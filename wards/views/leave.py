"""Leave, as a nurse asks for it and as the head nurse decides on it."""

from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.forms import ModelChoiceField
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _

from wards.access import own_post, user_of, ward_for
from wards.capacity.cautions import cautions
from wards.leave import decisions
from wards.leave.cover import Shortage, shortages
from wards.leave.forms import EntryForm, LeaveForm, ReplyForm
from wards.models import Leave, Period, Ward
from wards.policies.listing import plain_words
from wards.problems.loading import load_plan

_PAST_SHOWN = 100


def my_leave(request: HttpRequest, ward_id: int) -> HttpResponse:
    nurse = own_post(request, ward_id)
    action = request.POST.get("action")
    form = LeaveForm(nurse.ward, request.POST if action == "request" else None)
    if action == "withdraw":
        try:
            decisions.withdraw_leave(posted_leave(request, nurse.leave.all()), user_of(request))
            messages.success(request, _("Your request is withdrawn."))
        except ValidationError as refusal:
            messages.error(request, refusal.messages[0])
        return redirect("my-leave", ward_id)
    if form.is_valid():
        try:
            decisions.request_leave(Leave(nurse=nurse, **form.cleaned_data), user_of(request))
        except ValidationError as refusal:
            form.add_error(None, refusal)
        else:
            messages.success(request, _("Your request is sent. You will be told of the decision."))
            return redirect("my-leave", ward_id)
    context = {"ward": nurse.ward, "form": form, "entries": nurse.leave.reverse()[:_PAST_SHOWN]}
    return render(request, "leave/mine.html", context)


def leave(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_for(request, ward_id)
    action = request.POST.get("action")
    form = EntryForm(ward, request.POST if action == "enter" else None)
    short: Sequence[Shortage] = ()
    try:
        if form.is_valid():
            _enter(request, form)
            return redirect("leave", ward_id)
        if action in ("approve", "decline", "take-back", "delete"):
            _decide(request, ward, action)
            return redirect("leave", ward_id)
    except decisions.ShortOfCoverError as warning:
        if form.is_bound:
            short = warning.shortages
        else:
            text = _("Not approved yet: it would make cover impossible. See the days below.")
            messages.warning(request, text)
    except ValidationError as refusal:
        if form.is_bound:
            form.add_error(None, refusal)
        else:
            messages.error(request, refusal.messages[0])
    context = {"ward": ward, "form": form, "short": short, **_lists(request, ward)}
    return render(request, "leave/ward.html", context)


def posted_leave(request: HttpRequest, among: QuerySet[Leave]) -> Leave:
    gone = _("That request has been withdrawn.")
    field = ModelChoiceField(among, error_messages={"invalid_choice": gone, "required": gone})
    found: Leave = field.clean(request.POST.get("leave"))
    return found


def _enter(request: HttpRequest, form: EntryForm) -> None:
    # The warning that was accepted must be the one for these days, not for those first typed.
    accepted = request.POST.get("despite_cover") == form.fingerprint()
    entry = Leave(**form.cleaned_data)
    decisions.enter_leave(entry, user_of(request), despite_cover=accepted)
    _confirm_approval(request, entry)


def _decide(request: HttpRequest, ward: Ward, action: str) -> None:
    entry, user = posted_leave(request, Leave.objects.filter(nurse__ward=ward)), user_of(request)
    form = ReplyForm(request.POST)
    if not form.is_valid():
        raise ValidationError(_("The reply: %(fault)s") % {"fault": form.errors["reply"][0]})
    reply, blanks = form.cleaned_data["reply"], decisions.describe(entry)
    if action == "approve":
        decisions.approve_leave(entry, user, reply, despite_cover="despite_cover" in request.POST)
        _confirm_approval(request, entry)
    elif action == "decline":
        decisions.decline_leave(entry, user, reply)
        messages.success(request, _("Declined the leave of %(nurse)s, %(dates)s.") % blanks)
    elif action == "delete":
        decisions.delete_leave(entry, user)
        messages.success(request, _("Deleted the leave of %(nurse)s, %(dates)s.") % blanks)
    else:
        decisions.take_back_approval(entry, user)
        text = _("The leave of %(nurse)s, %(dates)s, is waiting for a decision again.")
        messages.success(request, text % blanks)


def _confirm_approval(request: HttpRequest, entry: Leave) -> None:
    text = _("Approved the leave of %(nurse)s, %(dates)s.") % decisions.describe(entry)
    messages.success(request, text)
    ward = entry.nurse.ward
    days_of_leave = Period(ward=ward, start=entry.first_day, days=entry.days)
    for policy, caution in cautions(load_plan(days_of_leave)).items():
        messages.warning(request, f"{plain_words(policy)}: {caution}")
    for period in decisions.touched_by(entry, decisions.published_periods(ward)):
        sentence = _("The roster for %(period)s is already published, and has not changed.")
        messages.warning(
            request,
            format_html(
                '{} <a href="{}">{}</a> · <a href="{}">{}</a>',
                sentence % {"period": period},
                reverse("sick-call", args=[period.pk]),
                _("Find replacements"),
                reverse("roster", args=[period.pk]),
                _("Open the roster"),
            ),
        )


def _lists(request: HttpRequest, ward: Ward) -> dict[str, Any]:
    entries = Leave.objects.filter(nurse__ward=ward).select_related("nurse")
    waiting = list(entries.filter(status=Leave.Status.REQUESTED))
    decided = entries.exclude(status=Leave.Status.REQUESTED)
    published = decisions.published_periods(ward)
    typed = {request.POST.get("leave"): request.POST.get("reply", "")}
    return {
        "waiting": [
            (entry, short, decisions.touched_by(entry, published), typed.get(str(entry.pk), ""))
            for entry, short in zip(waiting, shortages(ward, waiting), strict=True)
        ],
        "coming": decided.filter(last_day__gte=ward.today()),
        "past": decided.filter(last_day__lt=ward.today()).reverse()[:_PAST_SHOWN],
    }
