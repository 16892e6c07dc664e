from typing import Any

from celery import Task, shared_task
from django.db import transaction

from scheduler.installation.job_kinds import QUICK, SOLVES
from scheduler.jobs.taking import work_off
from wards.mail.sending import enqueue


@shared_task(bind=True)
def generate(task: "Task[Any, Any]", _job_id: int) -> None:
    work_off(SOLVES, task.request.hostname or "")


@shared_task(bind=True)
def answer_quickly(task: "Task[Any, Any]", _job_id: int) -> None:
    work_off(QUICK, task.request.hostname or "")


def ring(job_id: int, queue: str) -> None:
    """Wake a worker. If the message is lost, an idle one finds the job a little later."""
    task = answer_quickly if queue == QUICK else generate
    transaction.on_commit(lambda: enqueue(task, [job_id]))
