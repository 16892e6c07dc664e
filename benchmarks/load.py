"""A hospital's load on real servers, on loopback: `python -m benchmarks.load`.

The made-up hospital is built on SQLite, and moved to PostgreSQL by `backup` and `restore`.
On each, nurses open the form, send their wishes and see them saved, while a roster is generated.
"""
# ruff: noqa: E402

import argparse
import contextlib
import io
import os
import secrets
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import django
import psutil

# These settings bring a data folder of their own, and the helpers of the tests import the models.
os.environ.pop("DATABASE_URL", None)
os.environ["WARDROSTER_SECRET_KEY"] = secrets.token_urlsafe(48)
os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()

from django.conf import settings
from django.core.management import call_command
from django.db import connections
from django.db.utils import ConnectionHandler

from benchmarks import hospital
from benchmarks.rush import Tally, Visitor, errands, rush
from scheduler.models import Job
from scheduler.site import environment
from tests import servers
from wards.models import User, Ward

PAGE_LOADS = 5
SECONDS_TO_GET_GOING = 3
Figures = dict[str, str]


def timed_command(*words: object, variables: dict[str, str]) -> str:
    """Seconds from start to end, and the most memory seen."""
    command = [*servers.WARDROSTER, *map(str, words), "--data", str(settings.DATA_DIR)]
    began, peak = time.perf_counter(), 0
    process = psutil.Popen(command, env=servers.environment(variables), stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with contextlib.suppress(psutil.NoSuchProcess):
            peak = max(peak, process.memory_info().rss)
        time.sleep(0.05)
    if process.returncode:
        sys.exit(f"`wardroster {words[0]}` failed.")
    return f"{time.perf_counter() - began:.1f} s, {peak / 2**20:.0f} MB"


def time_pages(url: str, ward: Ward, errors: list[str]) -> Figures:
    users = (User.objects.get(username="admin"), ward.heads.get(), ward.nurses.first().user)
    admin, head, nurse = (Visitor(url, user) for user in users)
    pages = {
        "home, all wards": (admin, "/"),
        "home, head nurse": (head, "/"),
        "ward": (head, f"/wards/{ward.pk}/"),
        "roster": (head, f"/periods/{list(ward.periods.all())[-2].pk}/"),
        "my shifts": (nurse, f"/wards/{ward.pk}/my-shifts/"),
        "my wishes": (nurse, f"/wards/{ward.pk}/my-wishes/"),
    }
    figures = {}
    for name, (visitor, path) in pages.items():
        tally = Tally(errors=errors)
        for _ in range(PAGE_LOADS):
            visitor.visit(tally, path)
        figures[f"page: {name}"] = f"{statistics.median(tally.milliseconds):.0f} ms"
    return figures


def start_solving(url: str, ward: Ward, errors: list[str]) -> Job:
    period = ward.periods.last()
    form = {"time_limit": "600"}
    Visitor(url, ward.heads.get()).visit(
        Tally(errors=errors), f"/periods/{period.pk}/generate/", form
    )
    return servers.wait_for(period.jobs.exclude(state=Job.State.QUEUED).first)


def measure(options: argparse.Namespace, variables: dict[str, str]) -> Figures:
    variables = variables | {"WARDROSTER_SECRET_KEY": settings.SECRET_KEY}
    errors: list[str] = []
    with servers.serve(settings.DATA_DIR, env=variables) as server:
        url, web = server.url, psutil.Process(server.process.pid)
        everyone, busy = errands(url, options.senders), Ward.objects.last()
        pages = time_pages(url, busy, errors)
        job = start_solving(url, busy, errors)
        time.sleep(SECONDS_TO_GET_GOING)
        began, used = time.monotonic(), sum(web.cpu_times()[:2])
        tally = rush(everyone, options.seconds)
        took, used = time.monotonic() - began, sum(web.cpu_times()[:2]) - used
        job.refresh_from_db()
    for error in (errors := errors + tally.errors)[:10]:
        print(error, file=sys.stderr)
    return {
        "requests": f"{len(tally.milliseconds)} in {took:.1f} s",
        "errors": str(len(errors)),
        "lost writes": f"{sum(errand.lost for errand in everyone)} of {len(everyone)}",
        "p50": f"{tally.percentile(50):.0f} ms",
        "p95": f"{tally.percentile(95):.0f} ms",
        "web server's processor time, a nurse": f"{1000 * used / len(everyone):.0f} ms",
        "solving throughout": "yes" if job.state == Job.State.RUNNING else "no",
        **pages,
    }


def on_both(options: argparse.Namespace, folder: Path) -> tuple[Figures, Figures]:
    call_command("migrate", verbosity=0)
    hospital.build(options.wards, options.nurses, options.periods)
    first, second = folder / "sqlite", folder / "postgresql"
    backup = timed_command("backup", first, variables={})
    sqlite = measure(options, {}) | {"backup": backup, "backup's size": _size(first)}
    with servers.running_postgresql() as database, servers.running_redis() as redis:
        shared = {"DATABASE_URL": database, "REDIS_URL": redis}
        restore = timed_command("restore", first, variables=shared)
        os.environ["DATABASE_URL"] = database
        connections.close_all()
        config = {"default": environment.database(folder)}
        connections["default"] = ConnectionHandler(config)["default"]
        postgresql = measure(options, shared)
        postgresql["backup"] = timed_command("backup", second, variables=shared)
        connections.close_all()
    return sqlite, postgresql | {"backup's size": _size(second), "restore": restore}


def _size(path: Path) -> str:
    return f"{path.stat().st_size / 2**20:.0f} MB"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wards", type=int, default=50)
    parser.add_argument("--nurses", type=int, default=40, help="in each ward")
    parser.add_argument("--periods", type=int, default=26, help="published, of four weeks each")
    parser.add_argument("--senders", type=int, default=200, help="nurses who send their wishes")
    parser.add_argument("--seconds", type=float, default=10, help="within which they arrive")
    parser.add_argument("--logs", action="store_true", help="show what the servers print")
    options = parser.parse_args()
    subprocess.run([sys.executable, "-m", "solvers.auto.compiler"], check=True)
    logs = sys.stderr if options.logs else io.StringIO()
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(logs):
        sqlite, postgresql = on_both(options, Path(folder))
    print("| | SQLite | PostgreSQL and Redis |\n|---|---|---|")
    for name, figure in postgresql.items():
        print(f"| {name} | {sqlite.get(name, '')} | {figure} |")


if __name__ == "__main__":
    main()
