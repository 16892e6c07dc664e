"""How many downloads are made at once, by all the web processes that share a data folder.

A slot is a lock on a file, which the system frees however its holder ends. Large downloads have
their own, so that nobody who asks for them over and over can hold up the small ones.
"""

import contextlib
import fcntl
import time
from collections.abc import Iterator

from django.conf import settings

from scheduler.exports.parts import FEW_CELLS

SMALL_SLOTS = ("small-1", "small-2", "small-3")
LARGE_SLOTS = ("large",)
WAIT_SECONDS = 5.0
"""For a small download. A large one would hold a thread for too long, and is refused at once."""
_LOOK_SECONDS = 0.05


class Busy(Exception):
    """Every slot is taken."""


@contextlib.contextmanager
def slot_for(cells: int) -> Iterator[None]:
    names, wait = (SMALL_SLOTS, WAIT_SECONDS) if cells <= FEW_CELLS else (LARGE_SLOTS, 0)
    deadline = time.monotonic() + wait
    while True:
        for name in names:
            with (settings.DATA_DIR / f"download-{name}.lock").open("a") as lock:
                try:
                    fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    continue
                yield
                return
        if time.monotonic() >= deadline:
            raise Busy
        time.sleep(_LOOK_SECONDS)
