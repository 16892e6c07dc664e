"""Keeps a running job's row up to date."""

import logging
import threading
from typing import Any, Self

from django.db import Error as DatabaseFailure
from django.db import connection
from django.utils import timezone

from scheduler.models import Job

BEAT_SECONDS = 0.5

logger = logging.getLogger(__name__)


class Heartbeat(threading.Thread):
    """Does all the talking to the database, so that the solver's threads never wait for it."""

    def __init__(self, job: Job) -> None:
        super().__init__(daemon=True)
        self.job = job
        self.stop_wanted = threading.Event()
        self._ended = threading.Event()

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
        while not self._ended.wait(BEAT_SECONDS):
            unstored |= self.news()
            try:
                self._beat(unstored)
                unstored = {}
            except DatabaseFailure as error:
                logger.warning("%s cannot store its progress: %s", self.job, error)
                connection.close()
        connection.close()

    def _beat(self, news: dict[str, Any]) -> None:
        row = self.job.still_mine()
        mine = row.update(heartbeat_at=timezone.now(), **news)
        if not mine or row.filter(stop_requested=True).exists():
            self.stop_wanted.set()
