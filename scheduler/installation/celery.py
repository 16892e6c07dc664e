"""The Celery app. Solves have a queue of their own, so that no short task waits behind one."""

import ssl
from typing import Any

from celery import Celery
from django.conf import settings

from scheduler.installation.queues import QUICK, SOLVES

ERRANDS = "errands"
QUEUES = (SOLVES, QUICK, ERRANDS)
_ROUTES = {
    "scheduler.jobs.tasks.generate": {"queue": SOLVES},
    "scheduler.jobs.tasks.answer_quickly": {"queue": QUICK},
}
_DEFAULTS = {
    "task_default_queue": ERRANDS,
    "task_routes": _ROUTES,
    # It cancels only tasks that are acknowledged late, and none is. Left off, it fills the log.
    "worker_cancel_long_running_tasks_on_connection_loss": True,
}
# Without these, a Redis that has frozen would hold for ever each request that starts a job.
_REDIS_OPTIONS = {"socket_timeout": 4, "socket_keepalive": True}

app = Celery("wardroster")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.add_defaults(lambda: _DEFAULTS)
app.autodiscover_tasks(["wards.accounts", "wards.notices", "scheduler.jobs"])
# Without this, `shared_task` would find the app only on the thread that made it.
app.set_default()


def queues_to_serve() -> list[str]:
    """A host without a mail server would take mail from those that have one, and lose it."""
    return [queue for queue in QUEUES if queue != ERRANDS or settings.MAIL_ENABLED]


def uses_redis() -> bool:
    return str(app.conf.broker_url).startswith("redis")


def broker_answers() -> bool:
    try:
        with app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
    except Exception:  # Each transport raises errors of its own.
        return False
    return True


def _tighten_redis(source: Any, **_signal: Any) -> None:
    if str(source.broker_url).startswith("redis"):
        source.broker_transport_options.update(_REDIS_OPTIONS)
    if str(source.broker_url).startswith("rediss:"):
        # Kombu would accept any certificate.
        source.broker_use_ssl = {"ssl_cert_reqs": ssl.CERT_REQUIRED}


assert app.on_after_configure
app.on_after_configure.connect(_tighten_redis)
