"""Leave, as a nurse asks for it and as the head nurse decides on it."""

from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.forms import ModelChoiceField
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.absence import planned
from scheduler.absence.calls import TakenOff
from scheduler.absence.reports import linked, lost_words, report_returned, warn_of_drafts
from scheduler.models import LostShift
from scheduler.publishing.duties import listed_words
from scheduler.publishing.leave import not_over, published_during
from scheduler.publishing.published import published_periods
from wards.access import own_post, user_of, ward_for
from wards.capacity.cautions import cautions
from wards.leave import decisions
from wards.leave.cover import ShortDays, shortages
from wards.leave.forms import EntryForm, LeaveForm, ReplyForm
from wards.models import Leave, Nurse, Period, Ward
from wards.notices.sending import reporting
from wards.policies.listing import plain_words
from wards.problems.loading import load_facts

_PAST_SHOWN = 100


def my_leave(request: HttpRequest, ward_id: int) -> HttpResponse:
    nurse = own_post(request, ward_id)
    action = request.POST.get("action")
    form = LeaveForm(nurse.ward, request.POST if action == "request" else None)
    if action == "withdraw":
        _withdraw(request, nurse)
        return redirect("my-leave", ward_id)
    if form.is_valid():
        try:
            decisions.request_leave(Leave(nurse=nurse, **form.cleaned_data), user_of(request))
        except ValidationError as refusal:
            form.add_error(None, refusal)
        else:
            text = _("Your request waits for your head nurse. You get a notice of the decision.")
            messages.success(request, text)
            return redirect("my-leave", ward_id)
    entries = planned.leave_entries(nurse.ward, list(nurse.leave.reverse()[:_PAST_SHOWN]))
    context = {"ward": nurse.ward, "form": form, "entries": entries}
    return render(request, "absence/leave/mine.html", context)


def _withdraw(request: HttpRequest, nurse: Nurse) -> None:
    try:
        shifts_off = planned.withdraw(posted_leave(request, nurse.leave.all()), user_of(request))
    except ValidationError as refusal:
        messages.error(request, refusal.messages[0])
        return
    messages.success(request, _("Your request is withdrawn."))
    if shifts_off:
        text = _("Its shifts stay off until your head nurse gives them back.")
        messages.warning(request, text)


