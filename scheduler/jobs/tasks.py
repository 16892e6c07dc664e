from typing import Any

from celery import Task, shared_task
from django.db import transaction

from scheduler.jobs.kinds import QUICK
from scheduler.jobs.running import run_job
from wards.mail import enqueue


@shared_task(bind=True)
def generate(task: "Task[Any, Any]", job_id: int) -> None:
    run_job(job_id, task.request.hostname or "")


@shared_task(bind=True)
def answer_quickly(task: "Task[Any, Any]", job_id: int) -> None:
    run_job(job_id, task.request.hostname or "")


def ring(job_id: int, queue: str) -> None:
    """Tell the workers of a job. If the message is lost, an idle worker rings again."""
    task = answer_quickly if queue == QUICK else generate
    transaction.on_commit(lambda: enqueue(task, [job_id]))
