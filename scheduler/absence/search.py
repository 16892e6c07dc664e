"""A worker's search for a repair."""

from django.utils.translation import gettext as _

from scheduler.absence.job import RepairQuestion
from scheduler.jobs.reporter import Reporter
from scheduler.models import Job
from scheduler.proposals.job import Proposal
from scheduler.proposals.search import propose, task_of


def search(job: Job, question: RepairQuestion, reporter: Reporter[Proposal]) -> Proposal:
    reporter.report(_("Looking for the fewest changes…"))
    return propose(job, question, task_of(job, question), reporter.should_stop)
