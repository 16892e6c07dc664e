from typing import Any

from django.core.management.commands import migrate

from scheduler.backups.engines import keeping_ids


class Command(migrate.Command):
    """Django's, except that no id of a deleted row comes free."""

    def handle(self, *args: Any, **options: Any) -> None:
        with keeping_ids():
            super().handle(*args, **options)
