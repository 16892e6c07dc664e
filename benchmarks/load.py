"""A hospital's load on real servers, on loopback: `python -m benchmarks.load`.

The made-up hospital is built on SQLite, and moved to PostgreSQL by `backup` and `restore`.
On each, crowds of nurses save their wishes while a roster is generated.
"""
# ruff: noqa: E402

import argparse
import contextlib
import io
import os
import random
import secrets
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import islice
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
from benchmarks.rush import Manner, Tally, Visitor, errands, rush
from scheduler.installation import environment
from scheduler.installation.queues import QUICK, SOLVES
from scheduler.models import Job
from tests import servers
from wards.models import Nurse, User, Ward

PAGE_LOADS = 5
WARMING_NURSES = 20
WARMING, WHOLE_WARDS = "warming", "open and save, whole wards"
MANNERS = {
    WARMING: Manner.OPEN_AND_SAVE,
    "save": Manner.SAVE,
    WHOLE_WARDS: Manner.OPEN_AND_SAVE,
    "open and save": Manner.OPEN_AND_SAVE,
    "without scripts": Manner.WITHOUT_SCRIPTS,
}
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


def crowds(count: int) -> dict[str, list[Nurse]]:
    """No nurse is in two. Whole wards' writes meet, while nurses of every ward share least."""
    free = list(Nurse.objects.select_related("user", "ward").exclude(ward=Ward.objects.last()))
    found = {WARMING: free[-WARMING_NURSES:], WHOLE_WARDS: free[:count]}
    scattered = free[count:-WARMING_NURSES]
    random.Random(0).shuffle(scattered)
    rest = iter(scattered)
    return {name: found.get(name) or list(islice(rest, count)) for name in MANNERS}


def children(server: psutil.Process, word: str) -> list[psutil.Process]:
    return [child for child in server.children() if word in child.cmdline()]


def web_seconds(server: psutil.Process) -> float:
    further = children(server, "scheduler.site.web")
    return sum(sum(process.cpu_times()[:2]) for process in (server, *further))


def resident_memory(server: psutil.Process) -> Figures:
    processes = {"a web process": server}
    processes |= {f"the {queue} worker": children(server, queue)[0] for queue in (SOLVES, QUICK)}
    return {
        f"memory of {name}": f"{process.memory_info().rss / 2**20:.0f} MB"
        for name, process in processes.items()
    }


def database_use() -> Figures:
    connection = connections["default"]
    if connection.vendor == "sqlite":
        return {"database's size": _size(Path(connection.settings_dict["NAME"]))}
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT pg_database_size(current_database()), count(*) FROM pg_stat_activity"
            " WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()"
        )
        size, clients = cursor.fetchone()
    return {"database's size": f"{size / 2**20:.0f} MB", "connections": str(clients)}


def measure(options: argparse.Namespace, variables: dict[str, str]) -> Figures:
    variables = variables | {
        "WARDROSTER_SECRET_KEY": settings.SECRET_KEY,
        "WARDROSTER_WEB_PROCESSES": str(environment.web_processes()),
    }
    errors: list[str] = []
    figures, lost = {}, []
    with servers.serve(settings.DATA_DIR, env=variables) as server:
        url, web, busy = server.url, psutil.Process(server.process.pid), Ward.objects.last()
        senders = {name: errands(url, crowd) for name, crowd in crowds(options.senders).items()}
        pages = time_pages(url, busy, errors)
        job = start_solving(url, busy, errors)
        for name, everyone in senders.items():
            used = web_seconds(web)
            tallies = rush(everyone, options.seconds, MANNERS[name])
            used = web_seconds(web) - used
            lost += [errand.lost for errand in everyone]
            errors += [error for tally in tallies for error in tally.errors]
            if name == WARMING:
                continue
            for step, tally in zip(("open", "save"), tallies, strict=True):
                if tally.milliseconds:
                    median, slow = tally.percentile(50), tally.percentile(95)
                    figures[f"{name}: {step}, median / p95"] = f"{median:.0f} / {slow:.0f} ms"
            figures[f"{name}: web CPU a nurse"] = f"{1000 * used / len(everyone):.0f} ms"
        figures |= resident_memory(web) | database_use()
        job.refresh_from_db()
    for error in errors[:10]:
        print(error, file=sys.stderr)
    return {
        **figures,
        "errors": str(len(errors)),
        "lost writes": f"{sum(lost)} of {len(lost)}",
        "solving throughout": "yes" if job.state == Job.State.RUNNING else "no",
        **pages,
    }


def on_both(options: argparse.Namespace, folder: Path) -> tuple[Figures, Figures]:
    call_command("migrate", verbosity=0)
    hospital.build(options.wards, options.nurses, options.periods)
    first, second = folder / "sqlite", folder / "postgresql"
    backup = timed_command("backup", first, variables={})
    sqlite = measure(options, {}) | {"backup": backup, "backup's size": _size(first)}
    with servers.running_postgresql(durable=True) as database, servers.running_redis() as redis:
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
    if (options.wards - 1) * options.nurses < 4 * options.senders + WARMING_NURSES:
        parser.error("there are too few nurses for four crowds of that many --senders")
    subprocess.run([sys.executable, "-m", "solvers.auto.compiler"], check=True)
    logs = sys.stderr if options.logs else io.StringIO()
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(logs):
        sqlite, postgresql = on_both(options, Path(folder))
    print("| | SQLite | PostgreSQL and Redis |\n|---|---|---|")
    for name, figure in postgresql.items():
        print(f"| {name} | {sqlite.get(name, '')} | {figure} |")


if __name__ == "__main__":
    main()
