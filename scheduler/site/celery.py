"""The Celery app. Solves have a queue of their own, so that no short task waits behind one."""

from celery import Celery

from scheduler.jobs.kinds import QUICK, SOLVES

ERRANDS = "errands"
QUEUES = (SOLVES, QUICK, ERRANDS)
_ROUTES = {
    "scheduler.jobs.tasks.generate": {"queue": SOLVES},
    "scheduler.jobs.tasks.answer_quickly": {"queue": QUICK},
}

app = Celery("wardroster")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.add_defaults(lambda: {"task_default_queue": ERRANDS, "task_routes": _ROUTES})
app.autodiscover_tasks(["wards", "scheduler.jobs"])
# Without this, `shared_task` would find the app only on the thread that made it.
app.set_default()
