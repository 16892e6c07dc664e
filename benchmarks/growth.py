"""How time and memory grow with a ward: `python -m benchmarks.growth [--nurses 60 600]`.

Each ward is made up: four weeks of a rotation, with eight wishes a nurse. Pages are timed in
this process, without a browser, and the two sizes take turns, so that a machine whose speed
drifts slows both. Memory is the most that Python allocates during one call.
"""

import argparse
import datetime
import statistics
import time
import tracemalloc
from collections.abc import Callable

from django.db import transaction
from django.test import Client

from benchmarks.scratch import scratch_installation
from solvers import evaluate

START = datetime.date(2027, 1, 4)
REPEATS = 9
Task = Callable[[], object]


@transaction.atomic
def tasks(size: int) -> dict[str, Task]:
    # Models cannot be imported before Django is set up.
    from benchmarks import hospital
    from scheduler.models import Draft
    from wards.problems import build_problem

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


def milliseconds(task: Task) -> float:
    """On the processor."""
    began = time.process_time()
    task()
    return 1000 * (time.process_time() - began)


def megabytes(task: Task) -> float:
    tracemalloc.start()
    task()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def compare(few: Task, many: Task) -> list[str]:
    from scheduler.site.server import freeze_loaded_code

    few()
    many()
    freeze_loaded_code()
    turns = [(milliseconds(few), milliseconds(many)) for _ in range(REPEATS)]
    times = [statistics.median(each) for each in zip(*turns, strict=True)]
    peaks = [megabytes(few), megabytes(many)]
    figures = [f"{ms:.0f} ms, {mb:.1f} MB" for ms, mb in zip(times, peaks, strict=True)]
    return [*figures, *(f"{large / small:.1f}×" for small, large in (times, peaks))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nurses", type=int, nargs=2, default=[60, 600])
    small, large = parser.parse_args().nurses
    if not 0 < small < large:
        parser.error("--nurses takes a size and then a larger one")
    print(
        f"| | {small} nurses | {large} nurses | time grows | memory grows |\n|---|---|---|---|---|"
    )
    with scratch_installation():
        few, many = tasks(small), tasks(large)
        for name in few:
            print(f"| {' | '.join([name, *compare(few[name], many[name])])} |", flush=True)


if __name__ == "__main__":
    main()
