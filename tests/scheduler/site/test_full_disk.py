import errno
import sqlite3

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, call_command
from django.db import OperationalError
from django.urls import reverse
from psycopg.errors import DiskFull

from scheduler.installation import disk, folder
from scheduler.overview import views
from scheduler.site import outage
from tests.scheduler.publishing.rosters import words


def sqlite_full():
    database = sqlite3.connect(":memory:")
    database.execute("pragma max_page_count = 1")
    with pytest.raises(sqlite3.OperationalError) as caught:
        database.execute("create table rosters (cells)")
    database.close()
    return caught.value


@pytest.fixture
def no_room(monkeypatch):
    def refuse(**_options):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(disk.tempfile, "TemporaryFile", refuse)


@pytest.fixture
def home_after(head, signed_in, monkeypatch):
    """The home page, when its query fails with this error of the database's."""

    def get(cause):
        def fail(_user):
            raise OperationalError from cause

        monkeypatch.setattr(views, "wards_of", fail)
        client = signed_in(head)
        client.raise_request_exception = False
        return client.get(reverse("home"))

    return get


@pytest.mark.parametrize("cause", [sqlite_full(), DiskFull(), OSError(errno.EDQUOT, "Quota")])
def test_a_write_that_finds_no_room_says_so(home_after, cause):
    response = home_after(cause)
    assert (response.status_code, "disk is full" in words(response)) == (503, True)


@pytest.mark.sqlite_only
def test_an_input_output_error_on_a_full_disk_is_not_blamed_on_the_database(
    home_after, no_room, monkeypatch
):
    monkeypatch.setattr(outage, "database_answers", lambda: False)
    page = words(home_after(sqlite3.OperationalError("disk I/O error")))
    assert ("disk is full" in page, "does not answer" in page) == (True, False)


def test_another_error_is_not_blamed_on_the_disk(home_after, monkeypatch):
    monkeypatch.setattr(outage, "database_answers", lambda: True)
    assert home_after(sqlite3.OperationalError("database is locked")).status_code == 500


@pytest.mark.sqlite_only
def test_the_checks_name_a_full_disk(client, db, no_room):
    response = client.get(reverse("healthz"))
    assert (response.status_code, response.text) == (503, "the disk is full\n")
    with pytest.raises(CommandError, match="disk is full"):
        call_command("worker", "--check")


def test_the_system_page_names_a_full_disk(administrator, signed_in, no_room):
    page = words(signed_in(administrator).get(reverse("system")))
    assert "The disk of the data folder or the database is full." in page


def test_a_start_on_a_full_disk_says_what_to_do(tmp_path, no_room):
    with pytest.raises(ImproperlyConfigured, match="Free some space"):
        folder.prepare(tmp_path)
