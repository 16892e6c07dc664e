import gzip
import io
import re

import pytest
from django.core.management import CommandError
from django.utils import timezone
from hypothesis import given
from hypothesis import strategies as st

from scheduler.backups import archive, locks
from scheduler.backups.archive import BackupError, BackupReader, Header, TableHeader
from scheduler.installation.folder import sole_use_of
from scheduler.models import Worker

ROWS = [[number, f"Nurse {number:02}"] for number in range(1, 30)]


def small_backup():
    file = io.BytesIO()
    header = Header(release="0.1.0", created="2027-01-04T00:00:00Z", migrations=[])
    archive.write(
        file, header, [(TableHeader(table="t", columns=["id", "name"], last_id=29), ROWS)]
    )
    return file.getvalue()


def read(content):
    reader = BackupReader(io.BufferedReader(io.BytesIO(content)), "It")
    return [row for _table, rows in reader.tables() for row in rows]


PACKED = small_backup()
PLAIN = gzip.decompress(PACKED)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "It is empty."),
        (b"name,shift\n", "It is not a Wardroster backup."),
        (gzip.compress(b'{"nurses": []}'), "It is not a Wardroster backup."),
        (b"SQLite format 3\0", "it is an SQLite database"),
        (PLAIN.decode().encode("utf-16"), "it is UTF-16 text"),
        (PLAIN.replace(b'"version":1', b'"version":2'), "has format 2"),
        (PACKED[:-20], "it ends too early"),
        (PACKED[:-8] + bytes(8), "CRC check failed"),
        (PLAIN.replace(b'[3,"Nurse 03"]\n', b""), "should have 29 rows, and has 28"),
        (PLAIN.replace(b'[3,"Nurse 03"]', b"[3]"), "line 5: a row of t needs 2 values"),
        (PLAIN.replace(b"Nurse 03", b"\xe9"), "line 5: the line is not UTF-8"),
        (PACKED + PACKED, "something follows its last line"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_foreign_or_damaged_file_is_named_for_what_it_is(content, cause):
    with pytest.raises(BackupError, match=re.escape(cause)):
        read(content)


def test_a_backup_is_read_unpacked_and_as_an_editor_saves_it():
    assert read(b"\xef\xbb\xbf" + PLAIN.replace(b"\n", b"\r\n") + b"\r\n") == ROWS


@given(st.integers(0, len(PACKED) - 1), st.integers(1, 255), st.booleans())
def test_no_changed_byte_or_lost_end_gives_other_rows(place, flip, cut):
    changed = bytes([PACKED[place] ^ flip]) + PACKED[place + 1 :]
    try:
        rows = read(PACKED[:place] + (b"" if cut else changed))
    except BackupError:
        return
    assert (rows, cut) == (ROWS, False)


def test_a_restore_that_fails_late_changes_nothing(either, backup, tmp_path):
    before, plain = either.everything(), gzip.decompress(backup.read_bytes())
    orphaned = re.sub(rb'("table":"wards_ward",.*\n)\[1,', rb"\1[99,", plain)
    for content, cause in [(backup.read_bytes()[:-4], "ends too early"), (orphaned, "refuses")]:
        (tmp_path / "bad").write_bytes(content)
        with pytest.raises(CommandError, match=f"{cause}. Nothing was restored"):
            either.run("restore", tmp_path / "bad", "--replace")
        assert either.everything() == before


def test_a_later_release_s_backup_is_refused(backup, empty):
    later = b'"migrations":[["wards","9999_later"],'
    backup.write_bytes(gzip.decompress(backup.read_bytes()).replace(b'"migrations":[', later))
    with pytest.raises(CommandError, match=r"later release.*wards\.9999_later"):
        empty("sqlite").run("restore", backup)


def test_a_database_in_use_is_not_replaced(source, backup, empty, monkeypatch):
    with sole_use_of(source.folder), pytest.raises(CommandError, match="already running"):
        source.run("restore", backup, "--replace")

    shared = empty("postgresql")
    with shared.in_use(), pytest.MonkeyPatch.context() as patch:
        patch.setattr(locks.connections, "create_connection", lambda _alias: shared.connect())
        with locks.RunningServer(), pytest.raises(CommandError, match=r"A server .* is using"):
            shared.run("restore", backup)

    def sign_of_life(_seconds=0):
        Worker.objects.update_or_create(name="elsewhere", defaults={"seen_at": timezone.now()})

    with source.in_use():
        sign_of_life()
    monkeypatch.setattr(locks.time, "sleep", sign_of_life)
    with pytest.raises(CommandError, match="Stop every worker first"):
        source.run("restore", backup, "--replace")


def test_a_backup_overwrites_nothing_and_leaves_nothing_half_written(source, backup, empty):
    with pytest.raises(CommandError, match="exists already"):
        source.run("backup", backup)
    with pytest.raises(CommandError, match="cannot be written: No such file"):
        source.run("backup", f"{source.folder}/absent/")
    with pytest.raises(CommandError, match="cannot be written: File name too long"):
        source.run("backup", source.folder / ("x" * 300))
    unused = empty("sqlite")
    with pytest.raises(CommandError, match="nothing to back up"):
        unused.run("backup")
    assert list((unused.folder / "backups").iterdir()) == []
