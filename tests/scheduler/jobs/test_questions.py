import pytest
from django.urls import reverse

from scheduler.installation import job_kinds
from scheduler.jobs import tasks
from scheduler.jobs.questions import ask, last_asked
from scheduler.jobs.requests import start_job
from scheduler.jobs.running import claim, run_job
from scheduler.jobs.wording import activity
from scheduler.models import Job
from tests.servers import wait_for


def count_nurses(job, desk):
    if job.question.get("wait"):
        desk.report("Half way", {"nurses": 2})
        wait_for(Job.objects.filter(progress="Half way").exists, 20)
    return {"nurses": len(job.snapshot.problem.nurses) / job.question["per"]}


@pytest.fixture(autouse=True)
def _a_question(monkeypatch):
    question = job_kinds.Question(f"{__name__}.count_nurses", job_kinds.QUICK)
    monkeypatch.setitem(job_kinds.QUESTIONS, "count", question)


def test_the_answer_stays_on_the_row_and_makes_no_version(period, head):
    run_job(ask(period, head, "count", {"per": 2}).pk, "worker")

    job = last_asked(period, "count")
    assert (job.state, job.answer, period.versions.count()) == ("done", {"nurses": 2}, 0)


def test_an_answerer_that_fails_leaves_what_it_had_reported(period, head):
    run_job(ask(period, head, "count", {"per": 0, "wait": True}).pk, "worker")

    job = last_asked(period, "count")
    assert (job.state, job.answer) == ("failed", {"nurses": 2})


def test_a_double_click_asks_once_and_another_question_takes_its_place(period, head, rung):
    first, again = (ask(period, head, "count", {"per": 1}) for _ in range(2))
    other = ask(period, head, "count", {"per": 2})

    assert first == again
    assert (list(Job.objects.all()), rung) == ([other], [first.pk, other.pk])


def test_a_quick_question_waits_for_no_search(period, head, monkeypatch):
    sent = []
    monkeypatch.setattr(tasks, "enqueue", lambda task, _arguments: sent.append(task))
    start_job(period, head)
    job = ask(period, head, "count", {"per": 1})

    queues = [task.app.amqp.router.route({}, task.name)["queue"].name for task in sent]
    assert (queues, activity(job)) == (["solves", "quick"], "Starting…")


def test_the_page_is_reloaded_once_a_stopped_question_has_ended(period, head, signed_in):
    client, job = signed_in(head), ask(period, head, "count", {"per": 1})
    progress = reverse("question-progress", args=[period.pk, job.pk])
    assert "Starting…" in client.get(progress).text

    client.post(reverse("question-stop", args=[period.pk, job.pk]))

    assert client.get(progress)["HX-Refresh"] == "true"
    assert claim(job.pk, "worker") is None


def test_the_progress_of_another_wards_question_shows_nothing(period, head, outsider, signed_in):
    job = ask(period, head, "count", {"per": 1})
    own = outsider.led_wards.get().periods.create(start=period.start, days=7)

    assert not signed_in(outsider).get(reverse("question-progress", args=[own.pk, job.pk])).text
