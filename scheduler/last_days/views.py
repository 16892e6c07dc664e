"""A period's Last days page."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from pydantic import ValidationError

from scheduler.last_days.table import TYPED_ROWS, LastDaysTable, type_last_days
from scheduler.models import HistorySource
from scheduler.publishing.history import settle_last_days
from scheduler.publishing.warnings import history_warning
from wards.access import period_for, user_of
from wards.models import Period


def last_days(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    if request.method != "POST":
        return _last_days_page(request, period, LastDaysTable(period))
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


def _last_days_page(request: HttpRequest, period: Period, table: LastDaysTable) -> HttpResponse:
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
    return render(request, "last_days/last_days.html", context)
