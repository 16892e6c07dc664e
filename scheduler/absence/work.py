"""A worker's part in Repair."""

from django.utils.translation import gettext as _

from scheduler.jobs.answering import Answer, Desk
from scheduler.models import Job
from scheduler.proposals.work import search, task_of


def answer(job: Job, desk: Desk) -> Answer:
    desk.report(_("Looking for the fewest changes…"))
    return search(job, desk, task_of(job))
