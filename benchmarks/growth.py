"""How time and memory grow with a ward: `python -m benchmarks.growth [--nurses 60 600]`.

Each ward is made up: four weeks of a rotation, with eight wishes a nurse. Pages are timed in
this process, without a browser. Memory is the most that Python allocates during one call.
"""
# ruff: noqa: E402

import argparse
import datetime
import gc
import os
import statistics
import time
import tracemalloc
from collections.abc import Callable

import django

# These settings bring a data folder of their own.
os.environ.pop("DATABASE_URL", None)
os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()

from django.core.management import call_command
from django.db import transaction
from django.test import Client

from benchmarks import hospital
from scheduler.models import Draft
from solvers import evaluate
from wards.problems import build_problem

START = datetime.date(2027, 1, 4)
REPEATS = 7


@transaction.atomic
def tasks(size: int) -> dict[str, Callable[[], object]]:
    ward = hospital.make_ward(size, size, [START])
    period, cells = ward.periods.get(), hospital.rotating_roster(ward)
    hospital.add_wishes([period])
    Draft.objects.create(period=period, cells=cells)
    problem, client = build_problem(period), Client(SERVER_NAME="localhost")
    client.force_login(ward.heads.get())
    nurse, line = next(iter(cells.items()))

    def page() -> None:
        assert client.get(f"/periods/{period.pk}/").status_code == 200

    def edit() -> None:
        before, line[0] = line[0], "N" if line[0] == "-" else "-"
        change = {"changes": [[nurse, 0, before, line[0]]]}
        answer = client.post(f"/periods/{period.pk}/grid/", change, "application/json")
        assert answer.status_code == 200

    return {"grid page": page, "grid edit": edit, "evaluator": lambda: evaluate(problem, cells)}


def measure(task: Callable[[], object]) -> tuple[float, float]:
    """The median of milliseconds on the processor, and megabytes."""
    task()
    # As the server does with its loaded code.
    gc.collect()
    gc.freeze()
    times = []
    for _ in range(REPEATS):
        began = time.process_time()
        task()
        times.append(1000 * (time.process_time() - began))
    tracemalloc.start()
    task()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return statistics.median(times), peak / 2**20


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nurses", type=int, nargs=2, default=[60, 600])
    small, large = sizes = parser.parse_args().nurses
    call_command("migrate", verbosity=0)
    few, many = ({name: measure(task) for name, task in tasks(size).items()} for size in sizes)
    print(
        f"| | {small} nurses | {large} nurses | time grows | memory grows |\n|---|---|---|---|---|"
    )
    for name in few:
        figures = [f"{ms:.0f} ms, {mb:.1f} MB" for ms, mb in (few[name], many[name])]
        growth = [f"{b / a:.1f}×" for a, b in zip(few[name], many[name], strict=True)]
        print(f"| {' | '.join([name, *figures, *growth])} |")


if __name__ == "__main__":
    main()
