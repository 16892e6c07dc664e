"""Whether the installation can take requests."""

import threading

from django.contrib.auth.decorators import login_not_required
from django.db import Error as DatabaseFailure
from django.db import connection
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from wards.models import User

PATIENCE_SECONDS = 4

starting = threading.Event()
"""Set while `serve` is still loading the demo."""


class _Probe(threading.Thread):
    """A thread, since no time-out of the database's covers a server that has frozen."""

    answered = False

    def run(self) -> None:
        try:
            User.objects.exists()
        except DatabaseFailure:
            pass
        else:
            self.answered = True
        finally:
            connection.close()


_probe = _Probe()
_choosing = threading.Lock()


def database_answers() -> bool:
    """Callers share a probe that is under way, so that a hanging database collects only one."""
    global _probe
    with _choosing:
        if not _probe.is_alive():
            _probe = _Probe(daemon=True)
            _probe.start()
        probe = _probe
    probe.join(PATIENCE_SECONDS)
    return probe.answered


@login_not_required
@never_cache
@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    if starting.is_set():
        return _answer("starting", 503)
    if not database_answers():
        return _answer("the database does not answer", 503)
    return _answer("ok", 200)


def _answer(text: str, status: int) -> HttpResponse:
    response = HttpResponse(f"{text}\n", status=status, content_type="text/plain")
    # Django would log every poll of a server that is still starting as an error.
    response._has_been_logged = starting.is_set()  # type: ignore[attr-defined]
    return response
