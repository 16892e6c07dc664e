"""Whether the installation can take requests."""

import socket
import threading
import uuid

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import Error as DatabaseFailure
from django.db import connection
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from scheduler.installation.celery import QUEUES
from scheduler.installation.disk import database_has_no_room
from scheduler.models import Worker
from scheduler.site.supervisor import worker_name
from wards.models import User

PATIENCE_SECONDS = 4

starting = threading.Event()
"""Set while `serve` is still loading the demo."""


def server_name() -> str:
    """The same after a restart, so that the new worker takes up the old one's job at once."""
    return uuid.uuid5(uuid.NAMESPACE_URL, f"{socket.gethostname()}:{settings.DATA_DIR}").hex


class _Probe(threading.Thread):
    """A thread, since no time-out of the database's covers a server that has frozen."""

    answered = False
    crashing: tuple[str, ...] = ()
    """The queues of this server's own workers. Other hosts' do not affect its health."""

    def run(self) -> None:
        try:
            User.objects.exists()
            own = Worker.objects.filter(name__in=[worker_name(q, server_name()) for q in QUEUES])
            self.crashing = tuple(sorted(own.crashing().values_list("queue", flat=True)))
        except DatabaseFailure:
            pass
        else:
            self.answered = True
        finally:
            connection.close()


_probe = _Probe()
_choosing = threading.Lock()


def database_answers() -> bool:
    return _ask_database().answered


def _ask_database() -> _Probe:
    """Callers share a probe that is under way, so that a hanging database collects only one."""
    global _probe
    with _choosing:
        if not _probe.is_alive():
            _probe = _Probe(daemon=True)
            _probe.start()
        probe = _probe
    probe.join(PATIENCE_SECONDS)
    return probe


@login_not_required
@never_cache
@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    if starting.is_set():
        return _answer("starting", 503)
    if database_has_no_room():
        return _answer("the disk is full", 503)
    probe = _ask_database()
    if not probe.answered:
        return _answer("the database does not answer", 503)
    if probe.crashing:
        return _answer(f"a worker keeps crashing: {', '.join(probe.crashing)}", 503)
    return _answer("ok", 200)


def _answer(text: str, status: int) -> HttpResponse:
    response = HttpResponse(f"{text}\n", status=status, content_type="text/plain")
    # Django would log every poll of a server that is still starting as an error.
    response._has_been_logged = starting.is_set()  # type: ignore[attr-defined]
    return response
