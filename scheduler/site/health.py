"""Whether the installation can take requests."""

import threading

from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from wards.models import User

starting = threading.Event()
"""Set while `serve` is still loading the demo."""


@login_not_required
@never_cache
@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    if starting.is_set():
        return _answer("starting", 503)
    try:
        User.objects.exists()
    except DatabaseError:
        return _answer("the database does not answer", 503)
    return _answer("ok", 200)


def _answer(text: str, status: int) -> HttpResponse:
    response = HttpResponse(f"{text}\n", status=status, content_type="text/plain")
    # Django would log every poll of a server that is still starting as an error.
    response._has_been_logged = starting.is_set()  # type: ignore[attr-defined]
    return response
