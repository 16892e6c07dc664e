"""One worker process, as the supervisor starts it: `python -m scheduler.site.worker QUEUE NAME`."""

import os
import sys
import threading
import warnings

SOLVING_NICENESS = 5


def main(queue: str, name: str) -> None:
    threading.Thread(target=_end_with_supervisor, daemon=True).start()

    import django

    from scheduler.site.celery import SOLVES, app

    if queue == SOLVES:
        os.nice(SOLVING_NICENESS)
    django.setup()

    from scheduler.site import chores

    chores.begin(queue, f"{queue}@{name}")
    # Django's checks would load every view into this process.
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    # Its remedy is a Celery option that `wardroster` does not have.
    warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
    # The solo pool forks nothing, so this process is all there is to end.
    options = ["--pool=solo", f"--queues={queue}", f"--hostname={queue}@{name}"]
    alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    app.start(["--quiet", "worker", *options, *alone])


def _end_with_supervisor() -> None:
    """Standard input is a pipe from the supervisor, which closes however that process ends."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
