import contextlib
import datetime
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from scheduler.generate.requests import start_generating
from scheduler.installation.queues import SOLVES
from scheduler.jobs.limits import MOST_JOBS, check_limits
from scheduler.jobs.order import queued_in_order
from scheduler.jobs.recovery import check_in, hand_back
from scheduler.jobs.running import claim
from scheduler.jobs.wording import activity
from scheduler.models import Job
from tests.scheduler.jobs.helpers import ask_any
from wards.models import Ward
from wards.presets import create_sample
from wards.problems import take_snapshot
from wards.refusal import Refusal


@pytest.fixture
def periods(ward, period):
    starts = (period.start + datetime.timedelta(14 * n) for n in range(1, MOST_JOBS + 1))
    return [ward.periods.create(start=start, days=14) for start in starts]


@pytest.fixture
def elsewhere(period):
    """Queues a question of another ward."""

    def queue():
        other = Ward.objects.create(name=f"Ward {Ward.objects.count() + 10}")
        own = other.periods.create(start=period.start, days=14)
        return ask_any(own, None, "options", {}, snapshot=take_snapshot(period))

    return queue


def serve_next():
    job = claim(queued_in_order(SOLVES)[0], "worker")
    job.still_mine().update(state="done")
    return job


def test_wards_take_turns_however_many_jobs_one_has_queued(periods, elsewhere):
    many = [start_generating(period, None) for period in periods[:3]]
    second, third = elsewhere(), elsewhere()
    expected = [many[0], second, third, many[1], many[2]]

    assert queued_in_order(SOLVES) == [job.pk for job in expected]
    assert [serve_next() for _ in expected] == expected


def test_a_ward_that_asks_again_and_again_passes_nobody(period, elsewhere):
    start_generating(period, None)
    other = elsewhere()
    serve_next()
    again = start_generating(period, None)

    assert queued_in_order(SOLVES) == [other.pk, again.pk]


def test_an_interrupted_job_keeps_its_turn(period, elsewhere):
    first, other = start_generating(period, None), elsewhere()
    claim(first.pk, "worker")
    hand_back("worker")

    assert queued_in_order(SOLVES) == [first.pk, other.pk]


def test_a_waiting_job_shows_its_place_unless_a_worker_is_free(periods, elsewhere):
    first, second = (start_generating(period, None) for period in periods[:2])
    question = elsewhere()
    claim(first.pk, "one")
    check_in("one", first.created_at)

    assert activity(question) == "Waiting: 1 other search is ahead of yours…"
    assert activity(second) == "Waiting: 2 other searches are ahead of yours…"
    check_in("two", timezone.now())
    assert activity(question) == "Starting…"


def test_a_ward_at_its_limit_is_told_so_and_keeps_what_it_had(period, periods, head, signed_in):
    earlier = ask_any(period, head, "diagnosis", {})
    Job.objects.update(state="done")
    queued = [start_generating(each, head) for each in periods]

    page = signed_in(head).post(reverse("generate", args=[period.pk]), HTTP_HX_REQUEST="true")

    assert "This ward already has 5 searches running or waiting" in page.text
    assert list(Job.objects.all()) == [earlier, *queued]


def test_two_requests_at_once_cannot_both_take_the_last_place(period, periods, monkeypatch):
    both_have_counted = threading.Barrier(2, timeout=0.5)

    def count_and_linger(*arguments):
        check_limits(*arguments)
        with contextlib.suppress(threading.BrokenBarrierError):
            both_have_counted.wait()

    def request(start, *arguments):
        with contextlib.closing(connection), contextlib.suppress(Refusal):
            start(*arguments)

    for each in periods[1:]:
        start_generating(each, None)
    monkeypatch.setattr("scheduler.jobs.questions.check_limits", count_and_linger)
    with ThreadPoolExecutor() as pool:
        pool.submit(request, start_generating, period, None)
        pool.submit(request, ask_any, periods[0], None, "options", {})
    assert Job.objects.count() == MOST_JOBS


def test_the_limit_bars_no_replacement_no_quick_question_and_no_other_ward(periods, elsewhere):
    for period in periods:
        ask_any(period, None, "options", {})

    ask_any(periods[0], None, "options", {"other": True})
    ask_any(periods[0], None, "repair", {})
    elsewhere()

    assert Job.objects.count() == MOST_JOBS + 2


@pytest.mark.parametrize("seconds", [0, 601, float("nan")])
def test_no_job_gets_more_than_ten_minutes(period, seconds):
    with pytest.raises(Refusal, match="at most 600 seconds"):
        ask_any(period, None, "options", {}, time_limit=seconds)


@pytest.mark.parametrize("route", ["options", "planning", "what-if"])
def test_each_page_that_asks_says_so_when_the_ward_is_at_its_limit(
    head, signed_in, monkeypatch, route
):
    period = create_sample("baqiyatallah")
    period.ward.heads.add(head)
    monkeypatch.setattr("scheduler.jobs.limits.MOST_JOBS", 0)
    client, url = signed_in(head), reverse(route, args=[period.pk])
    shown = client.get(url).context
    fields = {field.name: field.value() for field in shown["form"] if field.value()}
    if route == "what-if":
        fields = {"batch": next(iter(shown["batches"]))}

    assert "searches running or waiting" in client.post(url, fields).text
