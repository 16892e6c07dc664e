"""Locks that keep servers, migrations, backups and restores from running at once.

On SQLite the data folder's lock does that. Machines that share PostgreSQL use its advisory
locks, which end with their connection, so a crash leaves none behind.
"""

import contextlib
import time
from collections.abc import Iterator

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, Error, connection, connections

from scheduler.backups.archive import BackupError
from scheduler.backups.engines import on_postgresql, run
from scheduler.installation.folder import sole_use_of

_IN_USE, _MIGRATING = 0x77617264_01, 0x77617264_02
_WORKERS = "scheduler_worker"
SECONDS_TO_HEAR_A_WORKER = 8
_SECONDS_BETWEEN_RENEWALS = 5


class RunningServer:
    """Tells `restore` on any machine that a server runs here, even one that nobody is using."""

    def __enter__(self) -> "RunningServer":
        self._own = connections.create_connection(DEFAULT_DB_ALIAS)
        self._claim()
        return self

    def __exit__(self, *_error: object) -> None:
        self._own.close()

    def renew(self) -> None:
        """A restart of the database drops the lock."""
        if time.monotonic() - self._claimed_at > _SECONDS_BETWEEN_RENEWALS:
            try:
                self._claim()
            except Error:
                self._own.close()

    def _claim(self) -> None:
        self._claimed_at = time.monotonic()
        if on_postgresql():
            with self._own.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_lock_shared(%s)", [_IN_USE])


def migrating() -> contextlib.AbstractContextManager[None]:
    return _holding(_MIGRATING)


def no_migration() -> contextlib.AbstractContextManager[None]:
    return _holding(_MIGRATING, "_shared")


@contextlib.contextmanager
def sole_use() -> Iterator[None]:
    """Refuses while a server or a worker runs. A server that starts meanwhile waits or refuses."""
    with sole_use_of(settings.DATA_DIR), _holding(_IN_USE, wait=False), migrating():
        if _hears_a_worker():
            raise BackupError("A worker is using the database. Stop every worker first.")
        yield


@contextlib.contextmanager
def _holding(key: int, mode: str = "", *, wait: bool = True) -> Iterator[None]:
    if not on_postgresql():
        yield
        return
    if run(f"SELECT pg_{'' if wait else 'try_'}advisory_lock{mode}(%s)", key) is False:
        raise BackupError("A server or another restore is using the database. Stop it first.")
    try:
        yield
    finally:
        with contextlib.suppress(Error):
            run(f"SELECT pg_advisory_unlock{mode}(%s)", key)


def _hears_a_worker() -> bool:
    """A stopped worker's row stays for a while, so only a new sign of life counts."""
    if _WORKERS not in connection.introspection.table_names():
        return False
    latest = f"SELECT max(seen_at) FROM {_WORKERS}"
    before, deadline = run(latest), time.monotonic() + SECONDS_TO_HEAR_A_WORKER
    while before and time.monotonic() < deadline:
        time.sleep(0.2)
        if (now := run(latest)) and now > before:
            return True
    return False
