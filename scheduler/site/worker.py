"""One worker process, as the supervisor starts it: `python -m scheduler.site.worker QUEUE NAME`."""

import faulthandler
import os
import sys
import threading
import time
import warnings
from importlib import import_module

import django
from celery.worker import state

from scheduler.installation.celery import ERRANDS, app
from scheduler.installation.queues import QUICK, SOLVES
from scheduler.site.supervisor import GRACE_SECONDS, worker_name

SOLVING_NICENESS = 10
FROZEN_SECONDS = 180
_READ_BY_CELERYS_COMMAND = ("APP", "BROKER_URL", "RESULT_BACKEND", "LOADER", "CONFIG_MODULE")
"""Names so common that a host may have set them for another program."""


def main(queue: str, name: str) -> None:
    if queue == SOLVES:
        os.nice(SOLVING_NICENESS)
    django.setup()

    from scheduler.site import periodic

    worker = worker_name(queue, name)
    threading.Thread(target=_end_with_supervisor, args=(queue, worker), daemon=True).start()
    threading.Thread(target=_end_if_stuck, daemon=True).start()
    if queue == SOLVES:
        threading.Thread(target=_compile_kernels, daemon=True).start()
    elif queue == QUICK:
        # Loading OR-Tools would take a good part of the first answer's time.
        import_module("solvers.cpsat")
    periodic.begin(queue, worker)
    for variable in _READ_BY_CELERYS_COMMAND:
        os.environ.pop(variable, None)
    # Django's checks would load every view into this process.
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    # This warning advises a Celery option that `wardroster` does not have.
    warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
    # The solo pool forks nothing, so this process is all there is to end.
    options = ["--pool=solo", f"--queues={queue}", f"--hostname={worker}"]
    alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    app.start(["--quiet", "worker", *options, *alone])


def _compile_kernels() -> None:
    """A job that comes before this is done starts with CP-SAT alone."""
    from solvers.kernels import compile_kernels

    compile_kernels()


def _end_if_stuck() -> None:
    """The supervisor then starts another process."""
    from scheduler.jobs.running import hung

    while not hung.wait(1):
        # Its timer needs no interpreter lock, so it also ends a process whose solver keeps that.
        faulthandler.dump_traceback_later(FROZEN_SECONDS, exit=True)
    os._exit(os.EX_SOFTWARE)


def _end_with_supervisor(queue: str, worker: str) -> None:
    """Standard input is a pipe from the supervisor, which closes however that process ends."""
    from scheduler.jobs.recovery import hand_back
    from scheduler.jobs.running import shutting_down

    os.read(sys.stdin.fileno(), 1)
    # Celery's warm shutdown, without the announcement that its signal handler prints.
    state.should_stop = os.EX_OK  # type: ignore[assignment]
    shutting_down.set()
    try:
        hand_back(worker)
        if queue == ERRANDS:
            time.sleep(GRACE_SECONDS)
    finally:
        os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
