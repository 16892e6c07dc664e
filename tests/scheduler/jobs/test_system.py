import datetime

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone

from scheduler.jobs import running
from scheduler.jobs.questions import ask
from scheduler.jobs.recovery import make_rounds
from scheduler.jobs.requests import start_job
from scheduler.jobs.running import claim, run_job
from scheduler.models import Job, Worker
from tests.scheduler.publishing.rosters import queries_of, words


@pytest.fixture
def admin(administrator, signed_in):
    return signed_in(administrator)


def start_workers(*queues):
    for queue in queues:
        make_rounds(queue, timezone.now(), queue)


def test_the_page_shows_who_works_on_what_and_who_waits(period, head, admin):
    start_workers("solves", "quick")
    claim(start_job(period, head).pk, "solves")
    ask(period, head, "options", {})

    page = words(admin.get(reverse("system")))

    assert "The workers are alive, and the built-in queue answers." in page
    assert "Running, 0 of at most 30 s Generating a roster" in page
    assert "Waiting, number 1 Options to choose from" in page
    assert "Busy for Ward 4" in page


def test_the_page_names_the_work_that_has_no_worker_and_counts_the_mail(nurse, admin, settings):
    settings.MAIL_ENABLED = True
    start_workers("solves", "quick")
    Worker.objects.filter(queue="quick").update(seen_at=timezone.now() - datetime.timedelta(0, 310))
    nurse.notices.create(subject="Your shifts", mail_due=timezone.now())

    page = words(admin.get(reverse("system")))

    assert "No worker is alive for: Quick questions, Mail." in page
    assert "Silent Last heard of at" in page
    assert "1 notice has been waiting to be mailed" in page


def test_a_failure_is_still_listed_after_the_next_try(period, head, admin, monkeypatch):
    monkeypatch.setattr(running, "solve", lambda *_, **__: 1 / 0)
    failed = start_job(period, head)
    run_job(failed.pk, "worker")
    start_job(period, head)

    page = words(admin.get(reverse("system")))

    assert f"“Job {failed.pk}” in the log The search ended with an error" in page


def test_an_administrator_stops_a_job_and_a_second_click_changes_nothing(period, head, admin):
    stop = reverse("system-stop", args=[start_job(period, head).pk])

    first, second = (words(admin.post(stop, follow=True)) for _ in range(2))

    assert "The job of Ward 4 is told to stop." in first
    assert "That job had already ended." in second
    assert Job.objects.get().state == "stopped"


def test_the_page_takes_as_many_queries_for_more_jobs(period, head, admin):
    start_job(period, head)
    ask(period, head, "why", {})
    few = queries_of(admin, reverse("system"))
    for kind in ("options", "minimum", "repair"):
        ask(period, head, kind, {})

    assert queries_of(admin, reverse("system")) == few


def test_the_check_passes_only_for_living_workers_of_this_host(capsys):
    start_workers("solves", "quick")
    call_command("worker", "--check")
    assert capsys.readouterr().out == "ok\n"

    Worker.objects.filter(queue="quick").update(host="another")
    with pytest.raises(CommandError, match="No worker is alive on this host for: quick"):
        call_command("worker", "--check")
