"""Time the grid on a real server: `python -m benchmarks.grid [--nurses 60 600]`.

Each ward is made up: a month of 31 days, in which every nurse has ranked every weekend and every
week's shifts and has asked for three days off. Its roster is generated before the timing starts.
A ward of more than 60 repeats the wishes and the lines of the first 60, and is timed less often.
"""

import argparse
import datetime
import os
import random
import re
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import cycle
from pathlib import Path
from typing import TYPE_CHECKING

from django.db import transaction
from playwright.sync_api import Page, sync_playwright

from benchmarks.scratch import scratch_installation

if TYPE_CHECKING:
    from wards.models import Period, User

PRESETS = ("milad", "three-eights")
START, DAYS = datetime.date(2027, 1, 1), 31
USUAL_SIZE = 60
EDITS, PAGE_LOADS, FEWEST, WARM_UP = 60, 20, 5, 2
MANAGE = Path(__file__).resolve().parents[1] / "manage.py"

# Resolves when the frame after the server's answer is drawn: [request, whole edit] in ms.
TIME_AN_EDIT = """key => new Promise(resolve => {
    performance.clearResourceTimings();
    const saved = document.getElementById("grid-saved"), began = performance.now();
    document.activeElement.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
    new MutationObserver((_, observer) => {
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve([
            performance.getEntriesByType("resource").find(e => e.name.endsWith("/grid/")).duration,
            performance.now() - began,
        ])));
    }).observe(saved, {childList: true});
})"""
TIME_A_LOAD = """window.drawn = new Promise(resolve => addEventListener("DOMContentLoaded", () =>
    requestAnimationFrame(() => setTimeout(() => resolve([
        performance.getEntriesByType("navigation")[0].responseEnd, performance.now(),
    ])))))"""


def _period_with_wishes(preset: str, size: int, head: "User") -> "Period":
    from wards import calendar
    from wards.models import Preference, Rank
    from wards.presets import create_ward

    distinct = min(size, USUAL_SIZE)
    ward = create_ward(preset, f"{preset}, made up")
    ward.heads.add(head)
    ward.demands.update(minimum=size // distinct * (distinct // 8))
    period = ward.periods.create(start=START, days=DAYS)
    spans = [(None, *span) for span in calendar.weekends(period)]
    spans += [(shift, *span) for shift in ward.shifts.all() for span in calendar.weeks(period)]
    for index in range(size):
        if index % distinct == 0:
            draw = random.Random(distinct)
        nurse = ward.nurses.create(name=f"Nurse {index + 1:02}")
        period.carryovers.create(nurse=nurse, last_days=["N", "-", "-", "-"])
        for date in draw.sample(period.dates, 3):
            period.requests.create(nurse=nurse, date=date)
        own = {"period": period, "nurse": nurse}
        Preference.objects.bulk_create(
            Preference(**own, shift=shift, first_day=a, last_day=b, rank=draw.choice(Rank.values))
            for shift, a, b in spans
        )
    return period


@transaction.atomic
def make_period(preset: str, size: int, head: "User", seconds: float) -> "Period":
    from scheduler.models import Draft
    from solvers import solve
    from wards.problems import build_problem

    period = _period_with_wishes(preset, size, head)
    usual = period if size <= USUAL_SIZE else _period_with_wishes(preset, USUAL_SIZE, head)
    found = solve(build_problem(usual), time_limit=seconds).solutions
    if not found:
        sys.exit(f"No roster for {usual.ward} in {seconds} s. Raise --seconds.")
    lines = cycle(found[0].roster.values())
    cells = {nurse.id: next(lines) for nurse in build_problem(period).nurses}
    Draft.objects.create(period=period, cells=cells)
    return period


def count_queries(period: "Period", head: "User") -> tuple[int, int]:
    """For the page, and for an edit."""
    from django.db import connection
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    client = Client(SERVER_NAME="localhost")
    client.force_login(head)
    nurse, line = next(iter(period.draft.cells.items()))
    edit = {"changes": [[nurse, 0, line[0], "N" if line[0] == "-" else "-"]]}
    with CaptureQueriesContext(connection) as page:
        client.get(f"/periods/{period.pk}/")
    page_queries = len(page)
    with CaptureQueriesContext(connection) as post:
        client.post(f"/periods/{period.pk}/grid/", edit, content_type="application/json")
    return page_queries, len(post)


@contextmanager
def server() -> Iterator[str]:
    command = [sys.executable, str(MANAGE), "serve", "--port", "0", "--no-worker"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            addresses = (re.search(r"http://\S+", line) for line in process.stdout or ())
            yield next(filter(None, addresses))[0]
        finally:
            process.terminate()


def time_in_browser(page: Page, period_id: int, size: int) -> list[tuple[float, ...]]:
    """Milliseconds until: the page arrives, it is drawn, an edit is answered, that is drawn."""
    loads, edits, draw = [], [], random.Random(0)

    def repeats(usual: int) -> range:
        return range(WARM_UP + max(FEWEST, usual * USUAL_SIZE // max(size, USUAL_SIZE)))

    for _ in repeats(PAGE_LOADS):
        page.goto(f"/periods/{period_id}/")
        loads.append(page.evaluate("window.drawn"))
        time.sleep(0.3)
    for _ in repeats(EDITS):
        cell = page.locator(
            f'[data-row="{draw.randrange(size)}"][data-day="{draw.randrange(DAYS)}"]'
        )
        cell.focus()
        time.sleep(0.15)  # A user sees the cell before typing.
        edits.append(page.evaluate(TIME_AN_EDIT, "Delete" if cell.text_content() else "n"))
    return [*zip(*loads[WARM_UP:], strict=True), *zip(*edits[WARM_UP:], strict=True)]


def summary(times: tuple[float, ...]) -> str:
    slow = statistics.quantiles(times, n=20, method="inclusive")[-1]
    return f"{statistics.median(times):.0f} / {slow:.0f}"


def measure(sizes: list[int], seconds: float) -> None:
    from wards.models import User

    password = os.urandom(12).hex()
    head = User.objects.create_user("head", password=password)
    cases = [(preset, size) for preset in PRESETS for size in sizes]
    periods = [make_period(preset, size, head, seconds) for preset, size in cases]
    queries = [count_queries(period, head) for period in periods]

    print("Milliseconds, median / 95th percentile.\n")
    print("| ward | page served | page drawn | edit answered | edit drawn | queries: page, edit |")
    print("|---|---|---|---|---|---|")
    with server() as url, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(base_url=url, viewport={"width": 1366, "height": 768})
        page.add_init_script(TIME_A_LOAD)
        page.goto("/accounts/login/")
        page.fill("[name=username]", "head")
        page.fill("[name=password]", password)
        page.get_by_role("button", name="Sign in").click()
        for (preset, size), period, counts in zip(cases, periods, queries, strict=True):
            times = " | ".join(map(summary, time_in_browser(page, period.pk, size)))
            print(f"| `{preset}`, {size} nurses | {times} | {counts[0]}, {counts[1]} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nurses", type=int, nargs="+", default=[USUAL_SIZE])
    parser.add_argument("--seconds", type=float, default=6, help="for generating each roster")
    options = parser.parse_args()
    with scratch_installation():
        measure(options.nurses, options.seconds)


if __name__ == "__main__":
    main()
