"""A period's Publish and Report pages."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from scheduler import publishing
from scheduler.models import Publication
from scheduler.publishing.editable import EditableRoster
from scheduler.publishing.forms import PublishForm
from scheduler.publishing.leave import WaitingLeave
from scheduler.publishing.reports import report_on, year_report
from scheduler.rosters.changes import differences
from scheduler.rosters.findings import finding_words
from wards.access import period_for, user_of
from wards.notices.sending import reporting, with_obstacles
from wards.refusal import Refusal


def publish(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    form = PublishForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            with reporting(request):
                publication = publishing.publish(period, user_of(request), **form.cleaned_data)
                text = _("Version %(number)d is published.")
                messages.success(request, text % {"number": publication.version.number})
        except publishing.NothingToPublish:
            return redirect("publish", period.pk)
        except Refusal as refusal:
            messages.error(request, str(refusal))
        else:
            return redirect("publish", period.pk)
    elif form.is_bound:
        messages.error(request, _("Nothing was published. Check the page and try again."))
    roster = EditableRoster.of_draft(period)
    review = roster.review()
    publications = Publication.objects.filter(version__period=period).order_by("-pk")
    to_tell = period.ward.nurses.filter(pk__in=[n.pk for n in review.to_tell], erased=False)
    new_shifts = differences(review.previous.version.cells if review.previous else {}, review.cells)
    context = {
        "ward": period.ward,
        "period": period,
        "review": review,
        "revision": roster.draft.revision,
        "breaches": [
            finding_words(review.snapshot.layout, review.cells, each) for each in review.broken
        ],
        "form": form,
        "summary": report_on([(review.snapshot, review.cells)]).total,
        "to_ring": with_obstacles(to_tell.select_related("user")),
        "waiting_leave": WaitingLeave(period, review.snapshot.layout).against(new_shifts),
        "publications": publications.select_related("version", "by").defer(
            "version__snapshot_data", "version__cells"
        ),
        "following": period.ward.periods.filter(start__gt=period.start).first(),
    }
    return render(request, "publishing/publish.html", context)


def report(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    review = EditableRoster.of_draft(period).review()
    version = review.previous.version if review.previous else None
    if version and "draft" not in request.GET:
        rosters = [(version.snapshot, version.cells)]
    else:
        version, rosters = None, [] if review.blank else [(review.snapshot, review.cells)]
    context = {
        "ward": period.ward,
        "period": period,
        "version": version,
        "review": review,
        "report": report_on(rosters),
        "year": year_report(period),
    }
    return render(request, "publishing/report.html", context)
