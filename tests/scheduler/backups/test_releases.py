"""What each earlier release stored opens whole: upgraded in place, or restored from its backup."""

import datetime
import gzip
import json
import re
from html import unescape
from pathlib import Path
from urllib.parse import urldefrag, urljoin, urlsplit

import icalendar
import psycopg
import pytest
from django.test import Client
from django.urls import reverse

from scheduler.backups import schema, upgrading
from scheduler.backups.archive import BackupReader
from scheduler.generate.job import GenerateAnswer
from scheduler.models import Publication
from scheduler.privacy.erasing import erase
from scheduler.privacy.export import personal_data_text
from scheduler.rosters.versions import current_publication
from solvers.evaluation import evaluate
from tests.scheduler.privacy.test_personal_data import found_in_database
from tests.scheduler.publishing.rosters import words
from wards.accounts import invitations
from wards.audit.trail import sentences
from wards.models import AuditEntry, Leave, Nurse, Period, User

RELEASES = sorted(path.parent for path in Path(__file__).parents[2].glob("releases/*/shown.json"))
DJANGO_S_OWN = ("auth_permission", "django_content_type")
CHANGED_ON_PURPOSE = {"wards_period": {"wishes_deadline"}}
"""For each table, the columns whose values a migration corrects. Each has a test of its own."""


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def shown(release, monkeypatch):
    shown = json.loads((release / "shown.json").read_text(encoding="utf-8"))
    now = datetime.datetime.fromisoformat(shown["now"])
    monkeypatch.setattr("django.utils.timezone.now", lambda: now)
    return shown


def load_database(release, installation):
    if installation.url:
        with psycopg.connect(installation.url) as database:
            database.execute(gzip.decompress((release / "postgresql.sql.gz").read_bytes()))
    else:
        installation.folder.mkdir()
        content = gzip.decompress((release / "wardroster.sqlite3.gz").read_bytes())
        (installation.folder / "wardroster.sqlite3").write_bytes(content)
    return installation


def upgraded_in_place(release, installation):
    with load_database(release, installation).in_use():
        upgrading.upgrade(print)
    return installation


def restored(release, installation):
    installation.run("restore", release / "backup.jsonl.gz")
    return installation


def rows_in(backup):
    with backup.open("rb") as file:
        tables = {
            table.table: {row["id"]: row for row in _by_column(table, rows)}
            for table, rows in BackupReader(file, backup.name).tables()
        }
    return {name: rows for name, rows in tables.items() if name not in DJANGO_S_OWN}


def _by_column(table, rows):
    return (dict(zip(table.columns, map(_comparable, row), strict=True)) for row in rows)


def _comparable(value):
    """A backup holds JSON as text, in which each database orders the keys its own way."""
    return json.loads(value) if isinstance(value, str) and value.startswith(('{"', "[")) else value


def as_job_columns(row):
    """What Generate and Options keep in question and answer, as the columns that once held it."""
    question, answer = dict(row["question"] if row["question"] != "{}" else {}), row["answer"]
    settings = {"solver": "auto", "seed": 0, "settle_after": None}
    settings = {name: question.pop(name, usual) for name, usual in settings.items()}
    found = GenerateAnswer().to_data()
    if row["kind"] == "generate":
        found, answer = answer, None
    summary = found["summary"]
    return {
        **row,
        **settings,
        **summary,
        "question": question or "{}",
        "answer": answer,
        "best_cells": found["cells"],
        "verdict": summary["verdict"] or "",
        "reason": row["reason"] + summary["reason"],
    }


def client_of(username):
    client = Client()
    client.force_login(User.objects.get(username=username))
    return client


def publications():
    client, found = client_of("head"), {}
    for publication in Publication.objects.all():
        version = publication.version
        address = reverse("roster-csv", args=[version.period_id])
        csv = client.get(address, {"version": version.number}).content.decode("utf-8-sig")
        evaluation = evaluate(version.snapshot.problem, version.cells)
        found[f"{version.period_id}/{version.number}"] = {
            "current": publication == current_publication(version.period),
            "csv": csv.splitlines(),
            "breaches": len(evaluation.breaches),
            "findings": len(evaluation.findings),
            "cost": round(evaluation.cost, 3),
        }
    return found


def events_at(address):
    calendar = icalendar.Calendar.from_ical(Client().get(address).content)
    return sorted(
        f"{_in_utc(event.start)} {_in_utc(event.end)} {event['uid']} {event['summary']}"
        for event in calendar.events
    )


def _in_utc(moment):
    return moment.astimezone(datetime.UTC).isoformat()


