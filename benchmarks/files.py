"""Time and peak memory of imports and exports: `python -m benchmarks.files [--nurses 60 600]`.

Each ward is made up: three 8-hour shifts in rotation over 31 days. Every figure comes from a fresh
process that has loaded the code and the fonts, so the memory is what the task itself adds, in
native libraries too. An import is all three of its requests: upload, preview and confirmation.
"""

import argparse
import contextlib
import datetime
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from typing import TYPE_CHECKING

import django
import psutil

from benchmarks.scratch import scratch_installation

if TYPE_CHECKING:
    from django.test import Client

    from wards.models import Period

START, DAYS = datetime.date(2027, 1, 1), 31
EXPORTS = {
    "export xlsx": "roster-xlsx",
    "export CSV": "roster-csv",
    "ward's PDF": "roster-pdf",
    "a PDF page a nurse": "nurses-pdf",
}
IMPORTS = ("import own xlsx", "import hand-made CSV")


def make_period(size: int) -> "Period":
    from scheduler.models import Draft
    from wards.models import Nurse
    from wards.presets import create_ward

    ward = create_ward("three-eights", f"Made up, {size} nurses")
    ward.demands.update(minimum=size // 5)
    period = ward.periods.create(start=START, days=DAYS)
    nurses = Nurse.objects.bulk_create(Nurse(ward=ward, name=f"Nurse {n:03}") for n in range(size))
    turns = [shift.key for shift in ward.shifts.all() for _twice in range(2)] + ["-"] * 3
    cells = {n.key: [turns[(n.pk + day) % len(turns)] for day in range(DAYS)] for n in nurses}
    Draft.objects.create(period=period, cells=cells)
    return period


def prepare(task: str, size: int, client: "Client") -> Callable[[], object]:
    from django.core.files.uploadedfile import SimpleUploadedFile
    from django.urls import reverse

    from scheduler.models import Draft

    period = make_period(size)

    def download(route: str) -> bytes:
        response = client.get(reverse(route, args=[period.pk]))
        assert response.status_code == 200
        return response.content

    if task in EXPORTS:
        return lambda: download(EXPORTS[task])
    if "xlsx" in task:
        file = SimpleUploadedFile("roster.xlsx", download("roster-xlsx"))
    else:
        text = f"Duty roster\n\n{download('roster-csv').decode('utf-8-sig')}".replace(",", ";")
        file = SimpleUploadedFile("roster.csv", text.encode())
    Draft.objects.filter(period=period).delete()

    def take_in() -> None:
        url = client.post(reverse("import-roster", args=[period.pk]), {"file": file}).url
        fingerprint = client.get(url).text.partition('name="import" value="')[2][:64]
        client.post(url, {"import": fingerprint})
        assert period.versions.count() == 1

    return take_in


def resident_bytes() -> int:
    """With the child processes, in which workbooks are read and PDFs typeset."""
    own, total = psutil.Process(), 0
    for process in (own, *own.children()):
        with contextlib.suppress(psutil.Error):
            # Until a child has started its program, it shows its parent's memory.
            if process is own or process.cmdline() != own.cmdline():
                total += process.memory_info().rss
    return total


def measure(work: Callable[[], object]) -> tuple[float, float, float]:
    """Seconds, CPU seconds, and the megabytes by which resident memory rose at most."""
    ended, sizes = threading.Event(), [resident_bytes()]

    def watch() -> None:
        while not ended.wait(0.02):
            sizes.append(resident_bytes())

    threading.Thread(target=watch, daemon=True).start()
    began, cpu = time.perf_counter(), sum(os.times()[:4])
    work()
    seconds, cpu = time.perf_counter() - began, sum(os.times()[:4]) - cpu
    ended.set()
    return seconds, cpu, (max(*sizes, resident_bytes()) - sizes[0]) / 2**20


def run_one(task: str, size: int) -> None:
    """In the scratch installation of the process that started this one."""
    django.setup()
    from django.test import Client

    from wards.models import User

    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.get_or_create(username="admin", is_superuser=True)[0])
    prepare(task, 5, client)()
    seconds, cpu, megabytes = measure(prepare(task, size, client))
    print(f"| {task} | {size} | {seconds:.2f} | {cpu:.2f} | {megabytes:.0f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nurses", type=int, nargs="+", default=[60, 600])
    parser.add_argument("--one", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.one:
        run_one(options.one, options.nurses[0])
        return
    print("| task | nurses | seconds | CPU seconds | added MB |\n|---|--:|--:|--:|--:|", flush=True)
    with scratch_installation():
        for task in (*IMPORTS, *EXPORTS):
            for size in options.nurses:
                arguments = ["--one", task, "--nurses", str(size)]
                command = [sys.executable, "-m", "benchmarks.files", *arguments]
                subprocess.run(command, check=True)


if __name__ == "__main__":
    main()
