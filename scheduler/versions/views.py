"""A period's versions: list, keep, compare, restore."""

from collections.abc import Callable
from functools import partial

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from scheduler.grid.state import judged_state
from scheduler.models import Draft, Version
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.changes import differences
from scheduler.rosters.comparison import Figure, compare
from scheduler.rosters.drafts import draft_of, pinned_cells
from scheduler.rosters.judged import JudgedRoster
from scheduler.rosters.pins import dropped_pins, pin_lines, pin_places, pins_digest
from scheduler.rosters.unchecked import unchecked_demand
from scheduler.rosters.versions import current_publication, store_version
from scheduler.versions.events import DraftKept
from scheduler.versions.restoring import restore_version
from solvers.errors import ProblemError
from solvers.roster import Roster
from wards.access import period_for, user_of
from wards.audit import trail
from wards.events.storage import in_words
from wards.models import Period, User
from wards.problems import take_snapshot
from wards.refusal import Refusal
from wards.snapshot import Layout


@require_http_methods(["GET", "POST"])
def versions(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    if request.method == "POST":
        messages.success(request, _keep_draft(period, user_of(request)))
        return redirect("versions", period.pk)
    draft = draft_of(period)
    layout = _layout_for_pins(draft)
    pins = pinned_cells(draft, layout) if layout else {}
    kept = period.versions.defer("snapshot_data").select_related("created_by", "publication")
    unchecked = unchecked_demand(period)
    rows = [
        (
            each,
            len(differences(each.cells, draft.cells)),
            pin_places(layout, dropped_pins(pins, layout, each.cells)) if layout else "",
            unchecked.get(each.number),
        )
        for each in kept.reverse()
    ]
    context = {
        "ward": period.ward,
        "period": period,
        "rows": rows,
        "publication": current_publication(period),
    }
    return render(request, "versions/versions.html", context)


def _layout_for_pins(draft: Draft) -> Layout | None:
    """The ward of today, which is read only if there are pins to name."""
    try:
        return take_snapshot(draft.period).layout if any(draft.pins.values()) else None
    except ProblemError:
        return None


def _keep_draft(period: Period, user: User) -> str:
    def prepare(roster: EditableRoster) -> Callable[[], str]:
        return partial(store, roster.unkept_edits(user))

    def store(edits: Version | None) -> str:
        if edits is None:
            return _("The draft holds nothing that is not kept already.")
        kept = DraftKept(store_version(edits).number)
        trail.record(period, user, kept)
        return in_words(kept)

    return EditableRoster.change_draft(period, prepare)


@require_http_methods(["GET", "POST"])
def version(request: HttpRequest, period_id: int, number: int) -> HttpResponse:
    """Shows a version against the draft, or against `?with=NUMBER`. A POST restores it."""
    period = period_for(request, period_id)
    shown = get_object_or_404(period.versions, number=number)
    if request.method == "POST":
        try:
            text = restore_version(shown, user_of(request), request.POST.get("pins"))
        except Refusal as refusal:
            messages.warning(request, str(refusal))
            return redirect("version", period.pk, number)
        messages.success(request, text)
        return redirect("roster", period.pk)

    other = request.GET.get("with", "")
    name, as_stored = _other_roster(period, other)
    cells = JudgedRoster(shown.snapshot, as_stored).cells
    figures = compare(shown.snapshot, shown.cells, cells)
    context = {
        "ward": period.ward,
        "period": period,
        "version": shown,
        "other": other,
        "other_name": name,
        "numbers": period.versions.exclude(pk=shown.pk).values_list("number", flat=True),
        "changes": len(differences(shown.cells, cells)),
        "figures": figures,
        "unchecked": unchecked_demand(period, shown)[number],
        "today": _faults_today(shown, as_stored, figures),
        "state": judged_state(shown.snapshot, shown.cells, compared_with=cells).to_data(),
        **_pins_to_drop(shown),
    }
    return render(request, "versions/version.html", context)


def _pins_to_drop(shown: Version) -> dict[str, object]:
    draft = draft_of(shown.period)
    if (layout := _layout_for_pins(draft)) is None:
        return {}
    dropped = dropped_pins(pinned_cells(draft, layout), layout, shown.cells)
    return {"dropped_pins": pin_lines(layout, dropped), "pins_digest": pins_digest(dropped)}


def _faults_today(shown: Version, other: Roster, then: list[Figure]) -> list[Figure]:
    """The broken rules and open shifts by the ward's present rules, if those count otherwise."""
    try:
        today = compare(take_snapshot(shown.period), shown.cells, other)[:2]
    except ProblemError:
        return []
    return [] if today == then[:2] else today


def _other_roster(period: Period, number: str) -> tuple[str, Roster]:
    if not number:
        return _("Draft"), draft_of(period).cells
    try:
        other = get_object_or_404(period.versions, number=int(number))
    except ValueError:
        raise Http404 from None
    return str(other), other.cells
