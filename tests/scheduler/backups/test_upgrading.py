import gzip
import os
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.management import CommandError
from django.db import connection, connections
from django.db.migrations.recorder import MigrationRecorder

from scheduler.backups import schema, upgrading
from wards.models import Nurse


def test_only_an_upgrade_of_data_is_backed_up_and_three_are_kept(empty):
    said = []
    with empty("sqlite").in_use() as old:
        schema.migrate_to([("scheduler", "0002_initial")])
        schema.tables()["wards_ward"].objects.create(name="Ward 4")
        folder = old.folder / "backups"
        folder.touch()
        with pytest.raises(CommandError, match=r"cannot be written.*was not upgraded"):
            upgrading.upgrade(print)
        folder.unlink()
        folder.mkdir()
        for age, name in enumerate(["wardroster-1", *(f"before-upgrade-{n}-1" for n in "123")]):
            (folder / f"{name}.jsonl.gz").touch()
            os.utime(folder / f"{name}.jsonl.gz", (age, age))
        upgrading.upgrade(said.append)
        upgrading.upgrade(said.append)
        assert not schema.pending()
    *others, new = sorted(folder.iterdir(), key=lambda path: path.stat().st_mtime)
    assert said[1:] == [f"The backup is in {new}"]
    assert [path.name.partition(".")[0] for path in others] == [
        "wardroster-1",
        "before-upgrade-2-1",
        "before-upgrade-3-1",
    ]
    content = gzip.decompress(new.read_bytes())
    assert b"Ward 4" in content
    assert b"scheduler_swap" not in content


def test_a_later_release_s_database_is_left_alone(source):
    with source.in_use():
        MigrationRecorder(connection).record_applied("wards", "9999_later")
        with pytest.raises(CommandError, match="The database comes from a later release"):
            upgrading.upgrade(print)


def test_two_servers_that_start_at_once_migrate_in_turn(empty):
    shared, together, said = empty("postgresql"), threading.Barrier(2), []

    def start(own):
        own.inc_thread_sharing()
        connections["default"] = own
        together.wait()
        try:
            upgrading.upgrade(said.append)
        finally:
            own.close()

    with shared.in_use():
        with ThreadPoolExecutor() as pool:
            list(pool.map(start, [shared.connect(), shared.connect()]))
        assert not schema.pending()
        assert MigrationRecorder(connection).migration_qs.count() == len(schema.applied())
    assert said == []


@pytest.mark.parametrize("migrate", [schema.migrate_to, lambda: upgrading.upgrade(print)])
def test_no_migration_frees_the_id_of_a_deleted_row(empty, migrate):
    """SQLite rebuilds a table to alter it. Events would take the next nurse for the deleted one."""
    with empty("sqlite").in_use():
        schema.migrate_to([("scheduler", "0002_initial")])
        tables = schema.tables()
        ward = tables["wards_ward"].objects.create(name="Ward 4")
        deleted = tables["wards_nurse"].objects.create(ward=ward, name="Nurse 01").pk
        tables["wards_nurse"].objects.all().delete()
        migrate()
        assert Nurse.objects.create(ward_id=ward.pk, name="Nurse 02").pk > deleted
