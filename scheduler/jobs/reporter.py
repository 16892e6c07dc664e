"""Reports a running job's progress, tells its search when to stop, and notices if it hangs."""

import contextlib
import logging
import math
import threading
import time
from collections.abc import Callable, Iterator
from typing import Any, Generic, TypeVar

from django.db import Error as DatabaseFailure
from django.db import connection

from scheduler.installation.database import shared_now
from scheduler.jobs.data import JobAnswer
from scheduler.models import Job

BEAT_SECONDS = 0.5
GRACE_SECONDS = 60.0
"""A search is told to stop this long after twice its limit, and then has as long again to obey."""

AnswerT = TypeVar("AnswerT", bound=JobAnswer)

logger = logging.getLogger(__name__)


class Reporter(Generic[AnswerT]):
    """Any thread may call it. Its own thread does all the writing, so no solver waits for that."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self.stop_wanted = threading.Event()
        self._progress = job.progress
        self._so_far: Callable[[], Any] = lambda: job.answer
        self._stop_at = time.monotonic() + 2 * job.time_limit + GRACE_SECONDS
        self._told_to_stop_at = math.inf

    def should_stop(self) -> bool:
        return self.stop_wanted.is_set()

    def report(self, progress: str, so_far: AnswerT | None = None) -> None:
        """The last answer `so_far` stands if the search fails, or its worker dies for good."""
        if so_far is not None:
            data = so_far.to_data()
            self._so_far = lambda: data
        self._progress = progress

    def report_lazily(self, so_far: Callable[[], AnswerT]) -> None:
        """For an answer that changes many times a second. Only the latest of a beat is made."""
        self._so_far = lambda: so_far().to_data()

    def last_reported(self) -> Any:
        """The answer so far, in its stored form."""
        return self._so_far()

    @contextlib.contextmanager
    def heartbeat(self, on_hang: Callable[[], None]) -> Iterator[None]:
        """Keeps the job's row up to date during the block."""
        ended = threading.Event()
        thread = threading.Thread(target=self._beat_until, args=(ended, on_hang), daemon=True)
        # A connection that lay idle for a long search might be dead when the result needs it.
        connection.close()
        thread.start()
        try:
            yield
        finally:
            ended.set()
            thread.join()

    def _beat_until(self, ended: threading.Event, on_hang: Callable[[], None]) -> None:
        stored, connected = None, True
        while not ended.wait(BEAT_SECONDS):
            so_far = self._so_far
            try:
                self._beat({} if so_far is stored else {"answer": so_far()})
                stored, connected = so_far, True
            except DatabaseFailure as error:
                if connected:
                    logger.warning("%s cannot store its progress: %s", self._job, error)
                connected = False
                connection.close()
            if not connected:
                # A search that has ended may be waiting for the database too.
                self._told_to_stop_at = math.inf
            elif self._hangs():
                on_hang()
                break
        connection.close()

    def _beat(self, changed: dict[str, Any]) -> None:
        row = self._job.still_mine()
        mine = row.update(heartbeat_at=shared_now(), progress=self._progress, **changed)
        if not mine or row.filter(stop_requested=True).exists():
            self.stop_wanted.set()

    def _hangs(self) -> bool:
        now = time.monotonic()
        if now > self._stop_at:
            self.stop_wanted.set()
        if self.stop_wanted.is_set():
            self._told_to_stop_at = min(self._told_to_stop_at, now)
        return now > self._told_to_stop_at + GRACE_SECONDS
