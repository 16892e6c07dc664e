"""Downloading a roster."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.http import content_disposition_header
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from scheduler.exports import choosing
from scheduler.exports.edition import Edition
from scheduler.exports.pdf import PAPERS, file_name, render_pdf
from scheduler.rosters.versions import current_publication
from wards.access import Role, period_for, require
from wards.models import Period


@require_safe
@never_cache
def pdf(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id, Role.NURSE)
    paper = request.GET.get("paper", "").lower() or "a4"
    if paper not in PAPERS:
        return render(request, "exports/unknown_paper.html", {"papers": PAPERS}, status=400)
    edition = _edition(request, period)
    disposition = content_disposition_header(as_attachment=True, filename=file_name(edition))
    return HttpResponse(
        render_pdf(edition, paper), "application/pdf", headers={"Content-Disposition": disposition}
    )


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
