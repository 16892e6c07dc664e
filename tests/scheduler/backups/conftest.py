"""Databases of the tests' own, each of which can stand in for the default one."""

import contextlib
import shutil
import uuid
from dataclasses import dataclass
from pathlib import Path

import psycopg
import pytest
from django.apps import apps
from django.contrib.contenttypes.models import ContentType
from django.core.management import call_command
from django.db import connections
from django.db.utils import ConnectionHandler
from django.test import override_settings

from scheduler.backups.schema import PASSING
from scheduler.installation import environment
from tests import servers
from tests.scheduler.backups.filling import fill


@dataclass
class Installation:
    folder: Path
    url: str = ""

    def connect(self):
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("DATABASE_URL", self.url)
            return ConnectionHandler({"default": environment.database(self.folder)})["default"]

    @contextlib.contextmanager
    def in_use(self):
        self.folder.mkdir(exist_ok=True)
        usual, connections["default"] = connections["default"], self.connect()
        ContentType.objects.clear_cache()
        try:
            with override_settings(DATA_DIR=self.folder):
                yield self
        finally:
            connections["default"].close()
            connections["default"] = usual
            ContentType.objects.clear_cache()

    def run(self, *command):
        with self.in_use():
            call_command(*map(str, command))

    def everything(self):
        """Read through the models, as the pages would."""
        with self.in_use():
            return {
                model._meta.db_table: list(model._base_manager.order_by("pk").values())
                for model in apps.get_models(include_auto_created=True)
                if model._meta.db_table not in PASSING
            }


@pytest.fixture(autouse=True)
def _own_databases(django_db_blocker):
    with django_db_blocker.unblock():
        yield


@pytest.fixture(scope="package")
def postgresql():
    with servers.running_postgresql() as url:
        yield url


def _new_database(url, folder, template="template1"):
    with psycopg.connect(url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {folder.name} TEMPLATE {template}")
    return Installation(folder, f"{url.rpartition('/')[0]}/{folder.name}")


@pytest.fixture
def empty(request, tmp_path):
    """`empty("sqlite")` or `empty("postgresql")` is an installation without tables."""

    def make(kind):
        name = f"db{uuid.uuid4().hex}"
        if kind == "sqlite":
            return Installation(tmp_path / name)
        return _new_database(request.getfixturevalue("postgresql"), tmp_path / name)

    return make


@pytest.fixture(scope="package")
def _filled(tmp_path_factory, django_db_blocker):
    installation = Installation(tmp_path_factory.mktemp("filled"))
    with django_db_blocker.unblock(), installation.in_use():
        call_command("migrate", verbosity=0)
        fill()
        call_command("backup", str(installation.folder / "backup"))
    return installation


@pytest.fixture
def source(_filled, tmp_path):
    """On SQLite, with rows in every table."""
    return Installation(shutil.copytree(_filled.folder, tmp_path / "source"))


@pytest.fixture
def backup(source):
    return source.folder / "backup"


@pytest.fixture(scope="package")
def _moved(_filled, postgresql, tmp_path_factory, django_db_blocker):
    installation = _new_database(postgresql, tmp_path_factory.mktemp("moved"))
    with django_db_blocker.unblock():
        installation.run("restore", _filled.folder / "backup")
    return installation


@pytest.fixture(params=["sqlite", "postgresql"])
def either(request, source, tmp_path):
    """The same data on each kind of database."""
    if request.param == "sqlite":
        return source
    url, moved = map(request.getfixturevalue, ("postgresql", "_moved"))
    return _new_database(url, tmp_path / f"db{uuid.uuid4().hex}", template=moved.folder.name)
