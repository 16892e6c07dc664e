"""A worker whose clock is fast, and worse: `python -m tests.faults.rigged FAULT`."""

import ctypes
import datetime
import faulthandler
import os
import sys
import threading

import django
from django.utils import timezone


def _main(fault):
    django.setup()
    from scheduler.generate import search
    from scheduler.jobs import reporter
    from scheduler.site import worker

    solve, now = search.solve, timezone.now

    def never_return(*arguments, **options):
        solve(*arguments, **options | {"time_limit": 60, "should_stop": lambda: False})
        reporter.GRACE_SECONDS = 1
        threading.Event().wait()

    def keep_the_interpreter(*_arguments, **_options):
        arm, armed = faulthandler.dump_traceback_later, threading.Event()

        def arm_briefly(_seconds, **options):
            arm(2, **options)
            armed.set()

        faulthandler.dump_traceback_later = arm_briefly
        armed.wait()
        ctypes.PyDLL(None).sleep(600)

    timezone.now = lambda: now() + datetime.timedelta(hours=1)
    search.solve = {"hang": never_return, "freeze": keep_the_interpreter}[fault]
    worker._compile_kernels = lambda: None
    worker.main("solves", f"{fault}-{os.getpid()}")


if __name__ == "__main__":
    _main(sys.argv[1])
