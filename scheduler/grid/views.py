"""The roster page, and the exchange by which its grid is read and edited."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe
from pydantic import TypeAdapter, ValidationError
from pydantic_core import to_json

from scheduler.grid.state import colleagues_state, draft_state, judged_state, last_job
from scheduler.publishing.editable import EditableRoster
from scheduler.rosters.drafts import draft_of
from scheduler.rosters.edits import Edit
from scheduler.rosters.unchecked import unchecked_demand
from scheduler.rosters.versions import current_publication
from wards.access import Role, access_to, period_for, user_of
from wards.models import Period
from wards.problems import ProblemInputs, snapshot_of, take_snapshot
from wards.problems.warnings import setup_warnings
from wards.refusal import Refusal

_EDIT = TypeAdapter(Edit)


@require_safe
def roster(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    inputs = ProblemInputs.of(period)
    context = {
        "ward": period.ward,
        "period": period,
        "warnings": setup_warnings(inputs),
        "published": current_publication(period) is not None,
        "state": draft_state(snapshot_of(inputs), draft_of(period)).to_data(),
    }
    return render(request, "grid/roster.html", context)


@require_http_methods(["GET", "POST"])
def grid(request: HttpRequest, period_id: int) -> HttpResponse:
    """Answers with the whole state; with `?seen=REVISION&job=ID`, only if either is outdated."""
    period = period_for(request, period_id)
    if request.method == "POST":
        return _edit(request, period)
    draft = draft_of(period)
    seen, job = request.GET.get("seen"), request.GET.get("job")
    if seen == str(draft.revision) and (job is None or job == str(last_job(draft))):
        return HttpResponse(status=204)
    return _answer(state=draft_state(take_snapshot(period), draft))


def _edit(request: HttpRequest, period: Period) -> HttpResponse:
    try:
        edit = _EDIT.validate_json(request.body)
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"])) or _("The edit")
        return _answer(400, refusal=f"{place}: {first['msg']}")
    editable = EditableRoster.of_draft(period)
    try:
        merge = editable.edit(edit, user_of(request))
    except Refusal as refusal:
        return _answer(
            400, refusal=str(refusal), state=draft_state(editable.snapshot, editable.draft)
        )
    state, status = draft_state(editable.snapshot, editable.draft), 409 if merge.clashes else 200
    return _answer(status, state=state, clashes=merge.clashes, already_so=merge.already_so)


def _answer(status: int = 200, **parts: object) -> HttpResponse:
    return HttpResponse(to_json(parts), content_type="application/json", status=status)


@require_safe
def published(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id, Role.NURSE)
    access = access_to(request, period.ward)
    publication = current_publication(period)
    context: dict[str, object] = {"ward": period.ward, "period": period, "publication": publication}
    if publication:
        version = publication.version
        if access.role == Role.NURSE:
            post = access.post
            state = colleagues_state(version.snapshot, version.cells, post.key if post else None)
        else:
            state = judged_state(version.snapshot, version.cells)
            context["judged"] = True
            context["unchecked"] = unchecked_demand(period, version)[version.number]
        context["state"] = state.to_data()
    return render(request, "grid/published.html", context)
