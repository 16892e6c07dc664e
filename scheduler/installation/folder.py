"""The data folder: the database, the queue and the secret of one installation."""

import contextlib
import errno
import fcntl
import os
import secrets
import tempfile
from collections.abc import Iterator
from pathlib import Path

import platformdirs
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError

ROOT = Path(__file__).resolve().parents[2]
IN_CHECKOUT = (ROOT / "manage.py").exists()
VARIABLE = "WARDROSTER_DATA"
NO_ROOM = (errno.ENOSPC, errno.EDQUOT)
_SECRET_FILE = "secret-key"


def locate() -> Path:
    if chosen := os.environ.get(VARIABLE):
        return Path(chosen).expanduser().absolute()
    return ROOT / "data" if IN_CHECKOUT else platformdirs.user_data_path("wardroster")


def prepare(folder: Path) -> None:
    """Make the folder and its secret. All that this process writes from now on is private."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # A folder that holds other things keeps its permissions; our files are private even so.
        if not any(folder.iterdir()) and folder.stat().st_uid == os.getuid():
            folder.chmod(0o700)
        os.umask(0o077)
        with tempfile.TemporaryFile(dir=folder):
            pass
        if not _stored_secret(folder):
            write_whole(folder / _SECRET_FILE, secrets.token_urlsafe(48))
    except OSError as error:
        cause = "it is a file" if folder.is_file() else error.strerror
        remedy = "Free some space" if error.errno in NO_ROOM else "Choose another with --data"
        raise ImproperlyConfigured(
            f"The data folder {folder} cannot be used: {cause}. {remedy}."
        ) from error


def secret_key(folder: Path) -> str:
    """The folder's secret. A command that needs no folder gets one that lasts while it runs."""
    try:
        return _stored_secret(folder) or secrets.token_urlsafe(48)
    except OSError:
        return secrets.token_urlsafe(48)


def write_whole(path: Path, text: str) -> None:
    """Write a file that no reader ever sees half written. A failure leaves none behind."""
    descriptor, unfinished = tempfile.mkstemp(dir=path.parent)
    try:
        with os.fdopen(descriptor, "w") as file:
            file.write(text)
        Path(unfinished).replace(path)
    finally:
        Path(unfinished).unlink(missing_ok=True)


def _stored_secret(folder: Path) -> str:
    path = folder / _SECRET_FILE
    return path.read_text().strip() if path.exists() else ""


@contextlib.contextmanager
def sole_use_of(folder: Path) -> Iterator[None]:
    """The system drops the lock with the process, so a crash leaves none behind."""
    with (folder / "serve.lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise CommandError(
                f"Wardroster is already running on the data folder {folder}. "
                "Stop it first, or choose another folder with --data."
            ) from None
        yield
