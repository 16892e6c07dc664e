"""Telling a full disk from other failures. SQLite often reports one as a mere "I/O error"."""

import sqlite3
import tempfile
from pathlib import Path

from django.conf import settings
from django.db import connection

from scheduler.installation.folder import NO_ROOM

_POSTGRESQL_DISK_FULL = "53100"
_PROBE_BYTES = 256 * 1024
"""More than SQLite needs to open its log and store a small change."""


def is_disk_full(error: BaseException | None) -> bool:
    """Whether the error, or one that led to it, says so."""
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        if (
            getattr(error, "errno", None) in NO_ROOM
            or getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_FULL
            or getattr(error, "sqlstate", None) == _POSTGRESQL_DISK_FULL
        ):
            return True
        error = error.__cause__ or error.__context__
    return False


def has_no_room(folder: Path) -> bool:
    """Tried by writing, since free bytes say nothing of quotas or of the number of files."""
    try:
        with tempfile.TemporaryFile(dir=folder) as probe:
            probe.write(bytes(_PROBE_BYTES))
    except OSError as error:
        return is_disk_full(error)
    return False


def database_has_no_room() -> bool:
    """PostgreSQL's disk is out of sight, and shows only in its errors."""
    name = connection.settings_dict["NAME"]
    return connection.vendor == "sqlite" and has_no_room(Path(name).parent)


def explain(error: Exception) -> Exception | str:
    """What to log or print for a failure of the database."""
    return "its disk is full" if is_disk_full(error) or database_has_no_room() else error


def data_has_no_room() -> bool:
    return has_no_room(settings.DATA_DIR) or database_has_no_room()
