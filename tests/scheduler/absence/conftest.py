import datetime

import pytest
from django.urls import reverse

from scheduler.jobs import tasks
from scheduler.jobs.reporter import Reporter
from scheduler.jobs.running import answer_of
from scheduler.models import Job
from scheduler.proposals import asking
from scheduler.rosters.drafts import draft_of
from scheduler.rosters.versions import current_publication


@pytest.fixture(autouse=True)
def at(monkeypatch):
    """`at("2027-01-04T12:00Z")` stops Django's clock there. At first it is before the period."""

    def stop_clock(moment):
        now = datetime.datetime.fromisoformat(moment)
        monkeypatch.setattr("django.utils.timezone.now", lambda: now)

    stop_clock("2027-01-01T12:00Z")
    return stop_clock


@pytest.fixture(autouse=True)
def unhurried(monkeypatch):
    monkeypatch.setattr(tasks, "enqueue", lambda *_arguments, **_options: None)
    monkeypatch.setattr(asking, "PATIENCE", 600)
    monkeypatch.setattr(asking, "TIME_LIMIT", 600)


@pytest.fixture
def staff(ward):
    return list(ward.nurses.all())


@pytest.fixture
def post(head, period, signed_in):
    def send(route="sick-call", pk=None, **data):
        return signed_in(head).post(reverse(route, args=[pk or period.pk]), data, follow=True)

    return send


@pytest.fixture
def get(head, period, signed_in):
    return lambda route="sick-call": signed_in(head).get(reverse(route, args=[period.pk]))


@pytest.fixture
def call(post, staff):
    """`call(1, 5, days=2)`: Nurse 01 is absent on 5 and 6 January."""

    def mark(number, day, days=1, **more):
        fields = {"nurse": staff[number - 1].pk, "first_day": f"2027-01-{day:02}", "days": days}
        return post(action="mark", paid="on", **fields, **more)

    return mark


def work(kind):
    """Answer the question as a worker would, but within the test's transaction."""
    job = Job.objects.get(kind=kind)
    answer = answer_of(job, Reporter(job))
    job.answer, job.state = answer.to_data(), "done"
    job.save()
    return job


def published(period):
    return ["".join(line) for line in current_publication(period).version.cells.values()]


def drafted(period):
    return ["".join(line) for line in draft_of(period).cells.values()]
