"""All that a backup does differently on SQLite and on PostgreSQL."""

import contextlib
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from django.db import connection, transaction
from django.db.models import Model


def on_postgresql() -> bool:
    return connection.vendor == "postgresql"


@contextlib.contextmanager
def one_snapshot() -> Iterator[None]:
    """Every query in the block sees the same moment, and no writer waits for it."""
    if on_postgresql():
        with transaction.atomic():
            run("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
        return
    # Our `atomic` begins IMMEDIATE, which would hold the write lock throughout.
    run("BEGIN DEFERRED")
    try:
        yield
    finally:
        connection.rollback()


@contextlib.contextmanager
def all_or_nothing() -> Iterator[None]:
    """One transaction for tables and rows alike."""
    # SQLite's schema editor needs foreign keys off, which cannot be set inside a transaction.
    with connection.constraint_checks_disabled(), transaction.atomic():
        if on_postgresql():
            run("SET LOCAL lock_timeout = '30s'")
        yield


def last_id(model: type[Model]) -> int | None:
    table, counter = model._meta.db_table, model._meta.auto_field
    if counter is None:
        return None
    if on_postgresql():
        sql = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))"
        return int(run(sql, _quoted(table), counter.column) or 0)
    return int(run("SELECT seq FROM sqlite_sequence WHERE name = %s", table) or 0)


def continue_ids_after(model: type[Model], last: int | None) -> None:
    table, counter = model._meta.db_table, model._meta.auto_field
    if counter is None:
        return
    highest = run(f"SELECT max({_quoted(str(counter.column))}) FROM {_quoted(table)}")
    last = max(last or 0, highest or 0)
    if on_postgresql():
        sql = "SELECT setval(pg_get_serial_sequence(%s, %s), %s, %s)"
        run(sql, _quoted(table), counter.column, max(last, 1), last > 0)
    else:
        run("DELETE FROM sqlite_sequence WHERE name = %s", table)
        run("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", table, last)


@contextlib.contextmanager
def keeping_ids() -> Iterator[None]:
    """SQLite alters a table by copying it, and would then give out a deleted last row's id again.

    Events name people by id, so old entries would come to name the newcomer.
    """
    before = _sqlite_counters()
    yield
    for table, last in _sqlite_counters().items():
        if before.get(table, 0) > last:
            run("UPDATE sqlite_sequence SET seq = %s WHERE name = %s", before[table], table)


def _sqlite_counters() -> dict[str, int]:
    if on_postgresql() or not run("SELECT 1 FROM sqlite_master WHERE name = 'sqlite_sequence'"):
        return {}
    with connection.cursor() as cursor:
        return dict(cursor.execute("SELECT name, seq FROM sqlite_sequence").fetchall())


def fill(table: str, columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Past the ORM, which would stamp rows with the time and keep them all in memory."""
    run(f"DELETE FROM {_quoted(table)}")
    target = f"{_quoted(table)} ({', '.join(map(_quoted, columns))})"
    with connection.wrap_database_errors:
        if on_postgresql():
            with connection.connection.cursor().copy(f"COPY {target} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            blanks = ", ".join("?" * len(columns))
            connection.connection.executemany(f"INSERT INTO {target} VALUES ({blanks})", rows)


def run(sql: str, *values: Any) -> Any:
    """The first value of the answer, if there is one."""
    with connection.cursor() as cursor:
        cursor.execute(sql, values or None)
        row = cursor.fetchone() if cursor.description else None
    return row[0] if row else None


def _quoted(name: str) -> str:
    return connection.ops.quote_name(name)
