"""The Staff page's box for names. It is an import, whose preview is left out if it is needless."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import ngettext
from django.views.decorators.http import require_http_methods

from scheduler.imports import running, uploads
from scheduler.imports.levels import answer_for_usual_level
from scheduler.imports.meanings import NEW
from scheduler.imports.report import Import
from scheduler.imports.running import ImportOutcome
from scheduler.models.imports import Spelling, Upload
from scheduler.sheets.readings import Reading, SheetError
from wards.access import user_of, ward_for
from wards.setup.forms.staff import PasteForm
from wards.setup.names import listed
from wards.setup.views.editing import go_on
from wards.setup.views.staff import staff_page


@require_http_methods(["GET", "POST"])
def paste_staff(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_for(request, ward_id)
    if request.method != "POST":
        return redirect(reverse("staff", args=[ward.pk], query=request.GET))
    form = PasteForm(ward, request.POST)
    if not form.is_valid():
        return staff_page(request, ward, form)
    text = form.cleaned_data["names"].encode()
    try:
        upload = uploads.receive(ward, None, user_of(request), Upload.Purpose.STAFF, "", text)
    except SheetError as error:
        form.add_error("names", str(error))
        return staff_page(request, ward, form)
    if level := form.cleaned_data.get("level"):
        upload.answers |= answer_for_usual_level(level)
        uploads.save(upload, "answers")
    if names := _add_at_once(upload):
        added = ngettext(
            "Added %(count)d nurse: %(names)s.", "Added %(count)d nurses: %(names)s.", len(names)
        )
        messages.success(request, added % {"count": len(names), "names": "; ".join(listed(names))})
        return go_on(request, upload.led_to)
    return redirect(reverse("import-preview", args=[ward.pk], query={"upload": upload.pk}))


def _add_at_once(upload: Upload) -> list[str]:
    """The names of those added; none if the list needs its preview."""
    source = uploads.reread(upload)
    run = running.preview(upload, source)
    if not _is_plain(source.reading, run):
        return []
    outcome, _text = running.carry_out(upload, source, run.report.fingerprint)
    return (
        [person.name for person in source.reading.people]
        if outcome is ImportOutcome.IMPORTED
        else []
    )


def _is_plain(reading: Reading, run: Import) -> bool:
    """Every line is a new nurse, and nothing was skipped, doubted or left to ask."""
    new = sum(
        ask.topic == Spelling.Topic.NAME and ask.meaning == NEW for ask in run.question_log.asks
    )
    remembered = any(ask.basis == "remembered" for ask in run.question_log.asks)
    notes = (*reading.skipped, *reading.unread, *run.report.warnings, *run.report.faults)
    return new == len(reading.members) and not (notes or remembered or run.question_log.pending)
