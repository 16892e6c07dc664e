"""Short ways to queue any job, and to read and set Generate's answer."""

from dataclasses import replace
from types import SimpleNamespace

from scheduler.generate import wording
from scheduler.generate.job import GenerateAnswer, Summary
from scheduler.jobs.ending import Ending
from scheduler.jobs.kinds import finish, kind_of
from scheduler.jobs.questions import ask
from scheduler.models import Job


def ask_any(period, user, kind, data, **settings):
    """A job that no worker is to run, so its question need not be whole."""
    question = SimpleNamespace(kind=kind, queue=kind_of(kind).question.queue, to_data=lambda: data)
    return ask(period, user, question, **settings)


def outcome_of(job):
    return wording.outcome(job, Summary.of(job))


def store_so_far(cells=None, **summary):
    """As if the worker on the only job had reported this."""
    found = replace(Summary.of(Job.objects.get()), **summary)
    Job.objects.update(answer=GenerateAnswer(summary=found, cells=cells).to_data())


def finish_with(job, cells, state=Job.State.FAILED):
    job.answer = GenerateAnswer(summary=Summary.of(job), cells=cells).to_data()
    finish(job, Ending(state))


def cells_so_far(job):
    return GenerateAnswer.of(job).cells


def with_a_roster(jobs):
    """The first Generate among them whose worker has stored one, if any."""
    return next(filter(cells_so_far, jobs.filter(kind="generate")), None)
