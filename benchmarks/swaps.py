"""Time the list of colleagues for a swap: `python -m benchmarks.swaps [--nurses 60]`.

The wards are the made-up ones of `benchmarks.grid`. The whole page is timed, without a browser.
"""

import argparse
import datetime
import random
import statistics
import time
from unittest.mock import patch

from benchmarks.grid import PRESETS, START, make_period, summary
from benchmarks.scratch import scratch_installation

OFFERS = 20
BEFORE_THE_PERIOD = datetime.datetime(START.year - 1, 12, 1, tzinfo=datetime.UTC)


def measure(preset: str, size: int, seconds: float) -> str:
    from django.test import Client

    from scheduler.publishing import publish
    from wards.models import User

    user = User.objects.create_user(f"{preset}-{size}")
    period = make_period(preset, size, user, seconds)
    cells = publish(period, user, revision=0).version.cells
    nurses = list(period.ward.nurses.all())
    shifts = [(n, day) for n in nurses for day, cell in enumerate(cells[n.key]) if cell != "-"]
    client, times, choices = Client(SERVER_NAME="localhost"), [], []
    client.force_login(user)
    for nurse, day in random.Random(0).sample(shifts, OFFERS):
        user.posts.set([nurse])
        began = time.perf_counter()
        page = client.get(f"/wards/{period.ward_id}/my-swaps/offer/?date={period.dates[day]}")
        times.append(1000 * (time.perf_counter() - began))
        choices.append(page.content.count(b'name="ask"'))
    return f"| `{preset}`, {size} | {summary(tuple(times))} | {statistics.median(choices):.0f} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nurses", type=int, default=60)
    parser.add_argument("--seconds", type=float, default=15, help="for generating each roster")
    options = parser.parse_args()
    with scratch_installation():
        print(
            "| ward, nurses | ms, median / 95th percentile | swaps listed, median |\n|---|---|---|"
        )
        with patch("django.utils.timezone.now", lambda: BEFORE_THE_PERIOD):
            for preset in PRESETS:
                print(measure(preset, options.nurses, options.seconds), flush=True)


if __name__ == "__main__":
    main()
