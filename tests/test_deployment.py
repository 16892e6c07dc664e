"""What `docker-compose.yml` and the `Dockerfile` say. `tests/faults` runs the services."""

import re
import subprocess
import sys
import tomllib
from importlib import metadata

from packaging.requirements import Requirement

from tests import servers
from tests.faults.compose import COMPOSE, REQUIRED_PASSWORD, ROOT, SERVICES, TEXT

DOCKERFILE = (ROOT / "Dockerfile").read_text()
IMPORT_ALL_WITHOUT = """
import importlib, pkgutil, sys, django
sys.modules.update(dict.fromkeys(sys.argv[1:]))
django.setup()
importlib.import_module("kombu.transport.redis")
for package in ("scheduler", "solvers", "wards"):
    for module in pkgutil.walk_packages([package], f"{package}."):
        importlib.import_module(module.name)
"""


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


def installed_with(requirements, extras=()):
    for each in map(Requirement, requirements):
        if not each.marker or any(each.marker.evaluate({"extra": name}) for name in ["", *extras]):
            package = metadata.distribution(each.name)
            yield package.name
            yield from installed_with(package.requires or [], each.extras)


def test_the_product_and_its_redis_transport_need_no_package_of_the_tests(tmp_path):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    present = {project["name"], *installed_with(project["dependencies"])}
    owners = metadata.packages_distributions()
    absent = [module for module, names in owners.items() if present.isdisjoint(names)]
    settings = {"DJANGO_SETTINGS_MODULE": "scheduler.site.settings", "WARDROSTER_DATA": tmp_path}

    command = [sys.executable, "-c", IMPORT_ALL_WITHOUT, *absent]
    subprocess.run(command, cwd=ROOT, env=servers.environment(settings), check=True)
