"""Starts the worker processes, keeps them alive and ends them."""

import contextlib
import logging
import os
import signal
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from types import FrameType

from scheduler.site import folder

GRACE_SECONDS = 2
"""Enough to finish a mail. A solve is cut off, since its best roster is stored as it goes."""
LEAST_SECONDS_BETWEEN_STARTS = 3
_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)

logger = logging.getLogger(__name__)


class Supervisor:
    """A worker for each queue. No other living supervisor may have the same name."""

    def __init__(self, name: str, queues: Sequence[str]) -> None:
        self._name = name
        self._queues = queues
        self._workers: dict[str, subprocess.Popen[bytes]] = {}
        self._last_start = 0.0

    def __enter__(self) -> "Supervisor":
        for queue in self._queues:
            self._start(queue)
        return self

    def __exit__(self, *_error: object) -> None:
        """Closing its standard input tells a worker to end."""
        for worker in self._workers.values():
            assert worker.stdin
            worker.stdin.close()
        deadline = time.monotonic() + GRACE_SECONDS
        for worker in self._workers.values():
            with contextlib.suppress(subprocess.TimeoutExpired):
                worker.wait(max(0, deadline - time.monotonic()))
            worker.kill()
            worker.wait()

    def tend(self) -> None:
        """Wait a moment, then replace the workers that have died."""
        time.sleep(0.2)
        for queue, worker in self._workers.items():
            rested = time.monotonic() - self._last_start > LEAST_SECONDS_BETWEEN_STARTS
            if worker.poll() is not None and rested:
                logger.warning("The %s worker ended (%s). Restarting it.", queue, worker.returncode)
                worker.communicate()
                self._start(queue)

    def _start(self, queue: str) -> None:
        variables = dict(os.environ)
        if folder.IN_CHECKOUT:
            paths = [str(folder.ROOT), os.environ.get("PYTHONPATH")]
            variables["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
        self._last_start = time.monotonic()
        self._workers[queue] = subprocess.Popen(
            [sys.executable, "-P", "-m", "scheduler.site.worker", queue, self._name],
            stdin=subprocess.PIPE,
            env=variables,
            # Out of reach of the terminal's Ctrl-C, which is the supervisor's to handle.
            process_group=0,
        )


@contextlib.contextmanager
def until_stopped() -> Iterator[None]:
    """Leave the block quietly on Ctrl-C, SIGTERM or a closed terminal."""

    def stop(_number: int, _frame: FrameType | None) -> None:
        for number in _STOP_SIGNALS:
            signal.signal(number, signal.SIG_IGN)
        raise KeyboardInterrupt

    for number in _STOP_SIGNALS:
        under_nohup = number == signal.SIGHUP and signal.getsignal(number) == signal.SIG_IGN
        if not under_nohup:
            signal.signal(number, stop)
    with contextlib.suppress(KeyboardInterrupt):
        yield
