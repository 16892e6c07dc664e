"""The database's tables as its migrations left them, which today's models may not match."""

from collections.abc import Collection
from typing import Any, TypeAlias

from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Field, Model

from scheduler.backups.archive import BackupError
from scheduler.backups.engines import keeping_ids

Migration: TypeAlias = tuple[str, str]
Column: TypeAlias = "Field[Any, Any]"

PASSING = ("django_session", "scheduler_worker")
"""Tables that no backup holds. A session's key is as good as a password."""


def applied() -> list[Migration]:
    return sorted(MigrationRecorder(connection).applied_migrations())


def pending() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def refuse_newer(migrations: Collection[Migration], whose: str) -> None:
    loader = MigrationLoader(None)
    squashed = {key for each in loader.replacements.values() for key in each.replaces}
    if unknown := sorted(set(migrations) - loader.disk_migrations.keys() - squashed):
        raise BackupError(
            f"{whose} comes from a later release of Wardroster: this one lacks the migration "
            f"{'.'.join(unknown[0])}. Upgrade Wardroster first."
        )


def tables() -> dict[str, type[Model]]:
    """By name, with those that link two others."""
    migrations = applied()
    refuse_newer(migrations, "The database")
    loader = MigrationLoader(connection)
    state = loader.project_state([key for key in migrations if key in loader.graph.nodes])
    models = state.apps.get_models(include_auto_created=True)
    stored = [model for model in models if model._meta.managed and not model._meta.proxy]
    return {model._meta.db_table: model for model in stored}


def columns(model: type[Model]) -> dict[str, Column]:
    fields = model._meta.local_concrete_fields
    return {str(field.column): field for field in fields if not field.generated}


def has_data() -> bool:
    """Whether it holds more than a server that nobody has used leaves behind."""
    ours = ("wards_", "scheduler_")
    with connection.cursor() as cursor:
        for name in connection.introspection.table_names():
            if name.startswith(ours) and name not in PASSING:
                cursor.execute(f"SELECT 1 FROM {connection.ops.quote_name(name)} LIMIT 1")
                if cursor.fetchone():
                    return True
    return False


def drop_tables() -> None:
    """Another program's tables in the same database stay."""
    ours = {*tables(), MigrationRecorder.Migration._meta.db_table}
    cascade = " CASCADE" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for name in ours.intersection(connection.introspection.table_names()):
            cursor.execute(f"DROP TABLE {connection.ops.quote_name(name)}{cascade}")


def migrate_to(migrations: Collection[Migration] | None = None) -> None:
    """Forwards only, and by default to the end. It can run inside one transaction."""

    def after_each(action: str, *_details: object) -> None:
        # PostgreSQL alters no table while checks on its rows are still put off.
        if action == "apply_success" and connection.vendor == "postgresql":
            connection.check_constraints()

    executor = MigrationExecutor(connection, after_each)
    graph = executor.loader.graph
    targets = graph.leaf_nodes() if migrations is None else migrations
    needed = {
        key: None for end in targets if end in graph.nodes for key in graph.forwards_plan(end)
    }
    done = executor.loader.applied_migrations
    with keeping_ids():
        executor.migrate([], plan=[(graph.nodes[key], False) for key in needed if key not in done])
