"""A further web process on the server's port: `python -m scheduler.site.web DESCRIPTOR HOST...`.

Python runs one thread at a time, so each core needs a process. Whichever is least busy is the
first to accept a connection.
"""

import os
import socket
import sys
import threading

import django
from django.conf import settings


def main(descriptor: str, *hosts: str) -> None:
    ready = threading.Event()
    watcher = threading.Thread(target=_wait_for_the_end, args=[ready], daemon=True)
    watcher.start()
    django.setup()

    from scheduler.site.server import serving

    settings.ALLOWED_HOSTS.extend(hosts)
    with serving(socket.socket(fileno=int(descriptor))):
        ready.set()
        watcher.join()


def _wait_for_the_end(ready: threading.Event) -> None:
    """The server writes to standard input as it stops. If it is killed, the pipe just closes."""
    told = os.read(sys.stdin.fileno(), 1)
    if not (told and ready.is_set()):
        # Staying any longer would keep the port from the next server.
        os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
