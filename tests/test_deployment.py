"""What `docker-compose.yml` and the `Dockerfile` say. `tests/faults` runs the services."""

import re

from tests.faults.compose import COMPOSE, REQUIRED_PASSWORD, ROOT, SERVICES, TEXT

DOCKERFILE = (ROOT / "Dockerfile").read_text()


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