def test_a_release_has_rows_in_every_table(release):
    assert [name for name, rows in rows_in(release / "backup.jsonl.gz").items() if not rows] == []


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
@pytest.mark.parametrize("opened", [upgraded_in_place, restored])
def test_every_row_and_every_published_roster_is_as_it_was(
    release, shown, opened, database, empty, tmp_path
):
    installation = opened(release, empty(database))
    installation.run("backup", tmp_path / "after")
    before, after = rows_in(release / "backup.jsonl.gz"), rows_in(tmp_path / "after")
    after["scheduler_job"] = {pk: as_job_columns(row) for pk, row in after["scheduler_job"].items()}

    for table, rows in before.items():
        for key, row in rows.items():
            kept = row.keys() - CHANGED_ON_PURPOSE.get(table, set())
            assert {c: after[table][key][c] for c in kept} == {c: row[c] for c in kept}, table
    with installation.in_use():
        assert not schema.pending()
        assert publications() == shown["published"]
        assert {address: events_at(address) for address in shown["feeds"]} == shown["feeds"]


def pages_reached_by(client):
    """The status of every page that links lead to, with one query string for each."""
    statuses, waiting = {}, ["/"]
    while waiting:
        address = waiting.pop()
        path, query = urlsplit(address)[2:4]
        if (path, bool(query)) in statuses or re.search(r"^/static/|pdf/$", path):
            continue
        response = client.get(address)
        statuses[path, bool(query)] = response.status_code
        links = [response["Location"]] if response.has_header("Location") else []
        if response["Content-Type"].startswith("text/html"):
            links += re.findall(r'<a\b[^>]*\bhref="([/?][^"]*)"', response.text)
        waiting += [urldefrag(urljoin(address, unescape(link))).url for link in links]
    return statuses


@pytest.mark.usefixtures("shown")
def test_every_page_opens_on_a_release_s_data(release, empty):
    with upgraded_in_place(release, empty("sqlite")).in_use():
        reached = {name: pages_reached_by(client_of(name)) for name in ("admin", "nurse01")}

    for statuses in reached.values():
        assert {page: status for page, status in statuses.items() if status >= 400} == {}
    assert (reverse("what-if", args=[3]), False) in reached["admin"]
    assert (reverse("published", args=[2]), False) in reached["nurse01"]


@pytest.mark.parametrize("release", RELEASES[:1], ids=["8f57930"])
@pytest.mark.usefixtures("shown")
def test_the_sick_calls_of_a_release_can_be_ended(release, empty):
    """One was covered from the list, one by a repair that was not stored, one by an agency."""

    def end(leave, **data):
        url = reverse("sick-call-undo", args=[1])
        return words(client_of("head").post(url, {"leave": leave, **data}, follow=True))

    with upgraded_in_place(release, empty("sqlite")).in_use():
        listed, agency = end(2), end(4)
        shortened, repaired = end(3, action="shorten", back_on="2026-12-10"), end(3)
        cells = current_publication(Period.objects.get(pk=2)).version.cells
        assert not Leave.objects.filter(sudden=True).exists()

    assert "The cover is undone: Nurse 03, Mon 7 Dec: was Night, now Off." in listed
    assert "Agency staff are still booked for Tue 15 Dec" in agency
    assert "Nurse 02 stays marked absent for 9 Dec 2026 only. They have 1 shift back." in shortened
    assert "Wed 9 Dec, Night as RN was covered meanwhile, and that cover stays" in repaired
    assert [cells["n7"][0], *cells["n2"][2:4], cells["n1"][8]] == ["N:RN"] * 4
    assert cells["n3"][0] == "-"


@pytest.mark.parametrize("release", RELEASES[:1], ids=["8f57930"])
@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
@pytest.mark.usefixtures("shown")
def test_a_nurse_in_a_release_s_prose_and_in_events_is_exported_and_erased(
    release, database, empty
):
    personal = ["Nurse 01", "Nurse Qx", "nurse01", "Account 01"]
    with upgraded_in_place(release, empty(database)).in_use():
        nurse, admin = Nurse.objects.get(pk=1), User.objects.get(username="admin")
        prose = AuditEntry.objects.filter(kind="")
        assert sentences(prose) == [entry.text for entry in prose]
        invitations.unlink(nurse, admin)
        nurse.name, nurse.archived = "Nurse Qx", True
        nurse.save()
        export = personal_data_text(nurse)
        assert "Joined as Nurse 01 with the account nurse01" in export
        assert "Unlinked the account nurse01 from Nurse Qx" in export
        assert found_in_database(personal) == personal

        erase(nurse, admin)

        assert found_in_database(personal) == []
        trail = sentences(nurse.ward.audit.all())
    assert "Unlinked the account … from Former nurse 1" in trail
    assert "Invited Former nurse 1" in trail
