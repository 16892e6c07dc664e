"""Importing: the upload, its preview, and what the ward remembers."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from scheduler.imports import running, uploads
from scheduler.imports.corrections import correct
from scheduler.imports.forms import UploadForm, answers_in, questionnaire, unmatched_names
from scheduler.imports.report import Import
from scheduler.imports.running import ImportOutcome
from scheduler.imports.sheet_view import sheet_view
from scheduler.imports.sources import LayoutError, Source, kind_of
from scheduler.imports.spans import span_offered
from scheduler.imports.spellings import change_spellings, choices_by_topic
from scheduler.imports.upload_guard import limits
from scheduler.models.imports import Spelling, Upload
from scheduler.overview.periods import PeriodForm
from scheduler.sheets.readings import CellUses, SheetError
from wards import wording
from wards.access import period_for, user_of, ward_for
from wards.models import Period, Ward
from wards.notices.sending import reporting
from wards.refusal import Refusal
from wards.setup.views.editing import done, editor, ward_to_edit

_SPELLINGS_A_PAGE = 50
_SHOWN_CELLS = 5_000
_SHOWN_UNREAD = 10
_WITH_OWN_DATES = (Upload.Purpose.PAST, Upload.Purpose.LEAVE)


@require_http_methods(["GET", "POST"])
def begin(request: HttpRequest, period_id: int, purpose: Upload.Purpose) -> HttpResponse:
    period = period_for(request, period_id)
    return _begin(request, period.ward, period, purpose)


@require_http_methods(["GET", "POST"])
def begin_staff(request: HttpRequest, ward_id: int) -> HttpResponse:
    return _begin(request, ward_for(request, ward_id), None, Upload.Purpose.STAFF)


def _begin(
    request: HttpRequest, ward: Ward, period: Period | None, purpose: Upload.Purpose
) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        try:
            upload = uploads.receive(ward, period, user_of(request), purpose, *form.spreadsheet())
        except SheetError as error:
            form.add_error(None, str(error))
        else:
            return redirect(f"{reverse('import-preview', args=[ward.pk])}?upload={upload.pk}")
    return _form_page(request, ward, period, purpose, form)


def _form_page(
    request: HttpRequest,
    ward: Ward,
    period: Period | None,
    purpose: Upload.Purpose,
    form: UploadForm,
) -> HttpResponse:
    action = reverse(f"import-{purpose}", args=[(period or ward).pk])
    context = {**_frame(ward, period), "purpose": purpose, "form": form, "action": action}
    return render(request, "imports/begin.html", context | limits())


def _frame(ward: Ward, period: Period | None) -> dict[str, Any]:
    return {"ward": ward, "period": period, "base": f"{'period' if period else 'ward'}_base.html"}


@never_cache
@require_http_methods(["GET", "POST"])
def preview(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_for(request, ward_id)
    upload = uploads.find(ward, user_of(request), request.GET.get("upload", ""))
    if upload is None:
        context = {"ward": ward, "hours": uploads.KEPT_HOURS}
        return render(request, "imports/gone.html", context, status=410)
    if upload.led_to:
        return _done_before(request, upload)
    if "discard" in request.POST:
        upload.delete()
        return redirect(_first_page(upload))
    if "edit" in request.POST and not upload.name:
        form = UploadForm(initial={"cells": bytes(upload.content).decode()})
        return _form_page(request, ward, upload.period, Upload.Purpose(upload.purpose), form)
    if "correct" in request.POST:
        return _correct(request, upload)
    dates = None
    if "first_day" in request.POST and not (dates := PeriodForm(ward, request.POST)).errors:
        upload.first_day, upload.last_day = (dates.cleaned_data[n] for n in dates.fields)
    if request.method == "POST" and not (dates and dates.errors):
        return _answer(request, upload)
    upload.answers |= answers_in(request.POST)
    return _show(request, upload, dates)


def _correct(request: HttpRequest, upload: Upload) -> HttpResponse:
    try:
        correct(upload, kind_of(upload), request.POST)
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(request.get_full_path())
    uploads.save(upload, "answers")
    return redirect(f"{request.get_full_path()}#sheet")


def _answer(request: HttpRequest, upload: Upload) -> HttpResponse:
    upload.answers |= answers_in(request.POST)
    uploads.save(upload, "answers", "first_day", "last_day")
    try:
        if request.POST.get("others"):
            asks = running.preview(upload, uploads.reread(upload)).question_log.asks
            upload.answers |= answers_in(request.POST, unmatched_names(asks))
            uploads.save(upload, "answers")
        elif "import" in request.POST:
            with reporting(request):
                return _carry_out(request, upload, uploads.reread(upload))
    except SheetError:
        pass  # The preview says what is wrong.
    return redirect(request.get_full_path())


def _carry_out(request: HttpRequest, upload: Upload, source: Source) -> HttpResponse:
    outcome, text = running.carry_out(upload, source, request.POST["import"])
    if outcome is ImportOutcome.DONE_BEFORE:
        return _done_before(request, upload)
    if outcome is ImportOutcome.IMPORTED:
        messages.success(request, f"{text}.")
        return redirect(upload.led_to)
    text = _(
        "Nothing is imported yet: your answers or the ward have changed since that preview. "
        "Check this one."
    )
    messages.warning(request, text)
    return redirect(request.get_full_path())


def _done_before(request: HttpRequest, upload: Upload) -> HttpResponse:
    messages.info(request, _("That import is done."))
    return redirect(upload.led_to)


def _first_page(upload: Upload) -> str:
    return reverse(f"import-{upload.purpose}", args=[upload.period_id or upload.ward_id])


def _show(request: HttpRequest, upload: Upload, dates: PeriodForm | None) -> HttpResponse:
    try:
        source = uploads.reread(upload)
    except SheetError as error:
        reading, run = None, Import(upload)
        cell_uses = CellUses(error.book.sheets if isinstance(error, LayoutError) else ())
        running.ask_about_the_file(run)
        run.report.faults.append(str(error))
    else:
        reading, run = source.reading, running.preview(upload, source)
        cell_uses = reading.cell_uses
    sheet = sheet_view(upload, cell_uses, reading.sheets if reading else (), request.GET)
    unread = [sheet.link_to(note) for note in reading.unread] if reading and sheet else []
    target = upload.ward.periods.filter(start=upload.first_day, days=upload.days).first()
    if dates is None and upload.period_id and (upload.purpose in _WITH_OWN_DATES or not target):
        span = {"first_day": upload.first_day, "last_day": upload.last_day}
        dates = PeriodForm(upload.ward, initial=span)
    offered = span_offered(upload, reading.other_period if reading else None)
    stays = upload.purpose in (*_WITH_OWN_DATES, Upload.Purpose.STAFF)
    period = upload.period if stays else target
    context = {
        **_frame(upload.ward, period),
        "tab_address": reverse("files", args=[period.pk]) if period else _first_page(upload),
        "upload": upload,
        "span": wording.date_range(upload.first_day, upload.last_day),
        "reading": reading,
        "report": run.report,
        "grid": run.report.grid[: _SHOWN_CELLS // upload.days],
        "questions": questionnaire(run.question_log.asks),
        "sheet": sheet,
        "unread": unread[:_SHOWN_UNREAD],
        "more_unread": len(unread) > _SHOWN_UNREAD,
        "dates": dates,
        "offered": offered,
        "offered_span": offered and wording.date_range(*offered),
    }
    return render(request, "imports/preview.html", context)


@editor
def spellings(request: HttpRequest, ward_id: int) -> HttpResponse:
    ward = ward_to_edit(request, ward_id)
    if request.method == "POST":
        return done(request, ward, change_spellings(ward, request.POST))
    page = Paginator(Spelling.objects.filter(ward=ward), _SPELLINGS_A_PAGE).get_page(
        request.GET.get("page")
    )
    choices = choices_by_topic(ward)
    rows = [
        (each, list(choices[each.topic].items()), each.meaning not in choices[each.topic])
        for each in page
    ]
    return render(request, "imports/spellings.html", {"ward": ward, "page": page, "rows": rows})
