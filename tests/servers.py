"""Real processes on loopback: `wardroster serve`, Redis and PostgreSQL."""

import contextlib
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from dataclasses import dataclass
from pathlib import Path

from tests.conftest import PASSWORD, unavailable

WARDROSTER = [sys.executable, str(Path(__file__).resolve().parents[1] / "manage.py")]
PATIENCE = 180
_INHERITED = ("WARDROSTER_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL", "DJANGO_")


def environment(extra=None):
    """This process's variables without its settings. The demo's password is the cast's.

    A server has one web process unless a test asks for more, since each takes seconds to start.
    """
    clean = {name: value for name, value in os.environ.items() if not name.startswith(_INHERITED)}
    usual = {"WARDROSTER_DEMO_PASSWORD": PASSWORD, "WARDROSTER_WEB_PROCESSES": "1"}
    return clean | usual | (extra or {})


def wait_for(condition, seconds=PATIENCE):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"waited {seconds} s in vain"
        time.sleep(0.1)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@dataclass
class Running:
    process: subprocess.Popen
    log: Path

    @property
    def output(self):
        return self.log.read_text()

    def wait_for(self, pattern):
        def found():
            assert self.process.poll() is None, self.output
            return re.search(pattern, self.output)

        return wait_for(found)

    @property
    def url(self):
        """The address of a `serve`, without the last slash, once it is ready."""
        url = self.wait_for(r"running at (http://\S+)/")[1]
        wait_for(lambda: _healthy(url))
        return url


@contextlib.contextmanager
def running(command, **options):
    """A process that ends with the block. Pytest shows its output if the test fails."""
    with tempfile.NamedTemporaryFile(prefix="wardroster-log-") as log:
        process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=log, stderr=subprocess.STDOUT, **options
        )
        started = Running(process, Path(log.name))
        try:
            yield started
        finally:
            process.terminate()
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(20)
            process.kill()
            process.wait()
            print(started.output)


def serve(data_dir, *args, env=None):
    command = [*WARDROSTER, "serve", "--port", "0", "--data", str(data_dir), *args]
    return running(command, env=environment(env))


@contextlib.contextmanager
def running_server(data_dir, *args, env=None):
    """The base URL of a ready `wardroster serve`, such as `http://127.0.0.1:40123`."""
    with serve(data_dir, *args, env=env) as server:
        yield server.url


@contextlib.contextmanager
def running_redis():
    port = free_port()
    with redis_on(port):
        yield f"redis://127.0.0.1:{port}/0"


@contextlib.contextmanager
def redis_on(port):
    """The process of an empty Redis."""
    program = shutil.which("redis-server") or unavailable("Redis")
    with running([program, "--bind", "127.0.0.1", "--port", str(port), "--save", ""]) as redis:
        redis.wait_for("Ready to accept connections")
        yield redis


@contextlib.contextmanager
def running_postgresql(*, durable=False):
    """Only a `durable` one waits for the disk."""
    programs = _postgresql_programs()
    port = free_port()
    with tempfile.TemporaryDirectory(prefix="wardroster-pg-") as folder:
        options = {"cwd": folder, "env": environment({"LC_ALL": "C"})}
        if os.geteuid() == 0:
            # PostgreSQL does not run as root.
            shutil.chown(folder, "nobody")
            options["user"] = "nobody"
        create = [programs / "initdb", "-D", "db", "-U", "tester", "-E", "UTF8", "-A", "trust"]
        subprocess.run([*create, "--no-sync"], check=True, capture_output=True, **options)
        start = [programs / "postgres", "-D", "db", "-h", "127.0.0.1", "-k", ""]
        start += [] if durable else ["-F"]
        with running([*start, "-p", str(port)], **options) as postgresql:
            postgresql.wait_for("ready to accept connections")
            yield f"postgres://tester@127.0.0.1:{port}/postgres"


def _postgresql_programs():
    found = shutil.which("initdb") or max(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None
    )
    return Path(found or unavailable("PostgreSQL")).resolve().parent


def _healthy(url):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        with direct.open(f"{url}/healthz", timeout=10):
            return True
    except OSError:
        return False
