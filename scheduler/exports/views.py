"""Downloading a roster."""

from collections.abc import Callable
from functools import partial

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from scheduler.exports import choosing
from scheduler.exports.csv_file import render_csv
from scheduler.exports.file_names import file_name
from scheduler.exports.parts import FEW_CELLS, MOST_CELLS, PdfPart, calendar_parts, wall_parts
from scheduler.exports.pdf import PAPERS, CutOff, render_nurse_pdf, render_pdf
from scheduler.exports.printout import Printout, Status
from scheduler.exports.problem import render_problem
from scheduler.exports.slots import Busy, slot_for
from scheduler.exports.workbook import render_xlsx
from scheduler.rosters.versions import current_publication
from wards.access import Role, own_post, period_for, require
from wards.models import Period

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_RETRY_SECONDS = 15


@require_safe
def files(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    number, printout = request.GET.get("version", ""), _printout(request, period)
    context = {
        "ward": period.ward,
        "period": period,
        "number": number,
        "versions": period.versions.only("number", "origin", "period").reverse(),
        "publication": current_publication(period),
        "as_published": printout.heading.status is Status.PUBLISHED,
        "nurses": printout.snapshot.layout.nurses,
        "papers": PAPERS,
    }
    return render(request, "exports/files.html", context)


@require_safe
@never_cache
def pdf(request: HttpRequest, period_id: int) -> HttpResponse:
    printout = _printout(request, period_for(request, period_id, Role.NURSE))
    divide = partial(wall_parts, printout.snapshot.layout)
    return _pdf(request, printout, "", divide, partial(render_pdf, printout))


@require_safe
@never_cache
def nurses_pdf(request: HttpRequest, period_id: int) -> HttpResponse:
    """A page for each nurse, or for `?nurse=KEY` alone."""
    printout = _printout(request, period_for(request, period_id))
    return _calendars(request, printout, request.GET.get("nurse", ""))


@require_safe
@never_cache
def my_pdf(request: HttpRequest, period_id: int) -> HttpResponse:
    """Whatever else the address asks for, the user's own page of what is published."""
    period = period_for(request, period_id, Role.NURSE)
    nurse = own_post(request, period.ward_id)
    publication = current_publication(period)
    if publication is None:
        raise Http404
    return _calendars(request, choosing.of_version(publication.version), nurse.key)


@require_safe
@never_cache
def xlsx(request: HttpRequest, period_id: int) -> HttpResponse:
    printout = _printout(request, period_for(request, period_id))
    make = partial(render_xlsx, printout)
    return _download(request, _cells(printout), make, XLSX, file_name(printout, "xlsx"))


@require_safe
@never_cache
def csv(request: HttpRequest, period_id: int) -> HttpResponse:
    printout = _printout(request, period_for(request, period_id))
    return _attachment(render_csv(printout), "text/csv; charset=utf-8", file_name(printout, "csv"))


@require_safe
@never_cache
def problem(request: HttpRequest, period_id: int) -> HttpResponse:
    """The rules of today, or those kept with `?version=`. Any `?anonymous` leaves out names."""
    period = period_for(request, period_id)
    # An unchanged draft counts as its publication, whose rules may not be today's.
    printout = (
        _printout(request, period) if request.GET.get("version") else choosing.of_today(period)
    )
    with_names = "anonymous" not in request.GET
    named = file_name(printout, "json", about="problem")
    name = named if with_names else f"problem-{period.start.isoformat()}.json"
    content = render_problem(printout.snapshot.problem, with_names=with_names)
    return _attachment(content, "application/json", name)


def _calendars(request: HttpRequest, printout: Printout, key: str) -> HttpResponse:
    layout = printout.snapshot.layout
    if key and key not in layout.nurse:
        raise Http404
    nurses = (layout.nurse[key],) if key else layout.nurses
    return _pdf(
        request,
        printout,
        nurses[0].name if key else _("nurses"),
        partial(calendar_parts, layout, nurses),
        lambda paper, part: render_nurse_pdf(printout, part.nurses, paper),
    )


def _pdf(
    request: HttpRequest,
    printout: Printout,
    about: str,
    divide: Callable[[int], list[PdfPart]],
    print_on: Callable[[str, PdfPart], bytes],
) -> HttpResponse:
    """A roster too large for one file is offered by `?part=`, and with `?small` in more parts."""
    paper = request.GET.get("paper", "").lower() or "a4"
    if paper not in PAPERS:
        return render(request, "exports/unknown_paper.html", {"papers": PAPERS}, status=400)
    parts = divide(FEW_CELLS if "small" in request.GET else MOST_CELLS)
    number = request.GET.get("part", "")
    part = parts[0] if len(parts) == 1 else {str(each.number): each for each in parts}.get(number)
    facts = {"layout": printout.snapshot.layout, "version": printout.heading.number}
    if part is None:
        return render(request, "exports/too_large.html", {**facts, "parts": parts}, status=400)
    name = file_name(printout, "pdf", about=about, part=part)
    try:
        make = partial(print_on, paper, part)
        return _download(request, part.cells, make, "application/pdf", name)
    except CutOff:
        smaller = divide(FEW_CELLS) if part.cells > FEW_CELLS else []
        context = {**facts, "parts": smaller, "cut_off": True}
        return render(request, "exports/too_large.html", context, status=503)


def _cells(printout: Printout) -> int:
    return len(printout.snapshot.layout.nurses) * printout.snapshot.layout.days


def _download(
    request: HttpRequest, cells: int, make: Callable[[], bytes], content_type: str, name: str
) -> HttpResponse:
    """For a file that takes long enough to need a slot."""
    try:
        with slot_for(cells):
            return _attachment(make(), content_type, name)
    except Busy:
        response = render(request, "exports/busy.html", status=503)
        response["Retry-After"] = str(_RETRY_SECONDS)
        return response


def _attachment(content: bytes, content_type: str, name: str) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=name)
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})


def _printout(request: HttpRequest, period: Period) -> Printout:
    number = request.GET.get("version", "")
    if require(request, period.ward, Role.NURSE) is Role.NURSE:
        publication = current_publication(period)
        if publication is None or number not in ("", str(publication.version.number)):
            raise Http404
        return choosing.of_version(publication.version)
    if not number:
        return choosing.of_draft(period)
    if not number.isdecimal() or len(number) > 9:
        raise Http404
    return choosing.of_version(get_object_or_404(period.versions, number=int(number)))