def leave(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_for(request, ward_id)
    action = request.POST.get("action")
    form = EntryForm(ward, request.POST if action == "enter" else None)
    short: Sequence[ShortDays] = ()
    try:
        with reporting(request):
            if form.is_valid():
                _enter(request, form)
                return redirect("leave", ward_id)
            if action in ("approve", "decline", "take-off", "take-back", "give-back", "delete"):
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
    context = {
        "ward": ward,
        "form": form,
        "short": short,
        "has_published": bool(published_periods(ward)),
        "takes_off": not form.is_bound or "take_off" in request.POST,
        **_lists(request, ward),
    }
    return render(request, "absence/leave/ward.html", context)


def posted_leave(request: HttpRequest, among: QuerySet[Leave]) -> Leave:
    gone = _("That request has been withdrawn.")
    field = ModelChoiceField(among, error_messages={"invalid_choice": gone, "required": gone})
    found: Leave = field.clean(request.POST.get("leave"))
    return found


def _enter(request: HttpRequest, form: EntryForm) -> None:
    # The warning that was accepted must be the one for these days, not for those first typed.
    accepted = request.POST.get("despite_cover") == form.fingerprint()
    _grant(request, Leave(**form.cleaned_data), "", accepted)


def _decide(request: HttpRequest, ward: Ward, action: str) -> None:
    entry, user = posted_leave(request, Leave.objects.filter(nurse__ward=ward)), user_of(request)
    form = ReplyForm(request.POST)
    if not form.is_valid():
        raise ValidationError(_("The reply: %(fault)s") % {"fault": form.errors["reply"][0]})
    reply, blanks = form.cleaned_data["reply"], decisions.describe(entry)
    if action == "approve":
        _grant(request, entry, reply, "despite_cover" in request.POST)
    elif action == "take-off":
        _report_taken(request, entry, planned.take_shifts_off(entry, user))
    elif action == "decline":
        planned.decline(entry, user, reply)
        messages.success(request, _("Declined the leave of %(nurse)s, %(dates)s.") % blanks)
    elif action == "delete":
        returned = planned.delete(entry, user, give_back="give_back" in request.POST)
        report_returned(request, _("Deleted the leave of %(nurse)s, %(dates)s.") % blanks, returned)
    elif action == "give-back":
        returned = planned.return_shifts(entry, user)
        if returned.shifts:
            opening = _("%(nurse)s is not on leave, %(dates)s.") % blanks
        else:
            opening = _("No shift went back to %(nurse)s.") % blanks
        report_returned(request, opening, returned)
    else:
        planned.take_back_approval(entry, user)
        text = _("The leave of %(nurse)s, %(dates)s, is waiting for a decision again.")
        messages.success(request, text % blanks)


def _grant(request: HttpRequest, entry: Leave, reply: str, despite_cover: bool) -> None:
    take_off, ward = "take_off" in request.POST, entry.nurse.ward
    taken = planned.grant(
        entry, user_of(request), reply, despite_cover=despite_cover, take_off=take_off
    )
    text = _("Approved the leave of %(nurse)s, %(dates)s.") % decisions.describe(entry)
    messages.success(request, text)
    days_of_leave = Period(ward=ward, start=entry.first_day, days=entry.days)
    for policy, caution in cautions(load_facts(days_of_leave)).items():
        messages.warning(request, f"{plain_words(policy)}: {caution}")
    _report_taken(request, entry, taken)


def _report_taken(request: HttpRequest, entry: Leave, taken: Sequence[TakenOff]) -> None:
    lost = {each.period: each.lost for each in taken}
    for period in decisions.touched_by(entry, published_periods(entry.nurse.ward)):
        _report_roster(request, period, lost.get(period, []))
    warn_of_drafts(request, taken)
    _report_standing(request, entry)


def _report_roster(request: HttpRequest, period: Period, lost: Sequence[LostShift]) -> None:
    if not lost:
        sentence = _("The roster for %(period)s is already published, and has not changed.")
        label = _("Open the roster")
        messages.info(request, linked(sentence % {"period": period}, label, "roster", period.pk))
        return
    text = ngettext(
        "%(count)d shift came off the published roster for %(period)s.",
        "%(count)d shifts came off the published roster for %(period)s.",
        len(lost),
    )
    sentence = f"{text % {'count': len(lost), 'period': period}} {lost_words(lost)}"
    if any(row.needed for row in lost):
        messages.warning(request, linked(sentence, _("Find replacements"), "sick-call", period.pk))
    else:
        messages.info(request, sentence)


def _report_standing(request: HttpRequest, entry: Leave) -> None:
    ward = entry.nurse.ward
    (held,) = published_during(ward, [entry])
    if standing := not_over(held):
        text = _("%(nurse)s still has these published shifts: %(shifts)s.")
        sentence = text % {"nurse": entry.nurse, "shifts": listed_words(standing)}
        period = ward.periods.filter(start__lte=standing[0].date).latest("start")
        messages.warning(request, linked(sentence, _("Take them off"), "sick-call", period.pk))
    if over := [dated_shift for dated_shift in held if dated_shift not in standing]:
        text = _(
            "These shifts are over, and still count as worked: %s. If they were missed, delete "
            "this leave and enter it as a sick call."
        )
        messages.warning(request, text % listed_words(over))


def _lists(request: HttpRequest, ward: Ward) -> dict[str, Any]:
    spells = Leave.objects.filter(nurse__ward=ward).select_related("nurse")
    waiting = list(spells.filter(Leave.WAITING))
    decided = spells.exclude(Leave.WAITING)
    coming = list(decided.filter(last_day__gte=ward.today()))
    past = decided.filter(last_day__lt=ward.today()).reverse()[:_PAST_SHOWN]
    entries = planned.with_draft_warnings(ward, planned.leave_entries(ward, waiting + coming))
    posted = request.POST.get("leave")
    return {
        "waiting": [
            (entry, short, request.POST if str(entry.leave.pk) == posted else None)
            for entry, short in zip(entries, shortages(ward, waiting), strict=False)
        ],
        "coming": entries[len(waiting) :],
        "past": [planned.LeaveEntry(each, [], []) for each in past],
    }
