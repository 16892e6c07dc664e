"""What the workers do by the clock. A thread each spares the installation a Celery beat."""

import logging
import threading
import time
from collections.abc import Callable
from functools import partial

from django.conf import settings
from django.db import Error as DatabaseFailure
from django.db import connection
from django.utils import timezone

from scheduler.jobs.recovery import make_rounds
from scheduler.site.celery import ERRANDS
from wards.tasks import mail_notices

ROUND_SECONDS = 5
MAIL_SECONDS = 60

logger = logging.getLogger(__name__)


def begin(queue: str, worker: str) -> None:
    if queue != ERRANDS:
        _every(ROUND_SECONDS, partial(make_rounds, worker, timezone.now(), queue))
    elif settings.MAIL_ENABLED:
        _every(MAIL_SECONDS, mail_notices)


def _every(seconds: float, chore: Callable[[], None]) -> None:
    def repeat() -> None:
        while True:
            try:
                chore()
            except DatabaseFailure as error:
                logger.warning("The database does not answer: %s", error)
            except Exception:
                logger.exception("A regular chore failed")
            connection.close()
            time.sleep(seconds)

    threading.Thread(target=repeat, daemon=True).start()
