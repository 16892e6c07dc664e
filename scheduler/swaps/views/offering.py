"""Offering a shift: the colleagues who can take it, and asking them."""

from collections import defaultdict
from collections.abc import Sequence

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from scheduler.models import Swap
from scheduler.publishing.published import published_versions
from scheduler.swaps import steps
from scheduler.swaps.finder import SwapFinder
from scheduler.swaps.forms import NoteForm, OfferForm
from scheduler.swaps.proposals import Piece, SwapProposal
from wards.access import own_post
from wards.models import Nurse
from wards.notices.sending import reporting
from wards.refusal import Refusal

_SHOWN_UNFOLDED = 12


def offer(request: HttpRequest, ward_id: int) -> HttpResponse:
    """`?date=` says which day, and `&shifts=` which part of a double."""
    nurse = own_post(request, ward_id)
    found = _offered(nurse, OfferForm(request.GET))
    if found is None:
        text = _("That shift cannot be offered: it has begun, or is no longer yours.")
        messages.warning(request, text)
        return redirect("my-swaps", ward_id)
    finder, piece = found
    form = NoteForm(request.POST if request.method == "POST" else None)
    codes = set(request.POST.getlist("ask"))
    if form.is_bound and not codes:
        form.add_error(None, _("Tick at least one colleague."))
    if form.is_valid():
        try:
            with reporting(request):
                steps.ask(finder.period, nurse, piece, codes, form.cleaned_data["note"])
                text = _("Your offer is made. The shift stays yours until a swap is approved.")
                messages.success(request, text)
        except Refusal as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect("my-swaps", ward_id)
    context = {"ward": nurse.ward, "form": form, "ticked": codes, **_choices(finder, nurse, piece)}
    return render(request, "swaps/offer.html", context)


def _offered(nurse: Nurse, form: OfferForm) -> tuple[SwapFinder, Piece] | None:
    if not form.is_valid():
        return None
    date, shifts = form.cleaned_data["date"], form.cleaned_data["shifts"]
    versions = published_versions().filter(period__ward=nurse.ward, period__start__lte=date)
    version = versions.defer("snapshot_data").last()
    if version is None or version.period.end < date:
        return None
    finder = SwapFinder(version)
    pieces = finder.pieces(nurse.key, (date - version.period.start).days)
    return next(((finder, piece) for piece in pieces if shifts in ("", piece.code)), None)


def _choices(finder: SwapFinder, nurse: Nurse, piece: Piece) -> dict[str, object]:
    proposals = finder.proposals(nurse.key, piece)
    by_day = _by_day(proposals)
    waiting = Swap.objects.filter(offerer=nurse, period=finder.period).open()
    asked = list(waiting.values_list("changes", flat=True))
    parts = finder.pieces(nurse.key, piece.day)
    return {
        "piece": piece,
        "date": finder.layout.date(piece.day),
        "dated_shifts": finder.dated_shifts(nurse.key, piece),
        "parts": [(part, finder.dated_shifts(nurse.key, part)) for part in parts],
        "possible": bool(proposals),
        "few": len(proposals) <= _SHOWN_UNFOLDED,
        "takers": by_day.pop(None, []),
        "same_day": by_day.pop(piece.day, []),
        "other_days": sorted(by_day.values(), key=lambda each: each[0].takes[0].date),
        "asked": {each.code for each in proposals if each.stored_changes in asked},
        "with_account": set(
            nurse.ward.nurses.filter(user__is_active=True).values_list("pk", flat=True)
        ),
    }


def _by_day(proposals: Sequence[SwapProposal]) -> dict[int | None, list[SwapProposal]]:
    """By the day of the shift in return."""
    days = defaultdict(list)
    for proposal in proposals:
        days[proposal.back.day if proposal.back else None].append(proposal)
    return days
