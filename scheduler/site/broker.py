"""Kombu's filesystem transport, made safe for a reader that polls while a message is written.

The original creates a message's file and then fills it, and a worker that takes it in between
dies on the empty file.
"""

import time
import uuid
from pathlib import Path
from typing import Any

from kombu.transport import filesystem
from kombu.utils.json import dumps

from scheduler.site.folder import write_whole


class Channel(filesystem.Channel):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.folder = Path(self.data_folder_out)
        self.folder.mkdir(exist_ok=True)

    # The two base classes name the second argument differently.
    def _put(self, queue: str, message: object, **kwargs: Any) -> None:  # type: ignore[override]
        # Messages are taken in the order of their names.
        write_whole(self.folder / f"{time.time_ns()}_{uuid.uuid4()}.{queue}.msg", dumps(message))


class Transport(filesystem.Transport):
    Channel = Channel
