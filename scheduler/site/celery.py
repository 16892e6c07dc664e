"""The Celery app. Solves have a queue of their own, so that no short task waits behind one."""

from celery import Celery

SOLVES = "solves"
ERRANDS = "errands"

app = Celery("wardroster")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.add_defaults(
    lambda: {"task_default_queue": ERRANDS, "task_routes": {"scheduler.jobs.*": {"queue": SOLVES}}}
)
app.autodiscover_tasks(["wards", "scheduler.jobs"])
# Without this, `shared_task` would find the app only on the thread that made it.
app.set_default()
