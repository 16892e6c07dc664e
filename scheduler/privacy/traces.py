"""What the database's own files keep of rows that are gone."""

from django.db import connection

_PATIENCE_MS = 2000


def overwrite_old_pages() -> None:
    """SQLite's file and its log hold pages as they were, for as long as any connection is open.

    Writers wait while this waits for readers, so it gives up on a long one, such as a backup.
    """
    if connection.vendor != "sqlite":
        return
    with connection.cursor() as cursor:
        [usual] = cursor.execute("PRAGMA busy_timeout").fetchone()
        cursor.execute(f"PRAGMA busy_timeout = {_PATIENCE_MS}")
        try:
            cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        finally:
            cursor.execute(f"PRAGMA busy_timeout = {usual}")
