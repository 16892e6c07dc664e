from typing import Any

from django.core.management import BaseCommand, CommandParser


class PlainCommand(BaseCommand):
    """A command on the data folder, whose help leaves out Django's own options."""

    requires_system_checks = []
    suppressed_base_arguments = {
        *("--version", "--verbosity", "--settings", "--pythonpath", "--traceback"),
        *("--no-color", "--force-color"),
    }

    def create_parser(self, prog_name: str, subcommand: str, **kwargs: Any) -> CommandParser:
        # `--data` is read before Django starts, and only by its whole name.
        parser = super().create_parser(prog_name, subcommand, allow_abbrev=False, **kwargs)
        parser.add_argument(
            "--data", metavar="DIR", help="the folder for the database, the queue and the secret"
        )
        return parser

    def say(self, line: str) -> None:
        self.stdout.write(line)
        self.stdout.flush()
