"""Keeps a running job's row up to date, and ends a job whose search hangs."""

import logging
import math
import threading
import time
from typing import Any, Self

from django.db import Error as DatabaseFailure
from django.db import connection
from django.utils.translation import gettext as _

from scheduler.installation.database import patiently, shared_now
from scheduler.jobs.ending import finish
from scheduler.models import Job
from scheduler.models.jobs import Failure

BEAT_SECONDS = 0.5
GRACE_SECONDS = 60.0
"""A search is told to stop this long after twice its limit, and then has as long again to obey."""

hung = threading.Event()
"""Set once a search has been given up. Only the end of this process frees its threads."""

logger = logging.getLogger(__name__)


class Heartbeat(threading.Thread):
    """Does all the talking to the database, so that the solver's threads never wait for it."""

    def __init__(self, job: Job) -> None:
        super().__init__(daemon=True)
        self.job = job
        self.stop_wanted = threading.Event()
        self._ended = threading.Event()
        self._stop_at = time.monotonic() + 2 * job.time_limit + GRACE_SECONDS
        self._told_to_stop_at = math.inf

    def __enter__(self) -> Self:
        # A connection that lay idle for a long search might be dead when the result needs it.
        connection.close()
        self.start()
        return self

    def __exit__(self, *_error: object) -> None:
        self._ended.set()
        self.join()

    def news(self) -> dict[str, Any]:
        """The fields that have changed since the last call."""
        raise NotImplementedError

    def run(self) -> None:
        unstored: dict[str, Any] = {}
        connected = True
        while not self._ended.wait(BEAT_SECONDS):
            unstored |= self.news()
            try:
                self._beat(unstored)
                unstored, connected = {}, True
            except DatabaseFailure as error:
                if connected:
                    logger.warning("%s cannot store its progress: %s", self.job, error)
                connected = False
                connection.close()
            if not connected:
                # A search that has ended may be waiting for the database too.
                self._told_to_stop_at = math.inf
            elif self._hangs():
                self._give_up()
                break
        connection.close()

    def _beat(self, news: dict[str, Any]) -> None:
        row = self.job.still_mine()
        mine = row.update(heartbeat_at=shared_now(), **news)
        if not mine or row.filter(stop_requested=True).exists():
            self.stop_wanted.set()

    def _hangs(self) -> bool:
        now = time.monotonic()
        if now > self._stop_at:
            self.stop_wanted.set()
        if self.stop_wanted.is_set():
            self._told_to_stop_at = min(self._told_to_stop_at, now)
        return now > self._told_to_stop_at + GRACE_SECONDS

    def _give_up(self) -> None:
        logger.error("%s does not stop, and ends with what it has stored", self.job)
        try:
            patiently(self.job, self._end_with_what_is_stored)
        finally:
            hung.set()

    def _end_with_what_is_stored(self) -> None:
        for job in self.job.still_mine():
            state = Job.State.STOPPED if job.stop_requested else Job.State.FAILED
            reason = _("The search ran past its time limit, and was cut off.")
            finish(job, job.best_cells, otherwise=state, reason=reason, cause=Failure.Cause.HANG)
