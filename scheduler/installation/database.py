"""What all hosts share: the database's clock, and its bad moments."""

import datetime
import logging
import time
from collections.abc import Callable

from django.db import InterfaceError, OperationalError, connection
from django.utils import timezone

PATIENCE_SECONDS = 600
RETRY_SECONDS = 1.0

logger = logging.getLogger(__name__)


def shared_now() -> datetime.datetime:
    """By its own clock, a host that is a minute ahead would take all the others for dead."""
    if connection.vendor == "sqlite":
        return timezone.now()
    with connection.cursor() as cursor:
        cursor.execute("SELECT statement_timestamp()")
        now: datetime.datetime = cursor.fetchone()[0]
    return now


def patiently(job: object, store: Callable[[], object]) -> None:
    """Try until the database is back. A commit's answer can be lost, so it must be repeatable."""
    deadline, said = time.monotonic() + PATIENCE_SECONDS, False
    while True:
        try:
            store()
        except (OperationalError, InterfaceError) as error:
            if time.monotonic() > deadline or connection.in_atomic_block:
                raise
            if not said:
                logger.warning("%s waits for the database: %s", job, error)
                said = True
            connection.close()
            time.sleep(RETRY_SECONDS)
        else:
            return
