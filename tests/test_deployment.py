"""`docker-compose.yml` and the `Dockerfile`, as far as they can be tried without Docker."""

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

ROOT = Path(__file__).resolve().parents[1]
TEXT = (ROOT / "docker-compose.yml").read_text()
COMPOSE = yaml.safe_load(TEXT)
SERVICES = COMPOSE["services"]
DOCKERFILE = (ROOT / "Dockerfile").read_text()
REQUIRED_PASSWORD = r"\$\{POSTGRES_PASSWORD:\?[^}]+\}"


def test_there_is_no_default_secret_no_root_and_no_port_open_to_the_network():
    assert "${" not in re.sub(REQUIRED_PASSWORD, "", TEXT)
    assert re.fullmatch(REQUIRED_PASSWORD, SERVICES["postgres"]["environment"]["POSTGRES_PASSWORD"])
    assert "SECRET" not in TEXT + DOCKERFILE
    assert re.findall(r"^USER (.*)", DOCKERFILE, re.M) == re.findall(r"--uid (\d+)", DOCKERFILE)
    ports = [port for service in SERVICES.values() for port in service.get("ports", [])]
    assert ports == ["127.0.0.1:8000:8000"]


def test_services_wait_for_health_checks_and_keep_their_data_in_volumes():
    for service in SERVICES.values():
        assert service["healthcheck"]["test"][0] == "CMD"
        assert service.get("depends_on", {}).keys() <= SERVICES.keys()
    mounts = dict(each.split(":") for s in SERVICES.values() for each in s.get("volumes", []))
    assert mounts.keys() == COMPOSE["volumes"].keys()
    assert f"WARDROSTER_DATA={mounts['data']} NUMBA_CACHE_DIR={mounts['kernels']}" in DOCKERFILE
    assert not {"container_name", "ports"} & SERVICES["worker"].keys()


class Containers:
    """Runs a service's words and variables, with loopback addresses in the place of its own."""

    def __init__(self, folder, postgresql, redis):
        self.folder = folder
        self.addresses = {
            REQUIRED_PASSWORD: "secret",
            "@postgres:5432": f"@127.0.0.1:{urlsplit(postgresql).port}",
            "//redis:6379": f"//127.0.0.1:{urlsplit(redis).port}",
            "^5432$": str(urlsplit(postgresql).port),
            "^6379$": str(urlsplit(redis).port),
            r"^0\.0\.0\.0$": "127.0.0.1",
            r"\b8000\b": str(servers.free_port()),
        }

    def _local(self, text):
        for theirs, ours in self.addresses.items():
            text = re.sub(theirs, ours, text)
        return text

    def _call(self, name, words):
        programs = {"wardroster": servers.WARDROSTER, "python": [sys.executable]}
        program = programs.get(words[0]) or [shutil.which(words[0])]
        own = SERVICES[name].get("environment", {})
        variables = {key: self._local(value) for key, value in own.items()} | {
            "WARDROSTER_DATA": str(self.folder / name),
            "DJANGO_SUPERUSER_PASSWORD": PASSWORD,
        }
        return [*program, *map(self._local, words[1:])], servers.environment(variables)

    def up(self, name):
        command, variables = self._call(name, SERVICES[name]["command"])
        return servers.running(command, env=variables)

    def run(self, name, words, **options):
        command, variables = self._call(name, words)
        return subprocess.run(command, env=variables, capture_output=True, **options)

    def healthy(self, name):
        return self.run(name, SERVICES[name]["healthcheck"]["test"][1:]).returncode == 0


def test_the_services_commands_run_on_real_postgresql_and_redis(tmp_path):
    names = SERVICES["postgres"]["environment"]
    with servers.running_postgresql() as postgresql, servers.running_redis() as redis:
        with psycopg.connect(postgresql, autocommit=True) as database:
            database.execute("CREATE USER {POSTGRES_USER}".format(**names))
            database.execute("CREATE DATABASE {POSTGRES_DB} OWNER {POSTGRES_USER}".format(**names))
        compose = Containers(tmp_path, postgresql, redis)
        assert [compose.healthy(name) for name in ("postgres", "redis", "web")] == [
            True,
            True,
            False,
        ]
        restore = ["wardroster", "restore", "--replace", "-"]
        with compose.up("web") as web:
            web.wait_for("running at")
            assert compose.healthy("web")
            with compose.up("worker"):
                create = "wardroster createsuperuser --noinput --username first --email="
                compose.run("web", create.split(), check=True)
                backup = compose.run("web", ["wardroster", "backup", "-"], check=True).stdout
                servers.wait_for(lambda: compose.healthy("worker"))
            refusal = compose.run("worker", restore, input=backup)
            assert b"A server or another restore is using the database" in refusal.stderr
        assert b"Restored" in compose.run("web", restore, input=backup, check=True).stdout
