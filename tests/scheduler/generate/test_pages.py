import datetime
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from scheduler.generate.requests import start_generating
from scheduler.jobs.running import claim, run_job
from scheduler.models import Job
from scheduler.models.jobs import BULKY
from tests.scheduler.jobs.helpers import store_so_far


@pytest.fixture
def ask(signed_in, head, period):
    """`ask("post", "generate", seed=1)` as htmx would."""
    client = signed_in(head)

    def send(method, route, **data):
        url = reverse(route, args=[period.pk])
        return getattr(client, method)(url, data, headers={"HX-Request": "true"})

    return send


def test_generate_queues_a_job_of_thirty_seconds(ask):
    assert "Stop and keep the best" in ask("post", "generate").text
    assert list(
        Job.objects.values_list("state", "time_limit", "question__solver", "question__seed")
    ) == [("queued", 30, "auto", 0)]


def test_advanced_options_reach_the_job(ask):
    ask("post", "generate", time_limit="7,5", solver="cpsat", seed="4")
    assert list(Job.objects.values_list("time_limit", "question__solver", "question__seed")) == [
        (7.5, "cpsat", 4)
    ]


@pytest.mark.parametrize(
    ("field", "value", "label"),
    [
        ("time_limit", "1e30", "Time limit in seconds"),
        ("time_limit", "0", "Time limit in seconds"),
        ("time_limit", "nan", "Time limit in seconds"),
        ("solver", "magic\0", "Method"),
        ("seed", "-1", "Seed"),
    ],
)
def test_an_absurd_option_is_refused_by_name(ask, field, value, label):
    assert f"Generating has not started. {label}:" in ask("post", "generate", **{field: value}).text
    assert not Job.objects.exists()


def test_a_ward_without_staff_is_refused(ask, ward):
    ward.nurses.all().delete()
    assert f'<a href="/wards/{ward.pk}/staff/">Add the ward' in ask("post", "generate").text
    assert not Job.objects.exists()


def test_polling_replaces_no_button_until_the_job_ends(ask, period, head):
    job = start_generating(period, head)
    during = ask("get", "job-panel", job=job.pk)
    assert ("<button" in during.text, "HX-Trigger" in during) == (False, False)
    run_job(job.pk, "worker")
    after = ask("get", "job-panel", job=job.pk)
    assert (after["HX-Trigger"], after["HX-Retarget"]) == ("roster-changed", "#job-panel")
    assert "Version 1 is ready" in after.text


def test_an_old_outcome_stays_until_the_next_edit(ask, period, head, edit, legal):
    run_job(start_generating(period, head).pk, "worker")
    Job.objects.update(finished_at=timezone.now() - datetime.timedelta(days=1))
    assert "Version 1 is ready" in ask("get", "job-panel").text
    edit(legal)
    assert ask("get", "job-panel").text.strip() == ""


def test_a_new_roster_is_called_ready_only_while_it_and_the_ward_stand(
    ask, period, head, nurse, edit, legal
):
    run_job(start_generating(period, head).pk, "worker")
    leave = nurse.leave.create(first_day=period.start, last_day=period.start, status="approved")
    assert ask("get", "job-panel").text.strip() == ""
    leave.delete()
    assert "Version 1 is ready" in ask("get", "job-panel").text
    edit(legal)
    assert ask("get", "job-panel").text.strip() == ""


def test_a_result_that_was_not_adopted_links_to_the_versions(ask, period, head, edit, legal):
    job = start_generating(period, head)
    edit(legal)
    run_job(job.pk, "worker")
    assert f'href="/periods/{period.pk}/versions/"' in ask("get", "job-panel").text


def test_stop_ends_only_the_job_that_the_page_shows(ask, period, head):
    job = start_generating(period, head)
    ask("post", "job-stop", job=job.pk + 1)
    assert Job.objects.get().state == "queued"
    assert "Stopped before a roster was found" in ask("post", "job-stop", job=job.pk).text


@pytest.mark.parametrize(
    ("method", "route"), [("post", "generate"), ("get", "job-panel"), ("post", "job-stop")]
)
def test_only_the_wards_head_nurse_gets_in(signed_in, nurse, outsider, period, method, route):
    url = reverse(route, args=[period.pk])
    answers = [getattr(signed_in(user), method)(url) for user in (nurse.user, outsider)]
    assert [answer.status_code for answer in answers] == [403, 404]


def test_the_progress_leaves_the_bulky_data_in_the_database(ask, period, head, legal):
    job = claim(start_generating(period, head).pk, "worker")
    store_so_far(legal, cost=5, unmet_wishes=(("requests", 2),))

    with CaptureQueriesContext(connection) as queries:
        page = ask("get", "job-panel", job=job.pk).text

    assert "Found a roster that breaks no rule" in page
    assert "2 unmet wishes: 2 under “Requests not met”" in page
    whole = re.compile(rf'(SELECT|,) "scheduler_job"."({"|".join(BULKY)})"(,| AS| FROM)')
    assert [query["sql"] for query in queries if whole.search(query["sql"])] == []
