"""Keeping a spreadsheet between the steps of its import."""

import datetime

from django.utils import timezone

from scheduler.imports.sources import LayoutError, Source, read_upload
from scheduler.imports.spans import first_span
from scheduler.models.imports import Upload
from wards.models import Period, User, Ward

KEPT_HOURS = 2
_MOST_AT_ONCE = 5


def receive(
    ward: Ward, period: Period | None, user: User, purpose: str, name: str, content: bytes
) -> Upload:
    """Raises `SheetError`, and then keeps nothing."""
    first_day, last_day = first_span(ward, period, purpose)
    upload = Upload(ward=ward, period=period, user=user, purpose=purpose, name=name)
    upload.content, upload.first_day, upload.last_day = content, first_day, last_day
    try:
        read_upload(upload)
    except LayoutError as error:
        # A table is kept, so that the user can say where its names and days are.
        is_table = any(len(s.rows) > 1 and len(s.rows[0]) > 2 for s in error.book.sheets)
        if purpose == Upload.Purpose.STAFF or not is_table:
            raise
    upload.save()
    discard_old()
    own = Upload.objects.filter(user=user).order_by("-pk").values_list("pk", flat=True)
    Upload.objects.filter(pk__in=list(own[_MOST_AT_ONCE:])).delete()
    return upload


def find(ward: Ward, user: User, number: str) -> Upload | None:
    discard_old()
    if not number.isdecimal() or len(number) > 18:
        return None
    return Upload.objects.filter(ward=ward, user=user, pk=int(number)).first()


def discard_old() -> None:
    old = Upload.objects.filter(
        created_at__lt=timezone.now() - datetime.timedelta(hours=KEPT_HOURS)
    )
    if old.exists():
        old.delete()


def reread(upload: Upload) -> Source:
    """`read_upload`, noting what the reader asks. Raises `SheetError`."""
    source = read_upload(upload)
    asked = {
        question.topic: {"text": question.text, "options": question.options}
        for question in source.questions
        if question.topic not in upload.questions
    }
    if asked:
        upload.questions |= asked
        save(upload, "questions")
    return source


def save(upload: Upload, *fields: str) -> None:
    """Does nothing to an upload that has been imported or discarded meanwhile."""
    waiting = Upload.objects.filter(pk=upload.pk, led_to="")
    waiting.update(**{field: getattr(upload, field) for field in fields})
