"""Taking a backup."""

import contextlib
import os
import tempfile
from collections.abc import Iterator
from importlib import metadata
from itertools import count
from pathlib import Path
from typing import IO, Any

from django.conf import settings
from django.db.models import BinaryField, JSONField, Model, TextField
from django.db.models.functions import Cast
from django.utils import timezone

from scheduler.backups import archive, engines, locks, schema, values
from scheduler.backups.archive import BackupError, Header, TableHeader

_ROWS_AT_ONCE = 2000
_BULKY_ROWS_AT_ONCE = 10


def own_folder() -> Path:
    return Path(settings.DATA_DIR, "backups")


@contextlib.contextmanager
def writing(path: Path) -> Iterator[None]:
    """In another user's folder, even asking whether a file exists is an error."""
    try:
        yield
    except OSError as error:
        raise BackupError(f"{path} cannot be written: {error.strerror}.") from None


def new_path(stem: str, folder: Path | None = None) -> Path:
    """A free name that tells the time, by default in the data folder."""
    if folder is None:
        folder = own_folder()
        with writing(folder):
            folder.mkdir(mode=0o700, exist_ok=True)
    name = f"{stem}-{timezone.now():%Y%m%d-%H%M%S}"
    paths = (folder / f"{name}{f'_{n}' if n > 1 else ''}{archive.SUFFIX}" for n in count(1))
    with writing(folder):
        return next(path for path in paths if not path.exists())


def save(path: Path) -> int:
    """The file is private, and has its name only once it is whole and on the disk."""
    with writing(path):
        if path.exists():
            raise BackupError(f"{path} exists already. Choose another name, or name a folder.")
        descriptor, unfinished = tempfile.mkstemp(".unfinished", ".wardroster-", path.parent)
        try:
            with os.fdopen(descriptor, "wb") as file:
                rows = write_to(file)
                file.flush()
                os.fsync(descriptor)
            Path(unfinished).replace(path)
        finally:
            Path(unfinished).unlink(missing_ok=True)
    return rows


def write_to(file: IO[bytes]) -> int:
    """Returns the number of rows."""
    with locks.no_migration(), engines.one_snapshot():
        if not (migrations := schema.applied()):
            raise BackupError(
                "The database is empty, so there is nothing to back up. "
                "Check --data and DATABASE_URL."
            )
        header = Header(release=_release(), created=timezone.now(), migrations=migrations)
        kept = [model for name, model in schema.tables().items() if name not in schema.PASSING]
        return archive.write(file, header, ((_heading(model), _rows(model)) for model in kept))


def _release() -> str:
    try:
        return metadata.version("wardroster")
    except metadata.PackageNotFoundError:
        return "checkout"


def _heading(model: type[Model]) -> TableHeader:
    names = list(schema.columns(model))
    return TableHeader(table=model._meta.db_table, columns=names, last_id=engines.last_id(model))


def _rows(model: type[Model]) -> Iterator[list[Any]]:
    columns = schema.columns(model).values()
    # As text, a document need not be parsed, and JSON's null stays apart from SQL's.
    selected = [
        Cast(column.attname, TextField()) if isinstance(column, JSONField) else column.attname
        for column in columns
    ]
    bulky = any(isinstance(column, JSONField | BinaryField) for column in columns)
    rows = model._base_manager.order_by("pk").values_list(*selected)
    for row in rows.iterator(_BULKY_ROWS_AT_ONCE if bulky else _ROWS_AT_ONCE):
        yield list(map(values.written, row))
