import sys
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from scheduler.backups import saving
from scheduler.management.plain import PlainCommand


class Command(PlainCommand):
    help = "Write the whole database to one file. The server can keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "file",
            nargs="?",
            metavar="FILE",
            help="a new file, a folder, or - for standard output; backups/ in the data folder",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if options["file"] == "-":
            _to_standard_output()
            return
        path = _path(options["file"])
        self.say(f"Backed up {saving.save(path):,} rows to {path}")


def _path(named: str | None) -> Path:
    if named is None:
        return saving.new_path("wardroster")
    path = Path(named)
    with saving.writing(path):
        is_folder = path.is_dir() or named.endswith("/")
    return saving.new_path("wardroster", path) if is_folder else path


def _to_standard_output() -> None:
    if sys.stdout.isatty():
        raise CommandError("A backup is not for a terminal. Redirect it, or name a file.")
    try:
        saving.write_to(sys.stdout.buffer)
        sys.stdout.buffer.flush()
    except OSError as error:
        raise CommandError(f"The backup cannot be written: {error.strerror}.") from None
