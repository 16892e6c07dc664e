"""Bringing the database up to this release, with a way back."""

from collections.abc import Callable
from pathlib import Path

from django.core.management import call_command

from scheduler.backups import archive, locks, saving, schema
from scheduler.backups.archive import BackupError

KEPT = 3
_STEM = "before-upgrade"


def upgrade(say: Callable[[str], None]) -> None:
    schema.refuse_newer(schema.applied(), "The database")
    if not schema.pending():
        return
    with locks.migrating():
        # Another server may have done it while this one waited.
        if schema.pending() and schema.has_data():
            say("Backing up the database before it is upgraded...")
            say(f"The backup is in {_back_up()}")
        call_command("migrate", verbosity=0, interactive=False)
    for old in _backups(_STEM)[:-KEPT]:
        old.unlink()


def _back_up() -> Path:
    """One backup for each state of the tables, so that retrying an upgrade adds no more."""
    stem = f"{_STEM}-{len(schema.applied())}"
    try:
        path = saving.new_path(stem)
        earlier = _backups(stem)
        saving.save(path)
    except BackupError as error:
        raise BackupError(
            f"{error} The database was not upgraded. `wardroster migrate` does so without a backup."
        ) from None
    for old in earlier:
        old.unlink()
    return path


def _backups(stem: str) -> list[Path]:
    """The oldest first."""
    found = saving.own_folder().glob(f"{stem}-*{archive.SUFFIX}")
    return sorted(found, key=lambda path: path.stat().st_mtime_ns)
