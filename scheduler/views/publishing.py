"""A period's Publish, Last days and Report pages."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from pydantic import ValidationError

from scheduler import publishing
from scheduler.grid.state import finding_words
from scheduler.models import HistorySource, Publication
from scheduler.publishing.history import settle_last_days
from scheduler.publishing.last_days import TYPED_ROWS, Table, type_last_days
from scheduler.publishing.leave import WaitingLeave
from scheduler.publishing.reports import report_on, year_report
from scheduler.publishing.review import Review
from scheduler.publishing.warnings import history_warning
from scheduler.rosters.changes import differences
from scheduler.rosters.drafts import draft_of
from wards.access import period_for, user_of
from wards.models import Period
from wards.notices import reporting, with_obstacles


class PublishForm(forms.Form):
    revision = forms.IntegerField()
    fingerprint = forms.CharField(required=False, empty_value=None)
    override_reason = forms.CharField(
        label=gettext_lazy("Why publish it all the same?"),
        help_text=gettext_lazy(
            "At most 500 characters. It is kept with the version and in the audit trail. "
            "Nurses do not see it."
        ),
        max_length=500,
        required=False,
        widget=forms.Textarea(attrs={"rows": 2}),
    )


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
        except publishing.Refused as refusal:
            messages.error(request, str(refusal))
        else:
            return redirect("publish", period.pk)
    elif form.is_bound:
        messages.error(request, _("Nothing was published. Check the page and try again."))
    review = Review.of(period, draft_of(period))
    publications = Publication.objects.filter(version__period=period).order_by("-pk")
    to_tell = period.ward.nurses.filter(pk__in=[n.pk for n in review.to_tell], erased=False)
    new_shifts = differences(review.previous.version.cells if review.previous else {}, review.cells)
    context = {
        "ward": period.ward,
        "period": period,
        "review": review,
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


def last_days(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    if request.method != "POST":
        return _last_days_page(request, period, Table(period))
    if "keep" in request.POST:
        return _settle(request, period)
    try:
        typed = TYPED_ROWS.validate_json(request.POST.get("rows", ""))
    except ValidationError:
        messages.error(request, _("Nothing was saved: the table could not be read. Try again."))
        return redirect("last-days", period.pk)
    table = type_last_days(period, user_of(request), typed)
    if table.errors:
        return _last_days_page(request, period, table)
    messages.success(request, _("The last days are saved."))
    return redirect("last-days", period.pk)


def _settle(request: HttpRequest, period: Period) -> HttpResponse:
    if request.POST["keep"] == "typed":
        settle_last_days(period, user_of(request), "typed")
        text = _("%(period)s keeps the last days that were typed in.")
    else:
        settle_last_days(period, user_of(request), "published")
        text = _("%(period)s has the new last days. Check the first days of its roster.")
    messages.success(request, text % {"period": period})
    back = request.POST.get("next", "")
    if back.startswith("/") and url_has_allowed_host_and_scheme(back, allowed_hosts=None):
        return redirect(back)
    return redirect("last-days", period.pk)


def _last_days_page(request: HttpRequest, period: Period, table: Table) -> HttpResponse:
    warning = history_warning(period)
    sources = HistorySource.objects.filter(period=period).select_related("version__period")
    context = {
        "ward": period.ward,
        "period": period,
        "table": table,
        "editable": any(row.editable for row in table.rows),
        "warning": warning,
        "differences": table.differences() if warning and warning.kind != "unpublished" else [],
        "source": sources.defer("version__snapshot_data", "version__cells").first(),
    }
    return render(request, "publishing/last_days.html", context)


def report(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    review = Review.of(period, draft_of(period))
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
