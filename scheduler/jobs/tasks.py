"""The messages that wake the workers. One may wait in a broker, so the tasks keep their names."""

from typing import Any

from celery import Task, shared_task
from django.db import transaction

from scheduler.installation.queues import QUICK, SOLVES
from scheduler.jobs.running import run_queued
from scheduler.models import Job
from wards.mail.sending import enqueue


@shared_task(bind=True, name="scheduler.jobs.tasks.generate")
def run_solves(task: "Task[Any, Any]", _job_id: int) -> None:
    run_queued(SOLVES, task.request.hostname or "")


@shared_task(bind=True, name="scheduler.jobs.tasks.answer_quickly")
def run_quick(task: "Task[Any, Any]", _job_id: int) -> None:
    run_queued(QUICK, task.request.hostname or "")


def wake_worker(job: Job) -> None:
    """If the message is lost, an idle worker finds the job a little later."""
    task = run_quick if job.queue == QUICK else run_solves
    transaction.on_commit(lambda: enqueue(task, [job.pk]))
