"""The web server: its port, its hold on the data folder, and its threads."""

import contextlib
import errno
import gc
import socket
import threading
from collections.abc import Iterator
from typing import Any

import psutil
from django.conf import settings
from django.core.management import CommandError
from django.core.wsgi import get_wsgi_application
from django.urls import reverse
from waitress.server import create_server
from waitress.task import ThreadedTaskDispatcher

from scheduler.installation.environment import as_in_url
from scheduler.sheets.limits import MOST_BYTES

THREADS = 8
MOST_REQUEST_BYTES = 2 * MOST_BYTES
"""Above the limit on uploads, so that a file a little too large gets the page that explains."""
_ALLOCATIONS_BETWEEN_COLLECTIONS = 20_000
_EVERY_ADDRESS = ("0.0.0.0", "::")


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise CommandError(f"Port {port} is in use. Choose another with --port.") from None
        raise CommandError(f"Cannot listen on {host}, port {port}: {error.strerror}") from None


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://{'localhost' if host in _EVERY_ADDRESS else as_in_url(host)}:{port}/"


def names_of(host: str, listener: socket.socket) -> list[str]:
    """What browsers may call a server that listens on this host."""
    names = [host, listener.getsockname()[0]]
    if names[-1] in _EVERY_ADDRESS:
        names.append(socket.gethostname())
        names += [
            entry.address
            for entries in psutil.net_if_addrs().values()
            for entry in entries
            if entry.family == listener.family
        ]
    return [as_in_url(name) for name in names]


def freeze_loaded_code() -> None:
    """Exempt loaded modules from garbage collection, which would stall every tenth grid edit."""
    reverse("home")  # Imports every view.
    gc.collect()
    gc.freeze()
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)


def _proxy_options() -> dict[str, Any]:
    """Under an https address, a request counts as TLS unless the trusted proxy says otherwise.

    The other way round, a proxy that is not named or sends no scheme would be redirected for ever.
    """
    options: dict[str, Any] = {"url_scheme": "https" if settings.SECURE_SSL_REDIRECT else "http"}
    if settings.TRUSTED_PROXY:
        options["trusted_proxy"] = settings.TRUSTED_PROXY
        options["trusted_proxy_headers"] = {"x-forwarded-for", "x-forwarded-proto"}
    return options


@contextlib.contextmanager
def serving(listener: socket.socket) -> Iterator[None]:
    dispatcher = ThreadedTaskDispatcher()
    dispatcher.set_thread_count(THREADS)
    server = create_server(
        get_wsgi_application(),
        sockets=[listener],
        _dispatcher=dispatcher,
        asyncore_use_poll=True,
        connection_limit=500,
        max_request_body_size=MOST_REQUEST_BYTES,
        ident="Wardroster",
        # Django trusts none of these headers, but the welcome page tells a proxied visitor by them.
        clear_untrusted_proxy_headers=False,
        **_proxy_options(),
    )
    freeze_loaded_code()
    threading.Thread(target=server.run, daemon=True).start()
    try:
        yield
    finally:
        dispatcher.shutdown()
