"""What the server answers while the database is away or the disk is full."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.urls import reverse

from scheduler.installation.disk import database_has_no_room, is_disk_full
from scheduler.site.health import database_answers, healthz

_DISK_FULL = "wardroster.disk_full"


class OutagePages:
    """Middleware. It stands before the sessions, which are in the database."""

    def __init__(self, respond: Callable[[HttpRequest], HttpResponse]) -> None:
        self._respond = respond

    def __call__(self, request: HttpRequest) -> HttpResponse:
        # Also before the check of the host's name, which a load balancer does not know.
        if request.path == reverse("healthz"):
            return healthz(request)
        response = self._respond(request)
        if response.status_code != 500:
            return response
        if request.META.get(_DISK_FULL) or database_has_no_room():
            return _page("system/disk_full.html")
        return response if database_answers() else _page("system/outage.html")

    def process_exception(self, request: HttpRequest, error: Exception) -> None:
        """A large write that fails may leave room for the probe. Django goes on to log it."""
        request.META[_DISK_FULL] = is_disk_full(error)


def _page(template: str) -> HttpResponse:
    # Without the request, whose account the page would look up.
    page = HttpResponse(render_to_string(template), status=503)
    page._has_been_logged = True  # type: ignore[attr-defined]
    return page
