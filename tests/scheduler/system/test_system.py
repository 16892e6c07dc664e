import datetime
import shutil

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone

from scheduler.generate.requests import start_generating
from scheduler.jobs.recovery import check_in, living_workers, note_crashing
from scheduler.jobs.running import claim, run_job
from scheduler.models import Job, Worker
from scheduler.models.jobs import STEADY_AFTER
from scheduler.site import supervisor
from scheduler.site.health import server_name
from scheduler.site.supervisor import worker_name
from tests.scheduler.jobs.helpers import ask_any
from tests.scheduler.publishing.rosters import queries_of, words
from tests.servers import wait_for


@pytest.fixture
def admin(administrator, signed_in):
    return signed_in(administrator)


def start_workers(*queues):
    for queue in queues:
        check_in(queue, timezone.now(), queue)


def test_the_page_shows_who_works_on_what_and_who_waits(period, head, admin):
    start_workers("solves", "quick")
    claim(start_generating(period, head).pk, "solves")
    ask_any(period, head, "options", {})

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
    monkeypatch.setattr("scheduler.generate.search.solve", lambda *_, **__: 1 / 0)
    failed = start_generating(period, head)
    run_job(failed.pk, "worker")
    start_generating(period, head)

    page = words(admin.get(reverse("system")))

    assert f"“Job {failed.pk}” in the log The search ended with an error" in page


def test_an_administrator_stops_a_job_and_a_second_click_changes_nothing(period, head, admin):
    stop = reverse("system-stop", args=[start_generating(period, head).pk])

    first, second = (words(admin.post(stop, follow=True)) for _ in range(2))

    assert "The job of Ward 4 is told to stop." in first
    assert "That job had already ended." in second
    assert Job.objects.get().state == "stopped"


def test_the_page_takes_as_many_queries_for_more_jobs(period, head, admin):
    start_generating(period, head)
    ask_any(period, head, "why", {})
    few = queries_of(admin, reverse("system"))
    for kind in ("options", "minimum", "repair"):
        ask_any(period, head, kind, {})

    assert queries_of(admin, reverse("system")) == few


def test_the_check_passes_only_for_living_workers_of_this_host(capsys):
    start_workers("solves", "quick")
    call_command("worker", "--check")
    assert capsys.readouterr().out == "ok\n"

    Worker.objects.filter(queue="quick").update(host="another")
    with pytest.raises(CommandError, match="No worker is alive on this host for: quick"):
        call_command("worker", "--check")


def test_a_worker_that_keeps_crashing_fails_every_check_though_it_gives_signs_of_life(admin):
    own = worker_name("solves", server_name())
    start_workers("quick")
    note_crashing(own, "solves")
    check_in(own, timezone.now())

    page, health = words(admin.get(reverse("system"))), admin.get(reverse("healthz"))

    assert "A worker keeps crashing: Long searches." in page
    assert ("The workers are alive" in page, living_workers("solves")) == (False, 0)
    assert (health.status_code, health.text) == (503, "a worker keeps crashing: solves\n")
    with pytest.raises(CommandError, match="A worker keeps crashing: solves"):
        call_command("worker", "--check")

    Worker.objects.filter(name=own).update(crashing_at=timezone.now() - STEADY_AFTER)

    assert "The workers are alive" in words(admin.get(reverse("system")))
    assert admin.get(reverse("healthz")).status_code == 200
    call_command("worker", "--check")


def test_a_crashing_worker_of_another_command_leaves_the_web_server_healthy(admin):
    note_crashing(worker_name("solves", "elsewhere"), "solves")
    assert admin.get(reverse("healthz")).status_code == 200
    assert "Keeps crashing" in words(admin.get(reverse("system")))


def test_the_supervisor_reports_a_worker_that_dies_before_any_sign_of_life(monkeypatch):
    monkeypatch.setattr(supervisor, "LEAST_SECONDS_BETWEEN_STARTS", 0)
    monkeypatch.setattr(supervisor.sys, "executable", shutil.which("false"))
    with supervisor.Supervisor("here", ["quick"], note_crashing) as workers:
        workers.tend()
        workers.tend()
        assert not Worker.objects.exists()
        wait_for(lambda: workers.tend() or Worker.objects.exists())

    assert [worker.name for worker in Worker.objects.crashing()] == ["quick@here"]
