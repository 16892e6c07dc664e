import gzip
import json
import stat
import subprocess
from decimal import Decimal

import pytest
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.models import JSONField, Value
from django.utils import timezone

from scheduler.backups import saving, schema
from scheduler.jobs import recovery
from scheduler.models import Draft, Job, LostShift
from tests import servers
from wards.models import AuditEntry, Nurse, Ward


def test_everything_survives_the_move_to_postgresql_and_back(source, empty, tmp_path):
    with source.in_use():
        Job.objects.update(answer=Value(None, JSONField()))
        LostShift.objects.update(replacement=None)
    before = source.everything()
    assert [table for table, rows in before.items() if not rows] == []
    there, back = empty("postgresql"), empty("sqlite")
    source.run("backup", tmp_path / "out")
    there.run("restore", tmp_path / "out")
    there.run("backup", tmp_path / "home")
    back.run("restore", tmp_path / "home")

    for moved in (there, back):
        assert moved.everything() == before
        with moved.in_use():
            assert Job.objects.filter(answer__isnull=False).count() == 1
            assert LostShift.objects.filter(replacement__isnull=True).count() == 1
            assert Nurse.objects.filter(wage=Decimal("12345678.91")).count() == 13
            assert not Session.objects.exists()
            # Nurse 14 was deleted, and old rosters may still name that id.
            assert Ward.objects.get().nurses.create(name="Nurse 15").pk == 15
    assert stat.S_IMODE((tmp_path / "out").stat().st_mode) == 0o600


def test_writes_go_on_during_a_backup_and_none_of_them_is_in_it(either, tmp_path, monkeypatch):
    writer, rows_of, written = either.connect(), saving._rows, []

    def with_a_write_before_each_table(model):
        with writer.cursor() as cursor:
            cursor.execute("UPDATE wards_ward SET name = 'Renamed'")
            cursor.execute("UPDATE wards_nurse SET name = 'Renamed'")
            cursor.execute("DELETE FROM wards_auditentry")
        written.append(model)
        return rows_of(model)

    either.run("backup", tmp_path / "quiet")
    monkeypatch.setattr(saving, "_rows", with_a_write_before_each_table)
    either.run("backup", tmp_path / "busy")
    writer.close()
    quiet, busy = (
        gzip.decompress((tmp_path / name).read_bytes()).splitlines() for name in ("quiet", "busy")
    )
    assert busy[1:] == quiet[1:]
    assert len(written) == len(either.everything())
    assert either.everything()["wards_ward"][0]["name"] == "Renamed"


def test_what_only_sqlite_can_hold_is_altered_aloud_or_refused(source, empty, tmp_path, capsys):
    with source.in_use():
        Nurse.objects.filter(pk=2).update(name="x" * 120)
        AuditEntry.objects.update(text="a\0b")
        Draft.objects.update(pins={"a\0": ["\ud800", "😀"]})
        call_command("backup", tmp_path / "odd")
        Ward.objects.update(high_points=40000)
        call_command("backup", tmp_path / "huge")
    there = empty("postgresql")
    with pytest.raises(CommandError, match="wards_ward, row 1, high_points: 40000 is not a whole"):
        there.run("restore", tmp_path / "huge")
    there.run("restore", tmp_path / "odd")
    moved = there.everything()
    assert moved["wards_nurse"][1]["name"] == "x" * 100
    assert moved["wards_auditentry"][0]["text"] == "a\ufffdb"
    assert moved["scheduler_draft"][0]["pins"] == {"a\ufffd": ["\ufffd", "😀"]}
    said = capsys.readouterr().out
    assert "Altered wards_nurse, row 2, name: cut from 120 to the 100 characters" in said
    assert said.count("Altered") == 3


@pytest.mark.parametrize("kind", ["sqlite", "postgresql"])
def test_an_earlier_release_s_backup_is_restored_and_migrated(empty, tmp_path, kind):
    with empty("sqlite").in_use():
        schema.migrate_to([("scheduler", "0002_initial")])
        tables = schema.tables()
        assert "scheduler_swap" not in tables
        ward = tables["wards_ward"].objects.create(name="Ward 4")
        nurse = tables["wards_nurse"].objects.create(ward=ward, name="Nurse 01")
        days = {"first_day": "2027-01-04", "last_day": "2027-01-05"}
        tables["wards_leave"].objects.create(nurse=nurse, **days)
        call_command("backup", tmp_path / "old")
    with empty(kind).in_use():
        call_command("restore", tmp_path / "old")
        assert not schema.pending()
        leave = Nurse.objects.get(name="Nurse 01").leave.get()
        assert (leave.days, leave.sudden) == (2, False)


@pytest.mark.parametrize("either", ["postgresql"], indirect=True)
def test_a_job_that_was_running_is_taken_up_again_once_restored(either, monkeypatch):
    sent_ids = []
    monkeypatch.setattr(recovery, "wake_worker", lambda job: sent_ids.append(job.pk))
    with either.in_use():
        recovery.check_in("new", timezone.now())
        assert list(Job.objects.values_list("pk", "state")) == [(sent_ids[0], "queued")]


def test_replacing_needs_saying_and_keeps_the_present_data(either, backup):
    before = either.everything()
    with either.in_use(), connection.cursor() as cursor:
        Ward.objects.update(name="Since renamed")
        cursor.execute("CREATE TABLE not_ours (n integer)")
    with pytest.raises(CommandError, match=r"already holds data.*--replace"):
        either.run("restore", backup)
    either.run("restore", backup, "--replace")
    assert either.everything() == before
    [kept] = (either.folder / "backups").glob("before-restore-*")
    assert b"Since renamed" in gzip.decompress(kept.read_bytes())
    with either.in_use():
        assert "not_ours" in connection.introspection.table_names()


def test_a_backup_can_be_piped_into_a_restore(source, empty):
    def wardroster(installation, command, **options):
        words = [*servers.WARDROSTER, command, "-", "--data", installation.folder]
        return subprocess.check_output(words, env=servers.environment(), **options)

    piped, copy = wardroster(source, "backup"), empty("sqlite")
    rows = json.loads(gzip.decompress(piped).splitlines()[-1])["rows"]
    assert wardroster(copy, "restore", input=piped).startswith(b"Restored %d rows" % rows)
    assert copy.everything() == source.everything()
