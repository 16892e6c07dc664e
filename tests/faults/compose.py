"""The services of `docker-compose.yml`, run without Docker."""

import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import yaml

from tests import servers
from tests.conftest import PASSWORD

ROOT = Path(__file__).resolve().parents[2]
TEXT = (ROOT / "docker-compose.yml").read_text()
COMPOSE = yaml.safe_load(TEXT)
SERVICES = COMPOSE["services"]
REQUIRED_PASSWORD = r"\$\{POSTGRES_PASSWORD:\?[^}]+\}"


def create_database(postgresql):
    """As the image does from the service's variables. Gives the superuser's address of it."""
    names = SERVICES["postgres"]["environment"]
    with psycopg.connect(postgresql, autocommit=True) as database:
        database.execute("CREATE USER {POSTGRES_USER}".format(**names))
        database.execute("CREATE DATABASE {POSTGRES_DB} OWNER {POSTGRES_USER}".format(**names))
    return urlsplit(postgresql)._replace(path=names["POSTGRES_DB"]).geturl()


class Containers:
    """Runs a service's words and variables, with loopback addresses in the place of its own."""

    def __init__(self, folder, env_file, *, web, postgres, redis):
        self._folder = folder
        self._env_file = env_file | {"DJANGO_SUPERUSER_PASSWORD": PASSWORD}
        self._addresses = {
            REQUIRED_PASSWORD: "secret",
            "@postgres:5432": f"@127.0.0.1:{postgres}",
            "//redis:6379": f"//127.0.0.1:{redis}",
            "^5432$": str(postgres),
            "^6379$": str(redis),
            r"^0\.0\.0\.0$": "127.0.0.1",
            r"\b8000\b": str(web),
        }

    def _local(self, text):
        for theirs, ours in self._addresses.items():
            text = re.sub(theirs, ours, text)
        return text

    def variables(self, name):
        own = {
            key: self._local(text) for key, text in SERVICES[name].get("environment", {}).items()
        }
        data = {"WARDROSTER_DATA": str(self._folder / name)}
        return servers.environment(self._env_file | own | data)

    def _command(self, words):
        programs = {"wardroster": servers.WARDROSTER, "python": [sys.executable]}
        return [*(programs.get(words[0]) or [shutil.which(words[0])]), *map(self._local, words[1:])]

    def up(self, name):
        return servers.running(self._command(SERVICES[name]["command"]), env=self.variables(name))

    def run(self, name, words, **options):
        variables = self.variables(name)
        return subprocess.run(self._command(words), env=variables, capture_output=True, **options)

    def check(self, name):
        return self.run(name, SERVICES[name]["healthcheck"]["test"][1:], text=True)
