"""The answer to "Why?" on an unmet wish."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from scheduler.jobs.questions import last_asked
from scheduler.proposals.preview import answer_context
from scheduler.publishing.editable import EditableRoster
from scheduler.why.job import WhyQuestion
from scheduler.why.wishes import ask_why, grant
from wards.access import period_for, user_of
from wards.models import Period
from wards.refusal import Refusal


@require_http_methods(["GET", "HEAD", "POST"])
def why(request: HttpRequest, period_id: int) -> HttpResponse:
    period = period_for(request, period_id)
    if request.method == "POST":
        return _grant(request, period) if "apply" in request.POST else _ask(request, period)
    job = last_asked(period, WhyQuestion.kind)
    if job is None:
        return redirect("roster", period.pk)
    return render(request, "why/why.html", answer_context(job, EditableRoster.of_draft))


def _ask(request: HttpRequest, period: Period) -> HttpResponse:
    wish, longer = request.POST.get("wish", ""), "longer" in request.POST
    try:
        ask_why(period, user_of(request), wish, longer=longer)
    except Refusal as refusal:
        messages.warning(request, str(refusal))
        return redirect("roster", period.pk)
    return redirect("why", period.pk)


def _grant(request: HttpRequest, period: Period) -> HttpResponse:
    try:
        grant(period, user_of(request), request.POST["apply"])
    except Refusal as refusal:
        messages.warning(request, str(refusal))
        return redirect("why", period.pk)
    text = _("The wish is granted in the draft. The roster as it was is under Versions.")
    messages.success(request, text)
    return redirect("roster", period.pk)
