"""Downloading a roster."""

from collections.abc import Callable

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from scheduler.exports import choosing
from scheduler.exports.edition import Edition
from scheduler.exports.naming import file_name
from scheduler.exports.pdf import PAPERS, render_nurse_pdf, render_pdf
from scheduler.exports.plain import render_csv
from scheduler.exports.problem import render_problem
from scheduler.exports.workbook import render_xlsx
from scheduler.rosters.versions import current_publication
from wards.access import Role, own_post, period_for, require
from wards.models import Period
from wards.problems import build_problem

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@require_safe
def files(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    number = request.GET.get("version", "")
    context = {
        "ward": period.ward,
        "period": period,
        "number": number,
        "versions": period.versions.only("number", "origin", "period").reverse(),
        "publication": current_publication(period),
        "nurses": _edition(request, period).snapshot.layout.nurses,
        "papers": PAPERS,
    }
    return render(request, "exports/files.html", context)


@require_safe
@never_cache
def pdf(request: HttpRequest, period_id: int) -> HttpResponse:
    edition = _edition(request, period_for(request, period_id, Role.NURSE))
    return _pdf(request, file_name(edition, "pdf"), lambda paper: render_pdf(edition, paper))


@require_safe
@never_cache
def nurses_pdf(request: HttpRequest, period_id: int) -> HttpResponse:
    """A page for each nurse, or for `?nurse=KEY` alone."""
    edition = _edition(request, period_for(request, period_id))
    return _calendars(request, edition, request.GET.get("nurse", ""))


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
    edition = _edition(request, period_for(request, period_id))
    return _download(render_xlsx(edition), XLSX, file_name(edition, "xlsx"))


@require_safe
@never_cache
def csv(request: HttpRequest, period_id: int) -> HttpResponse:
    edition = _edition(request, period_for(request, period_id))
    return _download(render_csv(edition), "text/csv; charset=utf-8", file_name(edition, "csv"))


@require_safe
@never_cache
def problem(request: HttpRequest, period_id: int) -> HttpResponse:
    """The rules of today, or those kept with `?version=`. Any `?anonymous` leaves out names."""
    period = period_for(request, period_id)
    edition = _edition(request, period)
    # An unchanged draft counts as its publication, whose rules may not be today's.
    rules = edition.snapshot.problem if request.GET.get("version") else build_problem(period)
    with_names = "anonymous" not in request.GET
    named = file_name(edition, "json", about="problem")
    name = named if with_names else f"problem-{period.start.isoformat()}.json"
    return _download(render_problem(rules, with_names=with_names), "application/json", name)


def _calendars(request: HttpRequest, edition: Edition, key: str) -> HttpResponse:
    layout = edition.snapshot.layout
    if key and key not in layout.nurse:
        raise Http404
    nurses = [layout.nurse[key]] if key else list(layout.nurses)
    name = file_name(edition, "pdf", about=nurses[0].name if key else _("nurses"))
    return _pdf(request, name, lambda paper: render_nurse_pdf(edition, nurses, paper))


def _pdf(request: HttpRequest, name: str, print_on: Callable[[str], bytes]) -> HttpResponse:
    paper = request.GET.get("paper", "").lower() or "a4"
    if paper not in PAPERS:
        return render(request, "exports/unknown_paper.html", {"papers": PAPERS}, status=400)
    return _download(print_on(paper), "application/pdf", name)


def _download(content: bytes, content_type: str, name: str) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=name)
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})


def _edition(request: HttpRequest, period: Period) -> Edition:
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
