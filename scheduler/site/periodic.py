"""The workers' periodic tasks. Each runs in a thread, so no Celery beat is needed."""

import datetime
import logging
import threading
import time
from collections.abc import Callable
from functools import partial

from django.db import Error as DatabaseFailure
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from scheduler.imports.uploads import discard_old
from scheduler.installation.celery import ERRANDS
from scheduler.installation.database import shared_now
from scheduler.installation.disk import explain
from scheduler.jobs.recovery import check_in, delete_old_rows
from scheduler.jobs.running import run_overlooked, shutting_down
from wards.accounts.expiry import clear_expired
from wards.notices.tasks import mail_notices

ROUND_SECONDS = 5
LOOK_SECONDS = 2
MAIL_SECONDS = 60
CLEARING_SECONDS = 600

logger = logging.getLogger(__name__)


def begin(queue: str, worker: str) -> None:
    """Returns once the database is there and up to date."""
    born = _wait_for_database(queue)
    _every(ROUND_SECONDS, partial(check_in, worker, born, queue))
    if queue != ERRANDS:
        _every(LOOK_SECONDS, partial(run_overlooked, queue, worker))
        for task in (delete_old_rows, discard_old, clear_expired):
            _every(CLEARING_SECONDS, task)
    else:
        _every(MAIL_SECONDS, mail_notices)


def _wait_for_database(queue: str) -> datetime.datetime:
    """Gives the time at which the wait ended. Only the web server migrates, so none race."""
    said = ""
    while True:
        try:
            executor = MigrationExecutor(connection)
            if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
                return shared_now()
            lack = "its migrations are not done"
        except DatabaseFailure as error:
            lack = str(explain(error))
        finally:
            connection.close()
        if lack != said:
            logger.info("The %s worker waits for the database: %s", queue, lack)
            said = lack
        time.sleep(LOOK_SECONDS)


def _every(seconds: float, task: Callable[[], None]) -> None:
    def repeat() -> None:
        while not shutting_down.is_set():
            try:
                task()
            except DatabaseFailure as error:
                logger.warning("The database cannot be used: %s", explain(error))
            except Exception:
                logger.exception("A periodic task failed")
            connection.close()
            time.sleep(seconds)

    threading.Thread(target=repeat, daemon=True).start()
