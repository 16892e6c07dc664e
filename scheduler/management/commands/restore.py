import io
import sys
from pathlib import Path
from typing import Any, cast

from django.core.management import CommandError, CommandParser

from scheduler.backups.archive import BackupReader
from scheduler.backups.restoring import restore
from scheduler.management.plain import PlainCommand


class Command(PlainCommand):
    help = "Fill the database from a backup: all of it, or nothing. Stop the server first."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("file", metavar="FILE", help="made by `wardroster backup`; - is standard input")
        add("--replace", action="store_true", help="back up the present data, then replace it")

    def handle(self, *args: Any, **options: Any) -> None:
        named = options["file"]
        with _opened(named) as file:
            backup = BackupReader(file, "The input" if named == "-" else named)
            restore(backup, replace=options["replace"], say=self.say)
        made = f"{backup.header.created:%Y-%m-%d %H:%M %Z}"
        self.say(f"Restored {backup.rows:,} rows, as they were at {made}.")


def _opened(named: str) -> io.BufferedReader:
    if named == "-":
        return cast(io.BufferedReader, sys.stdin.buffer)
    try:
        return Path(named).open("rb")
    except OSError as error:
        raise CommandError(f"{named} cannot be read: {error.strerror}.") from None
