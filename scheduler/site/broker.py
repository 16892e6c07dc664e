"""Kombu's filesystem transport, made to outlast a full disk and a reader that polls.

The original creates a file and then fills it, for messages and for the bindings of its queues,
and a worker dies on any that is empty. Here a message appears whole, and bindings, which each
process declares for itself, stay in memory.
"""

import logging
import time
import uuid
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import filesystem, virtual
from kombu.utils.json import dumps, loads

from scheduler.installation.folder import write_whole

logger = logging.getLogger(__name__)


class Channel(filesystem.Channel):
    # The original stores bindings only for fan-out, which only remote control needs.
    supports_fanout = False

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.folder = Path(self.data_folder_out)
        self.folder.mkdir(exist_ok=True)

    def get_table(self, exchange: str) -> Any:
        return virtual.Channel.get_table(self, exchange)

    # The two base classes name the second argument differently.
    def _put(self, queue: str, message: object, **kwargs: Any) -> None:  # type: ignore[override]
        # Messages are taken in the order of their names.
        write_whole(self.folder / f"{time.time_ns()}_{uuid.uuid4()}.{queue}.msg", dumps(message))

    def _get(self, queue: str, timeout: float | None = None) -> dict[str, Any]:
        """It writes nothing, so it works on a full disk. Whoever deletes a message has taken it."""
        for path in sorted(self.folder.glob(f"*.{queue}.msg")):
            try:
                content = path.read_bytes()
                path.unlink()
            except FileNotFoundError:
                continue
            if message := _decoded(content):
                return message
            # Jobs and notices wait in the database, which the workers also poll.
            logger.warning("A damaged message in the %s queue was dropped", queue)
        raise Empty


def _decoded(content: bytes) -> dict[str, Any] | None:
    try:
        message: dict[str, Any] = loads(content)
        return message if message["body"] and message["properties"]["delivery_tag"] else None
    except (ValueError, TypeError, KeyError):
        return None


class Transport(filesystem.Transport):
    Channel = Channel
