"""How many nurses the ward needs, and when."""

import datetime

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from wards.events import Event
from wards.models import Ward
from wards.setup.demand_events import DemandEntry, ExceptionRemoved
from wards.setup.demand_warnings import contradictions, weekly_balance, when_text
from wards.setup.forms.demand import FIELDS_A_LINE, DatesForm, DemandMatrix, NewLineForm
from wards.setup.needs import DatedNeed, NeedLine, dated_needs, lines_of
from wards.setup.views.editing import (
    done,
    editor,
    gone,
    page_of,
    save_any,
    sent,
    ward_to_edit,
    warn_of_lost_edits,
)
from wards.wording import date_range, hours


@editor
def demand(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_to_edit(request, ward_id)
    lines = lines_of(ward)
    dated = dated_needs(ward, lines)
    if "remove" in request.POST:
        return done(request, ward, [_remove(dated, request.POST.get("remove"))])
    page = page_of(request, lines, FIELDS_A_LINE)
    shown = list(page)
    if data := sent(request, "matrix"):
        shown = [line for line in lines if f"{line.key}-always-minimum" in data]
    matrix = DemandMatrix(ward, shown, data)
    warn_of_lost_edits(request, matrix)
    new_line = NewLineForm(ward, sent(request, "line"))
    dates = DatesForm(ward, sent(request, "dates"))
    if (changes := save_any(matrix, new_line, dates)) is not None:
        if "then" in request.POST:
            _warn_in_passing(request, ward)
        return done(request, ward, changes)
    today = ward.today()
    context = {
        "ward": ward,
        "page": page,
        "matrix": matrix,
        "new_line": new_line,
        "dates": dates,
        "coming": [run for run in dated if run.last >= today],
        "past": [run for run in dated if run.last < today],
        "balance": weekly_balance(ward, lines),
        "contradictions": contradictions(ward, lines),
        "overridden": _overridden(ward, lines),
    }
    return render(request, "setup/demand.html", context)


def _overridden(ward: Ward, lines: list[NeedLine]) -> list[str]:
    """Each place where an inherited limit gives way, apart from past dates."""
    found = [
        (line, when_text(when), line.overridden([when]))
        for line in lines
        for when in line.needs
        if when != "always" and not isinstance(when, datetime.date)
    ]
    found += [
        (run.line, date_range(run.first, run.last), run.overridden)
        for run in dated_needs(ward, lines)
        if run.last >= ward.today()
    ]
    return [f"{line}, {when}: {text}" for line, when, text in found if text]


def _warn_in_passing(request: HttpRequest, ward: Ward) -> None:
    """Saving on the way to the next step skips the page that would show these."""
    lines = lines_of(ward)
    for text in (*contradictions(ward, lines), *_overridden(ward, lines)):
        messages.warning(request, text)
    balance = weekly_balance(ward, lines)
    if balance.nurses and balance.shortfall:
        text = _("The demand takes %s hours a week more than the contracts give.")
        messages.warning(request, text % hours(balance.shortfall))


def _remove(dated: list[DatedNeed], key: str | None) -> Event:
    run = next((run for run in dated if run.key == key), None)
    if run is None:
        raise gone()
    run.remove()
    return ExceptionRemoved(DemandEntry.of(run.line, run.first, None, run.last))
