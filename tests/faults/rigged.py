"""A worker with something wrong: `python -m tests.faults.rigged FAULT`."""

import contextlib
import ctypes
import datetime
import os
import subprocess
import sys
import threading
from pathlib import Path

import django
from django.utils import timezone

from tests import servers


@contextlib.contextmanager
def rigged_worker(site, fault):
    """It ends, like any worker, when its standard input closes."""
    variables = {"WARDROSTER_DATA": str(site.folder / "worker"), **site.env}
    with subprocess.Popen(
        [sys.executable, "-m", __name__, fault],
        stdin=subprocess.PIPE,
        cwd=Path(__file__).parents[2],
        env=servers.environment({"DJANGO_SETTINGS_MODULE": "scheduler.site.settings", **variables}),
    ) as process:
        try:
            yield process
        finally:
            process.stdin.close()
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(20)
            process.kill()


def _main(fault):
    django.setup()
    from scheduler.jobs import heartbeat, running
    from scheduler.site import worker

    solve, now = running.solve, timezone.now

    def never_return(*arguments, **options):
        solve(*arguments, **options | {"time_limit": 60, "should_stop": lambda: False})
        heartbeat.GRACE_SECONDS = 1
        threading.Event().wait()

    def keep_the_interpreter(*_arguments, **_options):
        worker.FROZEN_SECONDS = 2
        threading.Event().wait(3)
        ctypes.PyDLL(None).sleep(600)

    if fault == "fast-clock":
        timezone.now = lambda: now() + datetime.timedelta(hours=1)
    else:
        running.solve = {"hang": never_return, "freeze": keep_the_interpreter}[fault]
    worker._compile_kernels = lambda: None
    worker.main("solves", f"{fault}-{os.getpid()}")


if __name__ == "__main__":
    _main(sys.argv[1])
