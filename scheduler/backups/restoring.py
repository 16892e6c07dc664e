"""Putting a backup in the place of the database."""

from collections.abc import Callable, Iterator
from typing import Any

from django.contrib.contenttypes.models import ContentType
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import DatabaseError, DataError, IntegrityError, connection
from django.db.models import Model

from scheduler.backups import engines, locks, saving, schema, values
from scheduler.backups.archive import BackupError, BackupReader, TableHeader

_ELSEWHERE = "Restore into an empty database, or into a new data folder with --data."


def restore(backup: BackupReader, *, replace: bool, say: Callable[[str], None]) -> None:
    """Builds the tables as they were then, fills them, and migrates: all of it, or nothing."""
    schema.refuse_newer(backup.header.migrations, backup.name)
    with locks.sole_use():
        _make_way(replace, say)
        try:
            with engines.all_or_nothing():
                schema.drop_tables()
                schema.migrate_to(backup.header.migrations)
                alterations = _fill(backup)
                connection.check_constraints()
                schema.migrate_to()
                # Adds the content types and permissions of the models that are new since.
                call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        except BackupError as error:
            raise BackupError(f"{error} Nothing was restored.") from None
        except (DataError, IntegrityError) as error:
            raise BackupError(
                f"{backup.name} holds a row that the database refuses. Nothing was restored.\n"
                f"{error}"
            ) from None
        finally:
            ContentType.objects.clear_cache()
        # Until it has counted the rows, the database plans its queries for empty tables.
        if engines.on_postgresql():
            engines.run("ANALYZE")
    for alteration in alterations:
        say(alteration)


def _make_way(replace: bool, say: Callable[[str], None]) -> None:
    if not schema.has_data():
        return
    if not replace:
        raise BackupError(
            "The database already holds data. To back that up and then replace it, add --replace."
        )
    try:
        path = saving.new_path("before-restore")
        saving.save(path)
    except (BackupError, DatabaseError) as error:
        raise BackupError(
            f"The present data cannot be backed up, so it stays. {_ELSEWHERE}\nThe cause: {error}"
        ) from None
    say(f"The present data is kept in {path}")


def _fill(backup: BackupReader) -> list[str]:
    """Gives a line for each value that this database could not take as it was."""
    unfilled = {name: each for name, each in schema.tables().items() if name not in schema.PASSING}
    alterations: list[str] = []
    for table, rows in backup.tables():
        model = unfilled.pop(table.table, None)
        if model is None or sorted(table.columns) != sorted(schema.columns(model)):
            raise backup.damaged(f"the table {table.table} does not match its migrations")
        engines.fill(table.table, table.columns, _read(backup, model, table, rows, alterations))
        engines.continue_ids_after(model, table.last_id)
    if unfilled:
        raise backup.damaged(f"the table {min(unfilled)} is missing")
    return alterations


def _read(
    backup: BackupReader,
    model: type[Model],
    table: TableHeader,
    rows: Iterator[list[Any]],
    alterations: list[str],
) -> Iterator[list[Any]]:
    columns = schema.columns(model)
    key = table.columns.index(str(model._meta.pk.column))

    def place() -> str:
        return f"{table.table}, row {row[key]}, {table.columns[index]}"

    def altered(how: str) -> None:
        alterations.append(f"Altered {place()}: {how}.")

    readers = [values.reader(columns[name], altered) for name in table.columns]
    for row in rows:
        try:
            for index, read in enumerate(readers):
                if row[index] is not None:
                    row[index] = read(row[index])
        except (ValidationError, ValueError, TypeError, ArithmeticError) as error:
            cause = error.messages[0] if isinstance(error, ValidationError) else str(error)
            raise BackupError(
                f"{backup.name} holds a value that does not fit {place()}: {cause.rstrip('.')}."
            ) from None
        yield row
