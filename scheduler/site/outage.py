"""What the server answers while the database is away."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.urls import reverse

from scheduler.site.health import database_answers, healthz


def without_a_database(
    respond: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    """Middleware. It stands before the sessions, which are in the database."""

    def middleware(request: HttpRequest) -> HttpResponse:
        # Also before the check of the host's name, which a load balancer does not know.
        if request.path == reverse("healthz"):
            return healthz(request)
        response = respond(request)
        if response.status_code != 500 or database_answers():
            return response
        # Without the request, whose account the page would look up.
        page = HttpResponse(render_to_string("system/outage.html"), status=503)
        page._has_been_logged = True  # type: ignore[attr-defined]
        return page

    return middleware
