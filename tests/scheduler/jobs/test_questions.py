from dataclasses import dataclass

import pytest
from django.urls import reverse

from scheduler.generate.requests import start_generating
from scheduler.installation.queues import QUICK
from scheduler.jobs import tasks
from scheduler.jobs.data import JobAnswer, Question
from scheduler.jobs.kinds import Kind, kind_of
from scheduler.jobs.questions import ask, last_asked
from scheduler.jobs.running import claim, run_job
from scheduler.jobs.wording import activity
from scheduler.models import Job
from tests.servers import wait_for


@dataclass
class CountQuestion(Question):
    kind = "count"
    queue = QUICK

    per: int
    wait: bool = False


@dataclass
class Count(JobAnswer):
    nurses: float


def count_nurses(job, question, reporter):
    if question.wait:
        reporter.report("Half way", Count(2))
        wait_for(Job.objects.filter(progress="Half way").exists, 20)
    return Count(len(job.snapshot.problem.nurses) / question.per)


KIND = Kind("Counting", CountQuestion, f"{__name__}.count_nurses")


@pytest.fixture(autouse=True)
def _a_kind(settings):
    settings.JOB_KINDS = {**settings.JOB_KINDS, "count": f"{__name__}.KIND"}


def test_each_kind_is_listed_under_the_key_of_its_question(settings):
    assert [kind_of(key).question.kind for key in settings.JOB_KINDS] == list(settings.JOB_KINDS)


def test_the_tasks_keep_the_names_that_waiting_messages_carry():
    assert tasks.run_solves.name == "scheduler.jobs.tasks.generate"
    assert tasks.run_quick.name == "scheduler.jobs.tasks.answer_quickly"


def test_a_question_that_cannot_be_read_fails_its_job(period, head):
    job = ask(period, head, CountQuestion(1))
    Job.objects.update(question={})
    run_job(job.pk, "worker")

    assert Job.objects.values_list("state", "answer").get() == ("failed", None)


def test_the_answer_stays_on_the_row_and_makes_no_version(period, head):
    run_job(ask(period, head, CountQuestion(2)).pk, "worker")

    job = last_asked(period, "count")
    assert (job.state, job.answer, period.versions.count()) == ("done", {"nurses": 2}, 0)


def test_a_search_that_fails_leaves_what_it_had_reported(period, head):
    run_job(ask(period, head, CountQuestion(0, wait=True)).pk, "worker")

    job = last_asked(period, "count")
    assert (job.state, job.answer) == ("failed", {"nurses": 2})


def test_a_double_click_asks_once_and_another_question_takes_its_place(period, head, sent_ids):
    first, again = (ask(period, head, CountQuestion(1)) for _ in range(2))
    other = ask(period, head, CountQuestion(2))

    assert first == again
    assert (list(Job.objects.all()), sent_ids) == ([other], [first.pk, other.pk])


def test_a_quick_question_waits_for_no_search(period, head, monkeypatch):
    sent = []
    monkeypatch.setattr(tasks, "enqueue", lambda task, _arguments: sent.append(task))
    start_generating(period, head)
    job = ask(period, head, CountQuestion(1))

    queues = [task.app.amqp.router.route({}, task.name)["queue"].name for task in sent]
    assert (queues, activity(job)) == (["solves", "quick"], "Starting…")


def test_the_page_is_reloaded_once_a_stopped_question_has_ended(period, head, signed_in):
    client, job = signed_in(head), ask(period, head, CountQuestion(1))
    progress = reverse("question-progress", args=[period.pk, job.pk])
    assert "Starting…" in client.get(progress).text

    client.post(reverse("question-stop", args=[period.pk, job.pk]))

    assert client.get(progress)["HX-Refresh"] == "true"
    assert claim(job.pk, "worker") is None


def test_the_progress_of_another_wards_question_shows_nothing(period, head, outsider, signed_in):
    job = ask(period, head, CountQuestion(1))
    own = outsider.led_wards.get().periods.create(start=period.start, days=7)

    assert not signed_in(outsider).get(reverse("question-progress", args=[own.pk, job.pk])).text
