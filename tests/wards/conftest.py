import socket

import pytest

from wards.accounts.tasks import mail_reset_links
from wards.mail import sending
from wards.notices.tasks import mail_notices


@pytest.fixture
def mail_enabled(db, settings, monkeypatch):
    """Mail is set up, and a task runs as soon as it is queued."""
    settings.MAIL_ENABLED = True
    monkeypatch.setattr(sending, "_broker_failed_at", -float("inf"))
    for task in (mail_notices, mail_reset_links):
        monkeypatch.setattr(task, "apply_async", lambda args, task=task, **_: task(*args))


@pytest.fixture
def broker_down(mail_enabled, monkeypatch):
    """The list of attempts to queue a task, all of which fail."""
    attempts = []

    def refuse(args, **_):
        attempts.append(args)
        raise ConnectionRefusedError

    for task in (mail_notices, mail_reset_links):
        monkeypatch.setattr(task, "apply_async", refuse)
    return attempts


@pytest.fixture
def mail_server_down(mail_enabled, settings):
    """Mail goes to a port that the test holds and does not listen on."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = held.getsockname()
        settings.EMAIL_TIMEOUT = 2
        yield
