"""Starts the workers and further web processes, keeps them alive and ends them."""

import contextlib
import logging
import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from types import FrameType

from scheduler.installation import folder

GRACE_SECONDS = 2
"""Enough to finish a mail. A solve is cut off, since its best roster is stored as it goes."""
LEAST_SECONDS_BETWEEN_STARTS = 3
CRASHES, WITHIN_SECONDS = 3, 600
"""A process that dies this often is reported as crashing."""
_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)

logger = logging.getLogger(__name__)


class _Child:
    """A module, run as a process that ends when its standard input is written to or closed."""

    def __init__(self, module: str, arguments: Sequence[str], shared: Sequence[int] = ()) -> None:
        self._command = [sys.executable, "-P", "-m", module, *arguments]
        self._shared = shared
        self._deaths: list[float] = []
        self.start()

    def start(self) -> None:
        variables = dict(os.environ)
        if folder.IN_CHECKOUT:
            paths = [str(folder.ROOT), os.environ.get("PYTHONPATH")]
            variables["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
        self.started_at = time.monotonic()
        self.process = subprocess.Popen(
            self._command,
            stdin=subprocess.PIPE,
            env=variables,
            pass_fds=self._shared,
            # Out of reach of the terminal's Ctrl-C, which is the supervisor's to handle.
            process_group=0,
        )

    def note_death(self) -> bool:
        """Whether it keeps crashing."""
        now = time.monotonic()
        self._deaths = [*(at for at in self._deaths if at > now - WITHIN_SECONDS), now]
        return len(self._deaths) >= CRASHES


def worker_name(queue: str, supervisor: str) -> str:
    return f"{queue}@{supervisor}"


class Supervisor:
    """A worker for each queue. No other living supervisor may have the same name.

    `on_crashing` is given the name and the queue of a worker that keeps crashing.
    """

    def __init__(
        self, name: str, queues: Sequence[str], on_crashing: Callable[[str, str], None]
    ) -> None:
        self._reports = {
            f"{queue} worker": partial(on_crashing, worker_name(queue, name), queue)
            for queue in queues
        }
        self._name = name
        self._queues = queues
        self._children: dict[str, _Child] = {}

    def __enter__(self) -> "Supervisor":
        for queue in self._queues:
            self._children[f"{queue} worker"] = _Child("scheduler.site.worker", [queue, self._name])
        return self

    def __exit__(self, *_error: object) -> None:
        processes = [child.process for child in self._children.values()]
        for process in processes:
            assert process.stdin
            with contextlib.suppress(BrokenPipeError), process.stdin:
                process.stdin.write(b"\n")
        deadline = time.monotonic() + GRACE_SECONDS
        for process in processes:
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(max(0, deadline - time.monotonic()))
            process.kill()
            process.wait()

    def share_port(self, listener: socket.socket, hosts: Sequence[str], processes: int) -> None:
        """Start web processes until there are that many, counting the caller."""
        shared = listener.fileno()
        for number in range(2, processes + 1):
            child = _Child("scheduler.site.web", [str(shared), *hosts], [shared])
            self._children[f"web process {number}"] = child

    def tend(self) -> None:
        """Wait a moment, then replace the processes that have died."""
        time.sleep(0.2)
        for name, child in self._children.items():
            rested = time.monotonic() - child.started_at > LEAST_SECONDS_BETWEEN_STARTS
            if child.process.poll() is not None and rested:
                logger.warning("The %s ended (%s). Restarting it.", name, child.process.returncode)
                child.process.communicate()
                child.start()
                if child.note_death() and name in self._reports:
                    self._reports[name]()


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
