"""Refuses an oversized upload by its stated length, before anything reads it."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.core.files.uploadhandler import MemoryFileUploadHandler
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from scheduler.sheets.limits import MEGABYTE, MOST_BYTES

_FORM_BYTES = 64 * 1024
_ROUTES = frozenset(f"import-{word}" for word in ("roster", "past", "requests", "leave", "staff"))


def limits() -> dict[str, Any]:
    most_pasted = settings.DATA_UPLOAD_MAX_MEMORY_SIZE - _FORM_BYTES
    return {
        "most_bytes": MOST_BYTES,
        "most_pasted": most_pasted,
        "megabytes": MOST_BYTES // MEGABYTE,
        "too_large": _(
            "A file can have at most %d MB. Save the sheet you need as a file of its own."
        )
        % (MOST_BYTES // MEGABYTE),
        "too_long": _("At most %d MB can be pasted. Upload the file instead.")
        % (most_pasted // MEGABYTE),
    }


class _InMemory(MemoryFileUploadHandler):
    """Django would put a larger file, with its names and leave, in the temporary folder."""

    def handle_raw_input(self, *_args: Any, **_kwargs: Any) -> None:
        self.activated = True


class UploadGuard(MiddlewareMixin):
    """It stands before the CSRF check, which reads the whole form."""

    def process_view(
        self, request: HttpRequest, _view: Callable[..., Any], _args: Any, _kwargs: Any
    ) -> HttpResponse | None:
        route = request.resolver_match.url_name if request.resolver_match else None
        if request.method != "POST" or route not in _ROUTES:
            return None
        length = request.META.get("CONTENT_LENGTH") or ""
        if str(length).isdecimal() and int(length) > MOST_BYTES + _FORM_BYTES:
            return _refuse(request, limits()["too_large"])
        request.upload_handlers = [_InMemory(request)]
        try:
            request.POST.keys()
        except RequestDataTooBig:
            return _refuse(request, limits()["too_long"])
        return None


def _refuse(request: HttpRequest, reason: str) -> HttpResponse:
    return render(request, "imports/too_large.html", {"reason": reason}, status=413)
